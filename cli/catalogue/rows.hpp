#pragma once

#include <barline/catalogue.hpp>

#include <map>
#include <set>

#include "front/command.hpp"
#include "front/console.hpp"

// What the commands that take a catalogue share.
namespace barline::cli {

std::vector<Code> accepted_in(const Arguments& arguments);

/// Reads a file, or stdin for "-".
Catalogue read_catalogue(const std::string& path, const Arguments& arguments, const Options& options);
/// Says what was chosen in it, and what was left out.
Catalogue announced(const Catalogue& catalogue, const std::string& path, Console& console);

/// All, unless --where or the page has chosen some.
Catalogue chosen_rows(const Catalogue& catalogue, const Arguments& arguments, const Console& console);
/// The three of them.
Catalogue rows_to_do(const std::string& path, const Arguments& arguments, const Options& options,
                     Console& console);

Answer answer_for(const Row& row);

/// Reports all its rows in order, and counts them for the summary.
class RowReport {
public:
    RowReport(const Catalogue& catalogue, Console& console) : catalogue_(catalogue), console_(console) {}

    /// Warns once if the catalogue has no titles for `option` to use.
    void require_titles(const detail::Phrase& option);
    /// `more` holds members for the row's JSON.
    void add(const Row& row, const Answer& answer, const Json& more = Json::object());
    /// Says each cause that was held back once, with its rows.
    void say_causes();
    /// Does that too. Fails if there were no rows.
    void summarise(std::string_view good_word);

private:
    struct Cause {
        Diagnostic first;
        bool fails = false;
        std::string places{};
        std::size_t rows = 0;
        std::size_t last_row = 0;
    };
    /// False if the row needs its own remedy.
    bool held_back(const Diagnostic& diagnostic, bool fails, const Row& row, std::size_t index);

    const Catalogue& catalogue_;
    Console& console_;
    std::set<std::string> said_;  // the warnings that come from the options and not from a row
    std::vector<Cause> causes_;
    std::map<std::string, std::size_t> causes_by_key_;
    std::optional<Diagnostic> untitled_;  // until a row's JSON has carried it
    std::size_t good_ = 0;
    std::size_t bad_ = 0;
    std::size_t withdrawn_ = 0;
    std::size_t free_ = 0;
};

}  // namespace barline::cli
