#include "cover/label_fit.hpp"

#include <algorithm>

#include "layout/grid.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline cover {
namespace {

class LabelFitter {
public:
    LabelFitter(const Number& number, Size label, double title_height)
        : number_(number),
          label_(label),
          room_{label.width, Length::from_mm(label.height.mm() - title_height)} {}

    Artwork fitted(Options options) const {
        if (options.box && fits(options.box->width.mm(), options.box->height.mm())) {
            options.box = in_whole_dots(*options.box, options);
        }
        Artwork artwork = lay_out(number_, options).value();
        if (fits(artwork)) {
            return artwork;
        }
        const bool sized =
            options.module_given || options.module != Options().module || options.bar_height || options.box;
        std::optional<Artwork> smaller = sized ? std::nullopt : largest(options);
        if (!smaller) {
            refuse(Code::does_not_fit, "Artwork of {} x {} mm{} does not fit a label of {} x {} mm. {}",
                   decimal(artwork.width_mm, 2), decimal(artwork.height_mm, 2),
                   room_.height < label_.height ? " with a title line" : "", decimal(label_.width.mm(), 2),
                   decimal(label_.height.mm(), 2), way_out(artwork, options));
        }
        return std::move(*smaller);
    }

private:
    bool fits(double width, double height) const {
        constexpr double typed_mm = 0.005;
        return width <= room_.width.mm() + typed_mm && height <= room_.height.mm() + typed_mm;
    }
    bool fits(const Artwork& artwork) const { return fits(artwork.width_mm, artwork.height_mm); }

    /// The nearest dots, as for any box, unless they would leave the label.
    Size in_whole_dots(Size box, const Options& options) const {
        const Grid grid(options.dpi);
        const auto side = [&](Length wanted, Length most) {
            return Length::from_mm(std::min(grid.nearest(wanted.mm()), grid.down(most.mm())));
        };
        return {side(box.width, room_.width), side(box.height, room_.height)};
    }

    std::optional<Artwork> largest(Options options) const {
        options.box = in_whole_dots(room_, options);
        const Result<Artwork> boxed = lay_out(number_, options);
        if (!boxed || boxed->bars.empty()) {
            return std::nullopt;
        }
        // Again without the box, so that a title stands right above it.
        const Figures& figures = boxed->figures;
        options.box.reset();
        options.module = Length::from_mm(figures.module_mm);
        options.bar_height = Length::from_mm(figures.bar_height_mm);
        Artwork artwork = lay_out(number_, options).value();
        const auto truncated = [](const Diagnostic& warning) { return warning.code == Code::truncated; };
        if (std::erase_if(artwork.warnings, truncated) > 0) {
            artwork.warnings.push_back(
                diagnostic(Code::truncated,
                           "To fit the label, the symbol is at {} %, and its bars are {} mm high where the "
                           "standard has {} mm, "
                           "so it scans at fewer angles. Use higher labels if you can.",
                           decimal(figures.magnification, 1), decimal(figures.bar_height_mm, 2),
                           decimal(ean::bar_height * figures.module_mm, 2)));
        } else {
            artwork.warnings.push_back(diagnostic(Code::size,
                                                  "To fit the label, the symbol is at {} %, which conforms.",
                                                  decimal(figures.magnification, 1)));
        }
        return artwork;
    }

    /// Each way out has been tried on this very label.
    Phrase way_out(const Artwork& artwork, const Options& options) const {
        constexpr int least_percent = 80;
        if (artwork.bars.empty()) {
            return phrase("Shorten the line, or use larger labels.");
        }
        Options smaller = options;
        smaller.box.reset();
        for (int percent = std::min(static_cast<int>(artwork.figures.magnification), 200);
             percent >= least_percent; --percent) {
            smaller.module = Length::from_mm(ean::nominal_module_mm * (percent / 100.0));
            if (const Result<Artwork> trial = lay_out(number_, smaller); trial && fits(*trial)) {
                return options.box ? advice("box", "Leave out --box. --size {}% would.", percent)
                                   : advice("size", "--size {}% would.", percent);
            }
        }
        return largest(without_sizes(options))
                   ? advice("size", "Give no --size, --height or --box, and the bars are lowered to fit.")
                   : advice("margin", "Not even the smallest symbol would. Lower --margin, leave out "
                                      "lettering, or use larger "
                                      "labels.");
    }

    const Number& number_;
    Size label_;
    Size room_;
};

}  // namespace

Artwork fitted_to_label(const Number& number, const Options& options, Size label, double title_height_mm) {
    return LabelFitter(number, label, title_height_mm).fitted(options);
}

Options without_sizes(Options options) {
    options.module = Options().module;
    options.module_given = false;
    options.bar_height.reset();
    options.box.reset();
    return options;
}

}  // namespace barline::detail::inline cover
