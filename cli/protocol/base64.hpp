#pragma once

#include <string>
#include <string_view>

// RFC 4648.
namespace barline::cli {

std::string base64(std::string_view bytes);
/// Refuses with `usage`.
std::string from_base64(std::string_view text);

}  // namespace barline::cli
