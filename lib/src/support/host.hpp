#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

// All that the core asks of the machine it runs on. The system layer answers, or else absent/system.cpp.
namespace barline::detail::inline system {

/// `what` names the file's kind in the refusal of one over `limit` bytes: "a preset".
std::string read_file(const std::filesystem::path& path, std::size_t limit, std::string_view what);

/// The date for a file that must have one, in seconds since 1970.
std::int64_t document_time();

}  // namespace barline::detail::inline system
