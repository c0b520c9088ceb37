#include "cover/mending/redrawing.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cover/mending/inheritance.hpp"
#include "cover/mending/patch.hpp"
#include "cover/mending/refit.hpp"
#include "cover/searchable.hpp"
#include "number/kinds.hpp"
#include "preflight/judging/remedies.hpp"
#include "support/doubts.hpp"
#include "support/reflectance.hpp"

namespace barline::detail::inline cover {
namespace {

/// A right caption of 13 digits that stands under the bars, or far from them, is left as the designer set it.
std::vector<Reading> captions_of(const Change& change) {
    // In modules from the bars: a caption's 10, with its own height above them, or the digits' below.
    constexpr double farthest_above = 14;
    constexpr double farthest_below = 22;
    const Lettering& lettering = change.old.examination.value().lettering;
    const bool is_ordered = !change.options.caption || change.options.caption_size;
    std::vector<Reading> lines = lettering.numbered_lines;
    std::erase_if(lines, [&](const Reading& line) {
        const bool above = line.box.top < 0;
        const bool near = above ? line.box.bottom > -farthest_above : line.box.top < farthest_below;
        if (line.verdict == Reading::agrees) {
            const bool old_form = line.text.starts_with("M") || line.text.starts_with("ISMN M");
            return !change.retypes && !old_form && !is_ordered && !(near && above);
        }
        // Beside a right caption, another number is another kind's.
        return !change.retypes || !near ||
               (line.verdict == Reading::differs && lettering.caption.verdict == Reading::agrees);
    });
    std::sort(lines.begin(), lines.end(), [](const Reading& a, const Reading& b) {
        return std::abs(a.box.middle_y()) < std::abs(b.box.middle_y());
    });
    if (!change.retypes && change.options.caption && lines.size() > 1) {  // as an ISBN-10 over its ISBN-13
        lines.resize(1);
    }
    return lines;
}

std::string addon_of(const Number& number) {
    return number.addon() ? number.addon()->digits() : "";
}

/// Those of the old add-on and of the new price.
std::vector<std::string> currencies_of(const Change& change) {
    std::vector<std::string> currencies;
    for (const std::string& addon : {change.judged.addon, addon_of(change.number)}) {
        currencies.insert(currencies.end(), is_price_code(addon) ? 1 : 0, addon.substr(0, 1));
    }
    for (const PricedLine& line : read_prices(change.options.price)) {
        for (const Price& price : line.prices) {
            currencies.push_back(price.currency);
        }
    }
    return currencies;
}

bool has_background(const std::vector<Placed>& own) {
    return std::any_of(own.begin(), own.end(), [](const Placed& each) { return each.has_background; });
}

class Redrawing {
public:
    Redrawing(OpenCover& cover, const Change& change)
        : cover_(cover),
          change_(change),
          old_(change.old),
          page_(change.judged.page),
          ground_(ground_of(old_)),
          parts_(parts_of(old_, ground_, captions_of(change), currencies_of(change))),
          own_(own_artwork_of(cover, old_, page_)) {}

    std::variant<PlacedCover, Piece> run(const Placement& placement, bool boxed) {
        const bool moves = is_moved(cover_, old_, page_, placement);
        const bool goes_whole = !own_.empty() && (moves || !keeps_unknown_lines());
        Options options = with_lettering_kept(with_printing_kept(change_.options, old_, change_.judged),
                                              parts_, change_.number, old_);
        if (goes_whole) {
            options = with_lines_kept(options);
            cover_.take_off(page_, [&](const Placed& placed) {
                return std::any_of(own_.begin(), own_.end(),
                                   [&](const Placed& own) { return own.name == placed.name; });
            });
        }
        report_what_goes(options, moves);
        if (goes_whole && has_background(own_)) {
            return Piece{change_.number,
                         with_figures_kept(options, parts_, change_.number, old_, own_frame()),
                         moves ? std::nullopt : std::optional(old_.site.as_shown(own_frame().value())),
                         {},
                         is_searchable()};
        }
        Cleared cleared = take_out(cover_, page_, old_, ground_, parts_.bars, lettering_that_goes(moves));
        if (parts_.overflows && !is_in_picture(cleared)) {
            cleared.left.clear();  // which is the design that the lettering ran into
        }
        if (!cleared.left.empty() && parts_.overflows) {
            if (moves) {
                return Piece{change_.number, options, {}, old_.site.gtin};
            }
            refuse({Code::does_not_fit, "at"},
                   "The old lettering runs into the design, and cannot be hidden alone. "
                   "Cover it, using barline place with --at and --box.");
        }
        return moves ? make_way(cleared, options) : draw_in_room(cleared, options, boxed);
    }

private:
    bool keeps_number() const { return change_.number.gtin() == old_.site.gtin; }

