#include "layout/drawing.hpp"

#include <algorithm>
#include <cmath>

#include "layout/framing.hpp"
#include "layout/lettering.hpp"
#include "number/kinds.hpp"
#include "number/scan.hpp"
#include "symbology/ean.hpp"
#include "symbology/encode.hpp"

namespace barline::detail::inline layout {
namespace {

// In modules.
constexpr double digit_gap = 1;
constexpr double caption_gap = 2;
constexpr double first_digit_centre = -5.5;
constexpr double widest_caption_start = -8;   // over the first digit
constexpr double text_size = 6;               // as that of an ISMN's caption
constexpr double text_gap = 0.5;              // under the room for a line's tails
constexpr double text_clear_of_caption = 10;  // above the bars, where no reader takes a number for theirs

constexpr double least_text_share = 2.0 / 3;  // of its size, before a long line widens the artwork
constexpr double least_text_mm = 4 * mm_per_point;

/// Draws upright with the origin at the top left of the first bar, then moves all into the artwork's frame.
class Layout {
public:
    Layout(Artwork& artwork, const Options& options, const Measures& measures, bool trial)
        : artwork_(artwork),
          options_(options),
          measures_(measures),
          lettering_(options, measures, trial),
          guard_bottom_(measures.bar_height + mm(ean::guard_extension)) {}

