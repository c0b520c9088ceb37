#pragma once

#include <barline/trim.hpp>

#include <memory>

#include "layout/price.hpp"
#include "preflight/inspecting/site.hpp"
#include "preflight/inspecting/vicinity.hpp"
#include "preflight/measuring/portrait.hpp"
#include "preflight/reading/reading.hpp"

// What is on a page, as a plain value that holds no verdict. `verify` judges it, `place` keeps clear of
// it, and `mend` redraws it.
namespace barline::detail::inline preflight {

/// How closely a page is inspected. Each depth adds to the one before.
enum class Depth {
    sites,         ///< where the symbols are
    figures,       ///< their examinations, and the page's text
    surroundings,  ///< their vicinities, for redrawing them
    portraits,     ///< their pictures, for a proof
};

/// How a file paints a symbol's bars.
struct BarPaint {
    bool pixels = false;          ///< they are an image, and not merely drawn over one
    std::optional<double> dpi{};  ///< of that image, across the bars
    bool managed_grey = false;
    double drawn_modules = 0;  ///< the height of their paths, whether or not something hides a part
    bool device_rgb = false;   ///< their image is
};

/// What a symbol is drawn on.
enum class Carrier {
    page,
    annotation,
    hidden_layer,  ///< a layer or an annotation that does not both show and print
};

/// A price in a page's live text.
struct PrintedPrice {
    Price price;
    bool qualified = false;  ///< by a word on its line, as in "14,90 EUR (D)"
    Box line{};  ///< from the baseline to the capitals' top, as the boxes of the symbol's site are
};

/// A symbol's bars with those of its add-on, as the boxes of its site are.
inline Box all_bars(const Site& site, const Measurement& measured) {
    Box bars = site.bars;
    if (!measured.addon.empty()) {
        bars.right += (measured.quiet_right + ean::addon_width(static_cast<int>(measured.addon.size()))) *
                      site.module();
    }
    return bars;
}

/// What a close look at one symbol tells.
struct Examination {
    Measurement measurement;
    BarPaint paint{};
    Lettering lettering{};
    Carrier carrier = Carrier::page;
    bool cut = false;
    /// From the symbol with its quiet zones and digits. Empty where the page is no more than the artwork.
    std::optional<double> trim_distance_mm{};
    std::shared_ptr<const Portrait> portrait{};
    double lean_degrees = 0;  ///< what is left of a slant, which was too small to turn the page for
    std::optional<Box>
        white_box{};  ///< the last rectangle or image that was painted under it, as the site's boxes are
    bool has_remains_beside = false;
    bool digits_without_font = false;
    std::shared_ptr<const Vicinity> vicinity{};
    std::vector<PrintedPrice> prices{};
    bool page_overprints = false;
};

struct InspectedSymbol {
    Site site;
    std::optional<Examination> examination{};  ///< from Depth::figures on
};

/// A piece of a barcode that cannot be read whole, or a dummy.
struct Remains {
    Box as_shown;
    std::optional<Gtin13> gtin{};  ///< if it goes on past the trim, and can be read there
};

/// An ISMN or an ISBN that a page's text shows apart from the symbols' own lettering.
struct NumberShown {
    Gtin13 gtin;
    bool qualified = false;  ///< by a word beside it
};

inline constexpr int thumbnail_side = 400;  // pixels: about 170 dpi in a proof

/// Positions count from the top left corner of the trim: in millimetres on a PDF, and in pixels on an image,
/// whose size may be unknown.
struct Inspection {
    Box trim{};
    std::optional<TrimSource> trim_from{};  ///< empty for an image
    std::optional<double> image_dpi{};      ///< as an image records it
    std::vector<InspectedSymbol> symbols{};
    std::vector<Remains> remains{};
    std::vector<NumberShown> numbers_shown{};
    std::vector<std::string> finishing{};  ///< the plates and layers that were left out
    std::vector<std::string> undefined{};  ///< resources that the page uses
    bool in_pdf = false;                   ///< and not in an image or an EPS
    bool is_inside =
        false;  ///< between the first two pages and the last two, and not asked for by its number
    std::shared_ptr<const Picture> thumbnail{};  ///< of the trim, at Depth::portraits, if there is a symbol
};

}  // namespace barline::detail::inline preflight
