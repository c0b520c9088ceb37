#include "layout/lettering.hpp"

#include <algorithm>

#include "layout/rotation.hpp"
#include "support/cache.hpp"
#include "symbology/ean.hpp"

namespace barline::detail {
namespace {

/// A digit stays this many modules wide at most, clear of its neighbours and of widened guard bars.
constexpr int widest_digit = ean::character_width - 1;

Outline scaled(const Outline& ems, double size, Point anchor, Rotation rotation) {
    Outline outline = ems;
    for (Segment& segment : outline) {
        for (std::size_t i = 0; i < segment.point_count(); ++i) {
            Point& point = segment.points[i];
            point = turned({(point.x - anchor.x) * size, (point.y - anchor.y) * size}, rotation);
        }
    }
    return outline;
}

}  // namespace

Lettering::Lettering(const Options& options, const Measures& measures, bool trial)
    : options_(options),
      measures_(measures),
      typeface_(Typeface::of(options.font)),
      digit_size_(measures.module * std::min(ean::digit_height / typeface_->digits.height(),
                                             widest_digit / typeface_->digits.width())),
      trial_(trial) {}

double Lettering::digit_height() const {
    return typeface_->digits.height() * digit_size_;
}

/// `anchor`, in ems, is the point of the letter that lands on `origin`.
Glyph Lettering::glyph(char character, double size, Point anchor, Point origin) const {
    const Point on_grid{measures_.grid.nearest(origin.x), measures_.grid.nearest(origin.y)};
    if (trial_) {
        return {character, on_grid};
    }
    // The entry keeps its typeface alive, so that the address in its key cannot be used again.
    using Entry = std::pair<std::shared_ptr<const Outline>, std::shared_ptr<const Typeface>>;
    thread_local auto& outlines = per_thread<Cache<Entry, double, const Letter*, double, double, Rotation>>();
    const Letter& letter = (*typeface_)[character];
    const Entry& entry = outlines.get({size, &letter, anchor.x, anchor.y, options_.rotation}, [&] {
        return Entry{std::make_shared<const Outline>(scaled(letter.outline, size, anchor, options_.rotation)),
                     typeface_};
    });
    return {character, on_grid, entry.first};
}

Glyph Lettering::digit(char character, double centre, double top) const {
    const Box& ink = (*typeface_)[character].ink;
    return glyph(character, digit_size_, {(ink.left + ink.right) / 2, typeface_->digits.top}, {centre, top});
}

Glyph Lettering::marker(double tip, double top, int modules) const {
    const Box& ink = (*typeface_)['>'].ink;
    const double size = std::min(
        {digit_size_, (modules - 1) * measures_.module / ink.width(), digit_height() / ink.height()});
    const double above_ink = (digit_height() / size - ink.height()) / 2;
    return glyph('>', size, {ink.right, ink.top - above_ink}, {tip, top});
}

Lettering::Line Lettering::caption(std::string_view text, double centre, double bottom) const {
    const Typeface& typeface = *typeface_;
    // Measured to the widest digit, so that the size does not change with the check digit.
    const double left_bearing = typeface[text.front()].ink.left;
    double ems = typeface.digits.right - left_bearing;
    for (const char character : text.substr(0, text.size() - 1)) {
        ems += typeface[character].advance;
    }
    const double size =
        options_.caption_size ? options_.caption_size->mm() : ean::symbol_width * measures_.module / ems;
    const double left = centre - ems * size / 2;
    const double top = measures_.grid.down(bottom - typeface.caption.height() * size);
    Line line{{}, {left - measures_.grid.dot() / 2, top, left + ems * size, bottom}};
    line.glyphs.reserve(text.size());
    double pen = left - left_bearing * size;
    double ink_end = line.bounds.left;
    for (const char character : text) {
        const Letter& letter = typeface[character];
        if (character != ' ') {
            // On coarse dots, the nearest one could push a letter into its neighbour.
            const double x = std::max(pen, measures_.grid.up(ink_end - letter.ink.left * size));
            line.glyphs.push_back(glyph(character, size, {0, typeface.caption.top}, {x, top}));
            ink_end = line.glyphs.back().origin.x + letter.ink.right * size;
        }
        pen += letter.advance * size;
    }
    line.bounds.right = std::max(line.bounds.right, ink_end);
    return line;
}

}  // namespace barline::detail
