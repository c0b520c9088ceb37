#include <barline/file.hpp>

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <deque>

#include "support/output.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;
namespace fs = std::filesystem;

namespace {

/// /dev/stdout and its kin name an open descriptor, whose position and mode the shell has chosen.
std::optional<int> descriptor_named(const fs::path& path) {
    if (path == "/dev/stdout" || path == "/dev/stderr") {
        return path == "/dev/stdout" ? STDOUT_FILENO : STDERR_FILENO;
    }
    const bool numbered = path.parent_path() == "/dev/fd" || path.parent_path() == "/proc/self/fd";
    return numbered ? parse_whole(path.filename().string()) : std::nullopt;
}

/// Unlike fs::canonical(), this also follows a link whose target does not exist yet.
fs::path behind_links(const fs::path& path) {
    constexpr int most_links = 40;
    fs::path target = path;
    std::error_code ignored;
    for (int links = 0; !descriptor_named(target) && fs::is_symlink(target, ignored); ++links) {
        if (links == most_links) {
            refuse_writing(path, ELOOP);
        }
        target = target.parent_path() / fs::read_symlink(target);
    }
    return target;
}

void write_stream(const FileContent& file) {
    const std::optional<int> inherited = descriptor_named(behind_links(file.path));
    const Descriptor stream(inherited ? ::fcntl(*inherited, F_DUPFD_CLOEXEC, 0)
                                      : ::open(file.path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!stream || !write_all(stream.get(), file.bytes)) {
        refuse_writing(file.path, errno);
    }
}

}  // namespace

Result<> write_files(const std::vector<FileContent>& files) {
    return as_result([&] {
        std::deque<Folder> folders;
        std::deque<StagedFile> staged;
        std::vector<const FileContent*> streams;
        for (const FileContent& file : files) {
            if (file.path.native().find('\0') != std::string::npos) {
                refuse_writing(file.path, EINVAL);
            }
            const fs::path target = behind_links(file.path);
            struct stat earlier {};
            const bool exists = ::stat(target.c_str(), &earlier) == 0;
            if (!exists && errno == ENAMETOOLONG) {
                refuse_writing(file.path, errno);
            }
            if (descriptor_named(target) || (exists && !S_ISREG(earlier.st_mode))) {
                streams.push_back(&file);
                continue;
            }
            // A rename would replace even a file that its owner has locked.
            if (exists && ::access(target.c_str(), W_OK) != 0) {
                refuse_writing(file.path, errno);
            }
            staged.emplace_back(folders.emplace_back(target.parent_path(), file.path),
                                target.filename().string(), file.bytes,
                                exists ? std::optional<mode_t>(earlier.st_mode & 0777U) : std::nullopt);
        }
        for (const FileContent* file : streams) {
            write_stream(*file);
        }
        for (StagedFile& file : staged) {
            file.commit();
        }
        return std::monostate();
    });
}

Result<> write_file(const fs::path& path, std::string_view bytes) {
    return write_files({{path, bytes}});
}

}  // namespace barline
