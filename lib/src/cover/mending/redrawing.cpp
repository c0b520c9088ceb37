#include "cover/mending/redrawing.hpp"

#include <algorithm>
#include <cmath>

#include "cover/mending/refit.hpp"
#include "number/kinds.hpp"
#include "support/reflectance.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline cover {
namespace {

constexpr double fringe_mm = 0.6;  // of a coarse or compressed image, around its marks

/// A right caption of 13 digits that stands under the bars, or far from them, is left as the designer set it.
std::vector<Reading> captions_to_hide(const Lettering& lettering, bool replaced) {
    // In modules from the bars: a caption's 10, with its own height above them, or the digits' below.
    constexpr double farthest_above = 14;
    constexpr double farthest_below = 22;
    std::vector<Reading> lines = lettering.numbered_lines;
    std::erase_if(lines, [&](const Reading& line) {
        const bool above = line.box.top < 0;
        const bool near = above ? line.box.bottom > -farthest_above : line.box.top < farthest_below;
        if (line.verdict == Reading::agrees) {
            const bool old_form = line.text.starts_with("M") || line.text.starts_with("ISMN M");
            return !replaced && !old_form && !(near && above);
        }
        // Beside a right caption, another number is another kind's.
        return !replaced || !near ||
               (line.verdict == Reading::differs && lettering.caption.verdict == Reading::agrees);
    });
    if (!replaced && lines.size() > 1) {  // as an ISBN-10 over its ISBN-13
        const auto distance = [](const Reading& line) { return std::abs(line.box.middle_y()); };
        lines = {*std::min_element(lines.begin(), lines.end(), [&](const Reading& a, const Reading& b) {
            return distance(a) < distance(b);
        })};
    }
    return lines;
}

/// That of a line as wide as the old one, if that was wider than the bars.
std::optional<Length> size_of(const Reading& caption, double module, const Number& number) {
    constexpr double digit_height_ems = 0.79;
    constexpr double advance_ems = 0.723;
    constexpr double fitted_modules = 1.1 * ean::symbol_width;
    const double by_width =
        caption.box.width() / (advance_ems * static_cast<double>(number.labelled().size()));
    return caption.box.width() > fitted_modules
               ? std::optional(
                     Length::from_mm(module * std::min(by_width, caption.box.height() / digit_height_ems)))
               : std::nullopt;
}

/// The ink that looks and separates as the ground does. Empty where new bars need a white box.
std::optional<Ink> ground_ink(const Precinct& precinct, const Examination& examination, const Ink& bars) {
    const Measurement& measured = examination.measurement;
    constexpr int paper_white = 250;  // of 255
    constexpr int one_colour = 5;
    const Rgb& ground = precinct.ground();
    if (precinct.is_ground_even() && *std::min_element(ground.begin(), ground.end()) >= paper_white) {
        return Ink::white();
    }
    if (!precinct.is_ground_even() || !measured.ground) {
        return std::nullopt;
    }
    // The picture shows process inks by this formula, and RGB as it is. A page that overprints is made for
    // the plates.
    const auto [c, m, y, k] = *measured.ground;
    const auto shown_as = [black = k](double ink) {
        return static_cast<std::uint8_t>(std::lround(255 * (1 - std::min(1.0, ink + black))));
    };
    const bool process = examination.page_overprints ||
                         difference({shown_as(c), shown_as(m), shown_as(y)}, ground) <= one_colour;
    const bool grey = difference(ground, {ground[1], ground[1], ground[1]}) == 0;
    const Ink ink =
        Ink::parse(process ? fmt::format("cmyk:{},{},{},{}", decimal(100 * c, 0), decimal(100 * m, 0),
                                         decimal(100 * y, 0), decimal(100 * k, 0))
                   : grey  ? fmt::format("cmyk:0,0,0,{}", decimal(100 - ground[1] / 2.55, 0))
                           : hex_colour(ground))
            .value();
    return scanner_can_tell(bars.red_light(), ink.red_light()) ? std::optional(ink) : std::nullopt;
}

/// One box if that is free, since its edges then lie in the open.
std::vector<Box> patches_for(const Precinct& precinct, const Refit& fit,
                             const std::optional<Box>& white_box) {
    std::vector<Box> boxes = precinct.own();
    boxes.insert(boxes.end(), fit.needed.begin(), fit.needed.end());
    Box all = boxes.front();
    for (const Box& box : boxes) {
        all = all.joined(box);
    }
    if (precinct.is_free(all)) {
        boxes = {all};
    }
    constexpr double doubt_mm = 0.3;  // of where an edge lies in the picture
    for (Box& box : boxes) {
        box = box.joined(precinct.grown(box, fringe_mm + doubt_mm).grown(-doubt_mm));
        // The drawing knows the white box exactly.
        for (const auto side : {&Box::left, &Box::top, &Box::right, &Box::bottom}) {
            box.*side = white_box && std::abs(box.*side - (*white_box).*side) < doubt_mm ? (*white_box).*side
                                                                                         : box.*side;
        }
    }
    return boxes;
}

Offset corner_of(const Box& upright, const Site& site) {
    const Box shown = site.as_shown(upright);
    return {Length::from_mm(shown.left), Length::from_mm(site.as_shown(site.page).bottom - shown.bottom)};
}

void add_patch(Redrawing& redrawing, const std::vector<Box>& boxes, const Ink& ink, const Site& site) {
    Box all = boxes.front();
    for (const Box& box : boxes) {
        all = all.joined(box);
    }
    const Box frame = site.as_shown(all);
    Artwork patch{.width_mm = frame.width(), .height_mm = frame.height(), .ink = ink};
    for (const Box& box : boxes) {
        const Box shown = site.as_shown(box);
        patch.bars.push_back({shown.left - frame.left, shown.top - frame.top, shown.width(), shown.height()});
    }
    redrawing.patch = render(patch, Format::pdf).value();
    redrawing.patch_at = corner_of(all, site);
}

}  // namespace

