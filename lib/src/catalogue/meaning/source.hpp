#pragma once

#include "catalogue/meaning/items.hpp"
#include "catalogue/meaning/sections.hpp"
#include "catalogue/reading/file.hpp"

namespace barline::detail {

/// Which commands take a sheet's items. All are compared with each other, and all count as used.
enum class Taken { never, in_audit, always };

struct Sheet : Worksheet {
    Columns columns{};
    Taken taken = Taken::never;
    bool withdrawn = false;  ///< its name says so
    bool has_items = false;
    Sections sections{};
};

struct CellPlace {
    std::size_t sheet = 0;
    std::size_t row = 0;  ///< in the table
    std::size_t column = 0;
    bool in_comment = false;  ///< then `row` is as the user numbers it
};

/// A user's file, and where its items stand.
struct Source {
    CatalogueOptions options{};
    Shape shape = Shape::text;
    std::vector<Sheet> sheets{};
    std::vector<Item> items{};  ///< of every sheet, in order
    std::string description{};
    std::vector<Diagnostic> warnings{};
    std::map<std::uint64_t, CellPlace> withdrawn_in_words{};  ///< by number

    std::string_view text(const Item& item) const;
    /// Of the likeliest column with that role, or empty.
    std::string_view cell(const Item& item, Role role) const;
    /// "record 3", "row 3", or with the sheet and the column where there are several; or a comment.
    std::string place(const CellPlace& at) const;
    std::string place(const Item& item) const { return place(CellPlace{item.sheet, item.row, item.column}); }
};

Source read_source(std::string bytes, const std::string& name, const CatalogueOptions& options);

}  // namespace barline::detail
