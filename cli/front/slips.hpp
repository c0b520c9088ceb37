#pragma once

#include "front/command.hpp"

namespace barline::cli {

/// Refuses the usual slips at the prompt, with the command line that was probably meant.
void refuse_slips(const Command& command, const Arguments& arguments);

}  // namespace barline::cli
