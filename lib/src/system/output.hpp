#pragma once

#include "system/files.hpp"

namespace barline::detail::inline system {

/// Refuses with `write`, naming the file, the cause (an errno value) and the way out.
[[noreturn]] void refuse_writing(const std::filesystem::path& path, int cause);

/// A name that no other file has, for bytes on their way to their own.
std::string unused_name();

/// A private folder that goes, with all in it, when this object does.
class TemporaryFolder {
public:
    TemporaryFolder() : path_(make_private_folder()) {}
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

}  // namespace barline::detail::inline system
