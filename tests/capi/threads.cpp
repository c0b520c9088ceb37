// Eight threads through the C API, from a cold start. A program of its own, so that ThreadSanitizer's
// build needs libbarline alone.
#include <barline/barline.h>
#include <doctest/doctest.h>

#include <array>
#include <string>
#include <thread>
#include <vector>

namespace {

std::string render_everything(const barline_options* shared) {
    std::string all;
    for (int item = 10; item < 20; ++item) {
        const std::string number = "979-0-2600-00" + std::to_string(item) + "-?";
        for (const char* format : {"pdf", "svg", "eps", "png", "tiff", "geometry"}) {
            barline_rendering* rendering =
                barline_render(number.c_str(), item % 2 == 0 ? shared : nullptr, format, nullptr);
            if (rendering == nullptr) {
                return "";
            }
            all.append(reinterpret_cast<const char*>(barline_rendering_data(rendering)),
                       barline_rendering_size(rendering));
            barline_rendering_free(rendering);
        }
        barline_diagnostic* error = nullptr;
        barline_artwork_free(barline_lay_out(number.c_str(), shared, nullptr));
        barline_number_free(barline_check("979-0-2600-0055-5", shared, &error));
        all += barline_diagnostic_message(error);
        barline_diagnostic_free(error);
    }
    return all;
}

}  // namespace

TEST_CASE("eight threads that share their options get the bytes that one thread gets") {
    barline_options* options = barline_options_new();
    REQUIRE(barline_options_set(options, "ink", "spot:Blue:100,80,0,20", nullptr) == 1);
    REQUIRE(barline_options_set(options, "font", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
                                nullptr) == 1);
    std::array<std::string, 8> results;
    std::vector<std::thread> threads;
    threads.reserve(results.size());
    for (std::string& result : results) {
        threads.emplace_back([&result, options] { result = render_everything(options); });
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
    const std::string alone = render_everything(options);
    barline_options_free(options);
    CHECK_FALSE(alone.empty());
    for (const std::string& result : results) {
        CHECK((result == alone));
    }
}
