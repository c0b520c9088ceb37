#pragma once

#include <barline/jobs.hpp>

#include <functional>

#include "front/command.hpp"

namespace barline::cli {

enum class Work { reads_artwork, rewrites_pdfs };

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

    /// The rows' numbers, with their add-ons.
    std::vector<Number> numbers() const;
    std::vector<Diagnostic> warnings() const;
    std::string title() const { return rows.empty() ? "" : rows.front().title; }
};

}  // namespace barline::cli
