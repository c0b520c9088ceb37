#include "front/modules.hpp"

const barline::cli::Module* barline_zip_module() {
    static const barline::cli::Module module{.open_zip = barline::detail::open_zip};
    return &module;
}
