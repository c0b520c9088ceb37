#pragma once

#include <cstddef>

/// Bounds on input, far above real use, that keep time and memory finite. docs/limits.md lists them.
namespace barline::limits {

inline constexpr std::size_t megabyte = 1'000'000;

inline constexpr std::size_t number_bytes = 1'000;
inline constexpr std::size_t line_bytes = 1 * megabyte;
inline constexpr std::size_t preset_bytes = 1 * megabyte;
inline constexpr std::size_t font_bytes = 100 * megabyte;
inline constexpr std::size_t spot_name_bytes = 127;  // the longest name in PDF 1.3
inline constexpr std::size_t text_characters = 200;  // in a line of the artwork
inline constexpr int nesting_depth = 64;

inline constexpr double min_module_mm = 0.05;
inline constexpr double max_module_mm = 2;
inline constexpr int min_bar_height_modules = 10;  // leaves an add-on some bars below its digits
inline constexpr double bar_height_mm = 200;
inline constexpr double margin_mm = 100;
inline constexpr double min_caption_pt = 2;
inline constexpr double max_caption_pt = 72;
inline constexpr int min_dpi = 72;
inline constexpr int max_dpi = 12'000;
inline constexpr int raster_side_dots = 32'000;  // Cairo's images end at 32,767

inline constexpr std::size_t catalogue_bytes = 200 * megabyte;
inline constexpr std::size_t workbook_unpacked_bytes = 200 * megabyte;
inline constexpr std::size_t xml_tags = 12'000'000;
inline constexpr std::size_t rows = 1'200'000;  // Excel ends at 1,048,576
inline constexpr std::size_t columns = 16'384;  // as in Excel
inline constexpr std::size_t worksheets = 1'000;
inline constexpr std::size_t record_bytes = 20 * megabyte;
inline constexpr std::size_t cells = 30'000'000;
inline constexpr int copies = 10'000;
inline constexpr int jobs = 256;

inline constexpr std::size_t cover_bytes = 1'000 * megabyte;
inline constexpr double page_side_mm = 2'000;
inline constexpr std::size_t pages = 2'000;
inline constexpr std::size_t labels = 50'000;
inline constexpr std::size_t page_content_bytes = 200 * megabyte;
inline constexpr std::size_t image_pixels = 200'000'000;
inline constexpr int ghostscript_seconds = 60;
inline constexpr std::size_t ghostscript_bytes = 2'000 * megabyte;

inline constexpr std::size_t upload_bytes = 500 * megabyte;
inline constexpr int served_jobs = 8;

}  // namespace barline::limits
