#include "ports/interpreter.hpp"

#include <memory>

#include "support/refusal.hpp"
#include "system/process.hpp"

namespace barline::detail::inline ports {
namespace {

std::unique_ptr<Child> start(const GhostscriptJob& job) {
    // GS_OPTIONS could undo -dSAFER, which in turn lets a program write wherever TMPDIR or TEMP points.
    const std::string folder = job.folder.string();
    Launch launch{{""}, job.folder, {{"GS_OPTIONS", std::nullopt}, {"TMPDIR", folder}, {"TEMP", folder}}};
    launch.words.insert(launch.words.end(), job.arguments.begin(), job.arguments.end());
    std::error_code cause;
    for (const std::string& program : ghostscript_programs()) {
        try {
            launch.words.front() = program;
            return std::make_unique<Child>(launch);
        } catch (const std::system_error& error) {
            cause = error.code();
        }
    }
    refuse(Code::ghostscript,
           "{} needs Ghostscript, and the program {} cannot be run: {}. Install it with \"apt install "
           "ghostscript\", \"brew install ghostscript\" or from ghostscript.com.",
           shown(job.name), ghostscript_programs().front(), cause.message());
}

}  // namespace

void let_interrupt_in() {}

GhostscriptEnd interpret(const GhostscriptJob& job, const std::function<void()>& meanwhile) {
    StagedFile(Folder(job.folder, job.folder), "input", job.input).commit();
    const std::unique_ptr<Child> child = start(job);
    while (child->listen()) {
        meanwhile();
    }
    try {
        return {child->succeeded(), child->said()};
    } catch (const std::system_error&) {
        refuse(Code::ghostscript,
               "Barline cannot learn whether Ghostscript imaged {}, because the program that calls it "
               "ignores or "
               "handles SIGCHLD. Give that signal its default action, or use the barline command.",
               shown(job.name));
    }
}

}  // namespace barline::detail::inline ports
