#include <barline/preflight.hpp>

#include "front/command.hpp"
#include "press/jobs.hpp"
#include "press/symbols.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"

namespace barline::cli {
namespace {

using detail::decimal;
using detail::shown;

/// "page 1", and where the page has several symbols, which one and where.
std::string place_of(const Symbol& symbol, const std::vector<Symbol>& all) {
    const auto on_its_page = [&](const Symbol& other) { return other.page == symbol.page; };
    const auto count = std::count_if(all.begin(), all.end(), on_its_page);
    if (count == 1) {
        return fmt::format("page {}", symbol.page);
    }
    const Rect& frame = symbol.frame;
    return fmt::format("page {}, symbol {} of {} ({:.0f} % across, {:.0f} % down)", symbol.page,
                       std::count_if(all.data(), &symbol + 1, on_its_page), count,
                       100 * (frame.x + frame.width / 2), 100 * (frame.y + frame.height / 2));
}

/// The first symbol or line carries what concerns the file.
void add_findings(Verification& verification, const std::vector<Finding>& more) {
    bool added = false;
    revise_findings(verification, [&](std::vector<Finding>& findings, const std::optional<Gtin13>&) {
        if (!std::exchange(added, true)) {
            findings.insert(findings.end(), more.begin(), more.end());
        }
    });
}

class Verifier {
public:
    Verifier(const Jobs& jobs, Console& console) : jobs_(jobs), console_(console) {}

    JobEnd run(Job& job) const {
        ProofJob done;
        const Result<Verification> verification =
            unless_interrupted([&] { return verify_job(job, done.expected); });
        const std::optional<Diagnostic> error =
            verification ? std::nullopt : std::optional(verification.error());
        done.verification =
            error ? Verification{"", {}, {finding_of(*error, Severity::error)}} : *verification;
        done.verification.file = console_.name_of(job.file);
        error ? report_refusal(job, done.verification, *error) : report(job, done.verification);
        const bool passed = is_passed(findings_of(done.verification));
        if (const std::string aside = passed ? "" : jobs_.unwritten(job, {}).message; !aside.empty()) {
            console_.note(aside.substr(1), jobs_.tickets().label(job) + ": ");
        }
        return {passed, done};
    }

private:
    VerifyOptions options_of(const Job& job) const {
        VerifyOptions options = make_verify_options(job.arguments.settings(verify_table())).value();
        options.price = jobs_.tickets().price_for(
            job, options.price, options.preset && !options.number_only ? &*options.preset : nullptr);
        if (const std::optional<JobList>& list = jobs_.tickets().list()) {
            options.is_listed = [&](const Gtin13& gtin) { return !list->look_up(gtin, "").error; };
        }
        return options;
    }

    Verification verify_as(const Job& job, const std::vector<Number>& ordered,
                           std::vector<Number>& expected) const {
        VerifyOptions options = options_of(job);
        options.expected_numbers.insert(options.expected_numbers.begin(), ordered.begin(), ordered.end());
        expected = options.expected_numbers;
        options.for_proof = jobs_.wants_evidence();
        options.contents = job.contents();
        options.stop = &console_.stop();
        options.progress = job.progress;
        return verify(detail::path_of(job.file), options).value();
    }

    /// For a file that no row names. It gets the row of its first number, and that row's options.
    Verification verify_by_barcode(Job& job, const JobList& list, std::vector<Number>& expected) const {
        Verification verification = verify_as(job, {}, expected);
        const Diagnostic unpaired = job.pairing.error.value();
        const std::string common_price = options_of(job).price;
        const auto look_up = [&](const Gtin13& gtin) {
            const auto symbol = std::find_if(verification.symbols.begin(), verification.symbols.end(),
                                             [&](const Symbol& each) { return each.gtin == gtin; });
            const bool has_symbol = symbol != verification.symbols.end();
            return has_symbol && symbol->is_second_tier ? Pairing()
                                                        : list.look_up(gtin, has_symbol ? symbol->addon : "");
        };
        revise_findings(verification, [&](std::vector<Finding>&, const std::optional<Gtin13>& gtin) {
            if (const Pairing owner = gtin && job.rows.empty() ? look_up(*gtin) : Pairing();
                !owner.rows.empty()) {
                jobs_.tickets().assign(job, owner);
            }
        });
        if (job.arguments.flags != jobs_.tickets().common().flags || options_of(job).price != common_price) {
            verification = verify_as(job, {}, expected);
        }
        revise_findings(verification, [&](std::vector<Finding>& findings, const std::optional<Gtin13>& gtin) {
            const Pairing owner = gtin ? look_up(*gtin) : Pairing();
            if (owner.error) {
                findings.insert(findings.begin(), finding_of(*owner.error, Severity::error));
            } else if (!owner.rows.empty()) {
                const Catalogue& catalogue = jobs_.tickets().catalogue().value();
                const std::string title = catalogue.row(owner.rows.front()).title;
                findings.push_back(finding_of(
                    detail::diagnostic(Code::unmatched,
                                       "The number is that of {}{}: see that this is that title. {}",
                                       catalogue.address(owner.rows.front()).words,
                                       title.empty() ? "" : " (" + shown(title, 80) + ')', unpaired),
                    job.output.empty() ? Severity::warning
                                       : Severity::error));  // since nobody looks at a copy
            }
        });
        return verification;
    }

