#include <algorithm>

#include "front/command.hpp"
#include "front/outputs.hpp"
#include "support/path.hpp"

namespace barline::cli {
namespace {

void run_render(const Arguments& arguments, Console& console) {
    const Options options = arguments.artwork_options();
    const std::vector<std::string> paths = arguments.values("output");
    const std::optional<std::string> flag = arguments.value("format");
    std::vector<Format> formats;
    for (const std::string& path : paths) {
        require_stdout_free(path, console);
        formats.push_back(format_for(path, flag ? std::optional(format_named(*flag).value()) : std::nullopt));
    }
    require_separate(files_named_by(arguments), {paths.begin(), paths.end()});
    const bool stdout_taken = std::any_of(paths.begin(), paths.end(), is_stdout);

    Answer answer = Answer::drawing(arguments.operands.front(), options);
    attempt(answer, [&](const Number& number) {
        std::vector<Rendering> renderings;
        std::vector<FileContent> files;
        files.reserve(paths.size());
        renderings.reserve(paths.size());  // `files` points into them
        for (std::size_t i = 0; i < paths.size(); ++i) {
            files.push_back(
                {detail::path_of(paths[i]),
                 renderings.emplace_back(render(number, formats[i], answer.own(options)).value()).bytes});
        }
        write_outputs(files);
        for (std::size_t i = 0; i < paths.size(); ++i) {
            answer.add_file(paths[i], renderings[i]);
            announce(console, paths[i], labelled_with_addon(number) + ", " + describe(renderings[i]),
                     stdout_taken);
        }
    });
    console.report(answer);
}

}  // namespace

Command render_command() {
    return {
        .name = "render",
        .summary = "Write the artwork for one number",
        .operands = "NUMBER -o FILE",
        .least_operands = 1,
        .most_operands = 1,
        .required_flags = {"output"},
        .groups =
            {{"Output",
              {{"output", "FILE", "A .pdf, .svg, .eps, .png or .tif file, or - for stdout; may be repeated"},
               {"format", "FORMAT", "pdf, svg, eps, png, tiff or geometry, where the name does not say"},
               json_flag}},
             artwork_flags()},
        .examples = {"barline render \"ISMN 979-0-2600-0043-8\" -o barcode.pdf -o barcode.svg",
                     "barline render M-2600-0043-8 --size SC1 --bwr 20um --dpi 2400 --pdfx -o plate.pdf",
                     "barline render 9790260000438 --ink \"spot:PANTONE 281 C:100,85,5,36\" -o blue.eps"},
        .run = run_render};
}

}  // namespace barline::cli
