// What program.js calls: the command for Node, and the server's routes for a page's worker.
#include <barline/export.h>

#include <array>

#include "front/program.hpp"
#include "protocol/reply.hpp"
#include "support/refusal.hpp"
#include "system/portable/host.hpp"
#include "system/terminal.hpp"
#include "tasks/tasks.hpp"

using namespace barline;

extern "C" BARLINE_API int barline_command() {
    // Emscripten would write each line by itself.
    static std::array<char, 65'536> buffer;
    std::setvbuf(stdout, buffer.data(), detail::is_terminal(stdout) ? _IOLBF : _IOFBF, buffer.size());
    std::vector<std::string> words = detail::ask_host("words");
    std::vector<char*> pointers{nullptr};
    for (std::string& word : words) {
        pointers.push_back(word.data());
    }
    const int status = cli::run_program(static_cast<int>(pointers.size()), pointers.data());
    std::fflush(stdout);
    return status;
}

extern "C" BARLINE_API void barline_route() {
    const std::string route = detail::ask_host("route");
    const std::optional<std::string_view> task = web::task_at(route);
    web::Events events([](std::string_view lines) { return detail::call_host("respond", {}, lines), true; });
    web::Upload upload(web::intake_of(task));
    const Result<bool> done = detail::as_result([&] {
        for (std::string piece; !(piece = detail::call_host("receive")).empty();) {
            upload.receive(piece);
        }
        upload.finish();
        if (task) {
            web::run_task(*task, upload, events);
        } else {
            events.send(web::answer(route, upload));
        }
        return true;
    });
    if (!done) {
        events.send(cli::refusal(upload.asker, done.error()));
    }
}
