#include "catalogue/tables/table.hpp"

#include <barline/limits.hpp>

#include <algorithm>

#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {

void Table::add_cell(std::string_view text, Mark mark) {
    text = trimmed(text);
    if (text.size() >= 3 && text.starts_with("=\"") && text.ends_with('"')) {
        text = trimmed(text.substr(2, text.size() - 3));
    }
    const std::size_t column = next_column_++;
    if (text.empty()) {
        return;
    }
    if (column >= limits::columns) {
        refuse(Code::limit, "{} is over the limit of {} columns. Put one number on each row.", shown(source_),
               limits::columns);
    }
    const std::size_t index = first_cell(rows_.size()) + column;
    require_within_limits(rows_.size() + 1, index + 1, text_.size() + text.size(), source_);
    cell_ends_.resize(index, static_cast<std::uint32_t>(text_.size()));
    text_ += text;
    if (mark != Mark::none) {
        marks_.emplace_back(index, mark);
    }
    cell_ends_.push_back(static_cast<std::uint32_t>(text_.size()));
}

void Table::skip_to(std::size_t column) {
    next_column_ = std::max(next_column_, column);
}

void Table::end_row(std::size_t number) {
    if (const std::size_t cells = cell_ends_.size() - first_cell(rows_.size()); cells > 0) {
        rows_.push_back({static_cast<std::uint32_t>(number), static_cast<std::uint32_t>(cell_ends_.size())});
        width_ = std::max(width_, cells);
    }
    next_column_ = 0;
}

std::string_view Table::cell(std::size_t row, std::size_t column) const {
    if (column >= cells_in(row)) {
        return {};
    }
    const std::size_t index = first_cell(row) + column;
    const std::size_t start = index == 0 ? 0 : cell_ends_[index - 1];
    return std::string_view(text_).substr(start, cell_ends_[index] - start);
}

Mark Table::mark(std::size_t row, std::size_t column) const {
    const auto index = static_cast<std::uint32_t>(first_cell(row) + column);
    const auto found = std::lower_bound(marks_.begin(), marks_.end(), std::pair(index, Mark::none));
    return column < cells_in(row) && found != marks_.end() && found->first == index ? found->second
                                                                                    : Mark::none;
}

void add_worksheet(std::vector<Worksheet>& sheets, Worksheet sheet, std::string_view source) {
    if (sheets.size() == limits::worksheets) {
        refuse(Code::limit, "{} is over the limit of {} worksheets. Save the one with the numbers by itself.",
               shown(source), limits::worksheets);
    }
    sheets.push_back(std::move(sheet));
    std::size_t cells = 0;
    std::size_t text = 0;
    for (const Worksheet& each : sheets) {
        require_within_limits(0, cells += each.table.cell_count(), text += each.table.text_size(), source);
    }
}

void require_within_limits(std::size_t rows, std::size_t cells, std::size_t text_bytes,
                           std::string_view source) {
    if (rows > limits::rows || cells > limits::cells || text_bytes > limits::catalogue_bytes) {
        refuse(Code::limit, "{} is over the limit of {}. Split it into several files.", shown(source),
               rows > limits::rows ? fmt::format("{} rows", limits::rows)
               : cells > limits::cells
                   ? fmt::format("{} cells", limits::cells)
                   : fmt::format("{} MB of text", limits::catalogue_bytes / limits::megabyte));
    }
}

std::string_view take_line(std::string_view& text) {
    const auto end = static_cast<std::size_t>(
        std::find_if(text.begin(), text.end(), [](char c) { return c == '\r' || c == '\n'; }) - text.begin());
    const std::string_view line = text.substr(0, end);
    text.remove_prefix(std::min(end + (text.substr(end, 2) == "\r\n" ? 2 : 1), text.size()));
    return line;
}

std::string column_letters(std::size_t column) {
    std::string letters;
    for (++column; column > 0; column = (column - 1) / 26) {
        letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
    }
    return letters;
}

std::optional<std::size_t> column_at(std::string_view letters) {
    if (letters.empty() || letters.size() > 3 ||
        !std::all_of(letters.begin(), letters.end(), is_ascii_letter)) {
        return std::nullopt;
    }
    std::size_t column = 0;
    for (const char letter : ascii_lower(letters)) {
        column = column * 26 + static_cast<std::size_t>(letter - 'a' + 1);
    }
    return column - 1;
}

}  // namespace barline::detail::inline catalogue
