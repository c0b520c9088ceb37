#include "front/modules.hpp"

const barline::cli::Module* barline_press_module() {
    using namespace barline;
    static const cli::Module module{
        .commands = {cli::place_command(), cli::verify_command(), cli::mend_command(), cli::labels_command()},
        .placing = {placement_table, make_placement, place, cli::mend_for_pipe}};
    return &module;
}
