#pragma once

#include <string_view>

// Formats that Barline does not read, and names.
namespace barline::detail::inline catalogue {

/// `format` completes "is ...".
[[noreturn]] void refuse_format(std::string_view name, std::string_view format);

/// By its first bytes.
void refuse_foreign_binary(std::string_view bytes, std::string_view name);
void refuse_foreign_text(std::string_view utf8, std::string_view name);
/// For XML that has no records, by its root's name.
[[noreturn]] void refuse_foreign_xml(std::string_view root, std::string_view name);

}  // namespace barline::detail::inline catalogue
