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

/// Whether a route takes a file. One that can do without needs a number or names in its place.
enum class Intake { none, optional_file, file };

/// The body of a request: a line of JSON, then the bytes of a font, a file and a list, whose `name` and
/// `size` that line gives as its members of those names. The user's names never reach the disk.
class Upload {
public:
    explicit Upload(Intake intake) : intake_(intake) {}

    /// Takes the next piece of the body. These two refuse what is malformed or over a limit.
    void receive(std::string_view bytes);
    void finish();

    cli::Asker asker;
    cli::Request request;
    std::string font_name;
    std::string font_bytes;
    std::string file_name;
    std::string list_name;
    std::unique_ptr<WorkFolder> folder;  ///< of a task, with its uploads as "file" and "list"
    // The members that only tasks have. docs/routes.md says what they mean.
    std::vector<std::string> more_numbers;
    std::vector<std::string> names;
    std::vector<std::size_t> sizes;
    std::optional<std::vector<std::size_t>> rows;
    bool closeups = false;

private:
    struct Copy {
        std::string name;
        std::size_t bytes_left = 0;
        std::ofstream stream;
    };

    void read_line();
    void read_task_members(nlohmann::json& json);

    Intake intake_;
    bool has_line_ = false;
    std::string line_;
    std::size_t font_size_ = 0;
    std::vector<Copy> copies_;
};

}  // namespace barline::web
