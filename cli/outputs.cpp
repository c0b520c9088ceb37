#include "outputs.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "interrupt.hpp"
#include "support/refusal.hpp"

namespace barline::cli {

using detail::refuse;
using detail::shown;

bool is_stdout(const std::string& path) {
    struct stat named {};
    struct stat stream {};
    return path == "-" || (path != "/dev/null" && ::stat(path.c_str(), &named) == 0 &&
                           ::fstat(STDOUT_FILENO, &stream) == 0 && named.st_dev == stream.st_dev &&
                           named.st_ino == stream.st_ino);
}

Format format_for(const std::string& path, std::optional<Format> asked) {
    const Result<Format> by_name = format_of(path);
    if (asked && by_name && *by_name != *asked) {
        refuse(Code::usage, "{} would not be what its name says in the format {}. Rename the file.",
               shown(path), name(*asked));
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
    if (std::filesystem::equivalent(input, output, ignored)) {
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
    const HoldInterrupts hold;
    write_files(files).value();
}

void announce(const Console& console, const std::string& path, std::string_view description,
              bool stdout_taken) {
    const std::string line = fmt::format("{}: {}", shown(path), description);
    if (stdout_taken) {
        Console::note(line);
    } else {
        console.result(line);
    }
}

}  // namespace barline::cli
