#include <barline/barline.h>

#include <cairo.h>

#include <cmath>

#include "support/judges.hpp"

using namespace test;

namespace {

std::string bytes_of(barline_rendering* rendering) {
    const auto* data = reinterpret_cast<const char*>(barline_rendering_data(rendering));
    std::string bytes(data, data + barline_rendering_size(rendering));
    barline_rendering_free(rendering);
    return bytes;
}

std::string code_of(barline_diagnostic* error) {
    std::string code = error != nullptr ? barline_diagnostic_code(error) : "none";
    barline_diagnostic_free(error);
    return code;
}

/// Draws by walking the geometry, as a host with its own canvas does.
void walk(const barline_artwork* artwork, cairo_t* canvas) {
    std::array<double, 6> p{};
    barline_artwork_background(artwork, p.data(), nullptr);
    cairo_set_source_rgb(canvas, p[0], p[1], p[2]);
    cairo_rectangle(canvas, 0, 0, barline_artwork_figure(artwork, "width_mm"),
                    barline_artwork_figure(artwork, "height_mm"));
    cairo_fill(canvas);
    barline_artwork_ink(artwork, p.data(), nullptr);
    cairo_set_source_rgb(canvas, p[0], p[1], p[2]);
    for (std::size_t i = 0; barline_artwork_bar(artwork, i, p.data()) != 0; ++i) {
        cairo_rectangle(canvas, p[0], p[1], p[2], p[3]);
    }
    cairo_fill(canvas);
    int verb = BARLINE_END;
    for (std::size_t i = 0; (verb = barline_artwork_segment(artwork, i, p.data())) != BARLINE_END; ++i) {
        if (verb == BARLINE_CURVE) {
            cairo_curve_to(canvas, p[0], p[1], p[2], p[3], p[4], p[5]);
        } else if (verb == BARLINE_CLOSE) {
            cairo_close_path(canvas);
        } else {
            (verb == BARLINE_MOVE ? cairo_move_to : cairo_line_to)(canvas, p[0], p[1]);
        }
    }
    cairo_fill(canvas);
}

}  // namespace

TEST_SUITE_BEGIN("c_api");

TEST_CASE("checking a number") {
    barline_diagnostic* error = nullptr;
    barline_number* number = barline_check("M-345-24680-5 (score)", nullptr, &error);
    CHECK(code_of(error) == "none");
    CHECK(std::string(barline_number_field(number, "ismn")) == "979-0-3452-4680-5");
    CHECK(std::string(barline_number_field(number, "qualifier")) == "score");
    CHECK(barline_number_field(number, "isbn") == nullptr);
    CHECK(std::string(barline_diagnostic_code(barline_number_warning(number, 0))) == "hyphenation");
    CHECK(barline_number_warning(number, 1) == nullptr);
    barline_number_free(number);
    CHECK(barline_check("979-0-2600-0055-5", nullptr, &error) == nullptr);
    CHECK(has(barline_diagnostic_message(error), "does not check"));
    CHECK(code_of(error) == "check-digit");
}

TEST_CASE_FIXTURE(Scratch,
                  "options have the command's names; a refused one and a later preset change nothing") {
    write("house.toml", "size = '200%'\nrotate = 90\n");
    barline_diagnostic* error = nullptr;
    barline_options* options = barline_options_new();
    CHECK(barline_options_set(options, "size", "SC1", nullptr) == 1);
    CHECK(barline_options_set(options, "size", "huge", &error) == 0);
    CHECK(code_of(error) == "usage");
    CHECK(barline_options_set(options, "preset", "house.toml", nullptr) == 1);
    for (const std::string& format : all_formats) {
        CHECK(
            bytes_of(barline_render(ismn.c_str(), options, format.c_str(), nullptr)) ==
            must_barline({"render", ismn, "--size", "SC1", "--rotate", "90", "-o", "-", "--format", format}));
    }
    barline_rendering* rendering = barline_render_file(ismn.c_str(), options, "a.png", nullptr);
    CHECK(barline_rendering_figure(rendering, "dpi") == 1200);
    CHECK(bytes_of(rendering) == read("a.png"));
    CHECK(barline_render_file(ismn.c_str(), options, "missing/a.png", &error) == nullptr);
    CHECK(code_of(error) == "write");
    barline_options_free(options);
}

