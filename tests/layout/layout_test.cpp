#include <barline/barline.hpp>

#include <cairo.h>

#include <cmath>
#include <random>

#include "support/judges.hpp"

using namespace test;
using namespace barline::literals;
using barline::Artwork;
using barline::Rect;
using doctest::Approx;

namespace {

const barline::Ismn& example() {
    static const barline::Ismn number = barline::Ismn::parse(ismn)->number;
    return number;
}

Rect ink_of(const barline::Glyph& glyph) {
    barline::Point least{1e9, 1e9};
    barline::Point most{-1e9, -1e9};
    barline::Point pen;
    for (const auto& [verb, p] : *glyph.outline) {
        const bool curve = verb == barline::Segment::Verb::curve;
        for (int step = 1; step <= 16 && verb != barline::Segment::Verb::close; ++step) {
            const double t = step / 16.0;
            const auto along = [&](double a, double b, double c, double d) {
                return curve
                           ? std::pow(1 - t, 3) * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t * t * t * d
                           : b;
            };
            const barline::Point point{along(pen.x, p[0].x, p[1].x, p[2].x),
                                       along(pen.y, p[0].y, p[1].y, p[2].y)};
            least = {std::min(least.x, point.x), std::min(least.y, point.y)};
            most = {std::max(most.x, point.x), std::max(most.y, point.y)};
        }
        pen = p[curve ? 2 : 0];
    }
    return {glyph.origin.x + least.x, glyph.origin.y + least.y, most.x - least.x, most.y - least.y};
}

/// The first shape that is clipped or overlaps another, if any.
std::string collision(const Artwork& artwork) {
    constexpr double slack = 0.002;  // FreeType gives bounds in whole font units
    std::vector<Rect> shapes = artwork.bars;
    for (const auto* glyphs : {&artwork.caption, &artwork.digits}) {
        std::transform(glyphs->begin(), glyphs->end(), std::back_inserter(shapes), ink_of);
    }
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        const Rect& a = shapes[i];
        if (a.width <= 0 || a.height <= 0 || a.x < -slack || a.y < -slack ||
            a.x + a.width > artwork.width_mm + slack || a.y + a.height > artwork.height_mm + slack) {
            return fmt::format("shape {} is clipped", i);
        }
        for (std::size_t j = 0; j < i; ++j) {
            const Rect& b = shapes[j];
            if (std::min(a.x + a.width, b.x + b.width) - std::max(a.x, b.x) > slack &&
                std::min(a.y + a.height, b.y + b.height) - std::max(a.y, b.y) > slack) {
                return fmt::format("shapes {} and {} overlap", j, i);
            }
        }
    }
    return "";
}

}  // namespace

TEST_SUITE_BEGIN("layout");

TEST_CASE("the nominal symbol has the standard's figures") {
    const Artwork artwork = lay_out(example(), {.margin = 0_mm}).value();
    CHECK(artwork.width_mm == Approx(37.29));
    REQUIRE(artwork.bars.size() == 30);
    CHECK(artwork.bars.front().x == Approx(3.63));
    for (std::size_t i = 0; i < 30; ++i) {
        const bool guard = i % 14 < 2;
        CHECK(artwork.bars[i].height == Approx(guard ? 24.5 : 22.85));
    }
    REQUIRE(artwork.digits.size() == 14);
    const Rect zero = ink_of(artwork.digits[3]);
    CHECK(zero.height == Approx(2.75).epsilon(0.001));
    CHECK(zero.y - artwork.bars[0].y == Approx(22.85 + 0.33).epsilon(0.0001));
    CHECK(zero.x + zero.width / 2 == Approx(3.63 + (3 + 14 + 3.5) * 0.33));
    const Rect marker = ink_of(artwork.digits.back());
    CHECK(marker.x + marker.width == Approx(37.29).epsilon(0.0001));
    const Rect last = ink_of(artwork.caption.back());
    CHECK(last.x + last.width - ink_of(artwork.caption.front()).x == Approx(31.35).epsilon(0.0001));
}

