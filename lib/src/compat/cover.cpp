#include <barline/labels.hpp>

#include "compat/release_1_0.hpp"

namespace barline::release_1_0 {

BARLINE_API Result<PlacedCover> place(
    const std::filesystem::path& cover, const Number& number, const Placement& placement,
    const Options& options) __asm__("_ZN7barline5placeERKNSt10filesystem7__cxx114pathERKNS_6NumberERKNS_"
                                    "9PlacementERKNS_7OptionsE");
BARLINE_API Result<LabelSheets> start_labels(const LabelLayout& layout, const Options& options) __asm__(
    "_ZN7barline11LabelSheets5startERKNS_11LabelLayoutERKNS_7OptionsE");

Result<PlacedCover> place(const std::filesystem::path& cover, const Number& number,
                          const Placement& placement, const Options& options) {
    return barline::place(cover, number, placement, current(options));
}

Result<LabelSheets> start_labels(const LabelLayout& layout, const Options& options) {
    return LabelSheets::start(layout, current(options));
}

}  // namespace barline::release_1_0
