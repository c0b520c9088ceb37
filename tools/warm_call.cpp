// Prints the microseconds that one call through the C API takes once the caches are warm, for each format.
#include <barline/barline.h>

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <vector>

int main() {  // NOLINT(bugprone-exception-escape)
    for (const char* format : {"svg", "eps", "png", "tiff", "pdf"}) {
        std::vector<double> times;
        for (int item = 0; item < 500; ++item) {
            const std::string number = fmt::format("979-0-2600-{:04}-?", item);
            const auto start = std::chrono::steady_clock::now();
            barline_rendering* rendering = barline_render(number.c_str(), nullptr, format, nullptr);
            if (rendering == nullptr) {
                return 1;
            }
            barline_rendering_free(rendering);
            times.push_back(
                std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count());
        }
        std::sort(times.begin(), times.end());
        fmt::print("{} {:.1f}\n", format, times[times.size() / 2]);
    }
}
