#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <vector>

namespace barline::web {

/// A name in a ZIP file, and the part of a file that it holds.
struct ZipEntry {
    std::string name;
    std::filesystem::path file;
    std::uint64_t start = 0;
    std::uint64_t size = 0;
};

/// A folder's files, in the order of their names.
std::vector<ZipEntry> entries_in(const std::filesystem::path& folder);

/// Refuses with `write`, or with `interrupted` once `stop` is true.
void write_zip(const std::vector<ZipEntry>& entries, const std::filesystem::path& zip,
               const std::atomic<bool>& stop);

}  // namespace barline::web
