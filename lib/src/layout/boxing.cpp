#include "layout/boxing.hpp"

#include <barline/limits.hpp>

#include <cmath>

#include "layout/framing.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline layout {
namespace {

constexpr double noise_mm = 1e-6;
// Sizes are tried in tenths of a percent.
constexpr int least_step = 800;
constexpr int most_step = 2000;

/// Works on the upright symbol, for which a box is turned as the artwork will be.
class Boxer {
public:
    Boxer(const Content& content, const Options& options)
        : content_(content),
          trial_(options),
          grid_(options.dpi),
          sideways_(options.rotation == Rotation::by_90 || options.rotation == Rotation::by_270),
          size_given_(options.module_given || options.module != Options().module),
          room_(turned({grid_.nearest(options.box->width.mm()), grid_.nearest(options.box->height.mm())})) {
        // Neither changes the size, and a reduction could be refused at a size that is only tried.
        trial_.rotation = Rotation::none;
        trial_.bar_width_reduction = {};
    }

    /// Sets the size of `options`, and returns whether it had to set the height too.
    bool choose(Options& options) {
        const Length least = size_given_ ? options.module : module_at(least_step);
        const bool shortened = !fits(extent_at(least));
        if (shortened) {
            options.bar_height = shortened_height(least);
            if (!options.bar_height) {
                refuse_box(options, least);
            }
        }
        if (!size_given_) {  // as fitted, since no size was asked for that fitting could change
            options.module = Length::from_mm(fitted(shortened ? least : largest_that_fits()).module);
        }
        return shortened;
    }

private:
    static Length module_at(int step) { return Length::from_mm(ean::nominal_module_mm * (step / 1000.0)); }

    Extent turned(Extent extent) const { return sideways_ ? Extent{extent.height, extent.width} : extent; }

    bool fits(Extent extent) const {
        return extent.width <= room_.width + noise_mm && extent.height <= room_.height + noise_mm;
    }

    Measures fitted(Length module) {
        std::vector<Diagnostic> unsaid;
        trial_.module = module;
        return fit(trial_, unsaid);
    }

    Extent extent_at(Length module) { return extent_of(content_, trial_, fitted(module)); }

    Length largest_that_fits() {
        int fitting = least_step;
        for (int too_large = most_step + 1; fitting + 1 < too_large;) {
            const int middle = (fitting + too_large) / 2;
            const Length module = module_at(middle);
            const bool too_squat =
                trial_.bar_height &&
                trial_.bar_height->mm() < ean::least_bar_height * (module.mm() + grid_.dot());
            (!too_squat && fits(extent_at(module)) ? fitting : too_large) = middle;
        }
        return module_at(fitting);
    }

    /// Empty if lower bars would not help, or are not allowed.
    std::optional<Length> shortened_height(Length module) {
        const Extent needed = extent_at(module);
        const double height = grid_.down(fitted(module).bar_height - (needed.height - room_.height));
        const bool may_shorten =
            !trial_.bar_height && extent_at(module_at(least_step)).height > room_.height + noise_mm;
        const bool helps =
            needed.width <= room_.width + noise_mm && height >= ean::least_bar_height * fitted(module).module;
        return may_shorten && helps ? std::optional(Length::from_mm(height)) : std::nullopt;
    }

    [[noreturn]] void refuse_box(const Options& options, Length module) {
        const Extent needed = extent_at(module);
        const bool smaller_would = size_given_ && (fits(extent_at(module_at(least_step))) ||
                                                   shortened_height(module_at(least_step)));
        trial_.margin = {};
        const bool marginless_would = fits(extent_at(module)) || shortened_height(module);
        const auto typed = [](double mm) { return decimal(std::ceil(mm * 100 - 1e-5) / 100, 2); };
        const bool too_narrow = needed.width > room_.width + noise_mm;
        const Extent least =
            turned({std::max(needed.width, room_.width),
                    too_narrow && needed.height <= room_.height ? room_.height : needed.height});
        refuse({Code::does_not_fit, "box"},
               "A box of {} x {} mm is too {} for the symbol at {} %. Give --box {}mm,{}mm or more{}{}.",
               decimal(options.box->width.mm(), 2), decimal(options.box->height.mm(), 2),
               too_narrow != sideways_ ? "narrow" : "low",
               decimal(module.mm() / ean::nominal_module_mm * 100, 1), typed(least.width),
               typed(least.height), marginless_would ? phrase(", or --margin 0") : Phrase(),
               smaller_would ? phrase(", or leave out --size to get the largest that fits") : Phrase());
    }

    const Content& content_;
    Options trial_;
    Grid grid_;
    bool sideways_;
    bool size_given_;
    Extent room_;
};

}  // namespace

void require_box_within_limits(const Size& box) {
    for (const Length side : {box.width, box.height}) {
        if (!(side.mm() > 0 && side.mm() <= limits::page_side_mm)) {
            refuse({Code::limit, "box"},
                   "--box has a side of {} mm, which is outside the limits. Give up to {} mm.",
                   decimal(side.mm(), 2), limits::page_side_mm);
        }
    }
}

Measures fit_into_box(const Content& content, const Options& options, std::vector<Diagnostic>& warnings) {
    require_box_within_limits(options.box.value());
    Options chosen = options;
    const bool shortened = Boxer(content, options).choose(chosen);
    const Measures measures = fit(chosen, warnings);
    if (shortened) {
        // fit() would blame --height, which the user has not given.
        std::erase_if(warnings, [](const Diagnostic& warning) { return warning.code == Code::truncated; });
        warnings.push_back(
            diagnostic(Code::truncated,
                       "To fit the box, the bars are {} mm high where the standard has {} mm, so the "
                       "symbol scans at fewer angles. Use a larger box if there is room.",
                       decimal(measures.bar_height, 2), decimal(ean::bar_height * measures.module, 2)));
    }
    return measures;
}

void centre_in_box(Artwork& artwork, const Size& box, const Grid& grid) {
    const double width = grid.nearest(box.width.mm());
    const double height = grid.nearest(box.height.mm());
    const Point shift{grid.down((width - artwork.width_mm) / 2), grid.down((height - artwork.height_mm) / 2)};
    artwork.width_mm = width;
    artwork.height_mm = height;
    shift_drawing(artwork, shift);
}

}  // namespace barline::detail::inline layout
