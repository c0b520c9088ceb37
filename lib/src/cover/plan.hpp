#pragma once

#include "cover/mending/redrawing.hpp"
#include "preflight/judging/order.hpp"

// What `place` and `mend` share: look, plan, edit, look again and judge.
namespace barline::detail::inline cover {

/// A cover as it came.
struct Original {
    std::string name;
    std::string bytes;
    VerifyOptions looking;
    /// Empty if it was not looked at: for a line, or since Ghostscript cannot.
    std::optional<std::map<int, Inspection>> pages{};
    std::optional<Diagnostic> why_unseen{};
    Verification verdict{};
    std::vector<const InspectedSymbol*> symbols{};  ///< in the verdict's order

    /// Fills in the pages, the verdict and the symbols. Refuses as Ghostscript::run() does.
    void inspect(OpenCover& cover, const Order& order);
};

struct Drawn {
    Gtin13 gtin;
    PlacedCover placed;
    const Change* change = nullptr;
};

struct Plan {
    std::vector<Change> changes{};
    std::vector<Piece> additions{};
    /// Each number that is to leave the text, and the one for it.
    std::vector<std::pair<Gtin13, Parsed<Number>>> renumberings{};
    Placement placement{};
    std::vector<Drawn> lines_left{};  ///< which the file has already
};

struct Outcome {
    std::string bytes;
    std::vector<Drawn> drawn{};
    Verification verdict{};
    std::vector<Diagnostic> warnings{};     ///< about the file
    std::vector<Diagnostic> passed_over{};  ///< as require_passed() returns them

    /// The symbol that now stands for this one. Refuses if it cannot be read.
    const Symbol& successor_of(const Symbol& old, const Plan& plan) const;
};

/// Refuses a result that would fail the order. With an empty plan, the bytes are the cover's own.
Outcome carry_out(const Plan& plan, const Original& original, const Order& order);

/// Refuses a symbol whose bars and lettering disagree, since Barline never chooses between two numbers.
void require_one_number(const Symbol& symbol, const std::string& file, bool ignoring_order);

/// Whether a symbol has a fault that redrawing cures, or the options ask for what the judge cannot compare.
bool needs_redrawing(const Symbol& symbol, const Options& options);

}  // namespace barline::detail::inline cover
