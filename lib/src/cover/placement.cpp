#include "cover/placement.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "support/doubts.hpp"
#include "support/folds.hpp"
#include "support/time_setting.hpp"
#include "support/trim_setting.hpp"
#include "symbology/ean.hpp"

namespace barline {

using namespace detail;

namespace {

using Text = std::string_view;

Corner corner_of(Text value) {
    using enum Corner;
    return one_of<Corner>(value,
                          {{"bottom-right", bottom_right},
                           {"bottom-left", bottom_left},
                           {"top-right", top_right},
                           {"top-left", top_left},
                           {"auto", automatic}},
                          "bottom-right, bottom-left, top-right, top-left or auto");
}

constexpr std::array<OptionRow<Placement>, 13> table{{
    {{"page", "N", "The page, from 1, or last (default)", Lifetime::file, "Page", "", "last"},
     [](Placement& p, Text v) {
         p.page = v == "last" ? std::nullopt
                              : std::optional(whole_option("page", v, 1, static_cast<int>(limits::pages)));
         p.page_given = true;
     }},
    {{"add-page", "", "Add a last page for the artwork", Lifetime::file, "Add a page",
      "For a score whose last page is full."},
     [](Placement& p, Text v) { p.add_page = truth(v); }},
    {{"corner", "CORNER",
      "auto (default) for a clear place, bottom-right, bottom-left, top-right or top-left", Lifetime::press,
      "Corner", "", "auto", "",
      "auto=The first that is clear|bottom-right=Bottom right|bottom-left=Bottom left|top-right=Top "
      "right|top-left=Top left"},
     [](Placement& p, Text v) { p.corner = corner_of(v); }},
    {{"inset", "LENGTH", "From the trim to the artwork (default 10mm)", Lifetime::press, "Distance from trim",
      "", "10mm", "mm"},
     [](Placement& p, Text v) { p.inset = extent(v); }},
    {{"at", "X,Y", "From the trim's bottom left corner to the artwork's, such as 20mm,15mm", Lifetime::file,
      "Position", "From the bottom left corner, such as 20mm,15mm. Dragging sets it."},
     [](Placement& p, Text v) {
         const auto [x, y] = length_pair(v);
         p.at = Offset{x, y};
     }},
    {spine_option, [](Placement& p, Text v) { p.spine = extent(v); }},
    {flap_option, [](Placement& p, Text v) { p.flap = extent(v); }},
    {binding_option, [](Placement& p, Text v) { p.binding = binding_in(v); }},
    {{"keep", "", "Go beside the barcode that is there, as for an ISBN, and do not replace it",
      Lifetime::file, "Keep the earlier barcode", "As for an ISBN beside the ISMN."},
     [](Placement& p, Text v) { p.keep = truth(v); }},
    {{"replace", "", "Take any producer's barcode out, and its number out of the text", Lifetime::file,
      "Replace the old barcode", "Any producer’s. The new one goes where it stands."},
     [](Placement& p, Text v) { p.replace = truth(v); }},
    {accept_option, [](Placement& p, Text v) { accept_codes(p.accepted, v); }},
    {trim_option, [](Placement& p, Text v) { p.trim = trim_in(v); }},
    {time_limit_option, [](Placement& p, Text v) { p.ghostscript_seconds = time_limit_in(v); }},
}};

}  // namespace

std::span<const OptionInfo> placement_table() {
    static constexpr auto infos = infos_of(table);
    return infos;
}

Result<Placement> make_placement(const std::vector<Setting>& settings) {
    return as_result([&] {
        Placement placement;
        bool by_corner = false;
        for (const Setting& setting : settings) {
            apply_setting(table, placement, setting);
            by_corner = by_corner || setting.name == "corner" || setting.name == "inset";
        }
        if (placement.replace && placement.keep) {
            refuse({Code::usage, "replace"},
                   "--replace takes the old barcode out, and --keep leaves it. Give only one.");
        }
        if (by_corner && placement.at) {
            refuse({Code::usage, "at"},
                   "--at already says where the artwork goes. Leave out --corner and --inset.");
        }
        if (placement.add_page && placement.page) {
            refuse({Code::usage, "add-page"},
                   "--add-page puts the artwork on a new last page. Leave out --page.");
        }
        require_spine_for(placement);
        return placement;
    });
}

bool detail::is_wide(const PageFrame& page) {
    constexpr double narrowest_wrap_mm = 160;  // around a book that is smaller than A6
    constexpr double squarish = 1.05;
    return page.width_mm > std::max(narrowest_wrap_mm, squarish * page.height_mm);
}

std::vector<Length> folds_of(Size page, const Placement& placement) {
    PageFrame frame;
    frame.width_mm = page.width.mm();
    frame.height_mm = page.height.mm();
    if (!placement.spine && !is_wide(frame)) {
        return {};
    }
    const double spine = placement.spine.value_or(Length()).mm();
    std::vector<Length> folds;
    for (const double from_edge : {placement.flap.value_or(Length()).mm(), (frame.width_mm - spine) / 2}) {
        if (from_edge > 0 && from_edge < frame.width_mm) {
            folds.insert(folds.end(),
                         {Length::from_mm(from_edge), Length::from_mm(frame.width_mm - from_edge)});
        }
    }
    return folds;
}

Placement detail::with_folds_assumed(Placement placement, const Space& space) {
    constexpr Length thick_spine = 40_mm;  // of some 700 pages
    if (!placement.spine && !placement.at && space.role == Role::barcode && is_wide(space.page)) {
        // The back is left room for the artwork.
        const double spare = space.page.width_mm - 2 * (space.artwork.width.mm() + 2 * placement.inset.mm());
        placement.spine = Length::from_mm(std::clamp(spare, 0.0, thick_spine.mm()));
    }
    return placement;
}

QPDFMatrix detail::artwork_matrix(const PageFrame& frame, Offset at, std::optional<int> dpi) {
    QPDFMatrix matrix = frame.to_user_space;
    matrix.translate(at.x.mm(), at.y.mm());
    matrix.scale(mm_per_point, mm_per_point);
    if (dpi) {
        const double dot = 72 / frame.user_unit / *dpi;
        matrix.e = frame.media.llx + std::round((matrix.e - frame.media.llx) / dot) * dot;
        matrix.f = frame.media.lly + std::round((matrix.f - frame.media.lly) / dot) * dot;
    }
    return matrix;
}

Offset detail::position(const Placement& placement, const Space& space, std::vector<Diagnostic>* warnings) {
    const auto& [page, name, artwork, role] = space;
    constexpr double typed_tolerance_mm = 0.005;
    const auto [back_starts, width] = back_of(placement, page.width_mm, name);
    const double room_x = width - artwork.width.mm();
    const double room_y = page.height_mm - artwork.height.mm();
    const double inset = placement.inset.mm();
    const bool left =
        placement.corner == Corner::bottom_left || placement.corner == Corner::top_left ||
        (placement.corner == Corner::automatic && placement.spine && placement.binding == Binding::right);
    const bool top = placement.corner == Corner::top_left || placement.corner == Corner::top_right;
    const double x = placement.at ? placement.at->x.mm() - back_starts : left ? inset : room_x - inset;
    const double y = placement.at ? placement.at->y.mm() : top ? room_y - inset : inset;

    const double clearance = std::min({x, y, room_x - x, room_y - y}) + typed_tolerance_mm;
    if (!std::isfinite(x + y) || clearance < 0) {
        refuse(Code::does_not_fit,
               "Artwork of {} x {} mm does not fit there on {}{}, which is {} x {} mm inside the trim. "
               "Change {}, or {}.",
               decimal(artwork.width.mm(), 2), decimal(artwork.height.mm(), 2),
               placement.spine ? "the back of " : "", shown(name), decimal(width, 2),
               decimal(page.height_mm, 2), flag(placement.at ? "at" : "inset"),
               role == Role::line ? phrase("shorten the line") : phrase("lower --size, --margin or --box"));
    }
    const double least_clearance = role == Role::line ? line_clearance_mm : ean::trim_clearance_mm;
    if (warnings != nullptr && clearance < least_clearance) {
        warnings->push_back(
            diagnostic(Code::near_trim,
                       "The artwork is {} mm from the trim{}. Move it to {} mm or more, as printers ask.",
                       decimal(clearance - typed_tolerance_mm, 2), placement.spine ? " or a fold" : "",
                       least_clearance));
    }
    // Few books are wider than this for their height, and a back with its flap mostly is.
    constexpr double widest_usual_back = 0.85;
    const bool outer = left == (placement.binding == Binding::left);
    if (warnings != nullptr && placement.spine && !placement.flap && !placement.at && outer &&
        width > widest_usual_back * page.height_mm) {
        warnings->push_back(doubt({Code::ambiguous, "flap"},
                                  "The back is {} x {} mm, so wide that its outer corner may be on a flap. "
                                  "Give --spine, and --flap with "
                                  "the flap's width, or --flap 0mm if there is none.",
                                  decimal(width, 0), decimal(page.height_mm, 0)));
    }
    return {Length::from_mm(back_starts + x), Length::from_mm(y)};
}

}  // namespace barline
