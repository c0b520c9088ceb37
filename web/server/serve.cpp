#include <httplib.h>

#include <future>
#include <limits>

#include "front/console.hpp"
#include "server/routes.hpp"
#include "support/setting.hpp"
#include "system/desktop.hpp"
#include "system/signals.hpp"
#include "tasks/serving.hpp"
#include "tasks/upload.hpp"

namespace barline::web {
namespace {

using namespace std::chrono_literals;

constexpr int usual_port = 9790;
constexpr std::size_t threads = 32;  // many more than tasks, so that previews are answered meanwhile

void configure(httplib::Server& server) {
    server.new_task_queue = [] { return new httplib::ThreadPool(threads); };
    // The unread body of a refused request must not be taken for the next request.
    server.set_keep_alive_max_count(1);
    server.set_keep_alive_timeout(1);
    server.set_read_timeout(30s);
    server.set_write_timeout(30s);
    // Later releases of cpp-httplib stop at 100 MB unasked. The routes keep to our limits, and explain them.
    server.set_payload_max_length(std::numeric_limits<std::size_t>::max());
    server.set_tcp_nodelay(true);
    // The default would let a second server take the same port, and half of the requests.
    server.set_socket_options([]([[maybe_unused]] socket_t socket) {
#ifndef _WIN32  // where the option has that very effect
        const int yes = 1;
        ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
#endif
    });
}

int take_port(httplib::Server& server, const std::string& address, const std::optional<std::string>& asked) {
    const int wanted = asked ? detail::whole_option("port", *asked, 0, 65'535) : usual_port;
    if (wanted != 0 && server.bind_to_port(address, wanted)) {
        return wanted;
    }
    const int port = wanted == 0 || !asked ? server.bind_to_any_port(address) : -1;
    if (port <= 0) {
        detail::refuse(Code::write,
                       "Barline cannot listen at {} on port {}. Give --port 0 for any free port, and to "
                       "--listen only an "
                       "address of this machine.",
                       detail::shown(address), wanted);
    }
    return port;
}

}  // namespace

void serve(const cli::Arguments& arguments, cli::Console& console) {
    const std::optional<std::string> shared = arguments.value("listen");
    if (shared && shared->empty()) {
        detail::refuse(Code::usage, "--listen needs an address of this machine, or 0.0.0.0 for all of them.");
    }
    const detail::HoldInterrupts hold;
    httplib::Server server;
    configure(server);
    const Gate gate(shared, take_port(server, shared.value_or("127.0.0.1"), arguments.value("port")));
    add_routes(server, gate);
    cli::Console::write(gate.link() + '\n');
    cli::Console::flush();
    console.note(
        shared ? "Anyone who has this link can use the page. It is not encrypted. Ctrl-C stops the server."
               : "The page is open to this machine alone. Ctrl-C stops the server.");
    if (!arguments.is_on("no-open") && !detail::open_in_browser(gate.link())) {
        console.note("No browser could be started. Open the address yourself.");
    }

    std::future<bool> listening = std::async(std::launch::async, [&] { return server.listen_after_bind(); });
    while (!detail::interrupted() || !server.is_running()) {
        if (listening.wait_for(50ms) == std::future_status::ready) {
            detail::refuse(Code::read, "The server can take no more connections. Start it again.");
        }
    }
    detail::accept_interrupt();
    server.stop();
    if (listening.wait_for(2s) != std::future_status::ready) {
        // A stalled upload would hold its thread until it timed out.
        WorkFolder::remove_all();
        std::_Exit(0);
    }
}

}  // namespace barline::web