TEST_CASE("an add-on stands 9X off, level with the guards, before a 5X quiet zone") {
    const Artwork artwork =
        lay_out(example(), {.margin = 0_mm, .addon = barline::Addon::parse("90000").value()}).value();
    const Rect& guard = artwork.bars[29];
    CHECK(artwork.bars[30].x - guard.x - guard.width == Approx(9 * 0.33));
    CHECK(artwork.bars[30].height == Approx(21.9));
    CHECK(artwork.bars[30].y + artwork.bars[30].height == Approx(guard.y + guard.height));
    CHECK(artwork.width_mm - artwork.bars.back().x - artwork.bars.back().width == Approx(5 * 0.33));
}

TEST_CASE("a 9 pt caption widens the artwork") {
    CHECK(lay_out(example(), {.margin = 0_mm, .caption_size = 9_pt})->width_mm == Approx(49.6).epsilon(0.01));
}

TEST_CASE("dot fitting takes the nearest X within 80 to 200 %") {
    CHECK(lay_out(example(), {.dpi = 1200})->figures.module_mm == Approx(16 * 25.4 / 1200));
    CHECK(lay_out(example(), {.module = 0.264_mm, .dpi = 300})->figures.module_mm == Approx(4 * 25.4 / 300));
    CHECK(lay_out(example(), {.module = 0.66_mm, .dpi = 600})->figures.module_mm == Approx(15 * 25.4 / 600));
}

TEST_CASE("nothing is clipped or overlaps, in a seeded sample of option combinations") {
    const std::vector<std::pair<std::string, Words>> choices{
        {"size", {"50%", "80%", "100%", "200%", "300%"}},
        {"height", {"", "11mm", "60mm"}},
        {"bwr", {"0", "40um", "-40um"}},
        {"dpi", {"", "72", "96", "203", "300", "2540"}},
        {"margin", {"0", "1mm"}},
        {"rotate", {"0", "90", "180", "270"}},
        {"addon", {"", "18", "84027"}},
        {"caption-size", {"", "", "6pt", "9pt", "30pt"}},
        {"no-marker", {"true", "false", "false"}},
        {"no-caption", {"true", "false", "false"}},
        {"font", {"", "/usr/share/fonts/truetype/dejavu/DejaVuSerif-Bold.ttf"}}};
    std::mt19937 random(15420);
    for (int round = 0; round < 1500; ++round) {
        std::vector<barline::Setting> settings{{"allow-nonconforming", "true"}};
        std::string description;
        for (const auto& [option, values] : choices) {
            if (const std::string& value = values[random() % values.size()]; !value.empty()) {
                settings.push_back({option, value});
                description += fmt::format(" --{} {}", option, value);
            }
        }
        const std::string text = fmt::format("9790{:08}?", random() % 100'000'000);
        INFO(text, description);
        CHECK(collision(lay_out(barline::Ismn::parse(text)->number, barline::make_options(settings).value())
                            .value()) == "");
    }
}

TEST_CASE_FIXTURE(Scratch,
                  "painting into a host's context draws the symbol and leaves the context as it was") {
    cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 700, 600);
    cairo_t* context = cairo_create(surface);
    cairo_scale(context, 16, 16);
    cairo_set_fill_rule(context, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_rectangle(context, 3, 4, 30, 20);
    CHECK(paint(lay_out(example()).value(), context).ok());
    barline::Point pen;
    cairo_get_current_point(context, &pen.x, &pen.y);
    CHECK(pen.x == 3);
    CHECK(cairo_get_fill_rule(context) == CAIRO_FILL_RULE_EVEN_ODD);
    cairo_surface_write_to_png(surface, "host.png");
    cairo_destroy(context);
    cairo_surface_destroy(surface);
    CHECK(zbar("host.png") == Words{gtin});
    CHECK_FALSE(paint(lay_out(example()).value(), nullptr).ok());
}

TEST_CASE("a raster of unfitted artwork is an error") {
    CHECK(render(lay_out(example()).value(), barline::Format::png).error().code == barline::Code::usage);
}

TEST_SUITE_END();
