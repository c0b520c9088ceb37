#pragma once

#include <barline/options.hpp>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Spreadsheets, lists, and library and trade records in, rows out. Link barline::catalogue.
namespace barline {

struct CatalogueOptions {
    std::optional<std::string> column{};     ///< of the numbers: its header, letter or number
    std::optional<std::string> worksheet{};  ///< its name or number
    std::optional<std::string> encoding{};   ///< as iconv names it
    Kind kind = Kind::ismn;
    bool add_check_digit = false;
    std::vector<Code> accepted{};  ///< with `doubtful`, such a row has a warning and no error
};

/// A cell of a file that does not state its encoding, as one likely encoding has it.
struct Reading {
    std::string encoding;
    std::string text;
};

struct Row {
    std::size_t row = 0;  ///< as the user's spreadsheet or editor numbers it; for records, the record
    std::string input{};  ///< the number's cell
    /// Empty if the cell holds no valid number. A qualifier column takes the place of the cell's own.
    std::optional<Parsed<Number>> parsed{};
    /// Set if no artwork may be made: a wrong or reused number, a wrong add-on, or a doubtful or withdrawn
    /// row.
    std::optional<Diagnostic> error{};
    bool withdrawn = false;  ///< the row says so itself, or that its number is free: no fault
    std::string title{};
    std::string contributor{};
    std::optional<Addon> addon{};
    std::string copies{};  ///< as written
};

/// What its cell of copies means. Empty for a blank one; refuses what is not a whole number.
BARLINE_API Result<std::optional<int>> copies_of(const Row& row);

struct RowAddress {
    std::string sheet{};   ///< empty unless the file is a workbook
    std::string column{};  ///< its header or letter; empty for a record
    std::string words{};   ///< for a message: `row 7 of "2024", column "ISMN parts" (C)`
};

/// An immutable table of numbers, audited as a whole. Cheap to copy.
class BARLINE_API Catalogue {
public:
    /// Tells the formats apart by their content: a list, CSV, TSV, aligned columns, .xlsx, .ods, MARC and
    /// ONIX.
    static Result<Catalogue> read(const std::filesystem::path& file, const CatalogueOptions& options = {});
    /// `name` stands for the bytes in messages.
    static Result<Catalogue> parse(std::string bytes, const std::string& name,
                                   const CatalogueOptions& options = {});

    /// The same file with its hidden sheets too, and with its free numbers as good rows.
    Catalogue for_audit() const;

    /// Only the rows at these indices, each with the verdict that it has in the whole.
    Result<Catalogue> only(const std::vector<std::size_t>& indices) const;

    /// Only the rows that meet conditions such as "Title=Night Ferry": for each column that is named, one of
    /// them. A row is then at fault for a number that any other row has too. Refuses a condition that no row
    /// meets.
    Result<Catalogue> where(const std::vector<std::string>& conditions) const;

    /// One for each number in the columns of the items' own, and for each row that lacks one.
    std::size_t size() const;
    /// Made on demand, so that a million rows stay small. Requires an index below size().
    Row row(std::size_t index) const;
    RowAddress address(std::size_t index) const;

    /// A name for each column of the first sheet: its header, or else its letter.
    const std::vector<std::string>& columns() const;
    /// Whether one of them is known as that of the titles.
    bool has_titles() const;
    /// What the row has in a column that is known as that of the files.
    std::string_view file_of(std::size_t index) const;
    /// Whether the row is one of several issues of a magazine, which only its add-on tells apart.
    bool is_issue(const Row& row) const;
    /// By header in any case, by letter or by number.
    Result<std::size_t> column_named(std::string_view name) const;
    /// Valid as long as this catalogue or a copy is.
    std::string_view cell(std::size_t index, std::size_t column) const;

    /// Refuses with `encoding` a text of the file that depends on a guess, and so may not be printed or name
    /// a file.
    Result<> vouch_for(std::string_view text) const;
    /// For a person to choose from, with the guess first. Empty unless the encoding was guessed.
    std::vector<Reading> readings() const;

    /// What was chosen, for the operator: the worksheet, column, separator and encoding.
    const std::string& description() const;
    const std::vector<Diagnostic>& warnings() const;

private:
    struct Contents;
    friend class Block;
    explicit Catalogue(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}
    std::shared_ptr<const Contents> contents_;
};

}  // namespace barline
