#pragma once

#include <map>
#include <string_view>

#include "server/gate.hpp"

namespace httplib {
class Server;
}

namespace barline::web {

using PageFiles = std::map<std::string_view, std::string_view>;
/// The bytes of web/page, by name. Embed.cmake writes this function.
const PageFiles& page_files();

/// `gate` must outlive the server.
void add_routes(httplib::Server& server, const Gate& gate);

}  // namespace barline::web
