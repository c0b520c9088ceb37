#include "support/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <random>
#include <system_error>

#include "support/refusal.hpp"

namespace barline::detail {
namespace {

#ifdef O_PATH
constexpr int folder_access = O_PATH;  // also opens a drop folder, which cannot be listed
#else
constexpr int folder_access = O_RDONLY;
#endif

std::string unused_name() {
    thread_local std::mt19937_64 random(std::random_device{}());
    return fmt::format(".barline-{:016x}.tmp", random());
}

const char* way_out(int cause) {
    switch (cause) {
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return "Free some space or write to another disk.";
    case ENOENT:
    case ENOTDIR:
        return "Create the folder first, or correct its name.";
    case EACCES:
    case EPERM:
    case EROFS:
        return "Change the permissions or write somewhere else.";
    default:
        return "Choose another output.";
    }
}

}  // namespace

void refuse_writing(const std::filesystem::path& path, int cause) {
    refuse(Code::write, "{} cannot be written: {}. {}", shown(path.string()),
           std::generic_category().message(cause), way_out(cause));
}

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

Folder::Folder(std::filesystem::path folder, const std::filesystem::path& meant)
    : path(std::move(folder)),
      descriptor(::open(path.empty() ? "." : path.c_str(), folder_access | O_DIRECTORY | O_CLOEXEC)) {
    if (!descriptor) {
        refuse_writing(meant, errno);
    }
}

StagedFile::StagedFile(const Folder& folder, std::string name, std::string_view bytes,
                       std::optional<mode_t> replaced_mode)
    : folder_(folder), name_(std::move(name)) {
    create();
    if (replaced_mode) {
        ::fchmod(file_.get(), *replaced_mode);  // some file systems have no permissions
    }
    if (!write_all(file_.get(), bytes) || (replaced_mode && ::fsync(file_.get()) != 0 && errno != EINVAL) ||
        (!temporary_name_.empty() && !file_.close())) {
        fail();
    }
}

StagedFile::~StagedFile() {
    discard();
}

void StagedFile::create() {
#ifdef O_TMPFILE
    // A file without a name leaves nothing even if the process is killed, and locks the folder only once.
    static const bool can_link = ::access("/proc/self/fd", F_OK) == 0;
    if (can_link) {
        file_ = Descriptor(::openat(folder_.descriptor.get(), ".", O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
        if (file_) {
            return;
        }
    }
#endif
    const std::string name = unused_name();
    file_ = Descriptor(
        ::openat(folder_.descriptor.get(), name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (!file_) {
        fail();
    }
    temporary_name_ = name;
}

bool StagedFile::link_as(const std::string& name) const {
#ifdef O_TMPFILE
    // The direct way is quicker, but needs privileges before Linux 6.10.
    if (::linkat(file_.get(), "", folder_.descriptor.get(), name.c_str(), AT_EMPTY_PATH) == 0) {
        return true;
    }
    if (errno == EEXIST) {
        return false;
    }
#endif
    const std::string handle = fmt::format("/proc/self/fd/{}", file_.get());
    return ::linkat(AT_FDCWD, handle.c_str(), folder_.descriptor.get(), name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

void StagedFile::commit() {
    if (temporary_name_.empty()) {
        if (link_as(name_)) {
            return;
        }
        // Only a rename can replace a file in one step.
        const std::string name = unused_name();
        if (!link_as(name)) {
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

void StagedFile::fail() {
    const int cause = errno;
    discard();
    refuse_writing(folder_.path / name_, cause);
}

}  // namespace barline::detail