    /// A price and its add-on change together.
    bool keeps_price() const {
        const std::string addon = addon_of(change_.number);
        const std::string& old = change_.judged.addon;
        return keeps_number() && change_.options.price.empty() &&
               (addon == old || !(is_price_code(addon) || is_price_code(old)));
    }

    bool keeps_text() const { return keeps_number() && change_.options.text.empty(); }

    bool is_searchable() const {
        return std::any_of(own_.begin(), own_.end(), [](const Placed& each) { return each.is_searchable; });
    }

    bool is_in_picture(const Cleared& cleared) const {
        return !cleared.left.empty() &&
               (old_.examination.value().paint.pixels || cleared.left.front().encloses(old_.site.bars));
    }

    std::optional<Box> own_frame() const {
        std::optional<Box> frame;
        for (const Placed& each : own_) {
            const Box box = old_.site.upright(cover_.frame(page_).as_shown(each.box.value()));
            frame = frame.value_or(box).joined(box);
        }
        return frame;
    }

    /// Around those of the `marks` that stand over the bars in Barline's artwork, if that does not say what
    /// they are.
    std::optional<Box> unknown_among(const std::vector<Box>& marks) const {
        const bool are_known =
            std::all_of(own_.begin(), own_.end(), [](const Placed& each) { return each.lines.has_value(); });
        std::optional<Box> all;
        for (const Box& mark : marks) {
            if (!are_known && own_frame()->grown(old_.site.module()).encloses(mark) &&
                mark.bottom < old_.site.bars.top + old_.site.module()) {
                all = all.value_or(mark).joined(mark);
            }
        }
        return all;
    }

    bool keeps_unknown_lines() const {
        return (keeps_price() && unknown_among(parts_.prices)) ||
               (keeps_text() && unknown_among(parts_.rest));
    }

    Lines own_lines() const {
        Lines all;
        for (const Placed& each : own_) {
            all.price += each.lines.value_or(Lines()).price;
            all.text += each.lines.value_or(Lines()).text;
        }
        return all;
    }

    Options with_lines_kept(Options options) const {
        options.price = keeps_price() ? own_lines().price : options.price;
        options.text = keeps_text() ? own_lines().text : options.text;
        return options;
    }

    std::vector<Box> lettering_that_goes(bool moves) const {
        std::vector<Box> boxes = parts_.captions;
        for (const std::optional<Box>& part :
             {parts_.digits, parts_.addon, keeps_text() ? std::nullopt : unknown_among(parts_.rest)}) {
            boxes.insert(boxes.end(), part ? 1 : 0, part.value_or(Box()));
        }
        if (!keeps_price() || moves) {
            boxes.insert(boxes.end(), parts_.prices.begin(), parts_.prices.end());
        }
        return boxes;
    }

