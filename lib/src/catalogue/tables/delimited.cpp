#include "catalogue/tables/delimited.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <map>
#include <set>

#include "catalogue/tables/aligned.hpp"
#include "catalogue/words/header_words.hpp"
#include "catalogue/words/number_cells.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

constexpr char no_separator = '\n';

/// RFC 4180, but a quote that does not enclose a whole field is text. So a stray one swallows no rows.
class Splitter {
public:
    Splitter(std::string_view text, char separator, const std::string& name)
        : text_(text), separator_(separator), name_(name) {}

    Table read(std::size_t most_rows) {
        Table table(name_);
        for (std::size_t number = 1; position_ < text_.size() && table.size() < most_rows; ++number) {
            const std::size_t start = position_;
            do {
                read_field(table);
                if (position_ - start > limits::line_bytes) {
                    refuse(Code::limit,
                           "Row {} of {} is over the limit of {} MB for a line. Put one number on each row.",
                           number, shown(name_), limits::line_bytes / limits::megabyte);
                }
            } while (next_field());
            table.end_row(number);
        }
        return table;
    }

private:
    bool ends_field(std::size_t at) const {
        return at == text_.size() || text_[at] == separator_ || text_[at] == '\n' || text_[at] == '\r';
    }

    std::size_t past_spaces(std::size_t at) const {
        return std::min(text_.find_first_not_of(' ', at), text_.size());
    }

    /// False at the end of the row.
    bool next_field() {
        const std::string_view rest = text_.substr(position_);
        // Text that went through Windows twice ends its lines in CR CR LF.
        position_ += rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : rest.empty() ? 0 : 1;
        return separator_ != no_separator && rest.starts_with(separator_);
    }

    void read_field(Table& table) {
        const std::size_t start = position_;
        if (const std::size_t first = past_spaces(start);
            first < text_.size() && text_[first] == '"' && read_quoted(first + 1)) {
            table.add_cell(unquoted_);
            return;
        }
        while (!ends_field(position_)) {
            ++position_;
        }
        table.add_cell(text_.substr(start, position_ - start));
    }

    bool read_quoted(std::size_t from) {
        unquoted_.clear();
        for (std::size_t quote = 0; (quote = text_.find('"', from)) != std::string_view::npos;
             from = quote + 2) {
            unquoted_ += text_.substr(from, quote - from);
            if (text_.substr(quote, 2) != "\"\"") {
                const std::size_t end = past_spaces(quote + 1);
                position_ = ends_field(end) ? end : position_;
                return position_ == end;
            }
            unquoted_ += '"';
        }
        return false;
    }

    std::string_view text_;
    char separator_;
    const std::string& name_;
    std::size_t position_ = 0;
    std::string unquoted_;
};

/// A number with at most a bracketed qualifier: what a cell holds when the row is split rightly.
bool is_whole_number_cell(std::string_view cell, Kind kind) {
    const std::size_t bracket = cell.find('(');
    const std::string_view number = trimmed(cell.substr(0, bracket));
    if (number.empty() || (bracket != std::string_view::npos && !cell.ends_with(')'))) {
        return false;
    }
    const Result<Parsed<Number>> parsed = Number::parse(number, kind);
    return parsed ? parsed->qualifier.empty()
                  : number.size() < 32 && is_digit(number.back()) && holds_number(number, kind);
}

struct Sense {
    std::size_t headers = 0;      ///< known headers in one row
    std::size_t number_rows = 0;  ///< rows with a whole number in a cell
    std::size_t even_rows = 0;    ///< rows with the commonest number of cells, if that is several
    std::size_t steady_rows = 0;  ///< rows with their first number in the commonest column for it

    /// A clear header counts first: the bars in "978-0-511-30338-8|978-1-60876-294-1" also set numbers apart.
    auto rank() const { return std::tuple(headers >= 3, headers + number_rows, even_rows); }
};

Sense sense_of(const Table& table, Kind kind) {
    constexpr std::size_t most_columns = 200;
    Sense sense;
    std::map<std::size_t, std::size_t> widths;
    std::map<std::size_t, std::size_t> number_columns;
    for (std::size_t row = 0; row < table.size(); ++row) {
        std::size_t headers = 0;
        bool has_number = false;
        for (std::size_t column = 0; column < std::min(table.cells_in(row), most_columns) && !has_number;
             ++column) {
            const std::string_view cell = table.cell(row, column);
            has_number = count_digits(cell) >= 5 && is_whole_number_cell(cell, kind);
            if (has_number || (sense.number_rows == 0 && claim_of(cell, kind) == Claim::is_kind)) {
                sense.steady_rows = std::max(sense.steady_rows, ++number_columns[column]);
            }
            headers += sense.number_rows == 0 && !resembles_number(cell) &&
                               (meaning_of(cell) || claim_of(cell, kind) > Claim::none)
                           ? 1
                           : 0;
        }
        sense.headers = has_number ? sense.headers : std::max(sense.headers, headers);
        sense.number_rows += has_number ? 1 : 0;
        if (table.cells_in(row) > 1) {
            sense.even_rows = std::max(sense.even_rows, ++widths[table.cells_in(row)]);
        }
    }
    return sense;
}

