#include <barline/batch.hpp>

#include "catalogue/rows.hpp"
#include "front/outputs.hpp"
#include "number/kinds.hpp"
#include "press/jobs.hpp"
#include "press/operands.hpp"
#include "press/symbols.hpp"
#include "protocol/base64.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"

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
    if (cover.left_as_it_was) {
        return fmt::format("{} is on page {} already, and is left as it is", labelled_with_addon(number),
                           cover.page);
    }
    return fmt::format("{} on page {} at {}mm,{}mm{}{}, {}", labelled_with_addon(number), cover.page,
                       decimal(cover.at.x.mm(), 2), decimal(cover.at.y.mm(), 2),
                       cover.trim_from == TrimSource::marks ? " within the crop marks" : "",
                       replacing(cover, placed), describe(cover.rendering));
}

class Placer {
public:
    Placer(const Jobs& jobs, const std::vector<std::string>& numbers, Console& console)
        : jobs_(jobs), typed_(numbers), console_(console) {}

    JobEnd run(Job& job) const {
        std::vector<Answer> answers;
        std::vector<std::string> lines;
        ProofJob proof{.title = job.title()};
        const Result<bool> placed = unless_interrupted([&] { return place_on(job, answers, lines, proof); });
        if (!placed) {
            answers.resize(1, {.input = job.rows.empty() ? "" : job.rows.front().input});
            answers.front().error = job.pairing.error = placed.error();
        }
        proof.verification.file = console_.name_of(job.file);
        for (const Answer& answer : answers) {
            if (answer.error) {
                proof.verification.findings.push_back(finding_of(*answer.error, Severity::error));
            }
        }
        report(job, answers, lines, placed && *placed ? verdict_json(proof) : Json::object());
        JobEnd end{placed && *placed, proof};
        for (const Answer& answer : end.succeeded ? answers : std::vector<Answer>()) {
            end.numbers.push_back(detail::as_own_kind(answer.parsed.value().number.gtin()).labelled());
        }
        return end;
    }

private:
    /// The numbers that were typed, or else the row's, or else the one in the file's name.
    std::vector<Answer> answers_for(const Job& job, Options& options) const {
        std::vector<Answer> answers;
        answers.reserve(typed_.size() + job.rows.size());
        for (const std::string& text : typed_) {
            answers.push_back(Answer::reading(text, options));
        }
        for (const Row& row : job.rows) {
            Parsed<Number>& parsed = answers.emplace_back(answer_for(row)).parsed.value();
            parsed.number = parsed.number.with_addon(row.addon);
            options.addon = row.addon ? std::nullopt : options.addon;
        }
        if (!job.rows.empty()) {
            const std::optional<Addon> common = options.addon;
            const RowOptions of_rows = RowOptions::make(jobs_.tickets().catalogue().value(), options).value();
            // The first row gives the price and the text, and each its own qualifier, which may be refused.
            for (std::size_t at = job.rows.size(); at-- > 0;) {
                options = of_rows.of(job.rows[at], job.pairing.rows[at]).value();
            }
            options.addon = common;
        }
        if (answers.empty()) {
            const Parsed<Number> parsed =
                number_in_name(detail::path_of(console_.name_of(job.file)), options.kind).value();
            answers.push_back({parsed.number.hyphenated(), parsed});
        }
        if (job.conflict) {
            answers.front().warn({*job.conflict});
        }
        for (Answer& answer : answers) {
            attempt(answer, [&](const Number& number) {
                answer.parsed.value().number = as_drawn(number, options).value();
            });
        }
        return answers;
    }

    /// False if a number is refused. All are placed or none is.
    bool place_on(Job& job, std::vector<Answer>& answers, std::vector<std::string>& lines,
                  ProofJob& proof) const {
        if (job.pairing.error) {
            throw Error(*job.pairing.error);
        }
        Options options = job.arguments.artwork_options();
        Placement placement = make_placement(job.arguments.settings(placement_table())).value();
        placement.stop = &console_.stop();
        placement.contents = job.contents();
        placement.corrects = !typed_.empty() && jobs_.has_one_file();
        placement.for_proof = jobs_.wants_proof() || wants_verdict();
        answers = answers_for(job, options);
        if (std::any_of(answers.begin(), answers.end(),
                        [](const Answer& each) { return each.error.has_value(); })) {
            std::erase_if(answers, [](const Answer& each) { return !each.error; });
            return false;
        }
        std::vector<Parsed<Number>> numbers;
        numbers.reserve(answers.size());
        for (const Answer& answer : answers) {
            numbers.push_back(answer.parsed.value());
        }
        const std::vector<PlacedCover> covers =
            place_several(detail::path_of(job.file), numbers, placement, options).value();
        std::vector<Diagnostic> warnings;
        for (std::size_t index = 0; index < covers.size(); ++index) {
            answers[index].add_cover(job.output, covers[index]);
            const std::vector<Diagnostic>& own = answers[index].parsed.value().warnings;
            warnings.insert(warnings.end(), own.begin(), own.end());
        }
        proof.verification = covers.front().verdict;
        proof.expected = proof.verification.expected;
        jobs_.write(job, covers.front().rendering.bytes, warnings);
        for (std::size_t index = 0; index < covers.size(); ++index) {
            lines.push_back(placing_line(covers[index], numbers[index].number, numbers));
            for (const PlacedCover& other : covers[index].elsewhere) {
                lines.push_back(placing_line(other, numbers[index].number, numbers));
            }
        }
        return true;
    }