    Verification verify_job(Job& job, std::vector<Number>& expected) const {
        const bool unpaired = jobs_.tickets().list() && job.rows.empty() && !job.pairing.fits_several;
        if (job.pairing.error && !unpaired) {
            expected = job.numbers();
            throw Error(*job.pairing.error);
        }
        Verification verification = unpaired
                                        ? verify_by_barcode(job, jobs_.tickets().list().value(), expected)
                                        : verify_as(job, job.numbers(), expected);
        for (const Diagnostic& warning : job.warnings()) {
            add_findings(verification, {finding_of(warning, Severity::warning)});
        }
        revise_findings(verification, [&](std::vector<Finding>& findings, const std::optional<Gtin13>&) {
            for (Finding& finding : findings) {
                finding.severity = jobs_.is_strict() && finding.doubt != Doubt::accepted ? Severity::error
                                                                                         : finding.severity;
            }
        });
        if (!job.output.empty() && is_passed(findings_of(verification))) {
            jobs_.write(job, job.bytes.value().value(), {});
        }
        return verification;
    }

    void answer(const Job& job, Json object) const {
        if (console_.wants_json()) {
            console_.write_json(jobs_.tickets().with_row(std::move(object), job));
        }
    }

    void say(const std::string& line) const {
        jobs_.proof_takes_stdout() ? console_.note(line) : console_.result(line);
    }

    void report(const Job& job, const Verification& verification) const {
        const std::string& file = verification.file;
        const std::string label = jobs_.tickets().label(job);
        for (const Symbol& symbol : verification.symbols) {
            const std::string place = fmt::format("{}: {}: ", label, place_of(symbol, verification.symbols));
            say(place + describe(symbol));
            report_findings(symbol.findings, place, console_);
            answer(job, with_closeup(symbol_json(file, symbol, console_.names()), symbol, console_));
        }
        for (const NumberLine& line : verification.lines) {
            const std::string place = fmt::format("{}: page {}: ", label, line.page);
            say(fmt::format("{}{} {}, as text in {} pt: {}", place, line.gtin.digits(),
                            is_passed(line.findings) ? "passed" : "FAILED", decimal(line.size_pt, 1),
                            shown(line.text)));
            report_findings(line.findings, place, console_);
            answer(job, line_json(file, line, console_.names()));
        }
        report_findings(verification.findings, label + ": ", console_);
        if (!verification.findings.empty()) {
            answer(job, no_symbol_json(file, verification.findings, console_.names()));
        }
    }

    void report_refusal(const Job& job, const Verification& verification, const Diagnostic& error) const {
        console_.fail(error, jobs_.tickets().list() ? jobs_.tickets().label(job) + ": " : "");
        answer(job, refusal_json(verification.file, error, console_.names()));
    }

    const Jobs& jobs_;
    Console& console_;
};

void run_verify(const Arguments& arguments, Console& console) {
    const auto check = [](const Arguments& common) {
        static_cast<void>(make_verify_options(common.settings(verify_table())).value());
    };
    run_jobs(arguments, arguments.operands,
             {Work::reads_artwork, "passed", check,
              [](const Jobs& jobs, Job& job, Console& own) { return Verifier(jobs, own).run(job); }},
             console);
}

}  // namespace

Command verify_command() {
    return {.name = "verify",
            .summary = "Find and measure the barcodes in PDF, EPS, PNG, TIFF or JPEG files",
            .operands = "FILE|DIR...",
            .least_operands = 1,
            .most_operands = any_number,
            .groups = {{"Checks", {verify_table().begin(), verify_table().end()}},
                       {"Output",
                        {{"report", "FILE", "Also write a PDF proof; with {Column}, one for each customer",
                          Lifetime::file, "Proof"},
                         json_flag}},
                       job_flags(Work::reads_artwork, true)},
            .examples =
                {"barline verify press.pdf --expect 979-0-2600-0043-8 --report proof.pdf",
                 "barline verify scan.png --dpi 600 --json",
                 "barline verify --input tickets.csv incoming --expect-size \"{Size}\" --report proof.pdf"},
            .run = run_verify};
}

}  // namespace barline::cli
