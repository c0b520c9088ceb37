#pragma once

#include "catalogue/outputs/row_template.hpp"

namespace barline::detail::inline catalogue {

/// A template such as "{ismn} {title}", for names that are safe on Windows and macOS and stay in their
/// folder.
class NameTemplate {
public:
    /// Refuses with `usage` what is not a template over `catalogue`, which must outlive this.
    NameTemplate(std::string_view text, const Catalogue& catalogue);

    /// Without an extension. Empty if the row has nothing in the template's columns.
    std::string name(const Row& row, std::size_t index) const;

private:
    RowTemplate stem_;
};

}  // namespace barline::detail::inline catalogue
