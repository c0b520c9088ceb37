#include <algorithm>

#include "cover/arrangement.hpp"
#include "cover/mending/imprint.hpp"
#include "cover/mending/inheritance.hpp"
#include "cover/placement.hpp"
#include "cover/plan.hpp"
#include "cover/result_check.hpp"
#include "number/kinds.hpp"
#include "preflight/imaging/any_file.hpp"
#include "preflight/judging/line_verdict.hpp"
#include "support/doubts.hpp"

namespace barline {

using namespace detail;

namespace {

void require_distinct(const std::vector<Parsed<Number>>& numbers) {
    std::set<std::string> gtins;
    for (const Parsed<Number>& each : numbers) {
        if (!gtins.insert(each.number.gtin().to_string()).second) {
            refuse(Code::duplicate, "{} is given twice. Give each number once.", each.number.labelled());
        }
    }
    if (gtins.empty()) {
        refuse(Code::empty, "There is no number to place. Give one such as 979-0-2600-0043-8.");
    }
}

/// Decides from what is there.
class Planner {
public:
    Planner(OpenCover& cover, const Original& original, const Order& order, const Placement& placement)
        : cover_(cover),
          original_(original),
          symbols_(original.verdict.symbols),
          order_(order),
          plan_{.placement = placement} {}

    Plan for_lines(const std::vector<Parsed<Number>>& numbers) && {
        Options options = order_.artwork;
        std::vector<Gtin13> ordered;
        ordered.reserve(2 * numbers.size());
        for (const Parsed<Number>& each : numbers) {
            ordered.push_back(each.number.gtin());
        }
        for (const Parsed<Number>& each : numbers) {
            if (const std::optional<Gtin13> old =
                    placement().replace ? number_replaced_by(cover_, each, ordered, placement().page)
                                        : std::nullopt) {
                plan_.renumberings.emplace_back(*old, each);
                ordered.push_back(*old);
            } else if (!takes_line_as_it_is(each, numbers.size() == 1)) {
                plan_.additions.push_back({each.number, with_qualifier(options, each.qualifier)});
                options = without_lines(options);  // they head the list once
            }
        }
        return std::move(plan_);
    }

    Plan for_barcodes(const std::vector<Parsed<Number>>& numbers) && {
        for (const Parsed<Number>& each : numbers) {
            const std::optional<Gtin13> old = replaced_by(each.number, numbers.size() == 1);
            bool is_there = false;
            for (std::size_t index = 0; index < symbols_.size(); ++index) {
                if (symbols_[index].gtin == each.number.gtin() || symbols_[index].gtin == old) {
                    is_there = true;
                    plan_for(index, as_drawn(each.number, order_.artwork).value());
                }
            }
            if (!is_there) {
                plan_.additions.push_back({each.number, order_.artwork});
                if (const std::optional<Printed> lone =
                        placement().replace ? lone_rival_of(each.number) : std::nullopt) {
                    plan_.renumberings.emplace_back(lone->gtin, each);
                }
            } else if (old && placement().replace && !is_same_title(*old, each.number.gtin())) {
                plan_.renumberings.emplace_back(*old, each);
            }
        }
        for (const Symbol& symbol : symbols_) {
            if (!placement().keep && !placement().replace && is_spare(symbol)) {
                refuse({Code::leftover, "replace"},
                       "Page {} has another barcode, {}. Give --replace if it is left over, or --keep if it "
                       "belongs there.",
                       symbol.page, symbol.gtin.digits());
            }
        }
        return std::move(plan_);
    }

private:
    const Placement& placement() const { return plan_.placement; }

    const std::vector<Printed>& printed() {
        if (!printed_) {  // without Ghostscript nothing is known, which is a doubt of its own
            const Result<std::vector<Printed>> read =
                as_result([&] { return numbers_printed(cover_, placement().page); });
            printed_ = read ? *read : std::vector<Printed>();
        }
        return *printed_;
    }

    /// The one number of its kind that the text has, if that is not ordered.
    std::optional<Printed> lone_rival_of(const Number& number) {
        std::optional<Printed> lone;
        for (const Printed& each : printed()) {
            if (is_same_kind(each.gtin, number.gtin())) {
                if (order_.has(each.gtin) || is_same_title(each.gtin, number.gtin()) ||
                    (lone && lone->gtin != each.gtin)) {
                    return std::nullopt;
                }
                lone = lone.value_or(each);
            }
        }
        return lone;
    }

