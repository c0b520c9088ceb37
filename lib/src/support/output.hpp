#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "support/descriptor.hpp"

namespace barline::detail {

/// Refuses with `write`, naming the file, the cause (an errno value) and the way out.
[[noreturn]] void refuse_writing(const std::filesystem::path& path, int cause);

/// False, with errno set, unless every byte was written.
bool write_all(int descriptor, std::string_view bytes);

/// An open folder that files are written into.
struct Folder {
    /// `meant` is the path that a refusal names.
    Folder(std::filesystem::path folder, const std::filesystem::path& meant);

    std::filesystem::path path;
    Descriptor descriptor;
};

/// Bytes that are on the disk but take their name only on commit(). Without it nothing is left.
class StagedFile {
public:
    /// `replaced_mode` gives the permissions of a file that this one is to succeed; the bytes are then
    /// also flushed to the disk, so that a power cut cannot lose both.
    StagedFile(const Folder& folder, std::string name, std::string_view bytes,
               std::optional<mode_t> replaced_mode = std::nullopt);
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    ~StagedFile();

    /// Replaces whatever has the name, a symbolic link included.
    void commit();

private:
    void create();
    bool link_as(const std::string& name) const;
    void discard();
    [[noreturn]] void fail();

    const Folder& folder_;
    std::string name_;
    std::string temporary_name_;  // empty while the file has no name at all
    Descriptor file_;
};

}  // namespace barline::detail
