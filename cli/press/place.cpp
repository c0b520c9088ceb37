#include "front/command.hpp"
#include "front/outputs.hpp"
#include "number/kinds.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/signals.hpp"

namespace barline::cli {
namespace {

using detail::decimal;

std::string replacing(const PlacedCover& cover, const Number& number) {
    std::string others;
    for (const Gtin13& gtin : cover.replaced_numbers) {
        others += gtin == number.gtin() ? "" : (others.empty() ? " for " : " and ") + detail::labelled(gtin);
    }
    return cover.replaced ? " in place of the earlier artwork" + others : "";
}

void run_place(const Arguments& arguments, Console& console) {
    const Options options = arguments.artwork_options();
    Placement placement = make_placement(arguments.settings(placement_table())).value();
    placement.stop = &console.stop();
    const std::string path = only_pdf_output(arguments, console);
    const bool stdout_taken = is_stdout(path);
    Answer answer = Answer::reading(arguments.operands[1], options);
    const detail::HoldInterrupts hold;  // so that Ghostscript is stopped and its folder removed
    attempt(answer, [&](const Number& number) {
        const PlacedCover cover =
            place(detail::path_of(arguments.operands[0]), number, placement, options).value();
        write_outputs({{detail::path_of(path), cover.rendering.bytes}});
        answer.add_cover(path, cover);
        announce(console, path,
                 fmt::format("{} on page {} at {}mm,{}mm{}{}, {}", labelled_with_addon(number), cover.page,
                             decimal(cover.at.x.mm(), 2), decimal(cover.at.y.mm(), 2),
                             cover.trim_from == TrimSource::marks ? " within the crop marks" : "",
                             replacing(cover, number), describe(cover.rendering)),
                 stdout_taken);
    });
    console.report(answer);
}

}  // namespace

Command place_command() {
    return {
        .name = "place",
        .summary = "Put the artwork on a PDF cover or score",
        .operands = "COVER.pdf NUMBER -o OUT.pdf",
        .least_operands = 2,
        .most_operands = 2,
        .required_flags = {"output"},
        .groups = {{"Output",
                    {{"output", "FILE", "The PDF to write, which may be the cover itself"}, json_flag}},
                   {"Placement", {placement_table().begin(), placement_table().end()}},
                   artwork_flags()},
        .examples = {"barline place cover.pdf 979-0-2600-0043-8 -o press.pdf",
                     "barline place wrap.pdf M-2600-0043-8 --spine 6mm --bwr 20um -o wrap.pdf",
                     "barline place score.pdf 9790260000438 --page 1 --at 15mm,12mm --size 80% -o out.pdf"},
        .run = run_place};
}

}  // namespace barline::cli
