#include "cover/plan.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cover/mending/imprint.hpp"
#include "cover/result_check.hpp"
#include "cover/soundness.hpp"
#include "number/kinds.hpp"
#include "preflight/inspecting/file.hpp"
#include "preflight/inspecting/imprint.hpp"
#include "preflight/judging/line_verdict.hpp"
#include "preflight/judging/remedies.hpp"
#include "preflight/judging/verdict.hpp"
#include "support/doubts.hpp"

namespace barline::detail::inline cover {
namespace {

std::string name_of_symbol(const Symbol& symbol, const std::string& file) {
    return fmt::format("The barcode {} on page {} of {}", symbol.gtin.digits(), symbol.page, shown(file));
}

class Editor {
public:
    Editor(const Plan& plan, const Original& original, const Order& order)
        : plan_(plan),
          original_(original),
          order_(order),
          cover_(original.bytes, original.name, original.looking) {}

    Outcome run(bool boxed) && {
        redraw_all(boxed);
        if (!plan_.additions.empty()) {
            add_all();
        }
        for (const auto& [old, fresh] : plan_.renumberings) {
            for (PlacedCover& line : renumber_text(cover_, old, fresh, order_.artwork)) {
                outcome_.drawn.push_back({fresh.number.gtin(), std::move(line)});
            }
        }
        if (!plan_.renumberings.empty() && (order_.artwork.number_only || original_.looking.page)) {
            doubt_old_barcodes();
        }
        warn_of_claims(cover_.pdf().document, order_.artwork, cover_.warnings);
        settle_warnings();
        if (std::none_of(cover_.warnings.begin(), cover_.warnings.end(),
                         [](const Diagnostic& warning) { return warning.code == Code::unchecked; })) {
            outcome_.verdict = order_.artwork.number_only ? verdict_on_lines() : verdict_on_symbols();
            outcome_.passed_over = require_passed(outcome_.verdict, order_);
            require_replaced();
        }
        outcome_.bytes = cover_.bytes();
        outcome_.warnings = std::move(cover_.warnings);
        return std::move(outcome_);
    }

private:
    void note(const Change& change, PlacedCover placed) {
        placed.replaced = true;
        placed.replaced_numbers = {change.judged.gtin};
        outcome_.drawn.push_back({change.number.gtin(), std::move(placed), &change});
    }

    /// Those that move on one page go together, once all are out of the way.
    void redraw_all(bool boxed) {
        std::map<std::pair<int, const Change*>, std::vector<std::pair<const Change*, Piece>>> groups;
        for (const Change& change : plan_.changes) {
            auto drawn = redraw(cover_, change, plan_.placement, boxed);
            if (const Piece* piece = std::get_if<Piece>(&drawn)) {
                groups[{change.judged.page, piece->earlier ? &change : nullptr}].emplace_back(&change,
                                                                                              *piece);
            } else {
                note(change, std::get<PlacedCover>(std::move(drawn)));
            }
        }
        for (const auto& [key, group] : groups) {
            std::vector<Piece> pieces;
            for (const auto& [change, piece] : group) {
                pieces.push_back(piece);
            }
            const std::vector<PlacedCover> placed =
                add_artwork(cover_, key.first, pieces, plan_.placement, nullptr);
            for (std::size_t index = 0; index < placed.size(); ++index) {
                note(*group[index].first, placed[index]);
            }
        }
    }

    void add_all() {
        const int page =
            plan_.placement.add_page ? cover_.add_page() : page_for(cover_, plan_.placement, order_.artwork);
        require_settled(cover_.warnings, order_.accepted);  // before a place is looked for on the wrong page
        if (original_.why_unseen) {
            cover_.warnings.push_back(unchecked_for(*original_.why_unseen));
        }
        const std::vector<Gtin13> earlier = take_off_earlier(page);
        const bool is_known =
            original_.pages && original_.pages->contains(page) && !cover_.changed_pages().contains(page);
        std::vector<PlacedCover> placed = add_artwork(cover_, page, plan_.additions, plan_.placement,
                                                      is_known ? &original_.pages->at(page) : nullptr);
        placed.front().replaced = !earlier.empty();
        placed.front().replaced_numbers = earlier;
        for (std::size_t index = 0; index < placed.size(); ++index) {
            outcome_.drawn.push_back({plan_.additions[index].number.gtin(), std::move(placed[index])});
        }
    }