    /// Whether the file's own text settles it: it has the line already, or Barline's earlier one is corrected
    /// where it stands. Refuses another number's line.
    bool takes_line_as_it_is(const Parsed<Number>& ordered, bool alone) {
        const int page = placement().page.value_or(cover_.page_count());
        const auto is_own = [&](const Printed& line) {
            const std::vector<Placed> placed = placed_on(cover_.object(line.page));
            return std::any_of(placed.begin(), placed.end(), [&](const Placed& each) {
                return each.role == Role::line && each.gtin == line.gtin.digits();
            });
        };
        const Options& options = order_.artwork;
        const bool is_bare = alone && !placement().at && placement().corner == Corner::automatic &&
                             !placement().add_page && options.text.empty() && options.price.empty() &&
                             !options.background;
        if (const std::optional<Printed> lone =
                placement().keep ? std::nullopt : lone_rival_of(ordered.number)) {
            if (!placement().corrects || !is_own(*lone) || (!is_bare && lone->page != page)) {
                refuse({Code::leftover, "replace"},
                       "Page {} has another number, {}. Give --replace if it is left over, or --keep if it "
                       "belongs there.",
                       lone->page, as_own_kind(lone->gtin).labelled());
            }
            plan_.renumberings.insert(plan_.renumberings.end(), is_bare ? 1 : 0, {lone->gtin, ordered});
            return is_bare;
        }
        for (const Printed& line : printed()) {
            if (is_bare && line.gtin == ordered.number.gtin() && !is_own(line) &&
                line.page == placement().page.value_or(line.page) && ordered.qualifier.empty() &&
                is_shown_in_full_size(cover_, line)) {
                plan_.lines_left.push_back({line.gtin,
                                            {.page = line.page,
                                             .trim_from = cover_.frame(line.page).source,
                                             .left_as_it_was = true}});
                return true;
            }
        }
        return false;
    }

    bool is_spare(const Symbol& symbol) const {
        return !order_.has(symbol.gtin) && !symbol.is_second_tier &&
               std::none_of(plan_.changes.begin(), plan_.changes.end(),
                            [&](const Change& change) { return &change.judged == &symbol; });
    }

    bool is_own(std::size_t index) const {
        return !own_artwork_of(cover_, *original_.symbols[index], symbols_[index].page).empty();
    }

    /// The only other number of its kind, or with --replace the only other at all. It may stand in several
    /// places.
    std::optional<Gtin13> replaced_by(const Number& number, bool alone) const {
        const auto is_of_kind = [&](const Symbol& symbol) {
            return is_same_kind(symbol.gtin, number.gtin());
        };
        const bool takes_any_kind =
            placement().replace && alone && std::none_of(symbols_.begin(), symbols_.end(), is_of_kind);
        std::optional<Gtin13> old;
        for (std::size_t index = 0; index < symbols_.size() && !placement().keep; ++index) {
            const Symbol& symbol = symbols_[index];
            if (!is_spare(symbol) || !(is_of_kind(symbol) || takes_any_kind) ||
                !(placement().replace || (placement().corrects && is_own(index)))) {
                continue;
            }
            if (old && old != symbol.gtin) {
                refuse({Code::ambiguous, "page"},
                       "Barline does not know whether {} is to replace {} or {}. Give a --page that has only "
                       "the old one, or "
                       "--keep if both belong there.",
                       number.labelled(), labelled(*old), labelled(symbol.gtin));
            }
            old = symbol.gtin;
        }
        return old;
    }

    void plan_for(std::size_t index, const Number& ordered) {
        const Symbol& symbol = symbols_[index];
        const Options& options = order_.artwork;
        const Number number = with_addon_kept(ordered, options, symbol);
        const bool retypes = placement().replace || number.gtin() != symbol.gtin;
        if (!retypes) {
            require_one_number(symbol, original_.name, true);
        }
        const bool has_other_price =
            !options.price.empty() &&
            (symbol.price_read != true ||
             std::any_of(symbol.findings.begin(), symbol.findings.end(),
                         [](const Finding& each) { return each.code == Code::price; }));
        const Options usual;
        const bool is_restyled = options.box || options.margin != usual.margin ||
                                 options.background != usual.background ||
                                 (options.rotation != Rotation::none && options.rotation != symbol.rotation);
        if (retypes || has_other_price || !options.text.empty() || needs_redrawing(symbol, options) ||
            (number.addon() ? number.addon()->digits() : "") != symbol.addon ||
            (is_restyled && is_own(index)) ||
            is_moved(cover_, *original_.symbols[index], symbol.page, placement())) {
            plan_.changes.push_back({*original_.symbols[index], symbol, number, options, retypes});
            plan_.changes.back().options.addon.reset();
        }
    }

