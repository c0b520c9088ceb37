#include "front/console.hpp"
#include "support/refusal.hpp"
#include "system/portable/host.hpp"
#include "tasks/serving.hpp"

void barline::web::serve(const cli::Arguments& arguments, cli::Console& console) {
    const std::string page = detail::ask_host("pageAddress");
    if (arguments.value("listen")) {
        detail::refuse(
            {Code::unavailable, "listen"},
            "This build of Barline has no server for --listen. Give others a copy of {}, which works by "
            "itself.",
            page);
    }
    cli::Console::write(page + '\n');
    console.note("This page works by itself, so no server is started.");
    if (!arguments.is_on("no-open") && detail::ask_host("openPage") != true) {
        console.note("No browser could be started. Open the address yourself.");
    }
}
