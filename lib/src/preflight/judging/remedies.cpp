#include "preflight/judging/remedies.hpp"

#include <algorithm>

#include "preflight/judging/findings.hpp"

namespace barline::detail::inline preflight {
namespace {

bool has_code(const Finding& finding, std::initializer_list<Code> codes) {
    return std::find(codes.begin(), codes.end(), finding.code) != codes.end();
}

}  // namespace

bool questions_the_number(const Finding& finding) {
    return finding.severity == Severity::error && has_code(finding, {Code::lettering, Code::wrong_number});
}

bool prevents_redrawing(const Finding& finding) {
    return has_code(
        finding, {Code::cut, Code::covered, Code::mirrored, Code::slanted, Code::layer, Code::file_format});
}

bool is_cured_by_redrawing(const Finding& finding, const Symbol& symbol) {
    // Bars that are only low keep their height.
    return has_code(finding, {Code::size, Code::bwr, Code::quiet_zone, Code::multi_plate, Code::contrast,
                              Code::decodability, Code::tint, Code::gain, Code::low_resolution, Code::ink}) ||
           (finding.code == Code::truncated && finding.severity == Severity::error) ||
           (finding.code == Code::lettering && finding.severity == Severity::warning &&
            !symbol.lettering_read);
}

void add_remedies(Symbol& symbol) {
    std::vector<Finding>& findings = symbol.findings;
    if (std::any_of(findings.begin(), findings.end(), prevents_redrawing)) {
        return;
    }
    const bool in_doubt = std::any_of(findings.begin(), findings.end(), questions_the_number);
    for (Finding& each : findings) {
        if (questions_the_number(each)) {
            each = finding(each.severity, each.code,
                           "{} If you have only the PDF, barline place with {} puts the right number there.",
                           each, flag("replace"));
        } else if (!in_doubt && is_cured_by_redrawing(each, symbol)) {
            each =
                finding(each.severity, each.code, "{} Or let barline mend redraw it where it stands.", each);
        }
    }
}

}  // namespace barline::detail::inline preflight
