#pragma once

#include "catalogue/meaning/columns.hpp"

namespace barline::detail {

/// What a sheet says of many rows at once: by its name, its layout, its headings and its legend.
class Sections {
public:
    Sections() = default;
    Sections(const Worksheet& sheet, const Columns& columns);

    /// Each cause for doubt as a sentence.
    std::vector<std::string> doubts_on(std::size_t row) const;
    /// A cell that says that some rows are withdrawn, where Barline cannot tell which.
    struct Legend {
        std::size_t row;
        std::size_t column;
    };
    const std::optional<Legend>& legend() const { return legend_; }

private:
    void read_headings(const Table& table, const Columns& columns);

    std::vector<std::string> on_all_;
    std::map<std::size_t, std::string> from_row_;  // empty where the doubt ends
    std::optional<Legend> legend_;
};

}  // namespace barline::detail
