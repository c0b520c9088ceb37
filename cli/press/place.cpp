#include "front/command.hpp"
#include "front/outputs.hpp"
#include "number/kinds.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/signals.hpp"

namespace barline::cli {
namespace {

using detail::decimal;

std::string replacing(const PlacedCover& cover, const std::vector<Parsed<Number>>& placed) {
    std::string others;
    for (const Gtin13& gtin : cover.replaced_numbers) {
        if (std::none_of(placed.begin(), placed.end(),
                         [&](const auto& each) { return each.number.gtin() == gtin; })) {
            others += (others.empty() ? " for " : " and ") + detail::labelled(gtin);
        }
    }
    return cover.replaced ? " in place of the earlier artwork" + others : "";
}

std::string placing_line(const PlacedCover& cover, const Number& number,
                         const std::vector<Parsed<Number>>& placed) {
    return fmt::format("{} on page {} at {}mm,{}mm{}{}, {}", labelled_with_addon(number), cover.page,
                       decimal(cover.at.x.mm(), 2), decimal(cover.at.y.mm(), 2),
                       cover.trim_from == TrimSource::marks ? " within the crop marks" : "",
                       replacing(cover, placed), describe(cover.rendering));
}

void run_place(const Arguments& arguments, Console& console) {
    const Options options = arguments.artwork_options();
    Placement placement = make_placement(arguments.settings(placement_table())).value();
    placement.stop = &console.stop();
    const std::string path = only_pdf_output(arguments, console);
    const bool stdout_taken = is_stdout(path);
    std::vector<Answer> answers;
    std::vector<Parsed<Number>> numbers;
    for (const std::string& text : std::span(arguments.operands).subspan(1)) {
        const Answer& answer = answers.emplace_back(Answer::drawing(text, options));
        if (!answer.error) {
            numbers.push_back(answer.parsed.value());
        }
    }
    const detail::HoldInterrupts hold;  // so that Ghostscript is stopped and its folder removed
    if (numbers.size() == answers.size()) {
        attempt(answers.front(), [&](const Number&) {
            const std::vector<PlacedCover> covers =
                place_several(detail::path_of(arguments.operands[0]), numbers, placement, options).value();
            write_outputs({{detail::path_of(path), covers.front().rendering.bytes}});
            for (std::size_t index = 0; index < covers.size(); ++index) {
                answers[index].add_cover(path, covers[index]);
                announce(console, path, placing_line(covers[index], numbers[index].number, numbers),
                         stdout_taken);
            }
        });
    }
    // All are placed or none is, so a good number beside a refused one gets no answer.
    for (const Answer& answer : answers) {
        if (answer.error || !answer.files.is_null()) {
            console.report(answer);
        }
    }
}

}  // namespace

Command place_command() {
    return {
        .name = "place",
        .summary = "Put the artwork on a PDF cover or score",
        .operands = "COVER.pdf NUMBER... -o OUT.pdf",
        .least_operands = 2,
        .most_operands = any_number,
        .required_flags = {"output"},
        .groups = {{"Output",
                    {{"output", "FILE", "The PDF to write, which may be the cover itself"}, json_flag}},
                   {"Placement", {placement_table().begin(), placement_table().end()}},
                   artwork_flags()},
        .examples = {"barline place cover.pdf 979-0-2600-0043-8 -o press.pdf",
                     "barline place wrap.pdf M-2600-0043-8 --spine 6mm --bwr 20um -o wrap.pdf",
                     "barline place score.pdf 9790260000438 --page 1 --at 15mm,12mm --size 80% -o out.pdf",
                     "barline place songs.pdf 9790260000438 978-1-9999900-1-5 --kind auto -o out.pdf",
                     "barline place part.pdf 9790260000438 --number-only --corner auto -o out.pdf"},
        .run = run_place};
}

}  // namespace barline::cli
