#include <barline/barline.hpp>

#include <random>

#include "support/judges.hpp"

using namespace test;

namespace {

std::string modules_of(const barline::Artwork& artwork) {
    std::string modules;
    for (const barline::Rect& bar : artwork.bars) {
        const double start = (bar.x - artwork.bars.front().x) / artwork.figures.module_mm;
        modules.resize(static_cast<std::size_t>(std::lround(start)), '0');
        modules.resize(static_cast<std::size_t>(std::lround(start + bar.width / artwork.figures.module_mm)),
                       '1');
    }
    return modules;
}

}  // namespace

TEST_SUITE_BEGIN("scanning");

TEST_CASE_FIXTURE(Scratch, "zbar reads every format") {
    const std::vector<std::pair<Words, Words>> cases{
        {{}, {gtin}},
        {{"--addon", "07"}, {"07", gtin}},
        {{"--addon", "51995", "--size", "80%", "--bwr", "20um"}, {"51995", gtin}},
        {{"--rotate", "90", "--size", "200%"}, {gtin}},
        {{"--rotate", "180", "--ink", "spot:Blue:100,80,0,20"}, {gtin}}};
    for (const auto& [options, expected] : cases) {
        for (const std::string& format : all_formats) {
            CASE_INFO("{} {}", format, command_line(options));
            must_barline(Words{"render", ismn, "-o", "a." + format} + options);
            CHECK(zbar("a." + format) == expected);
        }
    }
}

TEST_CASE_FIXTURE(Scratch, "module patterns equal zint's on a seeded sample of 1,000 numbers") {
    std::mt19937_64 random(2600);
    Words data;
    Words ours;
    for (int i = 0; i < 1000; ++i) {
        const std::string digits = i % 2 == 0 ? fmt::format("9790{:08}", random() % 100'000'000)
                                              : fmt::format("{:012}", random() % 1'000'000'000'000);
        const barline::Gtin13 number = barline::Gtin13::with_check_digit(digits).value();
        barline::Options options;
        data.push_back(digits);  // zint works out the check digit by itself
        if (i % 3 != 0) {
            const std::string addon = fmt::format("{:05}", random() % 100'000).substr(i % 3 == 1 ? 0 : 3);
            options.addon = barline::Addon::parse(addon).value();
            data.back() += '+' + addon;
        }
        ours.push_back(modules_of(lay_out(number, options).value()));
    }
    const Words theirs = zint_modules(data);
    REQUIRE(theirs.size() == ours.size());
    for (std::size_t i = 0; i < ours.size(); ++i) {
        INFO(data[i]);
        CHECK(ours[i] == theirs[i]);
    }
}

TEST_SUITE_END();
