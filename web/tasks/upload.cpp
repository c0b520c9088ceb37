#include "tasks/upload.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <cerrno>
#include <mutex>
#include <set>

#include "support/path.hpp"
#include "support/refusal.hpp"

namespace barline::web {

using detail::refuse;

namespace {

std::mutex folders_mutex;
std::set<std::filesystem::path> folders;

/// Takes the member out of the request, and returns the size that it gives.
std::size_t take_size(nlohmann::json& request, const char* key, std::string& name, std::size_t limit) {
    if (!request.is_object() || !request.contains(key)) {
        return 0;
    }
    const nlohmann::json part = request.at(key);
    request.erase(key);
    if (!part.is_object() || !part.value("name", nlohmann::json()).is_string() ||
        !part.value("size", nlohmann::json()).is_number_unsigned()) {
        refuse(Code::usage,
               R"("{}" is an upload. Give its "name" and "size", and send its bytes after the line.)", key);
    }
    name = detail::shown(part.at("name").get<std::string>());
    name = name.empty() ? key : name;
    if (part.at("size").get<std::uint64_t>() > limit) {
        refuse(Code::limit, "{} is over the limit of {} MB for an upload. Check that it is the right file.",
               detail::shown(name), limit / limits::megabyte);
    }
    return part.at("size");
}

template <class Value>
void take_member(nlohmann::json& request, const char* key, const char* shape, Value& value) {
    if (request.is_object() && request.contains(key)) {
        try {
            request.at(key).get_to(value);
        } catch (const nlohmann::json::exception&) {
            refuse(Code::usage, R"(The request's "{}" is not {}. Correct it.)", key, shape);
        }
        request.erase(key);
    }
}

}  // namespace

WorkFolder::WorkFolder() {
    const std::lock_guard lock(folders_mutex);
    folders.insert(folder_.path());
}

WorkFolder::~WorkFolder() {
    const std::lock_guard lock(folders_mutex);
    folders.erase(folder_.path());
}

void WorkFolder::remove_all() {
    const std::lock_guard lock(folders_mutex);
    for (const std::filesystem::path& folder : folders) {
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);
    }
}

void Upload::read_task_members(nlohmann::json& json) {
    take_member(json, "more_numbers", "a list of strings", more_numbers);
    take_member(json, "names", "a list of strings", names);
    take_member(json, "sizes", "a list of numbers", sizes);
    take_member(json, "closeups", "true or false", closeups);
    if (json.is_object() && json.contains("rows")) {
        take_member(json, "rows", "a list of numbers", rows.emplace());
    }
}

void Upload::read_line() {
    has_line_ = true;
    nlohmann::json json = cli::parse_json(line_);
    font_size_ = take_size(json, "font", font_name, limits::font_bytes);
    const bool is_task = intake_ != Intake::none;
    const std::size_t file_size = is_task ? take_size(json, "file", file_name, limits::upload_bytes) : 0;
    const std::size_t list_size = is_task ? take_size(json, "list", list_name, limits::catalogue_bytes) : 0;
    if (is_task) {
        read_task_members(json);
    }
    request = cli::request_of(json, asker);
    cli::refuse_file_names(request);
    folder = is_task ? std::make_unique<WorkFolder>() : nullptr;
    for (const auto& [key, name, size] :
         {std::tuple("file", file_name, file_size), std::tuple("list", list_name, list_size)}) {
        if (!name.empty()) {
            copies_.push_back({name, size, std::ofstream(detail::path_of(*folder / key), std::ios::binary)});
        }
    }
}

void Upload::receive(std::string_view bytes) {
    const auto take = [&](std::size_t most) {
        const std::string_view piece = bytes.substr(0, most);
        bytes.remove_prefix(piece.size());
        return piece;
    };
    if (!has_line_) {
        line_ += take(bytes.find('\n'));
        if (take(1).empty() && line_.size() <= limits::line_bytes) {
            return;
        }
        read_line();
    }
    font_bytes += take(font_size_ - font_bytes.size());
    for (Copy& copy : copies_) {
        const std::string_view piece = take(copy.bytes_left);
        copy.bytes_left -= piece.size();
        if (!piece.empty() && !(copy.stream << piece)) {
            detail::refuse_writing(detail::path_of("Barline's copy of " + copy.name), errno);
        }
    }
    if (!bytes.empty()) {
        refuse(Code::usage, "The request is longer than its line says. Give the size of each upload.");
    }
}

void Upload::finish() {
    if (!has_line_) {
        read_line();
    }
    const bool does_without = intake_ == Intake::optional_file && !(request.number.empty() && names.empty());
    if (intake_ != Intake::none && file_name.empty() && !does_without) {
        refuse(Code::usage, R"(A task needs an upload. Give "file" with its "name" and "size".)");
    }
    if (font_bytes.size() < font_size_ ||
        std::any_of(copies_.begin(), copies_.end(), [](const Copy& copy) { return copy.bytes_left > 0; })) {
        refuse(Code::read, "The upload broke off. Try again.");
    }
    for (Copy& copy : copies_) {
        if (copy.stream.close(); !copy.stream) {
            detail::refuse_writing(detail::path_of("Barline's copy of " + copy.name), errno);
        }
    }
}

}  // namespace barline::web
