#include <barline/limits.hpp>

#include "front/command.hpp"
#include "front/modules.hpp"
#include "front/outputs.hpp"
#include "protocol/base64.hpp"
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

Format format_wanted(const Request& request) {
    std::optional<Format> format = request.format;
    if (request.cover) {
        if (format ? format != Format::pdf : !request.output) {
            detail::refuse(Code::usage, R"(A cover comes back as a PDF. Give "output", or "format":"pdf".)");
        }
        format = Format::pdf;
    }
    return request.output ? format_for(*request.output, format) : format.value();
}

using Deliver = std::function<void(const std::string& bytes)>;

/// On the cover, unless `placing` is null.
Answer draw(const Request& request, Format format, const Placing* placing, const Deliver& deliver) {
    std::vector<Setting> artwork_settings;
    std::vector<Setting> placement_settings;
    for (const Setting& setting : request.options) {
        const bool places = placing != nullptr && detail::has_option(placing->table(), setting.name);
        (places ? placement_settings : artwork_settings).push_back(setting);
    }
    const Options options = make_options(artwork_settings).value();
    Placement placement = placing != nullptr ? placing->make(placement_settings).value() : Placement();
    placement.stop = &detail::interrupted();
    const std::string path = request.output.value_or("");
    Answer answer = Answer::drawing(request.number, options);
    attempt(answer, [&](const Number& number) {
        if (placing != nullptr) {
            const PlacedCover cover =
                placing
                    ->place_on(detail::path_of(request.cover.value()), number, placement, answer.own(options))
                    .value();
            deliver(cover.rendering.bytes);
            answer.add_cover(path, cover);
        } else {
            const Rendering rendering = render(number, format, answer.own(options)).value();
            deliver(rendering.bytes);
            answer.add_file(path, rendering);
        }
    });
    return answer;
}

Json serve(const Request& request, const Asker& asker) {
    const bool mends = request.action == Action::mend && request.cover;
    if ((request.action && !mends) || (!request.output && !request.cover)) {
        return reply_to(request, asker).whole();
    }
    if (request.output && is_stdout(*request.output)) {
        detail::refuse(
            Code::usage,
            R"(Standard output carries the answers. Give "format" without "output" to get the data.)");
    }
    if (request.output) {
        Arguments given;
        for (const auto& [name, value] : request.options) {
            given.flags[name].push_back(value);
        }
        require_separate(files_named_by(given), {*request.output});
    }
    const Placing* placing = request.cover ? &load_module("press", "Placing on a cover").placing : nullptr;
    const detail::HoldInterrupts hold;
    const Format format = format_wanted(request);
    Json data;
    const Deliver deliver = [&](const std::string& bytes) {
        if (request.output) {
            write_outputs({{detail::path_of(*request.output), bytes}});
        } else {
            data = base64(bytes);
        }
    };
    Json object = mends ? placing->mend(request, asker, deliver)
                        : json_of(draw(request, format, placing, deliver), {{"id", asker.id}}, asker.names);
    if (!data.is_null()) {
        object["data"] = std::move(data);
    }
    return object;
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
