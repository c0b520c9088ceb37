#pragma once

#include "catalogue/items/items.hpp"
#include "catalogue/tables/file.hpp"
#include "catalogue/words/status_words.hpp"

namespace barline::detail::inline catalogue {

/// Which commands take a sheet's items. All are compared with each other, and all count as used.
enum class Taken { never, in_audit, always };

struct Sheet : Worksheet {
    Columns columns{};
    Taken taken = Taken::never;
    Status status = Status::live;  ///< by its name
    Headings headings{};
};

struct CellPlace {
    std::size_t sheet = 0;
    std::size_t row = 0;  ///< in the table
    std::size_t column = 0;
    bool in_comment = false;  ///< then `row` is as the user numbers it
};

/// A user's file, and where its items stand.
struct Source {
    CatalogueOptions options{};       ///< with the kind that its columns were found by
    Kind kind_of_cells = Kind::ismn;  ///< as it was asked for
    Shape shape = Shape::text;
    std::vector<Sheet> sheets{};
    std::vector<Item> items{};  ///< of every sheet, in order
    std::string description{};
    std::optional<Guess> guess{};
    std::vector<Diagnostic> warnings{};

    std::string_view text(const Item& item) const;
    /// For reading the numbers in its column.
    CatalogueOptions reading(const Item& item) const {
        return sheets[item.sheet].columns.reading(item.column, options);
    }
    /// Of the likeliest column with that role, or empty.
    std::string_view cell(const Item& item, Role role) const;
    /// "record 3", "row 3", or with the sheet and the column where there are several; or a comment.
    std::string place(const CellPlace& at) const;
    std::string place(const Item& item) const { return place(CellPlace{item.sheet, item.row, item.cell}); }
};

Source read_source(std::string bytes, const std::string& name, const CatalogueOptions& options);

/// Names each column and comment with numbers beyond the items that are `taken`, whose `numbers` are sorted.
std::vector<Diagnostic> left_out_warnings(const Source& source, const std::vector<std::uint32_t>& taken,
                                          const std::vector<std::uint64_t>& numbers);

}  // namespace barline::detail::inline catalogue
