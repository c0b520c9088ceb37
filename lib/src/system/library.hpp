#pragma once

#include <filesystem>
#include <string>

namespace barline::detail::inline system {

/// A shared library, loaded for the rest of the process.
class Library {
public:
    explicit Library(const std::filesystem::path& file);

    /// Null if it has no such symbol, or could not be loaded.
    void* symbol(const char* name) const;
    /// Why it could not be loaded, in the system's words.
    const std::string& failure() const { return failure_; }

private:
    void* handle_;
    std::string failure_;
};

/// The folder of the program or shared library that this function is linked into.
std::filesystem::path own_folder();

}  // namespace barline::detail::inline system
