#pragma once

#include "server/events.hpp"
#include "server/upload.hpp"

// What the page asks of the server. Work on files is done by the commands themselves, so it gives their
// bytes.
namespace barline::web {

/// The answer that `pipe` would give. That to `describe` also has the tasks' fields and the limit on uploads.
cli::Json answer(const Upload& upload);

/// Where the artwork would go on a page of the size in the option "trim".
cli::Json answer_location(const Upload& upload);

bool is_task(std::string_view name);
/// Ends with the event `status`, which is the command's exit status.
void run_task(std::string_view name, const Upload& upload, Events& events);

}  // namespace barline::web
