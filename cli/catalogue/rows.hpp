#pragma once

#include <barline/catalogue.hpp>

#include <set>

#include "front/command.hpp"
#include "front/console.hpp"

// What the commands that take a catalogue share.
namespace barline::cli {

/// Reads a file, or stdin for "-".
Catalogue read_catalogue(const std::string& path, const Arguments& arguments, const Options& options);
/// Says what was chosen in it, and what was left out.
Catalogue announced(const Catalogue& catalogue, const std::string& path, const Console& console);

Answer answer_for(const Row& row);

/// Reports all its rows in order, and counts them for the summary.
class RowReport {
public:
    RowReport(const Catalogue& catalogue, Console& console) : catalogue_(catalogue), console_(console) {}

    /// `more` holds members for the row's JSON.
    void add(const Row& row, const Answer& answer, const Json& more = Json::object());
    /// Fails if there were no rows.
    void summarise(std::string_view good_word);

private:
    const Catalogue& catalogue_;
    Console& console_;
    std::set<std::string> said_;  // the warnings that come from the options and not from a row
    std::size_t good_ = 0;
    std::size_t bad_ = 0;
    std::size_t withdrawn_ = 0;
    std::size_t free_ = 0;
};

}  // namespace barline::cli