    /// Barline's lines, and its barcodes that were not seen. A number of the same kind is a correction, and
    /// one of another kind may have been meant as a second.
    std::vector<Gtin13> take_off_earlier(int page) {
        const auto is_added = [&](const auto& test) {
            return std::any_of(plan_.additions.begin(), plan_.additions.end(),
                               [&](const Piece& piece) { return test(piece.number.gtin()); });
        };
        const auto is_seen = [&](const Gtin13& gtin) {
            return std::any_of(original_.symbols.begin(), original_.symbols.end(),
                               [&](const InspectedSymbol* each) { return each->site.gtin == gtin; });
        };
        std::vector<Gtin13> earlier;
        for (const std::string& digits : cover_.take_off(page, [&](const Placed& placed) {
                 const std::optional<Gtin13> gtin = Gtin13::from_digits(placed.gtin);
                 return gtin && (placed.role == Role::line) == order_.artwork.number_only &&
                        (is_added([&](const Gtin13& own) { return own == *gtin; }) ||
                         !(plan_.placement.keep || is_seen(*gtin) ||
                           (!order_.artwork.number_only && order_.has(*gtin))));
             })) {
            earlier.push_back(Gtin13::from_digits(digits).value());
        }
        std::vector<std::string> names;
        bool is_meant = earlier.size() <= plan_.additions.size();
        for (const Gtin13& gtin : earlier) {
            names.insert(names.end(), order_.has(gtin) ? 0 : 1, labelled(gtin));
            is_meant = is_meant && is_added([&](const Gtin13& own) { return is_same_kind(own, gtin); });
        }
        if (!is_meant) {
            cover_.warnings.push_back(
                doubt({Code::replaced, "keep"},
                      "This would take {} off the page. To have another number beside it, give --keep.",
                      fmt::to_string(fmt::join(names, " and "))));
        }
        return earlier;
    }

    /// The whole file's text is renumbered, also where its barcodes were not looked at.
    void doubt_old_barcodes() {
        VerifyOptions checks = original_.looking;
        checks.page.reset();
        Ghostscript ghostscript(original_.name, checks);
        const OpenPdf pdf = cover_.pdf();
        for (const auto& [number, page] :
             inspect_pdf({ghostscript, pdf.document, pdf.pages}, original_.name, Depth::sites)) {
            for (const InspectedSymbol& symbol : page.symbols) {
                if (std::any_of(plan_.renumberings.begin(), plan_.renumberings.end(),
                                [&](const auto& each) { return each.first == symbol.site.gtin; })) {
                    cover_.warnings.push_back(
                        doubt({Code::imprint, "replace"},
                              "Page {} has a barcode of the old number {} too. To replace that "
                              "as well, leave out --number-only and --page.",
                              number, as_own_kind(symbol.site.gtin).labelled()));
                }
            }
        }
    }

    /// Several pieces may raise the same.
    void settle_warnings() {
        std::set<std::string> said;
        std::erase_if(cover_.warnings,
                      [&](const Diagnostic& warning) { return !said.insert(warning.message).second; });
        require_settled(cover_.warnings, order_.accepted);
        for (Drawn& drawn : outcome_.drawn) {
            require_settled(drawn.placed.rendering.warnings, order_.accepted);
        }
    }

    Verification verdict_on_lines() {
        VerifyOptions checks = original_.looking;
        checks.page =
            plan_.renumberings.empty() ? std::optional(outcome_.drawn.front().placed.page) : std::nullopt;
        Ghostscript ghostscript(original_.name, checks);
        const OpenPdf pdf = cover_.pdf();
        return judge_lines(
            original_.name,
            numbers_in_text({ghostscript, pdf.document, pdf.pages}, original_.name, wanted_in_text(order_)),
            order_);
    }

    /// Around all that was changed on a page, unless the page has bars elsewhere.
    std::optional<Box> part_touched(int page) {
        const bool is_known = original_.pages && original_.pages->contains(page);
        if (!original_.pages || (is_known && !original_.pages->at(page).remains.empty())) {
            return std::nullopt;
        }
        std::optional<Box> part;
        std::size_t changed = 0;
        for (const Drawn& drawn : outcome_.drawn) {
            const PlacedCover& placed = drawn.placed;
            if (placed.page == page) {
                const double bottom = cover_.frame(page).height_mm - placed.at.y.mm();
                const Box box{placed.at.x.mm(), bottom - placed.rendering.height_mm,
                              placed.at.x.mm() + placed.rendering.width_mm, bottom};
                part = part.value_or(box).joined(box).joined(
                    drawn.change != nullptr ? drawn.change->old.site.bars_as_shown() : box);
                changed += drawn.change != nullptr ? 1 : 0;
            }
        }
        return !is_known || changed == original_.pages->at(page).symbols.size() ? part : std::nullopt;
    }

    /// Only the pages that got a barcode are imaged again.
    Verification verdict_on_symbols() {
        std::map<int, Inspection> pages = original_.pages.value_or(std::map<int, Inspection>());
        std::set<int> drawn_on;
        for (const Drawn& drawn : outcome_.drawn) {
            if (drawn.placed.rendering.figures.module_mm > 0) {
                drawn_on.insert(drawn.placed.page);
            }
        }
        for (const int number : drawn_on) {
            PdfPage page = cover_.page(number);
            page.drawing = drawing_of(page.object, heed_for(original_.looking, page.name));
            pages[number] = inspect(page, original_.looking.for_proof ? Depth::portraits : Depth::figures,
                                    part_touched(number));
        }
        if (!original_.looking.page) {
            for (auto& [number, page] : pages) {
                if (page.symbols.empty()) {
                    page.numbers_shown.clear();
                }
            }
            read_imprint(cover_.pdf(), original_.name, pages);
        }
        return judge(original_.name, pages, order_);
    }

