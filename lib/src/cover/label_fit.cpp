#include "cover/label_fit.hpp"

#include <algorithm>

#include "layout/grid.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline cover {
namespace {

class LabelFitter {
public:
    LabelFitter(const Number& number, const LabelRoom& label)
        : number_(number),
          label_(label),
          room_{label.printable.width, Length::from_mm(label.printable.height.mm() - label.title_height_mm)} {
    }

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
        std::optional<Artwork> smaller = sized ? std::nullopt : best_that_fits(options);
        if (!smaller) {
            refuse(Code::does_not_fit, "Artwork of {} x {} mm{} does not fit {} of {} x {} mm. {}",
                   decimal(artwork.width_mm, 2), decimal(artwork.height_mm, 2),
                   label_.title_height_mm > 0 ? " with a title line" : "",
                   label_.is_at_edge
                       ? "what a printer reaches of the labels at the sheet's edge, which is a space"
                       : "a label",
                   decimal(label_.printable.width.mm(), 2), decimal(label_.printable.height.mm(), 2),
                   way_out(artwork, options));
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

    /// The smaller module is only for a label that would otherwise have no symbol, or a very low one.
    std::optional<Artwork> best_that_fits(const Options& options) const {
        std::optional<Artwork> usual = largest(options);
        const bool will_do =
            usual && usual->figures.bar_height_mm >= ean::tolerated_bar_height * usual->figures.module_mm;
        std::optional<Artwork> finer = will_do || !label_.is_on_roll ? std::nullopt : on_demand(options);
        return finer ? finer : usual;
    }

    std::optional<Artwork> on_demand(Options options) const {
        options.on_demand = true;
        options.module = Length::from_mm(Grid(options.dpi).up(ean::min_on_demand_module_mm));
        const Result<Artwork> laid_out = lay_out(number_, options);
        if (options.module.mm() >= ean::min_module_mm || !laid_out || !fits(*laid_out)) {
            return std::nullopt;
        }
        Artwork artwork = *laid_out;
        artwork.warnings.push_back(diagnostic(
            Code::size, "To fit the label, the symbol is at {} %, which GS1 allows for printing on demand.",
            decimal(artwork.figures.magnification, 1)));
        return artwork;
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
        Options plain = without_sizes(options);
        if (best_that_fits(plain)) {
            return advice("size", "Give no --size, --height or --box, and the symbol is made to fit.");
        }
        plain.margin = {};
        if (best_that_fits(plain)) {
            return advice("margin", "With --margin 0 and no --size, it would.");
        }
        plain.caption = false;
        return best_that_fits(plain)
                   ? advice("no-caption", "With --no-caption, --margin 0 and no --size, it would.")
                   : phrase("Not even the smallest symbol would. Leave out lettering or the add-on, or use "
                            "larger labels.");
    }

    const Number& number_;
    LabelRoom label_;
    Size room_;
};

}  // namespace

Artwork fitted_to_label(const Number& number, const Options& options, const LabelRoom& room) {
    return LabelFitter(number, room).fitted(options);
}

Options without_sizes(Options options) {
    options.module = Options().module;
    options.module_given = false;
    options.bar_height.reset();
    options.box.reset();
    return options;
}

}  // namespace barline::detail::inline cover
