#pragma once

#include <barline/catalogue.hpp>

#include "catalogue/tables/table.hpp"
#include "catalogue/words/unicode.hpp"

namespace barline::detail::inline catalogue {

enum class Shape { text, workbook, records };

/// A user's file as tables, whatever its format. Only a workbook has several, or names for them.
struct CatalogueFile {
    Shape shape = Shape::text;
    std::vector<Worksheet> sheets{};
    std::string description{};  ///< of the format; empty for a workbook
    std::optional<Guess> guess{};
};

CatalogueFile read_catalogue_file(std::string bytes, const std::string& name,
                                  const CatalogueOptions& options);

}  // namespace barline::detail::inline catalogue
