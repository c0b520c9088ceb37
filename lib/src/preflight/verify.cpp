#include <barline/preflight.hpp>

#include <algorithm>

#include "preflight/inspecting/file.hpp"
#include "preflight/judging/findings.hpp"
#include "preflight/judging/line_verdict.hpp"
#include "preflight/judging/remedies.hpp"
#include "preflight/judging/verdict.hpp"
#include "preflight/measuring/grade.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

namespace {

Verification verify_text(const std::filesystem::path& file, const VerifyOptions& options) {
    if (options.expected_module || options.expected_reduction || !options.price.empty() || options.spine) {
        refuse({Code::usage, "number-only"}, "--number-only looks only for the number. Leave out "
                                             "--expect-size, --expect-bwr, --price and --spine.");
    }
    const Order order = order_of(options);
    return judge_lines(file.string(), numbers_in_text(file, wanted_in_text(order), options), order);
}

Verification verify_bars(const std::filesystem::path& file, const VerifyOptions& options) {
    require_spine_for_binding(options);
    if (options.scan && options.expected_reduction) {
        refuse({Code::usage, "expect-bwr"},
               "In a scan the ink has spread, so the reduction cannot be told. Leave out "
               "--expect-bwr, or verify the artwork.");
    }
    const std::map<int, Inspection> pages =
        inspect_file(file, options, options.for_proof ? Depth::portraits : Depth::figures);
    Verification verdict = judge(file.string(), pages, order_of(options));
    for (Symbol& symbol : verdict.symbols) {
        if (const Inspection& page = pages.at(symbol.page);
            page.in_pdf && !options.scan && page.undefined.empty()) {
            add_remedies(symbol);
        }
    }
    return verdict;
}

}  // namespace

bool Symbol::ok() const {
    return is_passed(findings);
}

char Symbol::grade_letter() const {
    return "FDCBA"[std::count_if(least_grades.begin(), least_grades.end(),
                                 [this](double least) { return grade >= least; })];
}

std::vector<NumberLine> lines_of(const Verification& verification) {
    return verification.lines;
}

std::vector<Finding> findings_of(const Verification& verification) {
    std::vector<Finding> all = verification.findings;
    for (const Symbol& symbol : verification.symbols) {
        all.insert(all.end(), symbol.findings.begin(), symbol.findings.end());
    }
    for (const NumberLine& line : verification.lines) {
        all.insert(all.end(), line.findings.begin(), line.findings.end());
    }
    return all;
}

void revise_findings(Verification& verification,
                     const std::function<void(std::vector<Finding>&, const std::optional<Gtin13>&)>& revise) {
    for (Symbol& symbol : verification.symbols) {
        revise(symbol.findings, symbol.gtin);
    }
    for (NumberLine& line : verification.lines) {
        revise(line.findings, line.gtin);
    }
    revise(verification.findings, std::nullopt);
}

Result<Verification> verify(const std::filesystem::path& file, const VerifyOptions& options) {
    return as_result(
        [&] { return options.number_only ? verify_text(file, options) : verify_bars(file, options); });
}

}  // namespace barline
