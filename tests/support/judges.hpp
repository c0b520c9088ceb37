#pragma once

#include "image.hpp"
#include "shell.hpp"

// Programs that we did not write, and figures worked out from the standard without the library's help.
namespace test {

inline const Words all_formats{"pdf", "svg", "eps", "png", "tif"};

Words ghostscript(const std::string& device, const std::string& resolution, const std::string& output);

/// Writes a PNG of any of our formats, by Ghostscript, librsvg or ImageMagick. Rasters keep their dots.
void rasterise(const std::string& file, int dpi, const std::string& png, int page = 1);
Image picture(const std::string& file, int dpi, int page = 1);

/// What zbar reads, add-ons included, sorted.
Words zbar(const std::string& file, int page = 1);

/// The plates on which Ghostscript's separations show ink, sorted.
Words inked_plates(const std::string& file, int page = 1);

/// Ghostscript's plates of those inks at 254 dpi, so that a pixel is a tenth of a millimetre.
std::vector<Image> plates_of(const std::string& file, const Words& inks);
Image plate_of(const std::string& file, const std::string& ink);

/// Bar edges in mm from the left of the page, along the line `y_mm` below its top.
std::vector<double> measured_edges(const std::string& file, double y_mm, int page = 1);

/// zint's modules for each of "GTIN" or "GTIN+ADDON", as strings of 0 and 1.
Words zint_modules(const Words& data);

/// The 60 edges that the standard gives, in mm from the nominal left edge of the first bar.
std::vector<double> standard_edges(const std::string& digits, double module, double bwr = 0, int dpi = 0);

/// The largest distance between corresponding edges, in micrometres.
double worst_error_um(const std::vector<double>& measured, const std::vector<double>& expected,
                      double offset);

/// `example` is a command line that takes a number and a file, and draws with a reduction of 20 um.
void check_same_bytes_as_command(const std::string& example, const Words& formats = all_formats);

}  // namespace test
