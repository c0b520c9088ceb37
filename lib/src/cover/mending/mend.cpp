#include <barline/mend.hpp>

#include <algorithm>
#include <cmath>

#include "cover/mending/operation.hpp"
#include "cover/mending/replace.hpp"
#include "number/kinds.hpp"
#include "preflight/judging/remedies.hpp"
#include "support/setting.hpp"

namespace barline {

using namespace detail;

namespace {

Number number_of(const Symbol& symbol) {
    return as_printed(symbol.gtin, symbol.addon);
}

/// Whether these options would draw other bars than the symbol has. One that is left at its default asks
/// nothing.
bool falls_short_of(const Options& options, const Symbol& symbol) {
    constexpr double size_doubt = 0.002;
    constexpr double reduction_doubt_mm = 0.006;  // as for --expect-bwr
    constexpr double height_doubt_mm = 0.3;
    if (!symbol.module_mm || !symbol.measured) {
        return true;
    }
    Options same_size = options;
    same_size.module = options.module_given ? options.module : Length::from_mm(*symbol.module_mm);
    same_size.box.reset();
    same_size.allow_nonconforming = true;
    const Figures wanted = lay_out(number_of(symbol), same_size).value().figures;
    const bool reduced = options.bar_width_reduction != Length();
    return std::abs(wanted.module_mm / *symbol.module_mm - 1) > size_doubt ||
           (reduced && std::abs(symbol.bar_gain_mm.value_or(0) + wanted.bwr_mm) > reduction_doubt_mm) ||
           (options.bar_height &&
            std::abs(symbol.bar_height_mm.value_or(0) - wanted.bar_height_mm) > height_doubt_mm) ||
           (options.ink != Ink::black() && options.ink.model() != Ink::Model::rgb &&
            options.ink.plates() != symbol.inks);
}

Options with_size_noted(Options options) {
    options.module_given = options.module_given || options.module != Options().module;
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
        Options own = without_lines(with_size_noted(options));
        own.addon.reset();
        own.number_only = false;
        VerifyOptions of_artwork = checks;
        of_artwork.number_only = false;
        of_artwork.preset.reset();
        of_artwork.scan = false;
        Operation operation(cover, of_artwork);
        for (std::size_t index = 0; index < operation.symbols().size(); ++index) {
            const Symbol& symbol = operation.symbols()[index];
            const std::vector<Finding>& findings = symbol.findings;
            if (const auto doubt = std::find_if(findings.begin(), findings.end(), questions_the_number);
                doubt != findings.end()) {
                refuse(doubt->code, "{} is not mended, since Barline never chooses between two numbers. {}",
                       operation.name_of_symbol(index), *doubt);
            }
            if (std::any_of(findings.begin(), findings.end(),
                            [&](const Finding& finding) { return is_cured_by_redrawing(finding, symbol); }) ||
                falls_short_of(own, symbol)) {
                operation.redraw(index, number_of(symbol), own, false);
            }
        }
        return std::move(operation).finish(own);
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
    const Options own = with_size_noted(options);
    Operation operation(cover, checks);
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
    MendedCover mended = std::move(operation).finish(own);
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
