#include <barline/barline.hpp>

#include <random>

#include "support/judges.hpp"

using namespace test;
using barline::Artwork;
using doctest::Approx;

namespace {

barline::Result<Artwork> attempted_layout(const std::vector<barline::Setting>& settings) {
    return lay_out(barline::Ismn::parse(ismn)->number, barline::make_options(settings).value());
}

}  // namespace

TEST_SUITE_BEGIN("box");

TEST_CASE_FIXTURE(Scratch, "the artwork has the box's size, with the largest symbol in its middle") {
    must_barline({"render", ismn, "--box", "2in,1.2in", "-o", "a.pdf", "-o", "a.png"});
    CHECK(has(must({"pdfinfo", "a.pdf"}), " 144 x 86.4 pts"));
    CHECK(must({"identify", "-format", "%wx%h", "a.png"}) == "2400x1440");
    CHECK(zbar("a.pdf") == Words{gtin});
    // 28.171 mm at 100 %, in 30.48 mm less the margins; 95X of bars begin 11X into 113X.
    const double module = 0.33 * 1.010;
    CHECK(worst_error_um(measured_edges("a.pdf", 12), standard_edges(gtin, module), 25.4 - 45.5 * module) <
          3);
}

TEST_CASE("a given size is kept, and none is over 200 %") {
    CHECK(attempted_layout({{"box", "3in,2in"}, {"size", "100%"}})->figures.magnification == Approx(100));
    CHECK(attempted_layout({{"box", "200mm,200mm"}})->figures.magnification == Approx(200));
    CHECK(attempted_layout({{"box", "2in,1.2in"}, {"size", "110%"}}).error().code ==
          barline::Code::does_not_fit);
    CHECK(attempted_layout({{"box", "2in,1.2in"}, {"box", "none"}})->width_mm == Approx(39.29));
}

TEST_CASE("the bars are shortened only where 80 % is too high") {
    CHECK(attempted_layout({{"box", "50mm,24.6mm"}})->warnings.empty());
    const Artwork low = attempted_layout({{"box", "50mm,20mm"}}).value();
    CHECK(low.warnings.at(0).code == barline::Code::truncated);
    CHECK(low.figures.magnification == Approx(80));
    CHECK(low.figures.bar_height_mm == Approx(20 - 2 - 0.8 * (28.17094 - 22.85)));
    CHECK(attempted_layout({{"box", "50mm,8mm"}}).error().code == barline::Code::does_not_fit);
}

TEST_CASE("any box holds its symbol, or the refusal names one that does") {
    const std::vector<std::pair<std::string, Words>> choices{
        {"size", {"", "", "90%", "150%"}}, {"dpi", {"", "300", "1200"}}, {"rotate", {"0", "90", "180"}},
        {"addon", {"", "", "51995"}},      {"height", {"", "", "12mm"}}, {"caption-size", {"", "", "9pt"}}};
    std::mt19937 random(2120);
    for (int round = 0; round < 500; ++round) {
        std::vector<barline::Setting> settings;
        std::string description;
        for (const auto& [option, values] : choices) {
            if (const std::string& value = values[random() % values.size()]; !value.empty()) {
                settings.push_back({option, value});
                description += fmt::format("--{} {} ", option, value);
            }
        }
        const auto width = 10 + random() % 80;
        settings.push_back({"box", fmt::format("{}mm,{}mm", width, 10 + random() % 80)});
        INFO(description, settings.back().value);
        if (const auto refused = attempted_layout(settings); !refused) {
            const std::string& message = refused.error().message;
            const std::size_t start = message.find("--box ") + 6;
            settings.back().value = message.substr(start, message.find(' ', start) - start);
        }
        const Artwork artwork = attempted_layout(settings).value();
        const barline::Size box = barline::make_options(settings)->box.value();
        const double half_a_dot = artwork.figures.dpi ? 12.7 / *artwork.figures.dpi : 0;
        CHECK(std::abs(artwork.width_mm - box.width.mm()) <= half_a_dot + 1e-9);
        CHECK(std::abs(artwork.height_mm - box.height.mm()) <= half_a_dot + 1e-9);
        for (const barline::Rect& bar : artwork.bars) {
            CHECK(std::min({bar.x, bar.y, artwork.width_mm - bar.x - bar.width,
                            artwork.height_mm - bar.y - bar.height}) > 0.9);
        }
    }
}

TEST_SUITE_END();
