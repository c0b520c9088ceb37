#include <barline/labels.hpp>

#include "compat/release_1_0.hpp"

namespace barline::release_1_0 {

struct Placement {
    std::optional<int> page;
    Corner corner;
    Length inset;
    std::optional<Offset> at;
    std::optional<Length> spine;
};

BARLINE_API Result<Placement> make_placement(const std::vector<Setting>& settings) __asm__(
    "_ZN7barline14make_placementERKSt6vectorINS_7SettingESaIS1_EE");
BARLINE_API Result<PlacedCover> place(
    const std::filesystem::path& cover, const Number& number, const Placement& placement,
    const Options& options) __asm__("_ZN7barline5placeERKNSt10filesystem7__cxx114pathERKNS_6NumberERKNS_"
                                    "9PlacementERKNS_7OptionsE");
BARLINE_API Result<LabelSheets> start_labels(const LabelLayout& layout, const Options& options) __asm__(
    "_ZN7barline11LabelSheets5startERKNS_11LabelLayoutERKNS_7OptionsE");

Result<Placement> make_placement(const std::vector<Setting>& settings) {
    const Result<barline::Placement> made = barline::make_placement(settings);
    if (!made) {
        return made.error();
    }
    if (made->keep || made->binding != Binding::left) {
        return Diagnostic{Code::usage,
                          "--keep and --binding are newer than this program. Leave them out, or rebuild it."};
    }
    return Placement{made->page, made->corner, made->inset, made->at, made->spine};
}

Result<PlacedCover> place(const std::filesystem::path& cover, const Number& number,
                          const Placement& placement, const Options& options) {
    return barline::place(cover, number,
                          {placement.page, placement.corner, placement.inset, placement.at, placement.spine},
                          current(options));
}

Result<LabelSheets> start_labels(const LabelLayout& layout, const Options& options) {
    return LabelSheets::start(layout, current(options));
}

}  // namespace barline::release_1_0