    OpenCover& cover_;
    const Original& original_;
    const std::vector<Symbol>& symbols_;
    const Order& order_;
    Plan plan_;
    std::optional<std::vector<Printed>> printed_;
};

/// Without Ghostscript a barcode can still be added, once the user has accepted that nothing is checked.
void look_at(Original& original, OpenCover& cover, const Order& order, const Placement& placement) {
    try {
        original.inspect(cover, order);
    } catch (const Error& error) {
        if (placement.replace || error.diagnostic().code != Code::ghostscript) {
            throw;
        }
        original.why_unseen = error.diagnostic();
    }
}

std::vector<Diagnostic> warnings_of_others(OpenCover& cover, const Order& order, const Placement& placement) {
    std::vector<Diagnostic> warnings;
    const auto is_ismn = [](const Number& number) { return kind_of(number.gtin().digits()) == Kind::ismn; };
    if (std::count_if(order.numbers.begin(), order.numbers.end(), is_ismn) > 1) {
        warnings.push_back(diagnostic({Code::several, "number-only"},
                                      "A publication carries the barcode of one ISMN. To list its other "
                                      "numbers, place them with --number-only."));
    }
    for (int page = 1; page <= cover.page_count() && placement.page && !placement.keep; ++page) {
        for (const Placed& other :
             page == placement.page ? std::vector<Placed>() : placed_on(cover.object(page))) {
            const std::optional<Gtin13> gtin = Gtin13::from_digits(other.gtin);
            if (other.role == Role::barcode && gtin && !order.has(*gtin)) {
                warnings.push_back(doubt({Code::leftover, "page"},
                                         "Page {0} still has Barline's artwork for {1}. If that is an old "
                                         "number, place again with --page {0}. "
                                         "If it belongs there, give --keep.",
                                         page, other.gtin));
            }
        }
    }
    require_settled(warnings, order.accepted);
    return warnings;
}

PlacedCover as_it_was(const Symbol& symbol) {
    PlacedCover placed{.page = symbol.page,
                       .at = symbol.position.value(),
                       .trim_from = symbol.trim_from.value(),
                       .left_as_it_was = true};
    const Figures figures{symbol.module_mm.value_or(0), symbol.magnification.value_or(0),
                          symbol.bar_height_mm.value_or(0), -symbol.bar_gain_mm.value_or(0)};
    const Result<Artwork> like =
        lay_out(as_printed(symbol.gtin, symbol.addon), {.module = Length::from_mm(figures.module_mm),
                                                        .bar_height = Length::from_mm(figures.bar_height_mm),
                                                        .rotation = symbol.rotation,
                                                        .allow_nonconforming = true});
    placed.rendering = {{}, like ? like->width_mm : 0, like ? like->height_mm : 0, figures};
    return placed;
}

void add_new(std::vector<Diagnostic>& warnings, const Diagnostic& warning) {
    if (std::none_of(warnings.begin(), warnings.end(),
                     [&](const Diagnostic& said) { return said.code == warning.code; })) {
        warnings.push_back(warning);
    }
}

/// Its first barcode, or else its first line, with all the others.
PlacedCover result_for(const Gtin13& gtin, const Outcome& outcome, const Plan& plan,
                       const Original& original) {
    std::vector<PlacedCover> all;
    for (const Drawn& drawn : outcome.drawn) {
        all.insert(all.end(), drawn.gtin == gtin ? 1 : 0, drawn.placed);
    }
    for (const Drawn& left : plan.lines_left) {
        all.insert(all.end(), left.gtin == gtin ? 1 : 0, left.placed);
    }
    std::vector<Finding> findings;
    for (const Symbol& symbol : original.verdict.symbols) {
        const auto change = std::find_if(plan.changes.begin(), plan.changes.end(),
                                         [&](const Change& each) { return &each.judged == &symbol; });
        if (change == plan.changes.end() && symbol.gtin == gtin) {
            all.push_back(as_it_was(symbol));
        }
        if ((change == plan.changes.end() ? symbol.gtin : change->number.gtin()) == gtin &&
            !outcome.verdict.symbols.empty()) {
            const std::vector<Finding>& own = outcome.successor_of(symbol, plan).findings;
            findings.insert(findings.end(), own.begin(), own.end());
        }
    }
    if (all.empty()) {
        refuse({Code::missing, "replace"},
               "No line of {} shows a number that {} could replace. Leave out --replace to add one.",
               shown(original.name), labelled(gtin));
    }
    PlacedCover first = all.front();
    first.elsewhere.assign(all.begin() + 1, all.end());
    for (PlacedCover& other : first.elsewhere) {
        for (const Diagnostic& warning : std::exchange(other.rendering.warnings, {})) {
            add_new(first.rendering.warnings, warning);
        }
    }
    for (const Finding& finding : findings) {
        add_new(first.rendering.warnings, diagnostic_of(finding));
    }
    return first;
}

std::vector<PlacedCover> place_on(Original& original, const std::vector<Parsed<Number>>& numbers,
                                  const Placement& placement, Options options) {
    OpenCover cover(original.bytes, original.name, original.looking);
    options.ink = as_the_cover_has(cover.pdf().document, options.ink, original.name);
    for (const Parsed<Number>& each : numbers) {
        static_cast<void>(lay_out(each.number, options).value());  // bad options are refused before any work
    }
    const Order order = order_for_placing(numbers, placement, options);
    if (placement.page && (*placement.page < 1 || *placement.page > cover.page_count())) {
        refuse_page(original.name, *placement.page, cover.page_count());
    }
    const bool lines = order.artwork.number_only;
    if (!lines) {
        look_at(original, cover, order, placement);
    }
    const Plan plan = lines ? Planner(cover, original, order, placement).for_lines(numbers)
                            : Planner(cover, original, order, placement).for_barcodes(numbers);
    const std::vector<Diagnostic> of_others =
        lines ? std::vector<Diagnostic>() : warnings_of_others(cover, order, placement);
    Outcome outcome = carry_out(plan, original, order);
    if (!plan.lines_left.empty()) {
        outcome.verdict = judge_lines(
            original.name, numbers_in_text(cover.pdf(), original.name, wanted_in_text(order)), order);
    }
    std::vector<PlacedCover> placed;
    placed.reserve(numbers.size());
    for (const Parsed<Number>& each : numbers) {
        placed.push_back(result_for(each.number.gtin(), outcome, plan, original));
    }
    placed.front().verdict = std::move(outcome.verdict);
    Rendering& whole = placed.front().rendering;
    whole.bytes = std::move(outcome.bytes);
    whole.warnings.insert(whole.warnings.end(), outcome.warnings.begin(), outcome.warnings.end());
    whole.warnings.insert(whole.warnings.end(), of_others.begin(), of_others.end());
    for (const Diagnostic& warning : outcome.passed_over) {
        add_new(whole.warnings, warning);
    }
    return placed;
}

}  // namespace

Result<PlacedCover> locate(Size page, const Number& number, const Placement& placement,
                           const Options& options) {
    return as_result([&] {
        PlacedCover located = placed_as(lay_out(number, options).value(), 0, {}, TrimSource::option);
        PageFrame frame;
        frame.width_mm = page.width.mm();
        frame.height_mm = page.height.mm();
        const Space space{frame, "the page", arranged({located}, options).size,
                          options.number_only ? Role::line : Role::barcode};
        located.at = position(with_folds_assumed(placement, space), space, &located.rendering.warnings);
        return located;
    });
}

Result<PlacedCover> place(const std::filesystem::path& cover, const Number& number,
                          const Placement& placement, const Options& options) {
    return as_result([&] {
        return std::move(
            place_several(cover, {{number, options.qualifier}}, placement, options).value().front());
    });
}

Result<std::vector<PlacedCover>> place_several(const std::filesystem::path& cover,
                                               const std::vector<Parsed<Number>>& numbers,
                                               const Placement& placement, const Options& options) {
    return as_result([&] {
        require_distinct(numbers);
        Original original{cover.string(),
                          contents_of(cover, placement.contents),
                          {.ghostscript_seconds = placement.ghostscript_seconds,
                           .for_proof = placement.for_proof,
                           .stop = placement.stop,
                           .page = placement.page,
                           .trim = placement.trim}};
        return reading_pdf(original.name, [&] { return place_on(original, numbers, placement, options); });
    });
}

}  // namespace barline
