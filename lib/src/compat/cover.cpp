#include "compat/structs.hpp"

namespace barline {

using namespace detail;

namespace {

template <class To, class From>
To converted_placement(const From& from) {
    To to;
    copy_members(to, from, [](auto& p) { return std::tie(p.page, p.corner, p.inset, p.at, p.spine); });
    if constexpr (requires { to.keep = from.keep; }) {
        copy_members(to, from, [](auto& p) { return std::tie(p.binding, p.keep, p.stop); });
    }
    if constexpr (requires { to.flap = from.flap; }) {
        copy_members(to, from, [](auto& p) { return std::tie(p.flap, p.trim); });
    }
    return to;
}

v1_3::Placement current(const auto& released) {
    return converted_placement<v1_3::Placement>(released);
}

template <class Released>
Result<Released> released_placement(const std::vector<Setting>& settings) {
    const Result<v1_3::Placement> made = v1_3::make_placement(settings);
    if (made &&
        (!made->more.empty() || (!std::is_same_v<Released, v1_2::Placement> && (made->flap || made->trim)) ||
         (std::is_same_v<Released, Placement_1_0> && (made->keep || made->binding != Binding::left)))) {
        return too_new();
    }
    return mapped(made, converted_placement<Released, v1_3::Placement>);
}

PlacedCover_1_0 cover_1_0(v1_3::PlacedCover cover) {
    return {std::move(cover.rendering), cover.page, cover.at, cover.replaced};
}

v1_2::PlacedCover cover_1_2(v1_3::PlacedCover cover) {
    return {{std::move(cover.rendering), cover.page, cover.at, cover.replaced},
            cover.replaced_numbers,
            cover.trim_from};
}

}  // namespace

BARLINE_API Result<Placement_1_0> make_placement(const std::vector<Setting>& settings) {
    return released_placement<Placement_1_0>(settings);
}

namespace v1_1 {
BARLINE_API Result<Placement> make_placement(const std::vector<Setting>& settings) {
    return released_placement<Placement>(settings);
}
}  // namespace v1_1

namespace v1_2 {
BARLINE_API Result<Placement> make_placement(const std::vector<Setting>& settings) {
    return released_placement<Placement>(settings);
}
}  // namespace v1_2

BARLINE_API Result<PlacedCover_1_0> place(const std::filesystem::path& cover, const Number& number,
                                          const Placement_1_0& placement, const Options_1_0& options) {
    return mapped(place(cover, number, current(placement), current_options(options)), cover_1_0);
}

BARLINE_API Result<PlacedCover_1_0> place(const std::filesystem::path& cover, const Number& number,
                                          const v1_1::Placement& placement, const v1_1::Options& options) {
    return mapped(place(cover, number, current(placement), current_options(options)), cover_1_0);
}

BARLINE_API Result<v1_2::PlacedCover> place(const std::filesystem::path& cover, const Number& number,
                                            const v1_2::Placement& placement, const v1_1::Options& options) {
    return mapped(place(cover, number, current(placement), current_options(options)), cover_1_2);
}

BARLINE_API Result<PlacedCover_1_0> locate(Size page, const Number& number, const v1_1::Placement& placement,
                                           const v1_1::Options& options) {
    return mapped(locate(page, number, current(placement), current_options(options)), cover_1_0);
}

BARLINE_API Result<v1_2::PlacedCover> locate(Size page, const Number& number,
                                             const v1_2::Placement& placement, const v1_1::Options& options) {
    return mapped(locate(page, number, current(placement), current_options(options)), cover_1_2);
}

// LabelSheets::start(). A member cannot be declared outside its class, so these two give the linker's names.
BARLINE_API Result<LabelSheets> start_labels(const LabelLayout& layout, const Options_1_0& options) __asm__(
    "_ZN7barline11LabelSheets5startERKNS_11LabelLayoutERKNS_7OptionsE");
BARLINE_API Result<LabelSheets> start_labels(const LabelLayout& layout, const v1_1::Options& options) __asm__(
    "_ZN7barline11LabelSheets5startERKNS_11LabelLayoutERKNS_4v1_17OptionsE");

Result<LabelSheets> start_labels(const LabelLayout& layout, const Options_1_0& options) {
    return LabelSheets::start(layout, current_options(options));
}

Result<LabelSheets> start_labels(const LabelLayout& layout, const v1_1::Options& options) {
    return LabelSheets::start(layout, current_options(options));
}

}  // namespace barline