Redrawing redrawing_of(const InspectedSymbol& old, const Number& number, Options options, bool replaced) {
    const Examination& examination = old.examination.value();
    const std::vector<Reading> captions = captions_to_hide(examination.lettering, replaced);
    const Precinct precinct(old, captions);
    if (precinct.overflows()) {
        refuse({Code::does_not_fit, "at"},
               "The old lettering runs into the design, and cannot be hidden alone. "
               "Cover it, using barline place with --at and --box.");
    }
    options.caption = options.caption && !captions.empty();
    if (!options.caption_size && options.caption) {
        options.caption_size = size_of(captions.front(), old.site.module(), number);
    }
    options.marker = options.marker && precinct.has_marker();
    options.background.reset();
    options.margin = {};
    options.box.reset();
    options.rotation = Rotation::none;
    const std::optional<Ink> ground = ground_ink(precinct, examination, options.ink);
    Refit fit = refit(number, options, old, precinct, !ground);
    fit.options.rotation = old.site.rotation;
    Redrawing redrawing{.artwork = render(number, Format::pdf, fit.options).value(),
                        .at = corner_of(fit.frame, old.site)};
    const std::vector<Box> patches = patches_for(precinct, fit, examination.white_box);
    if (!ground && patches.size() > 1) {
        refuse({Code::does_not_fit, "at"},
               "It needs a white box, and one would hide a part of the design. Choose "
               "its place, using barline place with --at.");
    }
    add_patch(redrawing, patches, ground.value_or(Ink::white()), old.site);

    // What the finished page's verdict says of the size and the height is nearer the truth.
    std::vector<Diagnostic>& warnings = redrawing.artwork.warnings;
    std::erase_if(warnings, [](const Diagnostic& warning) {
        return warning.code == Code::truncated || warning.code == Code::size;
    });
    const bool unread = examination.lettering.caption.verdict == Reading::unsure || replaced;
    if (captions.empty() && unread && precinct.has_line_above() && has_caption(number.kind())) {
        warnings.push_back(diagnostic(Code::unchecked, "The line above the bars could not be read, and stays "
                                                       "as it is. See that it holds no other number."));
        warnings.back().doubt = replaced ? Doubt::open : Doubt::none;  // it is likely the old one
    }
    const Lettering& lettering = examination.lettering;
    if (!replaced && lettering.digits.verdict == Reading::unsure && !lettering.caption.is_read()) {
        warnings.push_back({Code::unchecked, "The old digits could not be read, so the number is that of the "
                                             "bars alone. See that it is this title's."});
    }
    return redrawing;
}

}  // namespace barline::detail::inline cover
