#include <barline/limits.hpp>

#include "front/command.hpp"
#include "front/modules.hpp"
#include "front/outputs.hpp"
#include "protocol/reply.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"
#include "system/input.hpp"
#include "system/signals.hpp"

namespace barline::cli {
namespace {

/// Keeps one byte more than the limit of a longer line, so that it is refused without being stored.
bool read_line(std::FILE* input, std::string& line) {
    line.clear();
    int c = 0;
    while ((c = std::getc(input)) != EOF && c != '\n') {
        if (line.size() <= limits::line_bytes) {
            line += static_cast<char>(c);
        }
    }
    if (std::ferror(input) != 0) {
        detail::refuse(Code::read, "The requests cannot be read. Check that standard input is open.");
    }
    return c != EOF || !line.empty();
}

/// A build that cannot place or verify has only the artwork's options.
Json description(const Request& request, const Asker& asker) {
    Json object = reply_to(request, asker).whole();
    if (const Result<Json> tasks =
            detail::as_result([] { return load_module("press", "A cover").covers.fields(); })) {
        object["tasks"] = *tasks;
    }
    return object;
}

Json written(const Request& request, const std::string& path, const Asker& asker) {
    Arguments given;
    for (const auto& [name, value] : request.options) {
        given.flags[name].push_back(value);
    }
    require_separate(files_named_by(given), {path});
    const Format format = format_for(path, request.format);
    const Options options = make_options(request.options).value();
    Answer answer = Answer::drawing(request.number, options);
    attempt(answer, [&](const Number& number) {
        const Rendering rendering = render(number, format, answer.own(options)).value();
        write_outputs({{detail::path_of(path), rendering.bytes}});
        answer.add_file(path, rendering);
    });
    return json_of(answer, {{"id", asker.id}}, asker.names);
}

Json serve(const Request& request, const Asker& asker) {
    if (request.output && is_stdout(*request.output)) {
        detail::refuse(
            Code::usage,
            R"(Standard output carries the answers. Give "format" without "output" to get the data.)");
    }
    if (request.cover &&
        (!request.action || request.action == Action::mend || request.action == Action::verify)) {
        return load_module("press", "A cover").covers.answer(request, asker);
    }
    if (request.action == Action::describe) {
        return description(request, asker);
    }
    return request.output && !request.action ? written(request, *request.output, asker)
                                             : reply_to(request, asker).whole();
}

void run_pipe(const Arguments& arguments, Console& console) {
    const std::string path = arguments.value("input").value_or("-");
    const detail::InputFile file = path == "-" ? nullptr : detail::open_input(detail::path_of(path));
    const std::optional<std::string> answers_path = arguments.value("output");
    if (answers_path) {
        require_separate({path}, {*answers_path});
    }
    std::string answers;
    for (std::string line; !detail::interrupted() && read_line(file ? file.get() : stdin, line);) {
        if (line.size() <= limits::line_bytes && detail::trimmed(line).empty()) {
            continue;
        }
        Asker asker;
        const Result<Json> answer = detail::as_result([&] {
            const Request request = request_of(parse_json(line), asker);
            try {
                return serve(request, asker);
            } catch (const HandOver& other) {
                return other.answer(line);
            }
        });
        if (!answer || answer->at("ok") != true) {
            console.fail();  // and nothing on stderr, which a host may never drain
        }
        answers += line_of(answer ? *answer : refusal(asker, answer.error()));
        if (!answers_path) {
            Console::write(std::exchange(answers, ""));
            Console::flush();
        }
    }
    if (answers_path) {
        write_outputs({{detail::path_of(*answers_path), answers}});
    }
}

}  // namespace

Command pipe_command() {
    return {.name = "pipe",
            .summary = "Answer JSON requests, one a line, for a host program",
            .groups = {{"Input and output",
                        {{"input", "FILE", "Read the requests from a file (default: stdin)"},
                         {"output", "FILE",
                          "Write the answers to a file at the end (default: stdout, at once)"}}}},
            .examples = {R"(echo '{"id":1,"number":"9790260000438","output":"back.pdf"}' | barline pipe)"},
            .run = run_pipe};
}

}  // namespace barline::cli
