#include <barline/mend.hpp>

#include <algorithm>

#include "cover/mending/operation.hpp"
#include "cover/mending/replace.hpp"
#include "cover/result_check.hpp"
#include "number/kinds.hpp"
#include "preflight/judging/remedies.hpp"
#include "support/doubts.hpp"

namespace barline {

using namespace detail;

namespace {

Number number_of(const Symbol& symbol) {
    return as_printed(symbol.gtin, symbol.addon);
}

/// For redrawing a symbol as it was ordered, with its own add-on and lines.
Options options_for(const Symbol& symbol, const Order& order) {
    Options options = without_lines(order.artwork);
    options.addon.reset();
    if (options.box) {  // it keeps its place, and takes the size that the box would give
        options.module = bars_ordered(symbol, order).module.value();
        options.module_given = true;
    }
    return options;
}

/// The only barcode, or the only one of the number's kind. It may stand in several places.
std::vector<std::size_t> to_replace(const std::vector<Symbol>& symbols, const Number& number, bool alone) {
    const auto chosen_by = [&](const auto& test) {
        std::vector<std::size_t> chosen;
        for (std::size_t index = 0; index < symbols.size(); ++index) {
            chosen.insert(chosen.end(), test(symbols[index]) ? 1 : 0, index);
        }
        return chosen;
    };
    const Kind kind = kind_of(number.gtin().digits());
    std::vector<std::size_t> chosen =
        chosen_by([&](const Symbol& symbol) { return kind_of(symbol.gtin.digits()) == kind; });
    if (chosen.empty() && alone) {
        chosen = chosen_by([](const Symbol&) { return true; });
    }
    if (chosen.empty()) {
        refuse({Code::no_symbol, "replace"},
               "--replace finds no barcode of the kind of {}. Place it by itself, with --keep.",
               number.labelled());
    }
    for (const std::size_t index : chosen) {
        if (symbols[index].gtin != symbols[chosen.front()].gtin) {
            refuse({Code::ambiguous, "replace"},
                   "--replace does not know whether {} is to replace {} or {}. Give --page, or cover one of "
                   "them with --at.",
                   number.labelled(), labelled(symbols[chosen.front()].gtin), labelled(symbols[index].gtin));
        }
    }
    return chosen;
}

PlacedCover placed_for(const MendedCover& mended, const std::vector<std::size_t>& indices) {
    const MendedSymbol& first = mended.symbols[indices.front()];
    PlacedCover placed{first.artwork.value(),
                       first.after.page,
                       first.at,
                       true,
                       {first.before.gtin},
                       first.after.trim_from.value_or(TrimSource::option)};
    std::vector<Diagnostic>& warnings = placed.rendering.warnings;
    if (!first.before.addon.empty() && first.after.addon.empty()) {
        warnings.push_back(diagnostic(
            {Code::replaced, "addon"},
            "The old barcode had the add-on {0}, and the new one has none. To keep it, give --addon {0}.",
            first.before.addon));
    }
    for (const std::size_t index : indices) {
        for (const Finding& finding : mended.symbols[index].after.findings) {
            warnings.push_back(diagnostic_of(finding));
        }
    }
    return placed;
}

}  // namespace

Result<MendedCover> mend(const std::filesystem::path& cover, const VerifyOptions& checks,
                         const Options& options) {
    return as_result([&] {
        VerifyOptions of_artwork = checks;
        of_artwork.scan = false;
        of_artwork.preset = options;
        of_artwork.preset->number_only = false;
        const Order order = order_of(of_artwork);
        Operation operation(cover, of_artwork, order);
        for (std::size_t index = 0; index < operation.symbols().size(); ++index) {
            const Symbol& symbol = operation.symbols()[index];
            const std::vector<Finding>& findings = symbol.findings;
            if (const auto doubt = std::find_if(findings.begin(), findings.end(), questions_the_number);
                doubt != findings.end()) {
                refuse(doubt->code, "{} is not mended, since Barline never chooses between two numbers. {}",
                       operation.name_of_symbol(index), *doubt);
            }
            if (std::any_of(findings.begin(), findings.end(),
                            [&](const Finding& finding) { return is_cured_by_redrawing(finding, symbol); })) {
                operation.redraw(index, number_of(symbol), options_for(symbol, order), false);
            }
        }
        return std::move(operation).finish(order);
    });
}

std::vector<PlacedCover> detail::replace_symbols(const std::filesystem::path& cover,
                                                 const std::vector<Parsed<Number>>& numbers,
                                                 const Placement& placement, const Options& options) {
    if (options.number_only) {
        refuse({Code::usage, "replace"},
               "--replace is for barcodes. Leave it out: a line replaces Barline's earlier one unasked.");
    }
    const VerifyOptions checks{.ghostscript_seconds = placement.ghostscript_seconds,
                               .stop = placement.stop,
                               .page = placement.page,
                               .trim = placement.trim};
    const Order order = order_for_placing(numbers, placement, options);
    const Options& own = order.artwork;
    Operation operation(cover, checks, {});
    std::vector<std::vector<std::size_t>> replaced;
    for (const Parsed<Number>& each : numbers) {
        const std::vector<std::size_t> indices =
            to_replace(operation.symbols(), each.number, numbers.size() == 1);
        if (std::find(replaced.begin(), replaced.end(), indices) != replaced.end()) {
            refuse({Code::ambiguous, "replace"},
                   "--replace has two numbers for one barcode. Give one number of each kind.");
        }
        for (const std::size_t index : replaced.emplace_back(indices)) {
            operation.redraw(index, as_drawn(each.number, own).value(), own, true);
        }
    }
    MendedCover mended = std::move(operation).finish(order);
    std::vector<PlacedCover> placed;
    placed.reserve(replaced.size());
    for (const std::vector<std::size_t>& indices : replaced) {
        placed.push_back(placed_for(mended, indices));
    }
    Rendering& whole = placed.front().rendering;
    whole.bytes = std::move(mended.bytes);
    whole.warnings.insert(whole.warnings.end(), mended.warnings.begin(), mended.warnings.end());
    return placed;
}

}  // namespace barline
