#pragma once

#include <barline/catalogue.hpp>

#include <span>

// Pairing files with the rows of a catalogue. Link barline::catalogue.
namespace barline {

/// The rows that a file belongs to, or that have a number.
struct Pairing {
    /// Indices into the catalogue: one item's, or those of an ISMN and an ISBN in one row. Empty if no row
    /// fits, or if several do.
    std::vector<std::size_t> rows{};
    /// Set if the file may get nothing: `unmatched`, or the error of its row.
    std::optional<Diagnostic> error{};
    bool fits_several = false;
};

/// A file belongs to the row whose File column names it, or else to the row whose number is in its name.
/// Folders in that column must be the file's, as far as its path names any. Case, the ending and the encoding
/// of accents do not matter. Cheap to copy.
class BARLINE_API JobList {
public:
    /// `match` replaces both rules with a template, as BatchOptions::name is one.
    static Result<JobList> make(const Catalogue& catalogue, const std::optional<std::string>& match = {});

    /// One for each file. If none pairs, the errors name a column that would pair them.
    std::vector<Pairing> pair(std::span<const std::filesystem::path> files) const;
    /// If no file has a row: the column whose cells name most of them.
    std::optional<std::string> likely_column(std::span<const std::filesystem::path> files) const;
    /// The doubt `conflict`, if the file is paired with one row and its name has another row's number, or
    /// another add-on.
    std::optional<Diagnostic> conflict(const std::filesystem::path& file, const Pairing& pairing) const;
    /// Whose number a barcode has. Its add-on, which may be empty, tells a magazine's issues apart.
    Pairing look_up(const Gtin13& gtin, std::string_view addon) const;
    /// A warning for each row in use whose File column names none of `files`.
    std::vector<Diagnostic> missing(std::span<const std::filesystem::path> files) const;
    /// How many rows in use are none of `paired`, which are indices.
    std::size_t count_others(std::span<const std::size_t> paired) const;

    /// The setting's value with the row's cells in the place of {Column}. Empty if they are all blank.
    /// Refuses a column that the catalogue lacks.
    Result<std::optional<std::string>> filled(const Setting& setting, std::size_t index) const;
    /// The same for a path, in which each cell stays within one name that is safe on every system.
    Result<std::filesystem::path> filled_path(const Setting& setting, std::size_t index) const;

private:
    struct Index;
    explicit JobList(std::shared_ptr<const Index> index) : index_(std::move(index)) {}
    std::shared_ptr<const Index> index_;
};

/// The add-on that follows this number in a file's name, as in "0311-175X+01.pdf".
BARLINE_API Result<std::optional<Addon>> addon_in_name(const std::filesystem::path& file, const Gtin13& gtin);

/// The one number of this kind in a file's name, with its add-on. Refuses with `unmatched` if it has none, or
/// several.
BARLINE_API Result<Parsed<Number>> number_in_name(const std::filesystem::path& file, Kind kind = Kind::ismn);

/// Equal for names that Windows or macOS takes for one: they differ in case, or in how accents are encoded.
BARLINE_API std::string folded_name(std::string_view name);

/// A folder's own files, by name and without the hidden ones.
BARLINE_API Result<std::vector<std::filesystem::path>> files_in(const std::filesystem::path& folder);

}  // namespace barline
