#pragma once

#include <barline/catalogue.hpp>

#include "catalogue/reading/source.hpp"

namespace barline {

struct BARLINE_HIDDEN Catalogue::Contents {
    Contents(detail::Source read, CatalogueOptions read_options);

    /// The row by itself, whatever the others hold.
    Row unaudited(std::size_t index) const;
    Row audited(std::size_t index) const;
    /// Empty if the catalogue has no such column.
    std::string_view cell(std::size_t index, detail::Role role) const;

    detail::Source source;
    CatalogueOptions options;

private:
    bool is_withdrawn(std::size_t index) const;
    Result<Parsed<Number>> number(std::size_t index) const;
    std::string place(std::size_t index) const;

    static constexpr std::uint32_t none = ~std::uint32_t{0};
    /// For each row, one that withdraws its number, or else the first that has it too, or none.
    std::vector<std::uint32_t> rivals_;
};

}  // namespace barline
