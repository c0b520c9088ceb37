// Trains the network that reads lettering, on characters from the given fonts, and writes its weights as C++.
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iostream>
#include <memory>
#include <random>
#include <span>
#include <utility>

#include "preflight/reading/recogniser.hpp"

namespace {

using namespace barline::detail;
using Weights = std::array<float, all_weights>;

struct Sample {
    Shape shape;
    std::size_t character;
};

/// The standard's distributions differ between libraries, and the weights must not.
class Chance {
public:
    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_()) / 0x1p32;
    }
    bool one_in(int cases) { return between(0, cases) < 1; }
    std::size_t below(std::size_t count) { return engine_() % count; }
    char among(std::string_view characters) { return characters[below(characters.size())]; }

private:
    std::mt19937 engine_{1};  // NOLINT(cert-msc32-c, cert-msc51-cpp): the same fonts give the same weights
};

Raster paper(int width, int height) {
    Raster raster(static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height), 1, "a sample");
    std::fill(raster.samples.begin(), raster.samples.end(), 255);
    return raster;
}

/// Sets the characters so close that they touch, as a layout might stretch, slant and embolden them.
Raster typeset(FT_Face face, std::string_view text, double em, Chance& chance) {
    const double stretch = em / face->units_per_EM * 64 * 0x10000;
    const double width = std::exp(chance.between(-0.3, 0.25));
    const FT_Matrix matrix{std::lround(stretch * width), std::lround(stretch * chance.between(-0.07, 0.1)),
                           std::lround(stretch * chance.between(-0.04, 0.04)), std::lround(stretch)};
    const FT_Pos weight = std::lround(em * 64 * chance.between(-0.015, 0.035));
    Raster page = paper(static_cast<int>(em * 1.6 * static_cast<double>(text.size())) + 8,
                        static_cast<int>(em * 1.6) + 8);
    std::vector<unsigned char> coverage(page.samples.size());
    FT_Bitmap bitmap{};
    bitmap.rows = static_cast<unsigned>(page.height);
    bitmap.width = static_cast<unsigned>(page.width);
    bitmap.pitch = page.width;
    bitmap.buffer = coverage.data();
    bitmap.num_grays = 256;
    bitmap.pixel_mode = FT_PIXEL_MODE_GRAY;
    FT_Pos pen = std::lround(64 * chance.between(4, 5));
    const FT_Pos baseline = std::lround(64 * (0.4 * em + chance.between(4, 5)));
    for (const char character : text) {
        if (FT_Get_Char_Index(face, static_cast<FT_ULong>(character)) == 0 ||
            FT_Load_Char(face, static_cast<FT_ULong>(character), FT_LOAD_NO_SCALE) != 0) {
            continue;
        }
        FT_Outline& outline = face->glyph->outline;
        FT_Outline_Transform(&outline, &matrix);
        FT_Outline_Embolden(&outline, weight);
        FT_BBox box{};
        FT_Outline_Get_CBox(&outline, &box);
        FT_Outline_Translate(&outline, pen - box.xMin, baseline);
        FT_Outline_Get_Bitmap(face->glyph->library, &outline, &bitmap);
        pen += box.xMax - box.xMin;
    }
    std::transform(coverage.begin(), coverage.end(), page.samples.begin(),
                   [](unsigned char ink) { return static_cast<std::uint8_t>(255 - ink); });
    return page;
}

/// As a RIP, a scanner or a resampling leaves it, enlarged as a close-up is.
Raster worn(const Raster& page, double enlargement, Chance& chance) {
    const bool one_bit = chance.one_in(6);
    Raster source = page;
    for (std::uint8_t& sample : source.samples) {
        sample = one_bit ? (sample < 150 ? 0 : 255) : sample;
    }
    const double blur = chance.one_in(2) ? 0 : chance.between(0, 0.9);
    const double noise = chance.one_in(4) ? chance.between(0, 20) : 0;
    const Plane plane = source.planes().front();
    Raster result =
        paper(static_cast<int>(page.width * enlargement), static_cast<int>(page.height * enlargement));
    for (int row = 0; row < result.height; ++row) {
        for (int column = 0; column < result.width; ++column) {
            const double x = (column + 0.5) / enlargement;
            const double y = (row + 0.5) / enlargement;
            const double mean =
                blur == 0 ? plane.between(x, y)
                          : (plane.between(x - blur, y - blur) + plane.between(x + blur, y - blur) +
                             plane.between(x - blur, y + blur) + plane.between(x + blur, y + blur)) /
                                4;
            result.row(row)[column] = static_cast<std::uint8_t>(
                std::clamp(mean + (noise > 0 ? chance.between(-noise, noise) : 0), 0.0, 255.0));
        }
    }
    return result;
}

std::optional<Box> inked(const Plane& plane, double level) {
    std::optional<Box> box;
    for (int y = 0; y < plane.height; ++y) {
        for (int x = 0; x < plane.width; ++x) {
            if (plane.at(x, y) < level) {
                const Box pixel{x + 0.0, y + 0.0, x + 1.0, y + 1.0};
                box = box.value_or(pixel).joined(pixel);
            }
        }
    }
    return box;
}

