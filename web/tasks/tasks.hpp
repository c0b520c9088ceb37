#pragma once

#include "tasks/events.hpp"
#include "tasks/upload.hpp"

// What the page asks of its server or its worker. Work on files is done by the commands themselves, so it
// gives their bytes.
namespace barline::web {

/// The routes "ask" and "locate", which are answered with one object.
bool is_question(std::string_view route);
cli::Json answer(std::string_view route, const Upload& upload);

/// The name in a route such as "run/verify", if there is such a task.
std::optional<std::string_view> task_at(std::string_view route);
Intake intake_of(std::optional<std::string_view> task);
/// Ends with the event `status`, which is the command's exit status.
void run_task(std::string_view name, const Upload& upload, Events& events);

}  // namespace barline::web
