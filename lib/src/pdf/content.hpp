#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "pdf/qpdf.hpp"

namespace barline::detail::inline pdf {

/// Whether `name` is one of the words in `list`, which single spaces part.
bool is_among(std::string_view name, std::string_view list);

/// Called for each step of a long loop, which it ends by throwing.
using Heed = std::function<void()>;

using Operands = std::vector<QPDFTokenizer::Token>;
/// A filter sees no more. A line of text has fewer, but its array may have millions.
inline constexpr std::size_t most_operands = 2'000;
/// The number at `index`; else 0.
double number_at(const Operands& operands, std::size_t index);

/// Sees each operator with the tokens before it, and returns whether to keep them.
using OperatorFilter = std::function<bool(std::string_view name, const Operands& operands)>;

/// The content of a page or form, without the operators that `keep` declines.
std::string filter_content(const QPDFObjectHandle& page_or_form, const OperatorFilter& keep);

/// The same for an editor, which may change the text of each operator and its operands.
using OperatorEditor =
    std::function<void(std::string_view name, const Operands& operands, std::string& instruction)>;
std::string edit_content(QPDFObjectHandle page_or_form, const OperatorEditor& edit);

/// A new stream that is stored deflated.
QPDFObjectHandle packed_stream(QPDF& document, const std::string& content);

/// The content of a page that Cairo drew, less its RGB colours and transparency settings.
std::string colourless_content(const QPDFObjectHandle& page);

QPDFObjectHandle real_array(std::initializer_list<double> numbers);

}  // namespace barline::detail::inline pdf
