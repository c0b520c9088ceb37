#include "tasks/upload.hpp"

#include <barline/limits.hpp>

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
    name = detail::printable(part.at("name").get<std::string>());
    name = name.empty() ? key : name;
    if (part.at("size").get<std::uint64_t>() > limit) {
        refuse(Code::limit, "{} is over the limit of {} MB for an upload. Check that it is the right file.",
               detail::shown(name), limit / limits::megabyte);
    }
    return part.at("size");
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

void Upload::read_line() {
    has_line_ = true;
    nlohmann::json json = cli::parse_json(line_);
    font_size_ = take_size(json, "font", font_name, limits::font_bytes);
    file_bytes_left_ = takes_file_ ? take_size(json, "file", file_name, limits::upload_bytes) : 0;
    request = cli::request_of(json, asker);
    cli::refuse_file_names(request);
    if (!file_name.empty()) {
        folder = std::make_unique<WorkFolder>();
        file_.open(detail::path_of(*folder / "file"), std::ios::binary);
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
    const std::string_view piece = take(file_bytes_left_);
    file_bytes_left_ -= piece.size();
    if (!piece.empty() && !(file_ << piece)) {
        detail::refuse_writing(detail::path_of("Barline's copy of " + file_name), errno);
    }
    if (!bytes.empty()) {
        refuse(Code::usage, "The request is longer than its line says. Give the size of each upload.");
    }
}

void Upload::finish() {
    if (!has_line_) {
        read_line();
    }
    if (takes_file_ && !folder) {
        refuse(Code::usage, R"(A task needs an upload. Give "file" with its "name" and "size".)");
    }
    if (font_bytes.size() < font_size_ || file_bytes_left_ > 0) {
        refuse(Code::read, "The upload broke off. Try again.");
    }
    if (folder && (file_.close(), !file_)) {
        detail::refuse_writing(detail::path_of("Barline's copy of " + file_name), errno);
    }
}

}  // namespace barline::web