    void report_what_goes(const Options& options, bool moves) {
        const bool loses_price =
            options.price.empty() && (!parts_.prices.empty() || !own_lines().price.empty());
        const bool loses_text =
            options.text.empty() && (unknown_among(parts_.rest) || !own_lines().text.empty());
        if (moves && ((loses_price && keeps_price()) || (loses_text && keeps_text()))) {
            cover_.warnings.push_back(doubt(
                {Code::replaced, loses_price ? "price" : "text"},
                "The lines over the old barcode cannot move with it. To have them, give --price or --text."));
            return;
        }
        std::vector<std::string> lost;
        lost.insert(lost.end(), !change_.judged.addon.empty() && !change_.number.addon() ? 1 : 0,
                    "the add-on " + change_.judged.addon);
        lost.insert(lost.end(), loses_price && !keeps_price() ? 1 : 0, "a printed price");
        lost.insert(lost.end(), loses_text && !keeps_text() ? 1 : 0, "a line of text");
        if (!lost.empty()) {
            cover_.warnings.push_back(
                diagnostic({Code::replaced, loses_price  ? "price"
                                            : loses_text ? "text"
                                                         : "addon"},
                           "The old barcode on page {} had {}, which the new one lacks. What you want again, "
                           "give with --addon, --price or --text.",
                           page_, fmt::to_string(fmt::join(lost, " and "))));
        }
        if (!change_.options.price.empty() && parts_.prices.empty() && keeps_text() &&
            unknown_among(parts_.rest)) {
            cover_.warnings.push_back(doubt(
                {Code::price, "text"},
                "A line over the old barcode stays, and may be an old price. To replace it, give --text."));
        }
    }

    std::vector<Box> to_be_patched(const Cleared& cleared) const {
        std::vector<Box> boxes = cleared.left;
        if (!boxes.empty()) {
            boxes.insert(boxes.end(), parts_.specks.begin(), parts_.specks.end());
        }
        return boxes;
    }

    std::variant<PlacedCover, Piece> make_way(const Cleared& cleared, const Options& options) {
        if (const std::vector<Box> boxes = to_be_patched(cleared); !boxes.empty()) {
            draw_patch(cover_, page_, patches_around(boxes, Room(cleared.bare, ground_, boxes), old_), old_,
                       ground_, cleared.plates, ground_.is_even);
        }
        return Piece{change_.number,
                     with_figures_kept(options, parts_, change_.number, old_, {}),
                     {},
                     {},
                     cleared.had_text || is_searchable()};
    }

    PlacedCover draw_in_room(const Cleared& cleared, Options options, bool boxed) {
        options.background.reset();
        options.margin = {};
        options.box.reset();
        options.rotation = Rotation::none;
        options.ink = options.ink_given ? options.ink : ink_for_bars(cleared.plates, cover_.page_name(page_));
        const Measurement& measured = old_.examination.value().measurement;
        std::vector<Box> boxes = to_be_patched(cleared);
        boxed =
            !ground_.is_paper() && (boxed || measured.reversed || (!boxes.empty() && !ground_.is_even) ||
                                    !scanner_can_tell(options.ink.red_light(), measured.space_reflectance));
        const Room room(cleared.bare, ground_, boxes);
        Refit fit =
            refit(change_.number, options, old_, caption_modules_kept(options, parts_, old_), room, boxed);
        if (boxed || !boxes.empty()) {
            if (boxed || is_in_picture(cleared)) {
                boxes.insert(boxes.end(), fit.needed.begin(), fit.needed.end());
            }
            boxes = patches_around(boxes, room, old_);
            if (boxed && boxes.size() > 1) {
                refuse({Code::does_not_fit, "at"},
                       "It needs a white box, and one would hide a part of the design. Choose "
                       "its place, using barline place with --at.");
            }
            draw_patch(cover_, page_, boxes, old_, ground_, cleared.plates, !boxed);
        }
        fit.options.rotation = old_.site.rotation;
        Artwork artwork = lay_out(change_.number, fit.options).value();
        if (cleared.had_text || is_searchable()) {
            make_searchable(artwork, change_.number, fit.options);
        }
        const Offset at = corner_of(fit.frame, old_.site);
        cover_.draw(page_, artwork, at,
                    {Role::barcode, change_.number.gtin().to_string(), Lines{options.price, options.text}});
        // What the finished page's verdict says of the size and the height is nearer the truth.
        std::erase_if(artwork.warnings, [](const Diagnostic& warning) {
            return warning.code == Code::truncated || warning.code == Code::size;
        });
        if (boxed) {
            artwork.warnings.push_back({Code::contrast,
                                        "The new barcode has a white box, since it would not be sound on the "
                                        "colours that lie there. Look at the page."});
        }
        warn_of_unread(artwork.warnings);
        return placed_as(artwork, page_, at, cover_.frame(page_).source);
    }

