#pragma once

#include "catalogue/reading/columns.hpp"

namespace barline::detail {

/// A user's file as one table, whatever its format.
struct Source {
    Table table;
    Columns columns{};
    std::vector<std::uint32_t> rows{};  ///< those of the table that are items
    bool records = false;
    std::string description{};
    std::vector<Diagnostic> warnings{};
};

Source read_source(std::string bytes, const std::string& name, const CatalogueOptions& options);

}  // namespace barline::detail
