#include <barline/block.hpp>

#include <limits>

#include "catalogue/rows.hpp"
#include "support/setting.hpp"

namespace barline::cli {
namespace {

std::vector<Ismn> next_in(const Catalogue& used, const Block& block, std::size_t count, Console& console) {
    for (const Diagnostic& warning : used.warnings()) {
        if (warning.code != Code::left_out) {  // here nothing is
            console.warn_of_file(warning);
        }
    }
    const std::optional<UsedNumber> highest = block.highest(used).value();
    console.note(highest ? fmt::format("The highest used number is {}, in {}.", highest->number.hyphenated(),
                                       highest->address)
                         : fmt::format("The file has no used number of {}.", block.prefix()));
    return block.next(used, count).value();
}

void run_block(const Arguments& arguments, Console& console) {
    const std::optional<std::string> input = arguments.value("input");
    if (!input && arguments.value("next")) {
        detail::refuse({Code::usage, "next"}, "--next needs to know what is used. Give --input REGISTER.");
    }
    if (console.wants_json() && arguments.is_on("csv")) {
        detail::refuse({Code::usage, "json"},
                       "--json and --csv would both go to standard output. Leave out one.");
    }
    const int count = detail::whole_option("next", arguments.value("next").value_or("1"), 1,
                                           std::numeric_limits<int>::max());
    const Block block = Block::parse(arguments.operands.front()).value();
    const std::vector<Ismn> numbers = input ? next_in(read_catalogue(*input, arguments, {}), block,
                                                      static_cast<std::size_t>(count), console)
                                            : block.numbers();
    if (arguments.is_on("csv")) {
        Console::write(starter_register(numbers));
        return;
    }
    for (const Ismn& ismn : numbers) {
        console.result(ismn.hyphenated());
        console.report({arguments.operands.front(), Parsed<Number>{ismn}});
    }
}

}  // namespace

Command block_command() {
    return {.name = "block",
            .summary = "Print a publisher's block of numbers, or the next free ones",
            .operands = "PREFIX",
            .least_operands = 1,
            .most_operands = 1,
            .groups = {{"Input and output",
                        {{"input", "REGISTER", "The numbers used so far, or - for stdin; it is only read"},
                         {"next", "N", "How many to give after the highest one used or withdrawn (default 1)",
                          Lifetime::file, "How many", "", "1"},
                         {"csv", "", "Print a starter register"},
                         json_flag}},
                       catalogue_flags()},
            .examples = {"barline block 979-0-2600 --input register.xlsx --next 3",
                         "barline block 979-0-9005202 --csv > new-register.csv"},
            .run = run_block};
}

}  // namespace barline::cli
