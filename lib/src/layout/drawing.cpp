#include "layout/drawing.hpp"

#include <algorithm>
#include <cmath>

#include "layout/lettering.hpp"
#include "layout/rotation.hpp"
#include "symbology/ean.hpp"
#include "symbology/encode.hpp"

namespace barline::detail::inline layout {
namespace {

// In modules.
constexpr double digit_gap = 1;
constexpr double caption_gap = 2;
constexpr double first_digit_centre = -5.5;

/// Draws upright with the origin at the top left of the first bar, then moves all into the artwork's frame.
class Layout {
public:
    Layout(Artwork& artwork, const Options& options, const Measures& measures, bool trial)
        : artwork_(artwork),
          options_(options),
          measures_(measures),
          lettering_(options, measures, trial),
          guard_bottom_(measures.bar_height + mm(ean::guard_extension)) {}

    void draw(const Number& number) {
        artwork_.bars.reserve(ean::element_count);
        artwork_.digits.reserve(19);
        add_symbol(number.gtin());
        if (const std::optional<Addon> addon = options_.addon ? options_.addon : number.addon()) {
            add_addon(addon->digits());
        } else {
            end_with_quiet_zone(ean::symbol_width, ean::right_quiet_zone,
                                measures_.bar_height + mm(digit_gap));
        }
        if (options_.caption && number.kind() != Kind::ean13) {
            add_caption();
        }
        move_into_frame();
    }

private:
    double mm(double modules) const { return modules * measures_.module; }

    void add_bars(const std::vector<ean::Element>& elements, int first_module, double top,
                  double data_bottom) {
        // An odd number of dots cannot be halved; the spare one comes off the right side of every bar.
        const double left_reduction = measures_.grid.down(measures_.reduction / 2);
        int modules = first_module;
        int thirteenths = 0;
        for (std::size_t i = 0; i < elements.size(); ++i) {
            const ean::Element& element = elements[i];
            if (i % 2 == 0) {
                artwork_.bars.push_back(
                    {mm(modules) + thirteenths * measures_.thirteenth + left_reduction, top,
                     mm(element.modules) + element.thirteenths * measures_.thirteenth - measures_.reduction,
                     (element.guard ? guard_bottom_ : data_bottom) - top});
            }
            modules += element.modules;
            thirteenths += element.thirteenths;
        }
    }

    void add_digit(char digit, double centre_module, double top) {
        artwork_.digits.push_back(lettering_.digit(digit, mm(centre_module), top));
    }

    void add_symbol(const Gtin13& gtin) {
        add_bars(ean::encode(gtin), 0, 0, measures_.bar_height);
        const double top = measures_.bar_height + mm(digit_gap);
        int index = 0;
        for (const char digit : gtin.digits()) {
            add_digit(
                digit,
                index == 0 ? first_digit_centre : ean::character_start(index) + ean::character_width / 2.0,
                top);
            ++index;
        }
        bounds_.left = -mm(ean::left_quiet_zone);
        bounds_.bottom = std::max(top + lettering_.digit_height(), guard_bottom_);
    }

    void add_addon(std::string_view digits) {
        constexpr int start = ean::symbol_width + ean::addon_gap;
        // Its foot is level with the guards', so truncating the symbol takes as much off the add-on.
        const double top =
            measures_.grid.nearest(mm(ean::bar_height + ean::guard_extension - ean::addon_bar_height));
        add_bars(ean::encode_addon(digits), start, top, guard_bottom_);
        const double digits_top = measures_.grid.down(top - mm(digit_gap) - lettering_.digit_height());
        bounds_.top = std::min(bounds_.top, digits_top);
        int index = 0;
        for (const char digit : digits) {
            add_digit(digit, start + ean::addon_character_start(index++) + ean::character_width / 2.0,
                      digits_top);
        }
        end_with_quiet_zone(start + ean::addon_width(index), ean::addon_quiet_zone, digits_top);
    }

    void end_with_quiet_zone(int last_module, int modules, double marker_top) {
        bounds_.right = mm(last_module + modules);
        if (options_.marker) {
            artwork_.digits.push_back(lettering_.marker(bounds_.right, marker_top, modules));
        }
    }

    void add_caption() {
        Lettering::Line line =
            lettering_.caption(artwork_.title, mm(ean::symbol_width / 2.0), -mm(caption_gap));
        artwork_.caption = std::move(line.glyphs);
        bounds_.left = std::min(bounds_.left, line.bounds.left);
        bounds_.right = std::max(bounds_.right, line.bounds.right);
        bounds_.top = std::min(bounds_.top, line.bounds.top);
    }

    Rect turned_rect(Point from, Point to) const {
        const Point a = turned(from, options_.rotation);
        const Point b = turned(to, options_.rotation);
        return {std::min(a.x, b.x), std::min(a.y, b.y), std::abs(a.x - b.x), std::abs(a.y - b.y)};
    }

    void move_into_frame() {
        const Grid& grid = measures_.grid;
        const double margin = measures_.margin;
        const Rect frame = turned_rect({grid.down(bounds_.left) - margin, grid.down(bounds_.top) - margin},
                                       {grid.up(bounds_.right) + margin, grid.up(bounds_.bottom) + margin});
        artwork_.width_mm = frame.width;
        artwork_.height_mm = frame.height;
        for (Rect& bar : artwork_.bars) {
            bar = turned_rect({bar.x, bar.y}, {bar.x + bar.width, bar.y + bar.height});
            bar.x -= frame.x;
            bar.y -= frame.y;
        }
        for (std::vector<Glyph>* glyphs : {&artwork_.caption, &artwork_.digits}) {
            for (Glyph& glyph : *glyphs) {
                const Point origin = turned(glyph.origin, options_.rotation);
                glyph.origin = {origin.x - frame.x, origin.y - frame.y};
            }
        }
    }

    Artwork& artwork_;
    const Options& options_;
    const Measures& measures_;
    Lettering lettering_;
    double guard_bottom_;
    Box bounds_;
};

}  // namespace

void draw(Artwork& artwork, const Number& number, const Options& options, const Measures& measures) {
    Layout(artwork, options, measures, false).draw(number);
}

Extent extent_of(const Number& number, const Options& options, const Measures& measures) {
    Artwork trial{.title = number.labelled()};
    Layout(trial, options, measures, true).draw(number);
    return {trial.width_mm, trial.height_mm};
}

}  // namespace barline::detail::inline layout
