#include "ports/interpreter.hpp"

#include <barline/limits.hpp>

#include <fmt/format.h>

#include "system/portable/host.hpp"

namespace barline::detail::inline ports {

void let_interrupt_in() {
    call_host("heedInterrupt");
}

GhostscriptEnd interpret(const GhostscriptJob& job, const std::function<void()>& meanwhile) {
    // This Ghostscript crashes when it renders in bands.
    std::vector<std::string> arguments = job.arguments;
    arguments.insert(arguments.begin(), fmt::format("-dMaxBitmap={}", limits::ghostscript_bytes));
    call_host("startGhostscript",
              {{"words", arguments},
               {"folder", job.folder.string()},
               {"seconds", job.seconds},
               {"tooSlow",
                {{"code", name(job.too_slow.code)},
                 {"message", job.too_slow.message},
                 {"option", job.too_slow.option}}}},
              job.input);
    try {
        for (;; meanwhile()) {
            if (const nlohmann::json end = ask_host("awaitGhostscript"); !end.is_null()) {
                return {end.at("succeeded"), end.at("said")};
            }
        }
    } catch (...) {
        call_host("stopGhostscript");
        throw;
    }
}

}  // namespace barline::detail::inline ports
