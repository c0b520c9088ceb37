#pragma once

#include <barline/cover.hpp>
#include <barline/preflight.hpp>

// The structs of 1.1 that have grown since, as they were. See release_1_0.hpp.
namespace barline::release_1_1 {

struct Placement {
    std::optional<int> page;
    Corner corner;
    Length inset;
    std::optional<Offset> at;
    std::optional<Length> spine;
    Binding binding;
    bool keep;
    const std::atomic<bool>* stop;
};

/// As in 1.0 too.
struct PlacedCover {
    Rendering rendering;
    int page;
    Offset at;
    bool replaced;
};

struct VerifyOptions {
    std::vector<Gtin13> expected;
    std::optional<int> dpi;
    int ghostscript_seconds;
    bool for_proof;
    const std::atomic<bool>* stop;
    std::vector<Number> expected_numbers;
    std::function<void(int, int)> progress;
    std::optional<int> page;
    bool scan;
    std::vector<std::string> ignored_plates;
};

struct Symbol {
    Gtin13 gtin;
    int page;
    std::string addon;
    Rotation rotation;
    std::optional<double> module_mm, magnification, bar_height_mm, bar_gain_mm, trim_distance_mm, dpi;
    double quiet_left, quiet_right;
    std::optional<double> quiet_after_addon;
    double decodability, contrast, modulation, defects, grade;
    std::vector<std::string> inks;
    std::vector<Finding> findings;
    std::shared_ptr<const detail::Evidence> evidence;
    Rect frame{};
    bool measured = true;
    double slant_degrees = 0;
    bool lettering_read = false;
};

struct Verification {
    std::string file;
    std::vector<Symbol> symbols;
    std::vector<Finding> findings;
};

struct PagePicture {
    std::string png;
    int pages;
    Rect trim;
    std::optional<Size> size;
};

}  // namespace barline::release_1_1
