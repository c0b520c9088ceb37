#pragma once

#include "front/console.hpp"
#include "tasks/events.hpp"
#include "tasks/upload.hpp"

// The tasks that only the page needs, and that are therefore no command.
namespace barline::web {

/// Those that say how a list is read and paired with files.
std::vector<OptionInfo> pairing_flags();

void send_picture(const Upload& upload, const cli::Remote& page, Events& events);
/// Which row of the uploaded list each of the names belongs to, or without a list, which number is in it.
void send_pairs(const Upload& upload, const cli::Remote& page, Events& events);
void send_joined_proof(const Upload& upload, const cli::Remote& page, Events& events);
void send_zip(const Upload& upload, const cli::Remote& page, Events& events);

}  // namespace barline::web
