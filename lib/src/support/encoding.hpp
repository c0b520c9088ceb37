#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace barline::detail {

/// The Unicode encoding that a byte-order mark, or the zero bytes of UTF-16, give away.
std::optional<std::string> marked_encoding(std::string_view bytes);

/// As UTF-8 without a byte-order mark, from the marked encoding or else from UTF-8. Refuses other bytes.
std::string unicode_text(std::string_view bytes, std::string_view name);

/// `decoded` is the text before the fault.
[[noreturn]] void refuse_encoding(std::string_view decoded, std::string_view name, std::string_view encoding);

}  // namespace barline::detail