    void require_replaced() const {
        for (const Change& change : plan_.changes) {
            outcome_.successor_of(change.judged, plan_);
            for (const Symbol& symbol : outcome_.verdict.symbols) {
                if (symbol.gtin == change.judged.gtin && symbol.gtin != change.number.gtin()) {
                    refuse({Code::leftover, "at"}, "{} would still show. Cover it with --at and --box.",
                           name_of_symbol(symbol, original_.name));
                }
            }
        }
    }

    const Plan& plan_;
    const Original& original_;
    const Order& order_;
    OpenCover cover_;
    Outcome outcome_;
};

}  // namespace

void Original::inspect(OpenCover& cover, const Order& order) {
    pages = inspect_pdf(cover.pdf(), name, looking.for_proof ? Depth::portraits : Depth::surroundings);
    verdict = judge(name, *pages, order);
    for (const auto& [number, page] : *pages) {
        for (const InspectedSymbol& symbol : page.symbols) {
            symbols.push_back(&symbol);
        }
    }
    // Whatever else is wrong with them, this is what has to be settled first.
    for (const Symbol& symbol : verdict.symbols) {
        for (const Finding& finding : symbol.findings) {
            if (finding.code == Code::layer && finding.severity == Severity::error) {
                refuse_after(name_of_symbol(symbol, name) + " would fail, so nothing is written. ",
                             diagnostic_of(finding));
            }
        }
    }
}

const Symbol& Outcome::successor_of(const Symbol& old, const Plan& plan) const {
    const auto change = std::find_if(plan.changes.begin(), plan.changes.end(),
                                     [&](const Change& each) { return &each.judged == &old; });
    const Number number = change != plan.changes.end() ? change->number : as_printed(old.gtin, old.addon);
    const auto distance = [&](const Symbol& symbol) {
        const bool is_it = symbol.page == old.page && symbol.gtin == number.gtin() &&
                           symbol.addon == (number.addon() ? number.addon()->digits() : "");
        return is_it ? std::hypot(symbol.frame.x - old.frame.x, symbol.frame.y - old.frame.y) : HUGE_VAL;
    };
    const auto nearest =
        std::min_element(verdict.symbols.begin(), verdict.symbols.end(),
                         [&](const Symbol& a, const Symbol& b) { return distance(a) < distance(b); });
    if (nearest == verdict.symbols.end() || std::isinf(distance(*nearest))) {
        refuse(
            Code::covered,
            "{} cannot be read after redrawing, so nothing is written. Something may lie over it, such as an "
            "annotation. Flatten the page, and try again.",
            name_of_symbol(old, verdict.file));
    }
    return *nearest;
}

Outcome carry_out(const Plan& plan, const Original& original, const Order& order) {
    if (plan.changes.empty() && plan.additions.empty() && plan.renumberings.empty()) {
        return {.bytes = original.bytes,
                .verdict = original.verdict,
                .passed_over = require_passed(original.verdict, order)};
    }
    const auto attempt = [&](bool boxed) {
        return reading_pdf(original.name, [&] { return Editor(plan, original, order).run(boxed); });
    };
    try {
        return attempt(false);
    } catch (const Error& error) {
        // Only the finished page tells whether bars pass on a pattern.
        const Code code = error.diagnostic().code;
        if (plan.changes.empty() ||
            (code != Code::contrast && code != Code::quiet_zone && code != Code::decodability &&
             code != Code::multi_plate && code != Code::covered && code != Code::no_symbol)) {
            throw;
        }
    }
    return attempt(true);
}

void require_one_number(const Symbol& symbol, const std::string& file, bool ignoring_order) {
    for (const Finding& finding : symbol.findings) {
        if (questions_the_number(finding) && !(ignoring_order && finding.code == Code::wrong_number)) {
            refuse({finding.code, "replace"},
                   "{} is not mended, since Barline never chooses between two numbers. {} If you have only "
                   "the PDF, "
                   "barline place with --replace puts the right number there.",
                   name_of_symbol(symbol, file), finding);
        }
    }
}

bool needs_redrawing(const Symbol& symbol, const Options& options) {
    return options.caption_size || options.font || options.overprint || !options.marker ||
           (!options.caption && symbol.caption_found) ||
           std::any_of(symbol.findings.begin(), symbol.findings.end(),
                       [&](const Finding& finding) { return is_cured_by_redrawing(finding, symbol); });
}

}  // namespace barline::detail::inline cover
