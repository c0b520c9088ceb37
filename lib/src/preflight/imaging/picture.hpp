#pragma once

#include <string>

#include "preflight/imaging/raster.hpp"

namespace barline::detail::inline preflight {

/// For a person to look at.
struct Pixels {
    int columns = 0;
    int rows = 0;
    std::vector<std::uint32_t> colours{};  ///< 0xRRGGBB, as Cairo's RGB24 has them
};

/// Each pixel is the mean of a square of the image's, so that bars do not turn into a pattern.
Pixels reduced(const Raster& image, int longest_side);

/// Pixels that wait for a proof. They are kept compressed, since it may show hundreds of files.
class Picture {
public:
    explicit Picture(const Pixels& pixels);
    Pixels pixels() const;

private:
    int columns_;
    int rows_;
    std::string packed_;
};

}  // namespace barline::detail::inline preflight
