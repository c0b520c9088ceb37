#include "layout/composing.hpp"

#include <cmath>
#include <numbers>

#include "layout/accents.hpp"

// Figures are in ems of OCR-B, y down from the baseline. Its capitals are 0.71 high and its x 0.54.
namespace barline::detail::inline layout {
namespace {

constexpr double stem_ems = 0.1;
constexpr double accent_stroke_ems = 0.08;
constexpr double accent_gap_ems = 0.055;
constexpr double cell_middle = 0.3615;

/// Collects contours that all turn one way, so that the non-zero rule fills where they overlap.
class Sketch {
public:
    explicit Sketch(const LetterSource& own)
        : own_(own), letter_{{}, {}, own(U'0').value_or(Letter()).advance} {}

    /// A letter of the font, scaled by `scale` about the middle of its cell on the baseline, and moved.
    Sketch& letter(char32_t character, Point shift = {}, Point scale = {1, 1}) {
        const std::optional<Letter> part = own_(character);
        complete_ = complete_ && part;
        const auto moved = [&](Point point) {
            return Point{cell_middle + (point.x - cell_middle) * scale.x + shift.x,
                         point.y * scale.y + shift.y};
        };
        if (part) {
            for (Segment segment : part->outline) {
                std::transform(segment.points.begin(), segment.points.end(), segment.points.begin(), moved);
                letter_.outline.push_back(segment);
            }
            take_in(moved({part->ink.left, part->ink.top}), 0);
            take_in(moved({part->ink.right, part->ink.bottom}), 0);
        }
        return *this;
    }

    /// A line with round ends and joints through the points, each of which is moved by `from`.
    Sketch& stroke(std::initializer_list<Point> points, double width = stem_ems, Point from = {}) {
        for (const auto* point = points.begin(); point + 1 != points.end(); ++point) {
            add_stadium({from.x + point[0].x, from.y + point[0].y},
                        {from.x + point[1].x, from.y + point[1].y}, width / 2);
        }
        return *this;
    }

    Sketch& bar(double left, double right, double level) {
        return stroke({{left, level}, {right, level}}, accent_stroke_ems);
    }

    Sketch& dot(Point centre) {
        constexpr double radius = 0.06;
        add_stadium(centre, centre, radius);
        return *this;
    }

    Sketch& ring(Point centre, double radius) {
        constexpr double wall = 0.05;
        add_stadium(centre, centre, radius);
        add_stadium(centre, centre, radius - wall, true);
        return *this;
    }

    const Box& ink() const { return letter_.ink; }
    std::optional<Letter> done() const { return complete_ ? std::optional(letter_) : std::nullopt; }

private:
    void take_in(Point point, double reach) {
        const Box box = Box{point.x, point.y, point.x, point.y}.grown(reach);
        letter_.ink = std::exchange(inked_, true) ? letter_.ink.joined(box) : box;
        letter_.advance = std::max(letter_.advance, letter_.ink.right);
    }

    /// Anticlockwise on the page, as the outer contours of OCR-B are, unless it is a hole.
    void add_stadium(Point from, Point to, double radius, bool hole = false) {
        constexpr double control = 0.5523;  // of a cubic curve for a quarter of a circle
        const double length =
            std::sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
        const Point along =
            length > 0 ? Point{(to.x - from.x) / length, (to.y - from.y) / length} : Point{1, 0};
        const double turn = hole ? -radius : radius;
        Outline& outline = letter_.outline;
        for (const double end : {1.0, -1.0}) {
            const Point centre = end > 0 ? to : from;
            const auto at = [&](double ahead, double aside) {
                return Point{centre.x + end * (ahead * radius * along.x - aside * turn * along.y),
                             centre.y + end * (ahead * radius * along.y + aside * turn * along.x)};
            };
            outline.push_back({end > 0 ? Segment::Verb::move : Segment::Verb::line, {at(0, 1)}});
            outline.push_back({Segment::Verb::curve, {at(control, 1), at(1, control), at(1, 0)}});
            outline.push_back({Segment::Verb::curve, {at(1, -control), at(control, -1), at(0, -1)}});
            take_in(centre, radius);
        }
        outline.push_back({Segment::Verb::close});
    }