TEST_CASE_FIXTURE(Scratch, "walking the geometry draws what painting does") {
    barline_artwork* artwork = barline_lay_out(ismn.c_str(), nullptr, nullptr);
    for (const std::string file : {"walked.png", "painted.png"}) {
        cairo_surface_t* surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 630, 490);
        cairo_t* canvas = cairo_create(surface);
        cairo_scale(canvas, 16, 16);
        if (file == "walked.png") {
            walk(artwork, canvas);
        } else {
            CHECK(barline_artwork_paint(artwork, canvas, nullptr) == 1);
        }
        cairo_surface_write_to_png(surface, file.c_str());
        cairo_destroy(canvas);
        cairo_surface_destroy(surface);
    }
    barline_artwork_free(artwork);
    CHECK(zbar("walked.png") == Words{gtin});
    CHECK(compare(Image::read_png("walked.png"), Image::read_png("painted.png")).count == 0);
}

TEST_CASE("every function takes NULL") {
    barline_diagnostic* error = nullptr;
    CHECK(barline_options_set(nullptr, "size", "SC1", &error) == 0);
    CHECK(code_of(error) == "usage");
    CHECK(barline_options_set(nullptr, nullptr, nullptr, nullptr) == 0);
    CHECK(barline_check(nullptr, nullptr, nullptr) == nullptr);
    CHECK(barline_render(ismn.c_str(), nullptr, nullptr, nullptr) == nullptr);
    CHECK(barline_render(nullptr, nullptr, "svg", nullptr) == nullptr);
    CHECK(barline_render_file(ismn.c_str(), nullptr, nullptr, nullptr) == nullptr);
    CHECK(barline_lay_out(nullptr, nullptr, nullptr) == nullptr);
    CHECK(barline_diagnostic_code(nullptr) == nullptr);
    CHECK(barline_diagnostic_message(nullptr) == nullptr);
    CHECK(barline_number_field(nullptr, nullptr) == nullptr);
    CHECK(barline_number_warning(nullptr, 0) == nullptr);
    CHECK(bytes_of(nullptr).empty());
    CHECK(std::isnan(barline_rendering_figure(nullptr, "dpi")));
    CHECK(barline_rendering_warning(nullptr, 0) == nullptr);
    CHECK(std::isnan(barline_artwork_figure(nullptr, nullptr)));
    CHECK(barline_artwork_warning(nullptr, 0) == nullptr);
    CHECK(barline_artwork_bar(nullptr, 0, nullptr) == 0);
    CHECK(barline_artwork_segment(nullptr, 0, nullptr) == BARLINE_END);
    CHECK(barline_artwork_ink(nullptr, nullptr, nullptr) == nullptr);
    CHECK(barline_artwork_background(nullptr, nullptr, nullptr) == nullptr);
    CHECK(barline_artwork_paint(nullptr, nullptr, nullptr) == 0);
    barline_options_free(nullptr);
    barline_number_free(nullptr);
    barline_artwork_free(nullptr);
}

TEST_CASE("a host learns what overprints and which option is at fault, in its own words") {
    barline_options* options = barline_options_new();
    barline_diagnostic* error = nullptr;
    CHECK(barline_options_call(options, "size", "the field Scale", nullptr) == 1);
    CHECK(barline_options_call(options, "*", "the box {}", nullptr) == 1);
    CHECK(barline_options_call(options, nullptr, "", &error) == 0);
    CHECK(barline_diagnostic_option(error) == nullptr);
    CHECK(code_of(error) == "usage");
    barline_options_set(options, "size", "50%", nullptr);
    CHECK(barline_lay_out(ismn.c_str(), options, &error) == nullptr);
    CHECK(std::string(barline_diagnostic_option(error)) == "size");
    CHECK(has(barline_diagnostic_message(error), "field Scale 50 %"));
    CHECK(has(barline_diagnostic_message(error), "box allow-nonconforming"));
    barline_diagnostic_free(error);
    barline_options_set(options, "allow-nonconforming", "true", nullptr);
    for (const int overprints : {0, 1}) {
        barline_options_set(options, "overprint", overprints == 1 ? "true" : "false", nullptr);
        barline_artwork* artwork = barline_lay_out(ismn.c_str(), options, nullptr);
        CHECK(barline_artwork_overprints(artwork) == overprints);
        CHECK(has(barline_diagnostic_message(barline_artwork_warning(artwork, 0)), "field Scale"));
        barline_artwork_free(artwork);
    }
    CHECK(barline_artwork_overprints(nullptr) == 0);
    barline_options_free(options);
}

TEST_SUITE_END();
