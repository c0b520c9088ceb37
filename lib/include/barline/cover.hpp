#pragma once

#include <barline/limits.hpp>
#include <barline/preflight.hpp>
#include <barline/render.hpp>
#include <barline/trim.hpp>

#include <atomic>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

// Placing artwork on an existing PDF. Link barline::cover.
namespace barline {

/// `automatic` takes a dummy's place or an empty box, or else the first of the others where the page is
/// clear. For a line it takes the bottom margin, or else the top one.
enum class Corner { bottom_right, bottom_left, top_right, top_left, automatic };

/// Where the artwork goes, on the trimmed page as a reader sees it.
struct Placement {
    std::optional<int> page{};  ///< from 1; the last, if empty
    Corner corner = Corner::automatic;
    Length inset = 10_mm;
    /// From the page's bottom left corner, right and up, to the artwork's. Overrides corner and inset.
    std::optional<Offset> at{};
    /// Makes the page a wrap-around cover, with a spine this wide. A wide page is taken for one even without
    /// it.
    std::optional<Length> spine{};
    Binding binding = Binding::left;          ///< and so the side of the spine that the back is on
    bool keep = false;                        ///< leaves a barcode with another number where it is
    const std::atomic<bool>* stop = nullptr;  ///< once true, place() fails with `interrupted`
    /// Makes a wrap-around cover a dust jacket, with a flap this wide at each end.
    std::optional<Length> flap{};
    std::optional<Trim> trim{};  ///< in place of what the page says
    bool replace = false;        ///< takes any producer's barcode out, and its number out of the text
    int ghostscript_seconds = limits::ghostscript_seconds;  ///< for each rendering
    std::vector<Code> accepted{};                           ///< the doubts that a person has settled
    bool page_given = false;                                ///< needed only to insist on the last page
    bool add_page = false;                                  ///< puts new artwork on a new last page
    /// The number corrects Barline's earlier artwork of its kind, which is then replaced unasked.
    bool corrects = true;
    bool for_proof = false;                 ///< as in VerifyOptions, for the result's verdict
    const std::string* contents = nullptr;  ///< as in VerifyOptions
};

BARLINE_API Result<Placement> make_placement(const std::vector<Setting>& settings);

struct PlacedCover {
    Rendering rendering{};  ///< the bytes are the whole PDF; the sizes are the artwork's
    int page = 0;
    Offset at{};
    bool replaced = false;  ///< whether an earlier barcode or line was taken off that page
    std::vector<Gtin13> replaced_numbers{};
    TrimSource trim_from = TrimSource::option;
    bool left_as_it_was = false;  ///< the barcode was there already, and needed nothing
    /// The number's further barcodes, and its lines in the text. They have no bytes and no warnings.
    std::vector<PlacedCover> elsewhere{};
    Verification verdict{};  ///< on the result; empty if it could not be checked
};

/// The options that make_placement() takes.
BARLINE_API std::span<const OptionInfo> placement_table();

/// Where place() takes a page of this trimmed size to be folded, from its left edge.
BARLINE_API std::vector<Length> folds_of(Size page, const Placement& placement);

/// Where place() would put artwork on a page of this trimmed size, and what it would warn of. Without bytes.
BARLINE_API Result<PlacedCover> locate(Size page, const Number& number, const Placement& placement = {},
                                       const Options& options = {});

/// Reads `cover` and leaves it as it is. A barcode that has the number already is redrawn if it needs that.
/// The result is judged as verify() would judge it, and is refused if it fails.
BARLINE_API Result<PlacedCover> place(const std::filesystem::path& cover, const Number& number,
                                      const Placement& placement = {}, const Options& options = {});

/// Barcodes side by side, or with "number-only" a list of lines with their qualifiers. There is a result for
/// each number. The first has the PDF, and all that concerns the page.
BARLINE_API Result<std::vector<PlacedCover>> place_several(const std::filesystem::path& cover,
                                                           const std::vector<Parsed<Number>>& numbers,
                                                           const Placement& placement = {},
                                                           const Options& options = {});

}  // namespace barline