    const LetterSource& own_;
    Letter letter_;
    bool inked_ = false;
    bool complete_ = true;
};

// OCR-B's separate accents differ in size and height, and five are missing, so all are drawn alike here.
// `foot` is under the middle of the accent.
void add_accent_above(Sketch& sketch, Accent accent, Point foot) {
    const auto stroke = [&](std::initializer_list<Point> points) {
        sketch.stroke(points, accent_stroke_ems, foot);
    };
    switch (accent) {
    case Accent::grave:
        return stroke({{-0.09, -0.15}, {0.05, -0.04}});
    case Accent::acute:
        return stroke({{-0.05, -0.04}, {0.09, -0.15}});
    case Accent::circumflex:
        return stroke({{-0.13, -0.04}, {0, -0.15}, {0.13, -0.04}});
    case Accent::caron:
        return stroke({{-0.13, -0.15}, {0, -0.04}, {0.13, -0.15}});
    case Accent::tilde:
        return stroke({{-0.17, -0.06}, {-0.08, -0.13}, {0.08, -0.06}, {0.17, -0.13}});
    case Accent::macron:
        return stroke({{-0.15, -0.07}, {0.15, -0.07}});
    case Accent::breve:
        return stroke(
            {{-0.14, -0.15}, {-0.11, -0.08}, {-0.04, -0.04}, {0.04, -0.04}, {0.11, -0.08}, {0.14, -0.15}});
    case Accent::double_acute:
        stroke({{-0.12, -0.04}, {-0.04, -0.15}});
        return stroke({{0.07, -0.04}, {0.15, -0.15}});
    case Accent::diaeresis:
        sketch.dot({foot.x - 0.11, foot.y - 0.08}).dot({foot.x + 0.11, foot.y - 0.08});
        return;
    case Accent::ring:
        sketch.ring({foot.x, foot.y - 0.09}, 0.105);
        return;
    case Accent::cedilla:  // of the Latvian g, which has no room below
        return stroke({{-0.02, -0.04}, {0.03, -0.15}});
    default:
        sketch.dot({foot.x, foot.y - 0.08});
    }
}

std::optional<Letter> accented(Accented parts, const LetterSource& own) {
    const auto [base, accent] = parts;
    const auto is_among = [letter = base](std::u32string_view letters) {
        return letters.find(letter) != std::u32string_view::npos;
    };
    Sketch sketch(own);
    if (accent == Accent::caron && is_among(U"dlLt")) {  // Czech and Slovak print it as an apostrophe
        sketch.letter(base, {base == 'd' ? -0.06 : 0, 0});
        const double x = base == 'd' ? 0.67 : base == 'L' ? 0.45 : 0.55;
        return sketch.stroke({{x, -0.76}, {x - 0.03, -0.62}}, accent_stroke_ems).done();
    }
    const bool below = accent >= Accent::comma && base != 'g';
    sketch.letter(below ? base : base == 'i' ? U'ı' : base == 'j' ? U'ȷ' : base);
    const Box ink = sketch.ink();
    if (!below) {
        const double middle = base == 'L'       ? ink.left + 0.12
                              : is_among(U"ij") ? ink.right - 0.07
                                                : ink.middle_x();
        add_accent_above(sketch, accent, {middle, ink.top - accent_gap_ems});
    } else if (accent == Accent::ogonek) {
        sketch.stroke({{0, -0.04}, {-0.09, 0.07}, {-0.08, 0.14}, {-0.02, 0.17}, {0.04, 0.16}},
                      accent_stroke_ems, {is_among(U"eoOUI") ? ink.middle_x() + 0.1 : ink.right - 0.06, 0});
    } else if (accent == Accent::cedilla && is_among(U"cCsStT")) {
        sketch.stroke({{0.02, -0.02}, {0, 0.07}, {0.08, 0.11}, {0.06, 0.17}, {-0.06, 0.18}}, 0.07,
                      {ink.middle_x(), 0});
    } else {  // Latvian and Romanian print a comma
        sketch.stroke({{0.02, 0.1}, {-0.03, 0.2}}, accent_stroke_ems,
                      {base == 'r' ? ink.left + 0.06 : ink.middle_x(), 0});
    }
    return sketch.done();
}

std::optional<Letter> drawn_letter(char32_t character, Sketch sketch) {
    switch (character) {
    case U'Ð':
    case U'Đ':
        return sketch.letter('D').bar(0.06, 0.34, -0.36).done();
    case U'đ':
        return sketch.letter('d').bar(0.38, 0.68, -0.64).done();
    case U'ð':
        return sketch.letter('o')
            .stroke({{0.56, -0.3}, {0.52, -0.5}, {0.42, -0.63}, {0.29, -0.72}})
            .stroke({{0.29, -0.6}, {0.54, -0.71}}, 0.07)
            .done();
    case U'Þ':
        return sketch.stroke({{0.19, -0.66}, {0.19, -0.05}})
            .stroke({{0.19, -0.53},
                     {0.41, -0.53},
                     {0.5, -0.5},
                     {0.55, -0.43},
                     {0.56, -0.36},
                     {0.55, -0.29},
                     {0.5, -0.22},
                     {0.41, -0.19},
                     {0.19, -0.19}})
            .done();
    case U'þ':
        return sketch.letter('p').letter('b').done();
    case U'Ħ':
        return sketch.letter('H').bar(0.06, 0.66, -0.55).done();
    case U'ħ':
        return sketch.letter('h').bar(0.06, 0.38, -0.64).done();
    case U'Ł':
        return sketch.letter('L').stroke({{0.07, -0.28}, {0.38, -0.47}}, accent_stroke_ems).done();
    case U'ł':
        return sketch.letter('l').stroke({{0.16, -0.32}, {0.5, -0.52}}, accent_stroke_ems).done();
    case U'Ŀ':
        return sketch.letter('L').dot({0.48, -0.38}).done();
    case U'ŀ':
        return sketch.letter('l').dot({0.56, -0.38}).done();
    case U'Ŧ':
        return sketch.letter('T').bar(0.2, 0.52, -0.34).done();
    case U'ŧ':
        return sketch.letter('t').bar(0.15, 0.5, -0.3).done();
    case U'Ǥ':
        return sketch.letter('G').bar(0.42, 0.68, -0.17).done();
    case U'ǥ':
        return sketch.letter('g').bar(0.38, 0.68, 0.02).done();
    case U'Ŋ':
    case U'ŋ':
        sketch.letter(character == U'Ŋ' ? 'N' : 'n');
        return sketch
            .stroke({{0, -0.06}, {0, 0.06}, {-0.05, 0.14}, {-0.16, 0.15}}, stem_ems,
                    {sketch.ink().right - stem_ems / 2, 0})
            .done();
    case U'Ĳ':
        return sketch.stroke({{0.16, -0.66}, {0.16, -0.05}}).letter('J', {0.12, 0}, {0.9, 1}).done();
    case U'ĳ':
        return sketch.letter('i', {-0.2, 0}).letter('j', {0.14, 0}).done();
    case U'ə':
        return sketch.letter('e', {0, -0.53}, {-1, -1}).done();
    case U'Ə':
        return sketch.letter('e', {0, -0.7}, {-1.05, -1.31}).done();
    case U'ẞ':
        return sketch.letter(U'ß').done();
    default:
        return std::nullopt;
    }
}

std::optional<Letter> drawn_sign(char32_t character, Sketch sketch) {
    switch (character) {
    case U'€':
        return sketch.letter('C', {0.05, 0}).bar(0.09, 0.48, -0.43).bar(0.09, 0.45, -0.28).done();
    case U'£':
        return sketch.letter('f', {-0.02, 0}).stroke({{0.14, -0.05}, {0.59, -0.05}}).done();
    case U'¥':
        return sketch.letter('Y').bar(0.18, 0.54, -0.33).bar(0.18, 0.54, -0.19).done();
    case U'–':
    case U'−':
        return sketch.bar(0.09, 0.63, -0.33).done();
    case U'—':
        return sketch.bar(0.04, 0.68, -0.33).done();
    case U'‐':
    case U'‑':
        return sketch.letter('-').done();
    case U'„':
        return sketch.letter(U'”', {0, 0.6}).done();
    case U'‚':
        return sketch.letter(U'’', {0, 0.6}).done();
    case U'«':
    case U'»':
        for (const double x : {0.25, 0.47}) {
            const double reach = character == U'«' ? 0.08 : -0.08;
            sketch.stroke({{reach, -0.44}, {-reach, -0.28}, {reach, -0.12}}, accent_stroke_ems, {x, 0});
        }
        return sketch.done();
    case U'·':
        return sketch.dot({cell_middle, -0.36}).done();
    case U'…':
        return sketch.dot({0.13, -0.06}).dot({cell_middle, -0.06}).dot({0.59, -0.06}).done();
    case U'°':
    case U'º':
        return sketch.ring({cell_middle, -0.6}, 0.13).done();
    case U'×':
        return sketch.stroke({{0.22, -0.5}, {0.5, -0.2}}).stroke({{0.5, -0.5}, {0.22, -0.2}}).done();
    default:
        return std::nullopt;
    }
}

}  // namespace

std::optional<Letter> composed(char32_t character, const LetterSource& own) {
    if (const std::optional<Accented> parts = decomposed(character)) {
        return accented(*parts, own);
    }
    std::optional<Letter> letter = drawn_letter(character, Sketch(own));
    return letter ? letter : drawn_sign(character, Sketch(own));
}

}  // namespace barline::detail::inline layout
