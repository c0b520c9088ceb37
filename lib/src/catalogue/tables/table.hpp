#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace barline::detail::inline catalogue {

/// What a cell shows beyond its text.
enum class Mark : std::uint8_t { none, struck, merged, uncalculated };

/// The rows of a sheet that are not blank, with all their text in one string.
class Table {
public:
    /// `source` is the user's file, for refusals.
    explicit Table(std::string source) : source_(std::move(source)) {}

    /// Adds to the row in the making. Surrounding space and the wrapping of ="..." are dropped.
    void add_cell(std::string_view text, Mark mark = Mark::none);
    /// Adds empty cells until the next will be in `column`.
    void skip_to(std::size_t column);
    void end_row(std::size_t number);

    std::size_t size() const { return rows_.size(); }
    std::size_t width() const { return width_; }
    /// As the user sees it.
    std::size_t number(std::size_t row) const { return rows_[row].number; }
    /// To the last cell that is not empty.
    std::size_t cells_in(std::size_t row) const { return rows_[row].end - first_cell(row); }
    /// Empty past the row's end.
    std::string_view cell(std::size_t row, std::size_t column) const;
    Mark mark(std::size_t row, std::size_t column) const;
    std::size_t cell_count() const { return cell_ends_.size(); }
    std::size_t text_size() const { return text_.size(); }

private:
    struct Entry {
        std::uint32_t number;
        std::uint32_t end;  // in cell_ends_
    };
    std::size_t first_cell(std::size_t row) const { return row == 0 ? 0 : rows_[row - 1].end; }

    std::string source_;
    std::string text_;
    std::vector<std::uint32_t> cell_ends_;  // in text_
    std::vector<Entry> rows_;
    std::vector<std::pair<std::uint32_t, Mark>> marks_;  // by place in cell_ends_
    std::size_t width_ = 0;
    std::size_t next_column_ = 0;
};

/// The notes that are pinned to cells, by the row's number and the column.
using Comments = std::map<std::pair<std::size_t, std::size_t>, std::string>;

struct Worksheet {
    std::string name;
    bool hidden = false;
    Table table;
    Comments comments{};
};

/// Adds a sheet, and refuses if the workbook has then grown past the limits.
void add_worksheet(std::vector<Worksheet>& sheets, Worksheet sheet, std::string_view source);

/// Refuses with `limit` a catalogue that has grown past the limits.
void require_within_limits(std::size_t rows, std::size_t cells, std::size_t text_bytes,
                           std::string_view source);

/// Takes a line, with any kind of end, off the front of `text`.
std::string_view take_line(std::string_view& text);

/// "A" for 0, "AA" for 26.
std::string column_letters(std::size_t column);
/// The reverse, for up to three letters in either case.
std::optional<std::size_t> column_at(std::string_view letters);

}  // namespace barline::detail::inline catalogue
