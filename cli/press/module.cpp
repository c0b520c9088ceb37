#include "front/modules.hpp"
#include "press/requests.hpp"

const barline::cli::Module* barline_press_module() {
    using namespace barline;
    static const cli::Module module{
        .commands = {cli::place_command(), cli::verify_command(), cli::mend_command(), cli::labels_command()},
        .covers = {cli::answer_for_cover, cli::cover_fields}};
    return &module;
}
