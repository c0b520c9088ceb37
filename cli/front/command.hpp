#pragma once

#include <barline/options.hpp>

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace barline::cli {

class Console;

/// What the user typed, by the long name of each flag.
struct Arguments {
    std::vector<std::string> operands;
    std::map<std::string, std::vector<std::string>, std::less<>> flags;

    /// The last value given.
    std::optional<std::string> value(std::string_view flag) const;
    std::vector<std::string> values(std::string_view flag) const;
    bool is_on(std::string_view flag) const;
    /// The flags that are rows of `table`.
    std::vector<Setting> settings(std::span<const OptionInfo> table) const;
    Options artwork_options() const;
};

struct FlagGroup {
    std::string title;
    std::vector<OptionInfo> flags;
};

/// A subcommand. --help, the manual page and the shell's completion are all made from this.
struct Command {
    std::string name{};
    std::string summary{};
    std::string operands{};  ///< as --help shows them
    std::size_t least_operands = 0;
    std::size_t most_operands = 0;
    std::vector<std::string> required_flags{};
    std::vector<FlagGroup> groups{};
    std::vector<std::string> examples{};
    /// Reports through the console, or throws barline::Error.
    void (*run)(const Arguments&, Console&) = nullptr;
};

inline constexpr std::size_t any_number = ~std::size_t{0};
inline constexpr OptionInfo json_flag{"json", "", "Print one JSON object a line, errors included"};

/// The title of the flags for many files. Where one of them names a list or a folder, the command takes any
/// number of operands, and finds for itself which they are.
inline constexpr std::string_view job_group = "Many files";

/// "--size", or "-o,--output".
std::string spelling(const OptionInfo& flag);

inline constexpr OptionInfo match_flag{"match", "TEMPLATE",
                                       "What a row's file is called, such as \"{Plate no}\"", Lifetime::file,
                                       "Column that names the files"};

inline constexpr OptionInfo where_flag{
    "where", "COLUMN=TEXT", "Only the rows with this, such as \"Title=Night Ferry\"; may be repeated"};

std::vector<OptionInfo> among(std::span<const OptionInfo> table,
                              std::initializer_list<std::string_view> names);

FlagGroup artwork_flags();
/// The artwork options that govern how a number is read.
FlagGroup number_flags();
/// How a catalogue is read.
FlagGroup catalogue_flags();
/// Those, and which of its rows are taken.
FlagGroup row_flags();

/// Null if there is no such command. Refuses with `unavailable` one that this build lacks.
const Command* command_named(std::string_view name);
/// All that this build has.
std::vector<Command> commands();

Command render_command();
Command check_command();
Command pipe_command();
Command place_command();
Command verify_command();
Command mend_command();
Command batch_command();
Command labels_command();
Command list_command();
Command block_command();

}  // namespace barline::cli
