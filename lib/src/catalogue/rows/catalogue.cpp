#include <barline/limits.hpp>

#include "catalogue/rows/audit.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"

namespace barline {

using namespace detail;

Result<std::optional<int>> copies_of(const Row& row) {
    // A spreadsheet may write 12 as 12.0 or 12,00. But 1,000 could be one or a thousand.
    const std::string_view text = row.copies;
    const std::size_t mark = std::min(text.find_first_of(".,"), text.size());
    const std::optional<int> copies = parse_whole(text.substr(0, mark));
    const bool whole = mark == text.size() || text.substr(mark + 1) == "0" || text.substr(mark + 1) == "00";
    if (!text.empty() && !(copies && whole)) {
        return diagnostic(Code::character,
                          "\"{}\" is not a number of copies. Give a whole number without separators.",
                          shown(text));
    }
    return copies;
}

Result<Catalogue> Catalogue::read(const std::filesystem::path& file, const CatalogueOptions& options) {
    return as_result([&] {
        return parse(read_file(file, limits::catalogue_bytes, "a catalogue"), file.string(), options).value();
    });
}

Result<Catalogue> Catalogue::parse(std::string bytes, const std::string& name,
                                   const CatalogueOptions& options) {
    return as_result([&] {
        require_within_limits(0, 0, bytes.size(), name);
        return Catalogue(std::make_shared<const Contents>(
            std::make_shared<const Source>(read_source(std::move(bytes), name, options)), Taken::always));
    });
}

Catalogue Catalogue::for_audit() const {
    return Catalogue(std::make_shared<const Contents>(contents_->source, Taken::in_audit));
}

Result<Catalogue> Catalogue::only(const std::vector<std::size_t>& indices) const {
    return as_result([&] {
        const auto some = std::make_shared<Contents>(*contents_);
        some->taken.clear();
        for (const std::size_t index : indices) {
            if (index >= size()) {
                refuse(Code::usage, "The catalogue has only {} items. Choose the rows again.", size());
            }
            some->taken.push_back(contents_->taken[index]);
        }
        return Catalogue(some);
    });
}

Result<> Catalogue::vouch_for(std::string_view text) const {
    const std::optional<Guess>& guess = contents_->source->guess;
    if (!guess || is_ascii(text)) {
        return {};
    }
    Phrase choices;
    for (const auto& [encoding, reading] : guess->readings) {
        choices = phrase("{}{}--encoding {} if it has \"{}\"", choices, choices.message.empty() ? "" : ", ",
                         encoding, shown(reading));
    }
    return diagnostic(
        {Code::encoding, "encoding"},
        "\"{}\" was read as {}. That is only a guess, which is never printed and names no file. {}",
        shown(text, 80), guess->encoding,
        choices.message.empty() ? phrase("If that is right, give --encoding {}. Otherwise give the right "
                                         "one, or save the file as UTF-8.",
                                         guess->encoding)
                                : phrase("Give {}, or save the file as UTF-8.", choices));
}

std::vector<Reading> Catalogue::readings() const {
    const std::optional<Guess>& guess = contents_->source->guess;
    return guess ? guess->readings : std::vector<Reading>();
}

std::size_t Catalogue::size() const {
    return contents_->taken.size();
}

Row Catalogue::row(std::size_t index) const {
    return contents_->audited(index);
}

RowAddress Catalogue::address(std::size_t index) const {
    const Source& source = *contents_->source;
    const Item& item = contents_->item(index);
    const Sheet& sheet = source.sheets[item.sheet];
    return {sheet.name, source.shape == Shape::records ? "" : sheet.columns.names[item.cell],
            source.place(item)};
}

const std::vector<std::string>& Catalogue::columns() const {
    return contents_->first_sheet().columns.names;
}

Result<std::size_t> Catalogue::column_named(std::string_view name) const {
    return as_result([&] { return contents_->first_sheet().columns.named(name); });
}

std::string_view Catalogue::cell(std::size_t index, std::size_t column) const {
    const Item& item = contents_->item(index);
    const Sheet& sheet = contents_->source->sheets[item.sheet];
    if (&sheet == &contents_->first_sheet() || column >= columns().size()) {
        return sheet.table.cell(item.row, column);
    }
    // Another sheet may have its columns in another order.
    const Result<std::size_t> same = as_result([&] { return sheet.columns.named(columns()[column]); });
    return same ? sheet.table.cell(item.row, *same) : "";
}

bool Catalogue::has_titles() const {
    return !contents_->first_sheet().columns.of(Role::title).empty();
}

std::string_view Catalogue::file_of(std::size_t index) const {
    return contents_->source->cell(contents_->item(index), Role::file);
}

bool Catalogue::is_issue(const Row& row) const {
    return row.addon && row.parsed && row.parsed->number.kind() == Kind::issn &&
           contents_->repeated.contains(row.parsed->number.gtin().to_integer());
}

const std::string& Catalogue::description() const {
    return contents_->description;
}

const std::vector<Diagnostic>& Catalogue::warnings() const {
    return contents_->warnings;
}

}  // namespace barline
