#include "front/outputs.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <array>

#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/files.hpp"
#include "system/input.hpp"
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

std::set<std::string> files_named_by(const Arguments& arguments) {
    std::set<std::string> files;
    for (const char* flag : {"input", "font", "preset"}) {
        const std::vector<std::string> values = arguments.values(flag);
        files.insert(values.begin(), values.end());
    }
    for (const std::string& preset : arguments.values("preset")) {
        // One that cannot be read is refused where it is used. A pipe could be read only once.
        static_cast<void>(detail::as_result([&] {
            const std::filesystem::path file = detail::path_of(preset);
            if (std::filesystem::is_regular_file(file)) {
                for (const Setting& setting :
                     parse_preset(detail::read_file(file, limits::preset_bytes, "a preset"), preset)
                         .value()) {
                    files.insert(
                        setting.name == "font"
                            ? detail::path_from(file.parent_path(), detail::path_of(setting.value)).string()
                            : preset);
                }
            }
            return true;
        }));
    }
    return files;
}

std::filesystem::path as_it_will_be(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored) ? path : path.lexically_normal();
}

void require_separate(const std::set<std::string>& inputs, const std::set<std::string>& outputs) {
    // Only files of one size can be the same, which spares a thousand covers a million comparisons.
    std::multimap<std::uintmax_t, std::string> by_size;
    std::error_code absent;
    for (const std::string& input : inputs) {
        if (const std::uintmax_t size = std::filesystem::file_size(detail::path_of(input), absent); !absent) {
            by_size.emplace(size, input);
        }
    }
    for (const std::string& output : outputs) {
        const std::filesystem::path file = as_it_will_be(detail::path_of(output));
        const auto [first, last] = by_size.equal_range(std::filesystem::file_size(file, absent));
        for (auto input = first; input != last; ++input) {
            if (std::filesystem::equivalent(detail::path_of(input->second), file, absent)) {
                refuse(Code::usage,
                       "{} is the input{}, and writing to it would lose it. Choose another output.",
                       shown(output), output == input->second ? "" : ' ' + shown(input->second));
            }
        }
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
