#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

#include "support/handle.hpp"
#include "support/host.hpp"

namespace barline::detail::inline system {

inline void close_file(std::FILE* file) {
    std::fclose(file);
}
using InputFile = Handle<std::FILE, close_file>;

/// Opens a file for reading, or refuses with the cause.
InputFile open_input(const std::filesystem::path& path);
/// Everything up to the end of `file`. `what` names its kind in the refusal: "a preset".
std::string read_all(std::FILE* file, std::string_view name, std::size_t limit, std::string_view what);

}  // namespace barline::detail::inline system
