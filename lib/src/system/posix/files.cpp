#include "system/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <system_error>

#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/output.hpp"

namespace barline::detail::inline system {
namespace {

namespace fs = std::filesystem;

#ifdef O_PATH
constexpr int folder_access = O_PATH;  // also opens a drop folder, which cannot be listed
#else
constexpr int folder_access = O_RDONLY;
#endif

/// False, with errno set, unless every byte was written.
bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(count < 0 ? 0 : static_cast<std::size_t>(count));
    }
    return true;
}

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
        target = path_from(target.parent_path(), fs::read_symlink(target));
    }
    return target;
}

/// A file without a name leaves nothing even if the process is killed, and locks the folder only once.
/// Only Linux has such files.
Descriptor open_nameless([[maybe_unused]] const Folder& folder) {
#ifdef O_TMPFILE
    static const bool can_link = ::access("/proc/self/fd", F_OK) == 0;
    if (can_link) {
        return Descriptor(::openat(folder.descriptor.get(), ".", O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
    }
#endif
    return Descriptor();
}

bool link_as(const Descriptor& file, const Folder& folder, const std::string& name) {
#ifdef O_TMPFILE
    // The direct way is quicker, but needs privileges before Linux 6.10.
    static std::atomic<bool> direct = true;
    if (direct) {
        if (::linkat(file.get(), "", folder.descriptor.get(), name.c_str(), AT_EMPTY_PATH) == 0) {
            return true;
        }
        if (errno == EEXIST) {
            return false;
        }
        direct = false;
    }
#endif
    const std::string handle = fmt::format("/proc/self/fd/{}", file.get());
    return ::linkat(AT_FDCWD, handle.c_str(), folder.descriptor.get(), name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

}  // namespace

bool Descriptor::close() {
    return number_ < 0 || ::close(std::exchange(number_, -1)) == 0;
}

std::size_t most_descriptors() {
    return static_cast<std::size_t>(::sysconf(_SC_OPEN_MAX));  // -1 for no limit
}

std::FILE* open_for_reading(const fs::path& path) {
    return std::fopen(path.c_str(), "rb");
}

std::optional<std::size_t> size_of(std::FILE* file) {
    struct stat status {};
    const bool regular = ::fstat(::fileno(file), &status) == 0 && S_ISREG(status.st_mode);
    // WebAssembly's size_t ends at 4 GiB.
    const std::uintmax_t size =
        std::min<std::uintmax_t>(static_cast<std::uintmax_t>(status.st_size), SIZE_MAX);
    return regular ? std::optional(static_cast<std::size_t>(size)) : std::nullopt;
}

Destination destination_of(const fs::path& path) {
    const fs::path target = behind_links(path);
    struct stat earlier {};
    const bool exists = ::stat(target.c_str(), &earlier) == 0;
    if (!exists && (errno == ENAMETOOLONG || errno == EILSEQ)) {
        refuse_writing(path, errno);
    }
    if (descriptor_named(target) || (exists && !S_ISREG(earlier.st_mode))) {
        return {target, true};
    }
    // A rename would replace even a file that its owner has locked.
    if (exists && ::access(target.c_str(), W_OK) != 0) {
        refuse_writing(path, errno);
    }
    return {target, false, exists ? std::optional<unsigned>(earlier.st_mode & 0777U) : std::nullopt};
}

void write_stream(const fs::path& path, std::string_view bytes) {
    const std::optional<int> inherited = descriptor_named(behind_links(path));
    const Descriptor opened(inherited ? -1 : ::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if ((!inherited && !opened) || !write_all(inherited.value_or(opened.get()), bytes)) {
        refuse_writing(path, errno);
    }
}

bool is_standard_output(const fs::path& path) {
    struct stat named {};
    struct stat stream {};
    return path != "/dev/null" && ::stat(path.c_str(), &named) == 0 && ::fstat(STDOUT_FILENO, &stream) == 0 &&
           named.st_dev == stream.st_dev && named.st_ino == stream.st_ino;
}

fs::path make_private_folder() {
    std::error_code unusable;
    const fs::path temporary = fs::temp_directory_path(unusable);
    std::string folder = (fs::absolute(unusable ? "/tmp" : temporary) / "barline-XXXXXX").string();
    if (::mkdtemp(folder.data()) == nullptr) {
        refuse_writing(folder, errno);
    }
    return folder;
}

Folder::Folder(std::filesystem::path folder, const std::filesystem::path& meant)
    : path(std::move(folder)),
      descriptor(::open(path.empty() ? "." : path.c_str(), folder_access | O_DIRECTORY | O_CLOEXEC)) {
    if (!descriptor) {
        refuse_writing(meant, errno);
    }
}

void Folder::require_writable() const {
    if (::access(path.c_str(), W_OK) != 0) {
        refuse_writing(path, errno);
    }
}

void Folder::flush() const {
#if defined(__linux__)
    // A drop folder cannot be opened so, and then all disks are flushed.
    if (const Descriptor disk(::openat(descriptor.get(), ".", O_RDONLY | O_CLOEXEC)); !disk) {
        ::sync();
    } else if (::syncfs(disk.get()) != 0 && errno != ENOSYS) {
        refuse_writing(path, errno);
    }
#elif !defined(__EMSCRIPTEN__)
    ::sync();
#endif
}

StagedFile::StagedFile(const Folder& folder, std::string name, std::string_view bytes,
                       std::optional<unsigned> replaced_mode)
    : folder_(folder), name_(std::move(name)), file_(open_nameless(folder)) {
    if (!file_) {
        const std::string temporary = unused_name();
        file_ = Descriptor(::openat(folder_.descriptor.get(), temporary.c_str(),
                                    O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
        if (!file_) {
            fail();
        }
        temporary_name_ = temporary;
    }
    if (replaced_mode) {
        ::fchmod(file_.get(), static_cast<mode_t>(*replaced_mode));  // some file systems have no permissions
    }
    if (!write_all(file_.get(), bytes) || (replaced_mode && ::fsync(file_.get()) != 0 && errno != EINVAL) ||
        (!temporary_name_.empty() && !file_.close())) {
        fail();
    }
}

void StagedFile::commit() {
    if (temporary_name_.empty()) {
        if (link_as(file_, folder_, name_)) {
            return;
        }
        // Only a rename can replace a file in one step.
        const std::string name = unused_name();
        if (!link_as(file_, folder_, name)) {
            fail();
        }
        temporary_name_ = name;
    }
    const int folder = folder_.descriptor.get();
    if (::renameat(folder, temporary_name_.c_str(), folder, name_.c_str()) != 0) {
        fail();
    }
    temporary_name_.clear();
}

void StagedFile::discard() {
    if (!temporary_name_.empty()) {
        ::unlinkat(folder_.descriptor.get(), temporary_name_.c_str(), 0);
        temporary_name_.clear();
    }
}

}  // namespace barline::detail::inline system
