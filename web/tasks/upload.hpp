#pragma once

#include <fstream>
#include <memory>

#include "protocol/request.hpp"
#include "system/output.hpp"

namespace barline::web {

/// A private folder for one piece of work. All of them can be removed at once, as the server stops.
class WorkFolder {
public:
    WorkFolder();
    WorkFolder(const WorkFolder&) = delete;
    WorkFolder& operator=(const WorkFolder&) = delete;
    ~WorkFolder();

    std::string operator/(std::string_view name) const { return (folder_.path() / name).string(); }
    static void remove_all();

private:
    detail::TemporaryFolder folder_;
};

/// The body of a request: a line of JSON, then the bytes of a font and of a file, whose `name` and `size`
/// that line gives as its members "font" and "file". The user's names never reach the disk.
class Upload {
public:
    explicit Upload(bool takes_file) : takes_file_(takes_file) {}

    /// Takes the next piece of the body. These two refuse what is malformed or over a limit.
    void receive(std::string_view bytes);
    void finish();

    cli::Asker asker;
    cli::Request request;
    std::string font_name;
    std::string font_bytes;
    std::string file_name;
    std::unique_ptr<WorkFolder> folder;  ///< holds the upload as "file", if there is one

private:
    void read_line();

    bool takes_file_;
    bool has_line_ = false;
    std::string line_;
    std::size_t font_size_ = 0;
    std::size_t file_bytes_left_ = 0;
    std::ofstream file_;
};

}  // namespace barline::web