/// "979-0-2600-0043-8, score" is a number and its qualifier, as people punctuate.
bool is_punctuation(std::string_view text, char separator) {
    for (std::size_t at = 0; (at = text.find(separator, at)) != std::string_view::npos; ++at) {
        if (text.substr(at + 1, 1) != " ") {
            return false;
        }
    }
    return is_one_of(separator, ",;") && text.find('"') == std::string_view::npos;
}

constexpr std::size_t sample_rows = 100;

char likeliest_separator(std::string_view sample, const std::string& name, Kind kind) {
    char best = no_separator;
    Sense best_sense = sense_of(Splitter(sample, best, name).read(sample_rows), kind);
    for (const char separator : {'\t', ';', ',', '|'}) {
        if (sample.find(separator) == std::string_view::npos) {
            continue;
        }
        const Sense sense = sense_of(Splitter(sample, separator, name).read(sample_rows), kind);
        if (sense.rank() > best_sense.rank() && (sense.headers > 1 || !is_punctuation(sample, separator))) {
            best = separator;
            best_sense = sense;
        }
    }
    return best;
}

bool has_even_tabs(std::string_view sample) {
    std::set<std::ptrdiff_t> counts;
    for (std::size_t row = 0; row < sample_rows && !sample.empty(); ++row) {
        const std::string_view line = take_line(sample);
        counts.insert(std::count(line.begin(), line.end(), '\t'));
    }
    counts.erase(0);
    return counts.size() == 1;
}

/// Whether a list or tab-separated text makes more sense as columns that were lined up by eye.
bool is_aligned(std::string_view sample, char separator, const std::string& name, Kind kind) {
    if (separator != no_separator && separator != '\t') {
        return false;
    }
    const Table lined_up = read_aligned(sample, name, sample_rows);
    const Table separated = Splitter(sample, separator, name).read(sample_rows);
    const Sense aligned = sense_of(lined_up, kind);
    const Sense plain = sense_of(separated, kind);
    if (separator == no_separator) {
        // A number, some spaces and a qualifier are still a list.
        const bool starts_with_number =
            lined_up.size() > 0 && resembles_number(lined_up.cell(lined_up.size() - 1, 0));
        return aligned.even_rows > 0 && aligned.rank() > plain.rank() &&
               (aligned.headers > 1 || !starts_with_number);
    }
    // A spreadsheet writes a tab for each column, so its rows are no wider than the widest that is filled.
    return separated.width() > lined_up.width() && aligned.steady_rows >= plain.steady_rows &&
           aligned.even_rows > plain.even_rows && aligned.even_rows + 1 >= lined_up.size() &&
           !has_even_tabs(sample);
}

/// Takes Excel's "sep=;" line off the text. Excel does not count it as a row.
std::optional<char> declared_separator(std::string_view& text) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    const std::string_view line = text.substr(0, end).substr(text.starts_with('"') ? 1 : 0);
    if (line.size() < 5 || ascii_lower(line.substr(0, 4)) != "sep=" ||
        static_cast<unsigned char>(line[4]) >= 0x80) {
        return std::nullopt;
    }
    text.remove_prefix(std::min(end + (text.substr(end, 2) == "\r\n" ? 2 : 1), text.size()));
    return line[4];
}

}  // namespace

DelimitedText read_delimited(std::string_view text, const std::string& name, Kind kind) {
    const std::optional<char> declared = declared_separator(text);
    const std::string_view sample = text.substr(0, limits::line_bytes / 4);
    const char separator = declared ? *declared : likeliest_separator(sample, name, kind);
    if (!declared && is_aligned(sample, separator, name, kind)) {
        return {read_aligned(text, name, limits::rows + 1), "in aligned columns"};
    }
    return {Splitter(text, separator, name).read(limits::rows + 1),
            separator == no_separator ? "a list"
            : separator == '\t'       ? "separated by tabs"
                                      : fmt::format("separated by \"{}\"", shown(std::string(1, separator)))};
}

}  // namespace barline::detail::inline catalogue
