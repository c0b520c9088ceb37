#pragma once

#include <barline/catalogue.hpp>

#include <set>

#include "catalogue/items/source.hpp"

namespace barline {

/// The items of a source that a command takes, each audited against all that the source has.
struct BARLINE_HIDDEN Catalogue::Contents {
    Contents(std::shared_ptr<const detail::Source> read, detail::Taken least);

    const detail::Item& item(std::size_t index) const { return source->items[taken.at(index)]; }
    Row audited(std::size_t index) const;
    /// For when rows are no longer taken: their error of using a number again passes to the row that has it
    /// first.
    void blame_first_uses();
    /// The first sheet that is taken, whose columns stand for the others'.
    const detail::Sheet& first_sheet() const;

    std::shared_ptr<const detail::Source> source;
    std::vector<std::uint32_t> taken;  ///< in the source's items
    std::set<std::uint64_t> repeated;  ///< the numbers that several of those have
    std::string description;
    std::vector<Diagnostic> warnings;

private:
    bool takes(const detail::Sheet& sheet) const { return sheet.taken >= least_; }
    void audit_against(Row& row, const detail::Item& own, const detail::Item& rival) const;

    detail::Taken least_;
    std::size_t first_sheet_ = 0;
    static constexpr std::uint32_t none = ~std::uint32_t{0};
    /// For each of the source's items, one that withdraws its number, or the first that has it too, or none.
    std::vector<std::uint32_t> rivals_;
};

}  // namespace barline
