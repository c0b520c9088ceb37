#include "press/job.hpp"

#include <barline/limits.hpp>

#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"

namespace barline::cli {
namespace {

/// Such a file may open, since readers repair it, and yet lack a part of a page.
bool lacks_its_end(std::string_view bytes) {
    constexpr std::size_t tail = 1024;  // in which Acrobat looks for the mark
    const bool is_pdf = bytes.starts_with("%PDF") || bytes.empty() || bytes.starts_with(std::string(4, '\0'));
    return is_pdf &&
           bytes.find("%%EOF", bytes.size() - std::min(bytes.size(), tail)) == std::string_view::npos;
}

}  // namespace

std::optional<Stamp> stamp_of(const std::filesystem::path& file) {
    std::error_code not_plain;
    std::error_code gone;
    const Stamp stamp{std::filesystem::file_size(file, not_plain),
                      std::filesystem::last_write_time(file, gone)};
    return not_plain || gone ? std::nullopt : std::optional(stamp);
}

bool Job::read_ahead() {
    const std::filesystem::path path = detail::path_of(file);
    const auto has_changed = [&] { return stamp && stamp != stamp_of(path); };
    if (has_changed()) {
        return false;
    }
    const Result<std::string>& read = bytes.emplace(
        detail::as_result([&] { return detail::read_file(path, limits::cover_bytes, "a cover"); }));
    if (stamp && read && lacks_its_end(*read)) {
        bytes = detail::diagnostic(Code::file_format,
                                   "{} lacks its end, as after a copy that was broken off. Copy it again.",
                                   detail::shown(file));
        return !may_be_arriving && !has_changed();
    }
    return !has_changed();
}

std::vector<Number> Job::numbers() const {
    std::vector<Number> all;
    for (const Row& row : rows) {
        if (row.parsed) {
            all.push_back(row.parsed->number.with_addon(row.addon));
        }
    }
    return all;
}

std::vector<Diagnostic> Job::warnings() const {
    std::vector<Diagnostic> all;
    if (conflict) {
        all.push_back(*conflict);
    }
    for (const Row& row : rows) {
        if (row.parsed) {
            all.insert(all.end(), row.parsed->warnings.begin(), row.parsed->warnings.end());
        }
    }
    return all;
}

}  // namespace barline::cli
