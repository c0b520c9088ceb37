// Writes the manual page and the bash completion from the table that --help uses.
#include <barline/barline.hpp>

#include <fmt/format.h>

#include "front/command.hpp"

namespace {

using namespace barline;
using namespace barline::cli;

std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char c : text) {
        escaped += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '\'' ? "\\(aq" : std::string(1, c);
    }
    return escaped;
}

std::string flag_entries(const FlagGroup& group) {
    std::string text;
    for (const OptionInfo& flag : group.flags) {
        text +=
            fmt::format(".TP\n\\fB{}\\fR {}\n{}.\n", roff(spelling(flag)), flag.value_name, roff(flag.help));
    }
    return text;
}

std::string manual_page() {
    std::string page =
        fmt::format(".TH BARLINE 1 \"\" \"Barline {}\" \"User Commands\"\n.SH NAME\n"
                    "barline \\- press-ready EAN-13 artwork for the ISMN of printed music\n.SH SYNOPSIS\n",
                    version());
    for (const Command& command : commands()) {
        page += fmt::format("\\fBbarline {}\\fR {} [OPTIONS]\n.br\n", command.name, roff(command.operands));
    }
    page += ".SH COMMANDS\n";
    for (const Command& command : commands()) {
        page += fmt::format(".SS {}\n{}.\n", command.name, roff(command.summary));
        for (const FlagGroup& group : command.groups) {
            page += group.title == artwork_flags().title ? ".PP\nIt takes the artwork options below.\n"
                                                         : flag_entries(group);
        }
    }
    page += ".SH ARTWORK OPTIONS\nA length takes mm, um, in, mil or pt.\n" + flag_entries(artwork_flags()) +
            ".SH EXAMPLES\n";
    for (const Command& command : commands()) {
        page += fmt::format(".PP\n{}\n", roff(command.examples.front()));
    }
    return page +
           ".SH EXIT STATUS\n0 done, perhaps with warnings; 1 something was refused or failed; 2 wrong "
           "usage.\n"
           ".SH ENVIRONMENT\n.TP\n.B SOURCE_DATE_EPOCH\nThe date of a PDF/X file, in seconds since 1970.\n"
           ".SH SEE ALSO\nThe guides in share/doc/barline.\n";
}

std::string completion() {
    std::string names;
    std::string cases;
    for (const Command& command : commands()) {
        names += command.name + ' ';
        cases += fmt::format("        {}) words='--help", command.name);
        for (const FlagGroup& group : command.groups) {
            for (const OptionInfo& flag : group.flags) {
                cases += fmt::format(" --{}", flag.name);
            }
        }
        cases += "' ;;\n";
    }
    return fmt::format(R"(# bash completion for barline
_barline() {{
    local current=${{COMP_WORDS[COMP_CWORD]}} words=
    if ((COMP_CWORD == 1)); then
        words='{}--help --version'
    elif [[ $current == -* ]]; then
        case ${{COMP_WORDS[1]}} in
{}        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _barline barline
)",
                       names, cases);
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
    return argc == 3 && write_files({{argv[1], manual_page()}, {argv[2], completion()}}) ? 0 : 1;
}
