#pragma once

#include "front/command.hpp"

namespace barline::web {

/// What `barline serve` does: the native build listens, and the portable one opens the workshop page.
void serve(const cli::Arguments& arguments, cli::Console& console);

}  // namespace barline::web
