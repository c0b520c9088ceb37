#include <barline/mend.hpp>

#include <fmt/ranges.h>

#include "front/outputs.hpp"
#include "press/jobs.hpp"
#include "press/symbols.hpp"
#include "support/path.hpp"
#include "support/setting.hpp"

namespace barline::cli {
namespace {

using detail::shown;

std::vector<OptionInfo> mend_checks() {
    return among(verify_table(), {"expect", "price", "spine", "flap", "binding", "accept", "page", "trim",
                                  "ignore-plate", "time-limit"});
}

/// The old symbol says the rest.
std::vector<OptionInfo> mend_artwork() {
    std::vector<OptionInfo> flags =
        among(option_table(), {"size", "height", "bwr", "dpi", "ink", "overprint", "caption-size",
                               "no-caption", "no-marker", "font", "preset"});
    for (OptionInfo& flag : flags) {
        flag.help = flag.name == "size"     ? "80% to 200%, SC0 to SC9, or X as a length (default: as it was)"
                    : flag.name == "height" ? "Height of the data bars (default: as it was)"
                                            : flag.help;
    }
    return flags;
}

std::vector<std::string> cured_codes(const MendedSymbol& symbol) {
    std::vector<std::string> codes;
    const std::vector<Finding>& left = symbol.after.findings;
    for (const Finding& finding : symbol.before.findings) {
        const bool stays = std::any_of(left.begin(), left.end(), [&](const Finding& other) {
            return other.code == finding.code && other.severity == finding.severity;
        });
        if (!stays && std::find(codes.begin(), codes.end(), name(finding.code)) == codes.end()) {
            codes.emplace_back(name(finding.code));
        }
    }
    return codes;
}

std::vector<Diagnostic> warnings_of(const MendedCover& mended, const MendedSymbol& symbol) {
    std::vector<Diagnostic> warnings =
        &symbol == mended.symbols.data() ? mended.warnings : std::vector<Diagnostic>();
    if (symbol.artwork) {
        warnings.insert(warnings.end(), symbol.artwork->warnings.begin(), symbol.artwork->warnings.end());
    }
    return warnings;
}

Json mended_json(const std::string& file, const std::string& path, const MendedCover& mended,
                 const MendedSymbol& symbol, const OptionNames& names) {
    Json object = symbol_json(file, symbol.after, names);
    object.update(Json{{"path", path.empty() ? Json() : Json(path)},
                       {"mended", symbol.artwork.has_value()},
                       {"cured", cured_codes(symbol)},
                       {"warnings", json_of(warnings_of(mended, symbol), names)},
                       {"before", symbol_json(file, symbol.before, names)}});
    return object;
}

std::string outcome_of(const MendedSymbol& symbol) {
    const Symbol& after = symbol.after;
    const std::string which = fmt::format("page {}: {}{}", after.page, after.gtin.digits(),
                                          after.addon.empty() ? "" : '+' + after.addon);
    if (!symbol.artwork) {
        return which + " needs nothing, and is left as it is";
    }
    const std::vector<std::string> cured = cured_codes(symbol);
    return fmt::format(
        "{} is redrawn {}, and passes; it was at {} %, and is now {}", which,
        cured.empty() ? "as the options ask" : fmt::format("to cure {}", fmt::join(cured, ", ")),
        detail::decimal(symbol.before.magnification.value_or(0), 1), describe(*symbol.artwork));
}

ProofJob proof_job(const Result<MendedCover>& mended, const std::string& file) {
    ProofJob job{{file}};
    if (!mended) {
        job.verification.findings = {finding_of(mended.error(), Severity::error)};
        return job;
    }
    for (const MendedSymbol& symbol : mended->symbols) {
        Symbol& after = job.verification.symbols.emplace_back(symbol.after);
        for (const Diagnostic& warning : warnings_of(*mended, symbol)) {
            after.findings.push_back(finding_of(warning, Severity::warning));
        }
        job.before.insert(job.before.end(), symbol.artwork ? 1 : 0, symbol.before);
    }
    return job;
}

class Mender {
public:
    Mender(const Jobs& jobs, Console& console) : jobs_(jobs), console_(console) {}

