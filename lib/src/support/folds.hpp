#pragma once

#include <barline/trim.hpp>

#include "support/setting.hpp"

// The back of a wrap-around cover. `Folds` is any struct with the members `spine`, `flap` and `binding`.
namespace barline::detail {

inline constexpr OptionInfo spine_option{"spine",
                                         "LENGTH",
                                         "The page is a wrap-around cover with a spine this wide",
                                         Lifetime::file,
                                         "Spine width",
                                         "For a wrap-around cover.",
                                         "",
                                         "mm"};
inline constexpr OptionInfo flap_option{"flap",
                                        "LENGTH",
                                        "The wrap-around cover is a dust jacket with flaps this wide",
                                        Lifetime::file,
                                        "Flap width",
                                        "For a dust jacket.",
                                        "",
                                        "mm"};
inline constexpr OptionInfo binding_option{
    "binding",      "SIDE",    "left (default) or right: the side of the spine that the back is on",
    Lifetime::file, "Binding", "On the right, a wrap-around cover has its back on the right.",
    "left",         "",        "left=Left|right=Right"};

inline Binding binding_in(std::string_view value) {
    return one_of<Binding>(value, {{"left", Binding::left}, {"right", Binding::right}}, "left or right");
}

template <class Folds>
void require_spine_for(const Folds& folds) {
    if (folds.flap && !folds.spine) {
        refuse({Code::usage, "spine"},
               "A jacket with flaps also has a spine. Give --spine too, or leave out --flap.");
    }
}

/// In millimetres from the left of the trim.
struct Panel {
    double left = 0;
    double width = 0;
};

/// Without a spine, that is the whole page. Refuses folds that leave no back.
template <class Folds>
Panel back_of(const Folds& folds, double page_width_mm, std::string_view page_name) {
    const double spine = folds.spine.value_or(Length()).mm();
    if (!(spine >= 0 && spine < page_width_mm)) {
        refuse({Code::does_not_fit, "spine"},
               "A spine of {} mm is not possible on {}, which is {} mm wide. Check --spine.",
               decimal(spine, 2), shown(page_name), decimal(page_width_mm, 2));
    }
    require_spine_for(folds);
    const double flap = folds.flap.value_or(Length()).mm();
    const double width = folds.spine ? (page_width_mm - spine) / 2 - flap : page_width_mm;
    if (!(flap >= 0 && width > 0)) {
        refuse({Code::does_not_fit, "flap"},
               "Flaps of {} mm leave no back on {}, which is {} mm wide. Check --flap.", decimal(flap, 2),
               shown(page_name), decimal(page_width_mm, 2));
    }
    return {folds.binding == Binding::right ? page_width_mm - flap - width : flap, width};
}

}  // namespace barline::detail
