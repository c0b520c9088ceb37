#include <barline/labels.hpp>

#include "compat/release_1_0.hpp"
#include "compat/release_1_1.hpp"

namespace barline::release_1_1 {
namespace {

template <class To, class From>
To converted_placement(const From& p) {
    return {p.page, p.corner, p.inset, p.at, p.spine, p.binding, p.keep, p.stop};
}

Result<PlacedCover> as_released(Result<barline::PlacedCover> placed) {
    if (!placed) {
        return placed.error();
    }
    barline::PlacedCover cover = std::move(placed).value();
    return PlacedCover{std::move(cover.rendering), cover.page, cover.at, cover.replaced};
}

}  // namespace

BARLINE_API Result<Placement> make_placement(const std::vector<Setting>& settings) __asm__(
    "_ZN7barline4v1_114make_placementERKSt6vectorINS_7SettingESaIS2_EE");
BARLINE_API Result<PlacedCover> place(
    const std::filesystem::path& cover, const Number& number, const Placement& placement,
    const Options& options) __asm__("_ZN7barline5placeERKNSt10filesystem7__cxx114pathERKNS_6NumberERKNS_4v1_"
                                    "19PlacementERKNS8_7OptionsE");
BARLINE_API Result<PlacedCover>
locate(Size page, const Number& number, const Placement& placement, const Options& options) __asm__(
    "_ZN7barline6locateENS_4SizeERKNS_6NumberERKNS_4v1_19PlacementERKNS4_7OptionsE");

Result<Placement> make_placement(const std::vector<Setting>& settings) {
    const Result<barline::Placement> made = barline::make_placement(settings);
    if (!made) {
        return made.error();
    }
    if (made->flap || made->trim) {
        return Diagnostic{Code::usage,
                          "--flap and --trim are newer than this program. Leave them out, or rebuild it."};
    }
    return converted_placement<Placement>(*made);
}

Result<PlacedCover> place(const std::filesystem::path& cover, const Number& number,
                          const Placement& placement, const Options& options) {
    return as_released(
        barline::place(cover, number, converted_placement<barline::Placement>(placement), options));
}

Result<PlacedCover> locate(Size page, const Number& number, const Placement& placement,
                           const Options& options) {
    return as_released(
        barline::locate(page, number, converted_placement<barline::Placement>(placement), options));
}

}  // namespace barline::release_1_1

namespace barline::release_1_0 {

using release_1_1::PlacedCover;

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
    const Result<release_1_1::Placement> made = release_1_1::make_placement(settings);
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
    return release_1_1::as_released(barline::place(
        cover, number, {placement.page, placement.corner, placement.inset, placement.at, placement.spine},
        current(options)));
}

Result<LabelSheets> start_labels(const LabelLayout& layout, const Options& options) {
    return LabelSheets::start(layout, current(options));
}

}  // namespace barline::release_1_0