    bool wants_verdict() const { return console_.remote() != nullptr && console_.remote()->wants_closeups; }

    /// The page shows what `verify` would say of the result, and offers its proof.
    Json verdict_json(const ProofJob& proof) const {
        if (!wants_verdict()) {
            return Json::object();
        }
        const Verification& verdict = proof.verification;
        Json found = Json::array();
        for (const Symbol& symbol : verdict.symbols) {
            found.push_back(
                with_closeup(symbol_json(verdict.file, symbol, console_.names()), symbol, console_));
        }
        for (const NumberLine& line : verdict.lines) {
            found.push_back(line_json(verdict.file, line, console_.names()));
        }
        return {{"verdict", std::move(found)}, {"proof", base64(proof_of_jobs({&proof, 1}).value())}};
    }

    /// The first answer also gets the members of `more`.
    void report(const Job& job, std::vector<Answer> answers, const std::vector<std::string>& lines,
                Json more) const {
        const bool many = jobs_.are_many();
        for (const std::string& line : lines) {
            announce(console_, job.output,
                     many ? fmt::format("from {}: {}", jobs_.tickets().label(job), line) : line,
                     is_stdout(job.output));
        }
        for (Answer& answer : answers) {
            if (answer.error) {
                answer.error = jobs_.unwritten(job, *answer.error);
            }
            Json object = many ? jobs_.tickets().with_row({{"file", job.file}}, job) : Json::object();
            object.update(std::exchange(more, Json::object()));
            console_.report(answer, many ? jobs_.tickets().label(job) + ": " : "", std::move(object));
        }
    }

    const Jobs& jobs_;
    const std::vector<std::string>& typed_;
    Console& console_;
};

void run_place(const Arguments& arguments, Console& console) {
    // With a list all operands are files, and with -o alone only the first is.
    std::vector<std::string> files;
    std::vector<std::string> numbers;
    for (const std::string& operand : arguments.operands) {
        const bool is_number = !arguments.value("input") &&
                               (arguments.value("out-dir") ? is_number_operand(operand) : !files.empty());
        (is_number ? numbers : files).push_back(operand);
    }
    const auto check = [](const Arguments& common) {
        static_cast<void>(common.artwork_options());
        static_cast<void>(make_placement(common.settings(placement_table())).value());
    };
    run_jobs(arguments, files,
             {Work::rewrites_pdfs, "placed", check,
              [&](const Jobs& jobs, Job& job, Console& own) { return Placer(jobs, numbers, own).run(job); }},
             console);
}

}  // namespace

Command place_command() {
    return {
        .name = "place",
        .summary = "Put the artwork on a PDF cover or score",
        .operands = "COVER.pdf NUMBER... -o OUT.pdf | FILE|DIR... --out-dir DIR",
        .least_operands = 2,
        .most_operands = any_number,
        .required_flags = {"output"},
        .groups = {{"Output",
                    {{"output", "FILE", "The PDF to write, which may be the cover itself"},
                     {"report", "FILE", "Also write a PDF proof of the result", Lifetime::file, "Proof"},
                     json_flag}},
                   {"Placement", {placement_table().begin(), placement_table().end()}},
                   job_flags(Work::rewrites_pdfs, false),
                   artwork_flags()},
        .examples =
            {"barline place cover.pdf 979-0-2600-0043-8 -o press.pdf",
             "barline place wrap.pdf M-2600-0043-8 --spine 6mm --bwr 20um -o wrap.pdf",
             "barline place score.pdf 9790260000438 --page 1 --at 15mm,12mm --size 80% -o out.pdf",
             "barline place songs.pdf 9790260000438 978-1-9999900-1-5 --kind auto -o out.pdf",
             "barline place part.pdf 9790260000438 --number-only -o out.pdf",
             R"(barline place score.pdf --input register.xlsx --where "Title=Night Ferry" --number-only -o out.pdf)",
             "barline place --input tickets.csv incoming --out-dir press --watch",
             "barline place --input register.xlsx scores --match \"{Plate no}\" --out-dir press"},
        .run = run_place};
}

}  // namespace barline::cli