void add_sample(std::vector<Sample>& samples, FT_Face face, const std::string& text, Chance& chance) {
    const double em = 12 * std::exp(chance.between(0, 1.4));
    const Raster picture =
        worn(typeset(face, text, em, chance), std::max(1.0, chance.between(32, 50) / em), chance);
    const Plane plane = picture.planes().front();
    const double darkest = *std::min_element(picture.samples.begin(), picture.samples.end());
    const std::optional<Box> box = inked(plane, darkest + (255 - darkest) * chance.between(0.4, 0.8));
    if (box && darkest < 170 && box->height() > 10) {
        const std::size_t known = text.size() == 1 ? known_characters.find(text) : std::string_view::npos;
        samples.push_back({shape_of(plane.cropped(box->grown(1).within(plane.bounds())),
                                    {1, 1, box->width() + 1, box->height() + 1}),
                           std::min(known, known_characters.size() - 1)});
    }
}

void add_samples(std::vector<Sample>& samples, FT_Face face, Chance& chance) {
    constexpr int rounds = 45;
    // Without those that pass for a digit in some typeface.
    constexpr std::string_view others = "ACEFHKLPRTUVWYacdefhkmnpruvwy<>()#%&*+=";
    for (int round = 0; round < rounds; ++round) {
        for (const char character :
             known_characters.substr(0, round % 3 == 0 ? known_characters.size() - 1 : 10)) {
            add_sample(samples, face, {character}, chance);
        }
        add_sample(samples, face, {chance.among(others)}, chance);
        add_sample(samples, face, {chance.among(others)}, chance);
        add_sample(samples, face, {chance.among("0123456789"), chance.among("0123456789")}, chance);
    }
}

/// One step down the slope of the cross-entropy.
void learn(Weights& weights, const Sample& sample, float rate) {
    constexpr float decay = 1e-4F;
    constexpr float most = 127 * weight_step;
    const auto adjust = [&](float* unit, std::span<const float> inputs, float error) {
        for (std::size_t i = 0; i < inputs.size(); ++i) {
            unit[i] = std::clamp(unit[i] - rate * (error * inputs[i] + decay * unit[i]), -most, most);
        }
        unit[inputs.size()] = std::clamp(unit[inputs.size()] - rate * error, -most, most);
    };
    const Response response(weights, sample.shape);
    std::array<float, hidden_units> errors{};
    for (std::size_t character = 0; character < known_characters.size(); ++character) {
        float* unit = &weights[hidden_weights + character * (hidden_units + 1)];
        const float error = response.odds[character] - (character == sample.character ? 1.0F : 0.0F);
        for (std::size_t i = 0; i < hidden_units; ++i) {
            errors[i] += error * unit[i];
        }
        adjust(unit, response.hidden, error);
    }
    for (std::size_t i = 0; i < hidden_units; ++i) {
        if (response.hidden[i] > 0) {
            adjust(&weights[i * (shape_figures + 1)], sample.shape, errors[i]);
        }
    }
}

void train(Weights& weights, const std::vector<Sample>& samples, Chance& chance) {
    constexpr std::size_t passes = 20;
    for (float& weight : weights) {
        weight = static_cast<float>(chance.between(-0.1, 0.1));
    }
    const std::size_t steps = passes * samples.size();
    for (std::size_t step = 0; step < steps; ++step) {
        learn(weights, samples[chance.below(samples.size())],
              0.008F * static_cast<float>(steps - step) / static_cast<float>(steps));
    }
    const auto right = std::count_if(samples.begin(), samples.end(), [&](const Sample& sample) {
        return Response(weights, sample.shape).odds[sample.character] > 0.5;
    });
    std::cout << right << " of " << samples.size() << " samples are told rightly.\n";
}

std::string as_source(const Weights& weights) {
    constexpr std::size_t line_length = 105;
    std::string source =
        "// Written by scripts/update-recogniser.\n"
        "#include \"preflight/reading/recogniser.hpp\"\n\n"
        "// clang-format off\n"
        "const std::array<std::int8_t, barline::detail::all_weights> barline::detail::trained_weights{\n";
    std::string line;
    for (const float weight : weights) {
        line += fmt::format("{},", std::lround(weight / weight_step));
        if (line.size() >= line_length) {
            source += std::exchange(line, {}) + '\n';
        }
    }
    return source + line + "};\n";
}

}  // namespace

int main(int count, char** words) try {
    FT_Library library = nullptr;
    if (count < 3 || FT_Init_FreeType(&library) != 0) {
        std::cerr << "Usage: barline_train_recogniser WEIGHTS.cpp FONT...\n";
        return 2;
    }
    Chance chance;
    std::vector<Sample> samples;
    for (const char* font : std::span(words, static_cast<std::size_t>(count)).subspan(2)) {
        FT_Face face = nullptr;
        if (FT_New_Face(library, font, 0, &face) != 0) {
            std::cerr << font << " is no font.\n";
            return 1;
        }
        add_samples(samples, face, chance);
        FT_Done_Face(face);
    }
    FT_Done_FreeType(library);
    const auto weights = std::make_unique<Weights>();
    train(*weights, samples, chance);
    return (std::ofstream(words[1]) << as_source(*weights)).flush() ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
