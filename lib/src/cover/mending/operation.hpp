#pragma once

#include <barline/mend.hpp>

#include <map>

#include "cover/mending/redrawing.hpp"
#include "preflight/judging/order.hpp"

namespace barline::detail::inline cover {

/// What `mend` and `place --replace` share: looking at a cover, redrawing some of its symbols, and verifying
/// that.
class Operation {
public:
    /// Refuses an image, an EPS and a file without a symbol. `checks` must outlive this.
    Operation(const std::filesystem::path& cover, const VerifyOptions& checks, const Order& order);

    /// As they were found, and judged by the order.
    const std::vector<Symbol>& symbols() const { return before_.symbols; }

    /// Plans this number for the symbol at `index`. Refuses where there is no room.
    void redraw(std::size_t index, const Number& number, const Options& options, bool replaced);

    /// Refuses a result that would fail the `order`. Without any plan, the bytes are the cover's own.
    MendedCover finish(const Order& order) &&;

    /// "The barcode 9790260000438 on page 2 of cover.pdf"
    std::string name_of_symbol(std::size_t index) const;

private:
    struct Plan {
        Number number;
        Redrawing drawing;
    };
    void refuse_other_files() const;
    /// Returns all the pages as they then are.
    std::map<int, Inspection> draw(MendedCover& mended, const Order& order);
    std::size_t index_after(std::size_t index, const std::map<int, Inspection>& pages) const;

    std::string name_;
    const VerifyOptions& checks_;
    std::string bytes_;
    std::map<int, Inspection> pages_;
    std::vector<const InspectedSymbol*> inspected_;
    Verification before_;
    std::map<std::size_t, Plan> plans_;
};

}  // namespace barline::detail::inline cover
