#pragma once

#include "catalogue/meaning/columns.hpp"

namespace barline::detail {

/// What a sheet says of its rows from outside them: by its name, its layout, its headings and its notes.
struct Sections {
    /// A cause for doubt as a sentence, by the row from which it holds. It is empty where the doubt ends.
    using Stretches = std::map<std::size_t, std::string>;
    /// Words against numbers, where Barline cannot tell which numbers.
    struct Note {
        std::size_t row_number;
        std::string text;
    };

    std::vector<std::string> on_all{};
    Stretches under_headings{};
    Stretches under_headers{};
    Stretches over_notes{};
    std::map<std::size_t, std::string> shared{};  ///< by row: what the row above or below says of it
    std::vector<Note> notes{};

    /// Each cause as a sentence.
    std::vector<std::string> doubts_on(std::size_t row) const;
};

Sections find_sections(const Worksheet& sheet, const Columns& columns, Kind kind);

}  // namespace barline::detail
