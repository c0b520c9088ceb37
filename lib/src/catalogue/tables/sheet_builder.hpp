#pragma once

#include <map>

#include "catalogue/tables/table.hpp"

namespace barline::detail::inline catalogue {

/// Takes a spreadsheet's cells in order, and repeats a merged one in the rows that it spans.
class SheetBuilder {
public:
    explicit SheetBuilder(const std::string& source) : table_(source) {}

    void start_row(std::size_t number) { number_ = number; }
    void add(std::size_t column, std::string_view text, Mark mark, std::size_t rows_spanned);
    void end_row();
    Table take() { return std::move(table_); }

private:
    struct Span {
        std::string text;
        std::size_t last_row;
    };
    void fill_before(std::size_t column);

    Table table_;
    std::map<std::size_t, Span> spans_;  // by column
    std::size_t number_ = 0;
    std::size_t next_column_ = 0;
};

/// A numeric cell's value, such as 9.7902600004379999E+12, as its digits.
std::string stored_number_text(const std::string& stored);

}  // namespace barline::detail::inline catalogue