    JobEnd run(Job& job) const {
        std::vector<Number> expected = job.numbers();
        const Result<MendedCover> mended = unless_interrupted([&] { return mend_job(job, expected); });
        mended || !jobs_.are_many() ? report(job, mended.value()) : report_refusal(job, mended.error());
        JobEnd end{mended.ok(), proof_job(mended, console_.name_of(job.file))};
        end.proof.expected = expected;
        return end;
    }

private:
    MendedCover mend_job(Job& job, std::vector<Number>& expected) const {
        if (job.pairing.error) {
            throw Error(*job.pairing.error);
        }
        VerifyOptions checks = make_verify_options(job.arguments.settings(mend_checks())).value();
        expected.insert(expected.end(), checks.expected_numbers.begin(), checks.expected_numbers.end());
        checks.expected_numbers = expected;
        checks.for_proof = jobs_.wants_proof();
        checks.stop = &console_.stop();
        checks.progress = job.progress;
        checks.contents = job.contents();
        Options options = job.arguments.artwork_options();
        checks.price = jobs_.tickets().price_for(job, checks.price, &options);
        MendedCover mended = mend(detail::path_of(job.file), checks, options).value();
        std::vector<Diagnostic> warnings = job.warnings();
        mended.warnings.insert(mended.warnings.end(), warnings.begin(), warnings.end());
        for (const MendedSymbol& symbol : mended.symbols) {
            const std::vector<Diagnostic> own = warnings_of(mended, symbol);
            warnings.insert(warnings.end(), own.begin(), own.end());
            for (const Finding& finding : symbol.after.findings) {
                warnings.push_back(diagnostic_of(finding));
            }
        }
        jobs_.write(job, std::exchange(mended.bytes, {}), warnings);
        return mended;
    }

    void report(const Job& job, const MendedCover& mended) const {
        const std::string from = jobs_.are_many() ? fmt::format("from {}: ", jobs_.tickets().label(job)) : "";
        for (const MendedSymbol& symbol : mended.symbols) {
            const std::string place = fmt::format("{}: page {}: ", shown(job.output), symbol.after.page);
            announce(console_, job.output, from + outcome_of(symbol),
                     is_stdout(job.output) || jobs_.proof_takes_stdout());
            for (const Diagnostic& warning : warnings_of(mended, symbol)) {
                console_.warn(warning, place);
            }
            report_findings(symbol.after.findings, place, console_);
            if (console_.wants_json()) {
                console_.write_json(jobs_.tickets().with_row(
                    mended_json(console_.name_of(job.file), job.output, mended, symbol, console_.names()),
                    job));
            }
        }
    }

    void report_refusal(const Job& job, const Diagnostic& cause) const {
        const Diagnostic error = jobs_.unwritten(job, cause);
        console_.fail(error, jobs_.tickets().label(job) + ": ");
        if (console_.wants_json()) {
            console_.write_json(
                jobs_.tickets().with_row(refusal_json(job.file, error, console_.names()), job));
        }
    }

    const Jobs& jobs_;
    Console& console_;
};

void run_mend(const Arguments& arguments, Console& console) {
    const auto check = [](const Arguments& common) {
        static_cast<void>(common.artwork_options());
        static_cast<void>(make_verify_options(common.settings(mend_checks())).value());
    };
    run_jobs(arguments, arguments.operands,
             {Work::rewrites_pdfs, "done", check,
              [](const Jobs& jobs, Job& job, Console& own) { return Mender(jobs, own).run(job); }},
             console);
}

}  // namespace

Command mend_command() {
    return {.name = "mend",
            .summary = "Redraw a PDF's faulty barcode where it stands",
            .operands = "COVER.pdf -o OUT.pdf | FILE|DIR... --out-dir DIR",
            .least_operands = 1,
            .most_operands = 1,
            .required_flags = {"output"},
            .groups = {{"Output",
                        {{"output", "FILE", "The PDF to write, which may be the cover itself"},
                         {"report", "FILE", "Also write a PDF proof, with each symbol before and after",
                          Lifetime::file, "Proof"},
                         json_flag}},
                       {"Checks", mend_checks()},
                       job_flags(Work::rewrites_pdfs, true),
                       {"Artwork", mend_artwork()}},
            .examples = {"barline mend cover.pdf --bwr 20um -o press.pdf",
                         "barline mend cover.pdf --expect 979-0-2600-0043-8 --report proof.pdf -o press.pdf",
                         "barline mend --input tickets.csv incoming --preset press.toml --out-dir mended"},
            .run = run_mend};
}

}  // namespace barline::cli
