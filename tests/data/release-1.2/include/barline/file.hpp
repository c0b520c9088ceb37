#pragma once

#include <barline/result.hpp>

#include <filesystem>
#include <string_view>
#include <vector>

namespace barline {

/// The file appears whole or not at all, and a failure leaves an earlier file as it was.
/// A symbolic link stays and its target is replaced. A device, a pipe or /dev/stdout is written to.
BARLINE_API Result<> write_file(const std::filesystem::path& path, std::string_view bytes);

struct FileContent {
    std::filesystem::path path;
    std::string_view bytes;
};

/// The same for several files, none of which appears until all are on the disk.
BARLINE_API Result<> write_files(const std::vector<FileContent>& files);

}  // namespace barline
