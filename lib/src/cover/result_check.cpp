#include "cover/result_check.hpp"

#include "support/doubts.hpp"

namespace barline::detail::inline cover {

Order order_for_placing(const std::vector<Parsed<Number>>& numbers, const Placement& placement,
                        const Options& options) {
    Order order = order_of({.page = placement.page,
                            .preset = options,
                            .spine = placement.spine,
                            .flap = placement.flap,
                            .binding = placement.binding,
                            .accepted = placement.accepted});
    for (const Parsed<Number>& each : numbers) {
        order.numbers.push_back(as_drawn(each.number, options).value());
    }
    order.keeps_others = placement.keep || placement.replace;
    if (placement.keep) {  // which says that the text's number belongs there too
        order.accepted.push_back(Code::imprint);
    }
    return order;
}

std::vector<Diagnostic> require_passed(const Verification& verdict, const Order& order) {
    std::vector<Diagnostic> passed_over;
    const auto check = [&](const std::vector<Finding>& findings, const std::string& subject) {
        for (const Finding& each : findings) {
            const bool is_allowed =
                order.artwork.allow_nonconforming && each.severity == Severity::error &&
                (each.code == Code::size || each.code == Code::contrast || each.code == Code::multi_plate ||
                 each.code == Code::truncated || each.code == Code::tint);
            if (is_allowed || each.doubt == Doubt::accepted) {
                passed_over.push_back(diagnostic_of(each));
            } else if (each.severity == Severity::error) {
                refuse_after(subject + " would fail, so nothing is written. ", diagnostic_of(each));
            }
        }
    };
    const std::string file = shown(verdict.file);
    for (const Symbol& symbol : verdict.symbols) {
        check(symbol.findings,
              fmt::format("The barcode {} on page {} of {}", symbol.gtin.digits(), symbol.page, file));
    }
    for (const NumberLine& line : verdict.lines) {
        check(line.findings, fmt::format("The number on page {} of {}", line.page, file));
    }
    check(verdict.findings, file);
    return passed_over;
}

}  // namespace barline::detail::inline cover
