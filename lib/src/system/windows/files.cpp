#include "system/files.hpp"

#include <fcntl.h>

#include <algorithm>

#include "support/path.hpp"
#include "system/output.hpp"
#include "system/windows/api.hpp"

namespace barline::detail::inline system {
namespace {

namespace fs = std::filesystem;

constexpr DWORD any_sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// In the form that is not limited to 260 characters. A device such as NUL comes back as \\.\NUL.
std::wstring full_name(const fs::path& path) {
    const wchar_t* given = path.empty() ? L"." : path.c_str();
    std::wstring name(::GetFullPathNameW(given, 0, nullptr, nullptr), L'\0');
    name.resize(::GetFullPathNameW(given, static_cast<DWORD>(name.size()), name.data(), nullptr));
    if (name.starts_with(LR"(\\?\)") || name.starts_with(LR"(\\.\)")) {
        return name;
    }
    return name.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + name.substr(1) : LR"(\\?\)" + name;
}

WindowsHandle open_existing(const fs::path& path, DWORD access) {
    return owned(::CreateFileW(full_name(path).c_str(), access, any_sharing, nullptr, OPEN_EXISTING,
                               FILE_FLAG_BACKUP_SEMANTICS, nullptr));
}

/// As on the other systems, so that a script can use one name.
bool names_stdout(const fs::path& path) {
    return path == "/dev/stdout";
}

bool write_all(HANDLE file, std::string_view bytes) {
    constexpr std::size_t most_at_once = std::size_t{1} << 24U;
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
        if (::WriteFile(file, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), most_at_once)), &count,
                        nullptr) == 0) {
            return false;
        }
    }
    return true;
}

/// So that nothing is left even if the process is killed.
bool delete_on_closing(const Descriptor& file, bool wanted) {
    FILE_DISPOSITION_INFO disposition{static_cast<BOOLEAN>(wanted)};
    return ::SetFileInformationByHandle(handle_of(file.get()), FileDispositionInfo, &disposition,
                                        sizeof disposition) != 0;
}

bool is_being_deleted(const Descriptor& file) {
    FILE_STANDARD_INFO standard{};
    return ::GetFileInformationByHandleEx(handle_of(file.get()), FileStandardInfo, &standard,
                                          sizeof standard) == 0 ||
           standard.DeletePending != 0;
}

/// A share may refuse to write to a file that is marked for deletion, as LLVM found
/// (Support/Windows/Path.inc).
bool is_on_local_disk(const std::wstring& name) {
    std::wstring volume(name.size() + 2, L'\0');
    return ::GetVolumePathNameW(name.c_str(), volume.data(), static_cast<DWORD>(volume.size())) != 0 &&
           ::GetDriveTypeW(volume.c_str()) == DRIVE_FIXED;
}

/// A virus scanner or the search index holds a new file for a moment. False, with errno set, if that does not
/// end.
template <class Attempt>
bool patiently(const Attempt& attempt) {
    constexpr DWORD longest_pause_ms = 1'024;  // and so two seconds in all
    for (DWORD pause = 1; !attempt(); pause *= 2) {
        errno = last_cause();
        if (pause > longest_pause_ms || (errno != EBUSY && errno != EACCES)) {
            return false;
        }
        ::Sleep(pause);
    }
    return true;
}

fs::path final_name_of(HANDLE file) {
    std::wstring name(::GetFinalPathNameByHandleW(file, nullptr, 0, 0), L'\0');
    name.resize(::GetFinalPathNameByHandleW(file, name.data(), static_cast<DWORD>(name.size()), 0));
    return name.starts_with(LR"(\\?\UNC\)") ? L'\\' + name.substr(7)
                                            : name.substr(std::min<std::size_t>(4, name.size()));
}

}  // namespace

bool Descriptor::close() {
    return number_ < 0 || ::_close(std::exchange(number_, -1)) == 0;
}

std::size_t most_descriptors() {
    return 2048;  // in the oldest C runtime
}

std::FILE* open_for_reading(const fs::path& path) {
    return ::_wfopen(full_name(path).c_str(), L"rb");
}

std::optional<std::size_t> size_of(std::FILE* file) {
    HANDLE handle = handle_of(::_fileno(file));
    LARGE_INTEGER size{};
    const bool regular = ::GetFileType(handle) == FILE_TYPE_DISK && ::GetFileSizeEx(handle, &size) != 0;
    return regular ? std::optional(static_cast<std::size_t>(size.QuadPart)) : std::nullopt;
}

