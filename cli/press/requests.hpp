#pragma once

#include "protocol/request.hpp"

// A request of `pipe` that has a cover, which the command of its action answers.
namespace barline::cli {

Json answer_for_cover(const Request& request, const Asker& asker);

/// The options that such a request may have, by command.
Json cover_fields();

}  // namespace barline::cli
