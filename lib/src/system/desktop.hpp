#pragma once

#include <string>

namespace barline::detail::inline system {

/// Hands the address to the user's browser, which outlives this process. False if nothing could be started.
bool open_in_browser(const std::string& address);

std::string host_name();

}  // namespace barline::detail::inline system
