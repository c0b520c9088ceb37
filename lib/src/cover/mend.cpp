#include <barline/mend.hpp>

#include <algorithm>
#include <cmath>

#include "cover/plan.hpp"
#include "number/kinds.hpp"
#include "preflight/imaging/any_file.hpp"
#include "preflight/judging/remedies.hpp"
#include "support/setting.hpp"

namespace barline {

using namespace detail;

namespace {

/// For redrawing a symbol as it was ordered, with its own add-on and lines.
Options options_for(const Symbol& symbol, const Order& order) {
    Options options = without_lines(order.artwork);
    options.addon.reset();
    if (options.box) {  // it keeps its place, and takes the size that the box would give
        options.module = bars_ordered(symbol, order).module.value();
        options.module_given = true;
        options.box.reset();
    }
    options.rotation = Rotation::none;
    return options;
}

void require_symbol(const Verification& verdict, const VerifyOptions& checks) {
    if (verdict.symbols.empty()) {
        refuse({Code::no_symbol, "at"},
               "{} has no barcode that can be read{}. To add one, use barline place, and give its place with "
               "--at.",
               shown(verdict.file), checks.page ? " on that page" : "");
    }
}

[[noreturn]] void refuse_other_file(const std::filesystem::path& file, const VerifyOptions& checks) {
    const Verification verdict = verify(file, checks).value();
    require_symbol(verdict, checks);
    const Symbol& symbol = verdict.symbols.front();
    const bool upc = symbol.gtin.digits().front() == '0';
    const Kind kind = upc ? Kind::upc : kind_of(symbol.gtin.digits());
    const double percent = std::clamp(std::round(symbol.magnification.value_or(100)), 80.0, 200.0);
    const std::string arguments =
        fmt::format("{}{}{}{} -o barcode.pdf", symbol.gtin.digits().substr(upc ? 1 : 0),
                    symbol.addon.empty() ? "" : '+' + symbol.addon,
                    kind == Kind::ismn ? "" : fmt::format(" --kind {}", name_of(kind)),
                    percent == 100 ? "" : fmt::format(" --size {}%", percent));
    refuse(
        Code::file_format,
        "{} is an image or an EPS, and only a PDF can be mended. {}Make new artwork with: barline render {}",
        shown(file.string()),
        std::any_of(symbol.findings.begin(), symbol.findings.end(), questions_the_number)
            ? "Its bars disagree with its lettering or the order, so first find out which number is right. "
            : "",
        arguments);
}

MendedCover mended_by(const Plan& plan, const Original& original, const Order& order) {
    Outcome outcome = carry_out(plan, original, order);
    MendedCover mended{std::move(outcome.bytes), {}, outcome.warnings};
    for (const Symbol& before : original.verdict.symbols) {
        MendedSymbol& symbol =
            mended.symbols.emplace_back(MendedSymbol{before, outcome.successor_of(before, plan)});
        for (const Drawn& drawn : outcome.drawn) {
            if (&drawn.change->judged == &before) {
                symbol.artwork = drawn.placed.rendering;
                symbol.at = drawn.placed.at;
            }
        }
    }
    return mended;
}

}  // namespace

Result<MendedCover> mend(const std::filesystem::path& cover, const VerifyOptions& checks,
                         const Options& options) {
    return as_result([&] {
        require_spine_for_binding(checks);
        Original original{cover.string(), contents_of(cover, checks.contents), checks};
        original.looking.scan = false;
        original.looking.number_only = false;
        original.looking.preset = options;
        original.looking.preset->number_only = false;
        if (!is_pdf(original.bytes)) {
            refuse_other_file(cover, original.looking);
        }
        const Order order = reading_pdf(original.name, [&] {
            OpenCover open(original.bytes, original.name, original.looking);
            original.looking.preset->ink = as_the_cover_has(open.pdf().document, options.ink, original.name);
            Order own = order_of(original.looking);
            original.inspect(open, own);
            return own;
        });
        require_symbol(original.verdict, checks);
        Plan plan{.placement = {.spine = checks.spine, .binding = checks.binding, .flap = checks.flap}};
        for (std::size_t index = 0; index < original.symbols.size(); ++index) {
            const Symbol& symbol = original.verdict.symbols[index];
            require_one_number(symbol, original.name, false);
            if (needs_redrawing(symbol, order.artwork)) {
                plan.changes.push_back({*original.symbols[index], symbol,
                                        as_printed(symbol.gtin, symbol.addon), options_for(symbol, order)});
            }
        }
        return mended_by(plan, original, order);
    });
}

}  // namespace barline