    void draw(const Content& content) {
        const Kind kind = content.number.kind();
        const bool upc = kind == Kind::upc;
        artwork_.bars.reserve(ean::element_count);
        artwork_.digits.reserve(19);
        add_symbol(content.number.gtin(), upc);
        const int addon_start = ean::symbol_width + (upc ? ean::upc_addon_gap : ean::addon_gap);
        if (content.addon) {
            add_addon(content.addon->digits(), addon_start);
        } else if (upc) {
            bounds_.right = mm(ean::symbol_width + ean::upc_quiet_zone);  // its last digit marks the zone
        } else {
            end_with_quiet_zone(ean::symbol_width, ean::right_quiet_zone,
                                measures_.bar_height + mm(digit_gap));
        }
        const bool captioned = options_.caption && has_caption(kind);
        if (captioned) {
            add_caption();
        }
        add_prices(content, addon_start);
        if (!captioned && count_digits(options_.text) >= fewest_number_digits) {
            above_bars_.push_back({0, -mm(text_clear_of_caption), mm(ean::symbol_width), 0});
        }
        add_text(options_.text, 0, ean::symbol_width, ean::right_quiet_zone);
        const double short_of_width = std::max(0.0, measures_.least_width - mm(ean::whole_width)) / 2;
        bounds_.left -= short_of_width;
        bounds_.right += short_of_width;
        move_into_frame(artwork_, bounds_, measures_, options_.rotation);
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

    /// A UPC-A has no digit for its leading 0. Its outer characters are as long as the guards, and their
    /// digits stand in the quiet zones.
    void add_symbol(const Gtin13& gtin, bool upc) {
        constexpr int last = 12;
        constexpr std::size_t outer_elements = 3 + 4;  // a guard and a character
        std::vector<ean::Element> elements = ean::encode(gtin);
        for (std::size_t i = 0; upc && i < outer_elements; ++i) {
            elements[i].guard = true;
            elements[elements.size() - 1 - i].guard = true;
        }
        add_bars(elements, 0, 0, measures_.bar_height);
        const double top = measures_.bar_height + mm(digit_gap);
        for (int index = upc ? 1 : 0; index <= last; ++index) {
            const char digit = gtin.digits()[static_cast<std::size_t>(index)];
            if (upc && (index == 1 || index == last)) {
                const double zone_start = index == 1 ? -ean::upc_quiet_zone : ean::symbol_width;
                artwork_.digits.push_back(
                    lettering_.small_digit(digit, mm(zone_start + ean::upc_quiet_zone / 2.0), top));
            } else {
                add_digit(digit,
                          index == 0 ? first_digit_centre
                                     : ean::character_start(index) + ean::character_width / 2.0,
                          top);
            }
        }
        bounds_.left = -mm(upc ? ean::upc_quiet_zone : ean::left_quiet_zone);
        bounds_.bottom = std::max(top + lettering_.digit_height(), guard_bottom_);
    }

    void add_addon(std::string_view digits, int start) {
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
        addon_digits_ = {mm(start), digits_top, bounds_.right, top};
        note_above_bars(*addon_digits_);
    }

    void end_with_quiet_zone(int last_module, int modules, double marker_top) {
        bounds_.right = mm(last_module + modules);
        if (options_.marker) {
            artwork_.digits.push_back(lettering_.marker(bounds_.right, marker_top, modules));
        }
    }

    /// One that is too wide for the bars goes on over an add-on, and clears its digits.
    void add_caption() {
        Lettering::Line line =
            lettering_.caption(artwork_.title, mm(ean::symbol_width / 2.0), -mm(caption_gap));
        if (addon_digits_ && line.bounds.right > addon_digits_->left - mm(caption_gap)) {
            line = lettering_.caption(
                artwork_.title,
                std::max(mm(ean::symbol_width / 2.0), mm(widest_caption_start) + line.bounds.width() / 2),
                std::min(0.0, addon_digits_->top) - mm(caption_gap));
        }
        artwork_.caption = std::move(line.glyphs);
        bounds_ = bounds_.joined(line.bounds);
        note_above_bars(line.bounds);
    }

    void note_above_bars(const Box& box) {
        if (!options_.price.empty() || !options_.text.empty()) {  // which spares plain artwork the list
            above_bars_.push_back(box);
        }
    }

    /// A line that is the add-on's price, or the only price, stands over the add-on, and the others over the
    /// symbol.
    void add_prices(const Content& content, int addon_start) {
        constexpr int price_digits = 5;
        const bool has_room = content.addon && content.addon->digits().size() == price_digits;
        for (auto line = content.prices.rbegin(); line != content.prices.rend(); ++line) {
            artwork_.prices.push_back(
                has_room && line->prices.size() == 1 &&
                        (line->prices.front().addon || content.prices.size() == 1)
                    ? add_text(line->printed, addon_start, ean::addon_width(price_digits),
                               ean::addon_quiet_zone)
                    : add_text(line->printed, 0, ean::symbol_width, ean::right_quiet_zone));
        }
    }

    /// Centres a line over some bars, above whatever stands there. It shrinks before it passes their zones.
    LiveText add_text(std::string_view text, int first_module, int modules, int quiet_zone) {
        if (text.empty()) {
            return {};
        }
        const TextRun run = lettering_.run(text);
        const double usual = mm(text_size);
        const double least = std::min(usual, std::max(least_text_share * usual, least_text_mm));
        const double room = mm(modules + 2 * quiet_zone) - 2 * measures_.grid.dot();
        const double size = options_.caption_size ? options_.caption_size->mm()
                                                  : std::clamp(room / run.bounds.width(), least, usual);
        const double left = mm(first_module + modules / 2.0) - run.bounds.width() * size / 2;
        double floor = 0;
        for (const Box& box : above_bars_) {
            const bool beside = box.right <= left || box.left >= left + run.bounds.width() * size;
            floor = beside ? floor : std::min(floor, box.top);
        }
        const Point start{left, measures_.grid.down(floor - mm(text_gap) - run.bounds.bottom * size)};
        const Lettering::Line line = lettering_.set(run, size, start);
        artwork_.caption.insert(artwork_.caption.end(), line.glyphs.begin(), line.glyphs.end());
        bounds_ = bounds_.joined(line.bounds);
        above_bars_.push_back(line.bounds);
        return run.as_live_text(size, start, options_.rotation);
    }

    Artwork& artwork_;
    const Options& options_;
    const Measures& measures_;
    Lettering lettering_;
    double guard_bottom_;
    Box bounds_;
    std::optional<Box> addon_digits_;
    std::vector<Box> above_bars_;
};

}  // namespace

void draw(Artwork& artwork, const Content& content, const Options& options, const Measures& measures) {
    Layout(artwork, options, measures, false).draw(content);
}

Extent extent_of(const Content& content, const Options& options, const Measures& measures) {
    Artwork trial{.title = content.number.labelled()};
    Layout(trial, options, measures, true).draw(content);
    return {trial.width_mm, trial.height_mm};
}

}  // namespace barline::detail::inline layout
