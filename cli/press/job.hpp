#pragma once

#include <barline/jobs.hpp>

#include <functional>

#include "front/command.hpp"

namespace barline::cli {

enum class Work { reads_artwork, rewrites_pdfs };

/// What tells one state of a file from the next.
struct Stamp {
    std::uintmax_t size = 0;
    std::filesystem::file_time_type time{};

    bool operator==(const Stamp&) const = default;
};

/// Empty for all but a plain file.
std::optional<Stamp> stamp_of(const std::filesystem::path& file);

/// A file with its row and its settings.
struct Job {
    std::string file{};
    Arguments arguments{};  ///< with the row's cells in the place of {Column}
    std::string output{};
    Pairing pairing{};  ///< its error may also be that of an option or of the output
    std::vector<Row> rows{};
    std::optional<Diagnostic> conflict{};                 ///< between its row and its name
    std::function<void(int done, int pages)> progress{};  ///< for a file that is the only one
    std::optional<std::string> held_output{};             ///< its bytes, while they wait for the proof
    std::string proof{};                                  ///< the file that its pages go into, if any
    /// Set where the file is read ahead, so that the bytes which are judged are those that are written.
    std::optional<Result<std::string>> bytes{};
    std::optional<Stamp> stamp{};  ///< in a watched folder: the state that it must still be in
    bool may_be_arriving = false;  ///< a PDF without its end is then left for later, and not refused

    /// Null unless it was read ahead. Refuses if that failed.
    const std::string* contents() const { return bytes ? &bytes->value() : nullptr; }
    /// False if the file is still changing.
    bool read_ahead();
    /// The rows' numbers, with their add-ons.
    std::vector<Number> numbers() const;
    std::vector<Diagnostic> warnings() const;
    std::string title() const { return rows.empty() ? "" : rows.front().title; }
};

}  // namespace barline::cli
