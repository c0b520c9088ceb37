#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace barline::detail {

/// The Unicode encoding that a byte-order mark, or the zero bytes of UTF-16, give away.
std::optional<std::string> marked_encoding(std::string_view bytes);

/// Converts through iconv and drops a byte-order mark. Refuses bytes that are not in `encoding`.
std::string to_utf8(std::string_view bytes, const std::string& encoding, std::string_view name);

}  // namespace barline::detail
