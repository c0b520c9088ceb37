#pragma once

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

// What each operating system does in its own way with files.
namespace barline::detail::inline system {

/// Owns a file descriptor.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() { close(); }

    int get() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }
    /// False if the system reports a failed write only now, as network disks do.
    bool close();

private:
    int number_;
};

/// How many descriptors this process may have at one time.
std::size_t most_descriptors();

/// Null, with errno set, if it cannot be opened.
std::FILE* open_for_reading(const std::filesystem::path& path);
/// Empty for a pipe or a device.
std::optional<std::size_t> size_of(std::FILE* file);

/// Where the bytes for a name go.
struct Destination {
    std::filesystem::path file;  ///< behind any symbolic links
    bool stream = false;         ///< a device, a pipe or an open descriptor, which is not replaced
    std::optional<unsigned> replaced_mode{};  ///< the permissions of the file that is there
};

/// Refuses a name that cannot be written, or whose file its owner has locked.
Destination destination_of(const std::filesystem::path& path);
void write_stream(const std::filesystem::path& path, std::string_view bytes);
/// Whether the name leads to where standard output goes.
bool is_standard_output(const std::filesystem::path& path);

/// An open folder that files are written into.
struct Folder {
    /// `meant` is the path that a refusal names.
    Folder(std::filesystem::path folder, const std::filesystem::path& meant);
    /// Refuses now what would fail for every file.
    void require_writable() const;
    /// Waits until what was written is on the disk, where the system can do that for many files at once.
    void flush() const;

    std::filesystem::path path;
    Descriptor descriptor;
};

/// A new folder among the temporary files, for this user alone.
std::filesystem::path make_private_folder();

/// Bytes that are on the disk but take their name only on commit(). Without it nothing is left.
class StagedFile {
public:
    /// `replaced_mode` gives the permissions of a file that this one is to succeed; the bytes are then
    /// also flushed to the disk, so that a power cut cannot lose both.
    StagedFile(const Folder& folder, std::string name, std::string_view bytes,
               std::optional<unsigned> replaced_mode = std::nullopt);
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    ~StagedFile() { discard(); }

    /// Replaces whatever has the name, a symbolic link included.
    void commit();

private:
    void discard();
    [[noreturn]] void fail();

    const Folder& folder_;
    std::string name_;
    std::string temporary_name_;  // empty while the file has no name at all
    Descriptor file_;
};

}  // namespace barline::detail::inline system
