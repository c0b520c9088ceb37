#include "layout/lettering.hpp"

#include <algorithm>

#include "layout/rotation.hpp"
#include "support/cache.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline layout {
namespace {

/// A digit stays this many modules wide at most, clear of its neighbours and of widened guard bars.
constexpr int widest_digit = ean::character_width - 1;

/// GS1 allows the outer digits of a UPC-A 4 modules, where the others are over 5 wide.
constexpr double small_digit_share = 0.75;
constexpr char32_t first_beyond_ascii = 0x80;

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

/// A typeface's outlines at one size, each scaled when it is first needed.
struct Lettering::Fount {
    std::shared_ptr<const Typeface> typeface;  ///< kept alive, so that its address in a key is not used again
    double size;
    double top;
    std::array<std::shared_ptr<const Outline>, first_beyond_ascii> ascii{};
    std::map<char32_t, std::shared_ptr<const Outline>> others{};
};

Lettering::Lettering(const Options& options, const Measures& measures, bool trial)
    : options_(options),
      measures_(measures),
      typeface_(Typeface::of(options.font)),
      digit_size_(measures.module * std::min(ean::digit_height / typeface_->digits.height(),
                                             widest_digit / typeface_->digits.width())),
      trial_(trial),
      digits_(fount(Use::digit, digit_size_, typeface_->digits.top)) {}

double Lettering::digit_height() const {
    return typeface_->digits.height() * digit_size_;
}

std::shared_ptr<Lettering::Fount> Lettering::fount(Use use, double size, double top) const {
    if (trial_) {
        return nullptr;
    }
    constexpr std::size_t most_founts = 16;
    thread_local auto& founts =
        per_thread<Cache<std::shared_ptr<Fount>, double, double, const Typeface*, Use, Rotation>>(
            most_founts);
    return founts.get({size, top, typeface_.get(), use, options_.rotation}, [&] {
        return std::make_shared<Fount>(Fount{typeface_, size, top});
    });
}

/// `anchor_x`, in ems, is the point across the letter that lands on `x`.
Glyph Lettering::glyph(Fount* from, char32_t character, const Letter& letter, double anchor_x, double x,
                       double y) const {
    const Point on_grid{measures_.grid.nearest(x), measures_.grid.nearest(y)};
    const bool ascii = character < first_beyond_ascii;
    const char name = ascii ? static_cast<char>(character) : '?';
    if (from == nullptr) {
        return {name, on_grid};
    }
    std::shared_ptr<const Outline>& outline = ascii ? from->ascii[character] : from->others[character];
    if (!outline) {
        outline = std::make_shared<const Outline>(
            scaled(letter.outline, from->size, {anchor_x, from->top}, options_.rotation));
    }
    return {name, on_grid, outline};
}

Glyph Lettering::digit(char character, double centre, double top) const {
    const Letter& letter = (*typeface_)[character];
    return glyph(digits_.get(), static_cast<char32_t>(character), letter, letter.ink.middle_x(), centre, top);
}

Glyph Lettering::small_digit(char character, double centre, double top) const {
    const Letter& letter = (*typeface_)[character];
    return glyph(fount(Use::digit, small_digit_share * digit_size_, typeface_->digits.top).get(),
                 static_cast<char32_t>(character), letter, letter.ink.middle_x(), centre,
                 measures_.grid.down(top + (1 - small_digit_share) * digit_height()));
}

Glyph Lettering::marker(double tip, double top, int modules) const {
    const Box& ink = (*typeface_)['>'].ink;
    const double size = std::min(
        {digit_size_, (modules - 1) * measures_.module / ink.width(), digit_height() / ink.height()});
    const double above_ink = (digit_height() / size - ink.height()) / 2;
    return glyph(fount(Use::marker, size, ink.top - above_ink).get(), '>', (*typeface_)['>'], ink.right, tip,
                 top);
}

Lettering::Line Lettering::caption(std::string_view text, double centre, double bottom) const {
    const Typeface& typeface = *typeface_;
    if (text.ends_with('X') && typeface['X'].outline.empty()) {
        refuse(Code::font, "The font has no \"X\" for the caption {}. Choose a font that has it.", text);
    }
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
    const std::shared_ptr<Fount> letters = fount(Use::caption, size, typeface.caption.top);
    double pen = left - left_bearing * size;
    double ink_end = line.bounds.left;
    for (const char character : text) {
        const Letter& letter = typeface[character];
        if (character != ' ') {
            // On coarse dots, the nearest one could push a letter into its neighbour.
            const double x = std::max(pen, measures_.grid.up(ink_end - letter.ink.left * size));
            line.glyphs.push_back(glyph(letters.get(), static_cast<char32_t>(character), letter, 0, x, top));
            ink_end = line.glyphs.back().origin.x + letter.ink.right * size;
        }
        pen += letter.advance * size;
    }
    line.bounds.right = std::max(line.bounds.right, ink_end);
    return line;
}

Lettering::Line Lettering::set(const TextRun& run, double size, Point start) const {
    const Box& ems = run.bounds;
    Line line{{},
              {start.x, start.y + ems.top * size, start.x + ems.right * size, start.y + ems.bottom * size}};
    const std::shared_ptr<Fount> letters = fount(Use::caption, size, 0);
    double pen = start.x;
    double ink_end = start.x;
    for (std::size_t i = 0; i < run.letters.size(); ++i) {
        const Letter& letter = *run.letters[i];
        if (!letter.outline.empty()) {
            const double x = std::max(pen, measures_.grid.up(ink_end - letter.ink.left * size));
            line.glyphs.push_back(glyph(letters.get(), run.characters[i], letter, 0, x, start.y));
            ink_end = line.glyphs.back().origin.x + letter.ink.right * size;
        }
        pen += letter.advance * size;
    }
    line.bounds.right = std::max(line.bounds.right, ink_end);
    return line;
}

}  // namespace barline::detail::inline layout