Destination destination_of(const fs::path& path) {
    const std::wstring name = full_name(path);
    if (names_stdout(path) || name.starts_with(LR"(\\.\)")) {
        return {path, true};
    }
    // A colon would hide the bytes in a stream of another file.
    if (path.filename().native().find_first_of(L"<>:\"|?*") != std::wstring::npos) {
        refuse_writing(path, EINVAL);
    }
    const DWORD attributes = ::GetFileAttributesW(name.c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES) {
        return {path};
    }
    if ((attributes & (FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_READONLY)) != 0) {
        refuse_writing(path, (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? EISDIR : EACCES);
    }
    // Now, while no other output has been replaced: a PDF viewer keeps its file from being renamed over.
    WindowsHandle earlier;
    if (!patiently([&] { return (earlier = open_existing(path, DELETE)) != nullptr; })) {
        refuse_writing(path, errno);
    }
    const fs::path target =
        (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 ? final_name_of(earlier.get()) : path;
    return {target.empty() ? path : target, false, 0};
}

void write_stream(const fs::path& path, std::string_view bytes) {
    const WindowsHandle device = names_stdout(path) ? nullptr : open_existing(path, GENERIC_WRITE);
    if ((!names_stdout(path) && !device) ||
        !write_all(device ? device.get() : ::GetStdHandle(STD_OUTPUT_HANDLE), bytes)) {
        refuse_writing(path, last_cause());
    }
}

bool is_standard_output(const fs::path& path) {
    HANDLE stream = ::GetStdHandle(STD_OUTPUT_HANDLE);
    if (names_stdout(path) || ::GetFileType(stream) != FILE_TYPE_DISK) {
        return names_stdout(path);
    }
    const WindowsHandle file = open_existing(path, 0);
    BY_HANDLE_FILE_INFORMATION named{};
    BY_HANDLE_FILE_INFORMATION output{};
    return file && ::GetFileInformationByHandle(file.get(), &named) != 0 &&
           ::GetFileInformationByHandle(stream, &output) != 0 &&
           named.dwVolumeSerialNumber == output.dwVolumeSerialNumber &&
           named.nFileIndexHigh == output.nFileIndexHigh && named.nFileIndexLow == output.nFileIndexLow;
}

fs::path make_private_folder() {
    // Each user has a folder of their own for temporary files.
    std::wstring temporary(MAX_PATH + 1, L'\0');
    temporary.resize(::GetTempPathW(MAX_PATH + 1, temporary.data()));
    fs::path folder = fs::path(temporary) / unused_name().substr(1);
    if (::CreateDirectoryW(full_name(folder).c_str(), nullptr) == 0) {
        refuse_writing(folder, last_cause());
    }
    return folder;
}

Folder::Folder(fs::path folder, const fs::path& meant) : path(std::move(folder)) {
    const DWORD attributes = ::GetFileAttributesW(full_name(path).c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_DIRECTORY) == 0) {
        refuse_writing(meant, attributes == INVALID_FILE_ATTRIBUTES ? last_cause() : ENOTDIR);
    }
}

void Folder::require_writable() const {
    if (!open_existing(path, FILE_ADD_FILE)) {
        refuse_writing(path, last_cause());
    }
}

// Only an administrator may flush a whole volume.
void Folder::flush() const {}

StagedFile::StagedFile(const Folder& folder, std::string name, std::string_view bytes,
                       std::optional<unsigned> replaced_mode)
    : folder_(folder), name_(std::move(name)), temporary_name_(unused_name()) {
    const std::wstring temporary = full_name(folder_.path / temporary_name_);
    HANDLE file = ::CreateFileW(temporary.c_str(), GENERIC_WRITE | DELETE, 0, nullptr, CREATE_NEW,
                                FILE_ATTRIBUTE_NORMAL, nullptr);
    if (file != INVALID_HANDLE_VALUE) {
        file_ =
            Descriptor(::_open_osfhandle(reinterpret_cast<std::intptr_t>(file), _O_WRONLY | _O_NOINHERIT));
    }
    if (file_ && is_on_local_disk(temporary)) {
        delete_on_closing(file_, true);  // some file systems cannot
    }
    if (!file_ || !write_all(file, bytes) || (replaced_mode && ::FlushFileBuffers(file) == 0)) {
        errno = last_cause();
        fail();
    }
}

void StagedFile::commit() {
    // Where the mark cannot be cleared, it is usually because it could not be set.
    const bool kept = delete_on_closing(file_, false) || !is_being_deleted(file_);
    if (!kept || !file_.close()) {
        errno = last_cause();
        fail();
    }
    const std::wstring from = full_name(folder_.path / temporary_name_);
    const std::wstring to = full_name(folder_.path / path_of(name_));
    if (!patiently([&] { return ::MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) != 0; })) {
        errno =
            errno == EACCES ? EBUSY : errno;  // the folder took the new file, so it is not the permissions
        fail();
    }
    temporary_name_.clear();
}

void StagedFile::discard() {
    file_.close();
    if (!temporary_name_.empty()) {
        ::DeleteFileW(full_name(folder_.path / std::exchange(temporary_name_, "")).c_str());
    }
}

}  // namespace barline::detail::inline system
