#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "pdf/qpdf.hpp"

namespace barline::detail {

using Operands = std::vector<QPDFTokenizer::Token>;
/// Sees each operator with the tokens before it, and returns whether to keep them.
using OperatorFilter = std::function<bool(std::string_view name, const Operands& operands)>;

/// The content of a page or form, without the operators that `keep` declines.
std::string filter_content(QPDFObjectHandle page_or_form, const OperatorFilter& keep);

/// The content of a page that Cairo drew, less its RGB colours and transparency settings.
std::string colourless_content(const QPDFObjectHandle& page);

/// Gives a page that Cairo drew its exact boxes, in points, and takes away its transparency group.
void finish_page(QPDFObjectHandle page, double width, double height);

/// The numbers with a space after each, as operands.
std::string operands(std::initializer_list<double> numbers, int places = 6);

QPDFObjectHandle real_array(std::initializer_list<double> numbers);

}  // namespace barline::detail