    void warn_of_unread(std::vector<Diagnostic>& warnings) const {
        const Lettering& lettering = old_.examination.value().lettering;
        const bool unread = lettering.caption.verdict == Reading::unsure || change_.retypes;
        if (parts_.captions.empty() && unread && parts_.has_line_above &&
            has_caption(change_.number.kind()) && own_.empty()) {
            warnings.push_back(diagnostic(Code::unchecked,
                                          "The line above the bars could not be read, and stays "
                                          "as it is. See that it holds no other number."));
            warnings.back().doubt = change_.retypes ? Doubt::open : Doubt::none;  // it is likely the old one
        }
        if (!change_.retypes && lettering.digits.verdict == Reading::unsure && !lettering.caption.is_read()) {
            warnings.push_back({Code::unchecked,
                                "The old digits could not be read, so the number is that of the "
                                "bars alone. See that it is this title's."});
        }
    }

    OpenCover& cover_;
    const Change& change_;
    const InspectedSymbol& old_;
    int page_;
    Ground ground_;
    Parts parts_;
    std::vector<Placed> own_;
};

}  // namespace

std::vector<Placed> own_artwork_of(OpenCover& cover, const InspectedSymbol& symbol, int page) {
    std::vector<Placed> own = placed_on(cover.object(page));
    const Box bars = symbol.site.bars_as_shown();
    const std::optional<Box>& white_box = symbol.examination.value().white_box;
    for (Placed& each : own) {
        if (!each.box) {  // the page's drawing tells where it is
            each.has_background = each.has_background && white_box;
            each.box = in_user_space(each.has_background ? *white_box : symbol.site.bars, symbol.site,
                                     cover.frame(page));
        }
    }
    std::erase_if(own, [&](const Placed& each) {
        return each.role != Role::barcode || each.gtin != symbol.site.gtin.digits() ||
               !cover.frame(page).as_shown(*each.box).contains(bars.middle_x(), bars.middle_y());
    });
    return own;
}

bool is_moved(OpenCover& cover, const InspectedSymbol& symbol, int page, const Placement& placement) {
    // A corner is often the press's, in a preset, and must not take a barcode out of a designer's box.
    const bool has_corner = placement.corner != Placement().corner || placement.inset != Placement().inset;
    return placement.at || (has_corner && has_background(own_artwork_of(cover, symbol, page)));
}

std::variant<PlacedCover, Piece> redraw(OpenCover& cover, const Change& change, const Placement& placement,
                                        bool boxed) {
    const std::vector<Finding>& findings = change.judged.findings;
    const auto obstacle = std::find_if(findings.begin(), findings.end(), prevents_redrawing);
    const bool is_own = has_background(own_artwork_of(cover, change.old, change.judged.page));
    const std::string name = fmt::format("The barcode {} on {}", change.judged.gtin.digits(),
                                         shown(cover.page_name(change.judged.page)));
    if (obstacle != findings.end() && !is_own && !placement.at) {
        refuse(obstacle->code, "{} cannot be redrawn where it stands. {}", name, *obstacle);
    }
    auto drawn = as_result([&] {
        return obstacle != findings.end() && !is_own
                   ? Piece{change.number, change.options, {}, change.judged.gtin}
                   : Redrawing(cover, change).run(placement, boxed);
    });
    if (!drawn && drawn.error().code == Code::does_not_fit) {
        refuse_after(name + " has no room. ", drawn.error());
    }
    return std::move(drawn).value();
}

}  // namespace barline::detail::inline cover
