#include "front/outputs.hpp"

#include <algorithm>
#include <array>

#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/files.hpp"
#include "system/signals.hpp"

namespace barline::cli {

using detail::refuse;
using detail::shown;

namespace {

/// Whether a program would choose, by this name, a reader that cannot open any of our formats.
bool names_foreign_format(const std::string& path) {
    constexpr std::array endings{".jpg",  ".jpeg", ".jpe",  ".jfif", ".gif", ".bmp",  ".webp",
                                 ".avif", ".heic", ".psd",  ".emf",  ".wmf", ".svgz", ".cdr",
                                 ".indd", ".doc",  ".docx", ".xlsx", ".zip"};
    const std::string ending = detail::ascii_lower(detail::path_of(path).extension().string());
    return std::find(endings.begin(), endings.end(), ending) != endings.end();
}

}  // namespace

bool is_stdout(const std::string& path) {
    return path == "-" || detail::is_standard_output(detail::path_of(path));
}

Format format_for(const std::string& path, std::optional<Format> asked) {
    const Result<Format> by_name = format_of(detail::path_of(path));
    if (asked && (by_name ? *by_name != *asked : names_foreign_format(path))) {
        refuse(Code::usage, "{} would not be what its name says in the format {}. End the name in .{}.",
               shown(path), name(*asked), extension(*asked));
    }
    if (!asked && !by_name && !names_foreign_format(path)) {
        refuse({Code::usage, "format"}, "{} Or keep the name and give --format.", by_name.error());
    }
    return asked ? *asked : by_name.value();
}

void require_stdout_free(const std::string& path, const Console& console) {
    if (console.wants_json() && is_stdout(path)) {
        refuse(Code::usage, "The output {} and the JSON would both go to standard output. Write to a file.",
               shown(path));
    }
}

std::string only_pdf_output(const Arguments& arguments, const Console& console) {
    const std::vector<std::string> paths = arguments.values("output");
    if (paths.size() != 1) {
        refuse(Code::usage, "This command writes one PDF, not {}. Give -o once.", paths.size());
    }
    format_for(paths.front(), Format::pdf);
    require_stdout_free(paths.front(), console);
    return paths.front();
}

void require_different_files(const std::string& input, const std::string& output) {
    std::error_code ignored;
    if (std::filesystem::equivalent(detail::path_of(input), detail::path_of(output), ignored)) {
        refuse(Code::usage, "{} is the input, and writing to it would lose it. Choose another output.",
               shown(output));
    }
}

void write_outputs(std::vector<FileContent> files) {
    for (FileContent& file : files) {
        if (file.path == "-") {
            file.path = "/dev/stdout";
        }
    }
    Console::flush();
    const detail::HoldInterrupts hold;
    write_files(files).value();
}

void announce(const Console& console, const std::string& path, std::string_view description,
              bool stdout_taken) {
    const std::string line = fmt::format("{}: {}", shown(path), description);
    if (stdout_taken) {
        console.note(line);
    } else {
        console.result(line);
    }
}

}  // namespace barline::cli
