#pragma once

#include <atomic>
#include <filesystem>

namespace barline::web {

/// Packs the files of `folder`, in the order of their names. Does nothing if there are none.
void write_zip(const std::filesystem::path& folder, const std::filesystem::path& zip,
               const std::atomic<bool>& stop);

}  // namespace barline::web
