#include "preflight/imaging/ghostscript.hpp"

#include <chrono>

#include "ports/interpreter.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline preflight {

namespace fs = std::filesystem;

namespace {

/// Ghostscript does not say that the disk is full, and has removed its own scratch files by the time it ends.
void require_room(const fs::path& folder, bool failed) {
    constexpr std::uintmax_t room_for_a_page = 100 * limits::megabyte;
    std::error_code unknown;
    const std::uintmax_t room = fs::space(folder, unknown).available;
    if (!unknown && room < (failed ? room_for_a_page : limits::megabyte / 10)) {
        refuse(Code::write,
               "The temporary folder {} has only {} MB free, which is too little for Ghostscript. Free some "
               "space there, "
               "or name another folder in the variable TMPDIR (on Windows, TEMP).",
               shown(folder.parent_path().string()), room / limits::megabyte);
    }
}

}  // namespace

void require_not_stopped(const VerifyOptions& options) {
    if (options.stop != nullptr && *options.stop) {
        refuse(Code::interrupted, "The work was interrupted. Run it again.");
    }
}

Heed heed_for(const VerifyOptions& options, std::string name) {
    const auto deadline =
        std::chrono::steady_clock::now() + std::chrono::seconds(options.ghostscript_seconds);
    return [&options, name = std::move(name), deadline, steps = 0U]() mutable {
        constexpr unsigned steps_between_looks = 256;
        if (++steps % steps_between_looks != 0) {
            return;
        }
        let_interrupt_in();
        require_not_stopped(options);
        if (std::chrono::steady_clock::now() > deadline) {
            refuse({Code::limit, "time-limit"},
                   "Barline did not finish reading {} within the limit of {} s. Flatten the page, or raise "
                   "--time-limit.",
                   shown(name), options.ghostscript_seconds);
        }
    };
}

Ghostscript::Ghostscript(std::string name, const VerifyOptions& options)
    : name_(std::move(name)), options_(options) {}

void Ghostscript::run(std::string_view input, const std::vector<std::string>& arguments) {
    for (const fs::directory_entry& earlier : fs::directory_iterator(folder())) {
        fs::remove_all(earlier);
    }
    GhostscriptJob job{
        {"-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", fmt::format("-K{}", limits::ghostscript_bytes / 1024)},
        input,
        folder(),
        name_,
        options_.ghostscript_seconds,
        diagnostic({Code::limit, "time-limit"},
                   "Ghostscript did not finish {} within the limit of {} s. Flatten the page, or raise "
                   "--time-limit.",
                   shown(name_), options_.ghostscript_seconds)};
    job.arguments.insert(job.arguments.end(), arguments.begin(), arguments.end());
    job.arguments.insert(job.arguments.end(), {"-f", "./input"});
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(job.seconds);
    const GhostscriptEnd end = interpret(job, [&] {
        require_not_stopped(options_);
        if (std::chrono::steady_clock::now() > deadline) {
            throw Error(job.too_slow);
        }
    });
    // It goes on past a page that it could not draw, and says so only in words.
    const bool failed = !end.succeeded || end.said.find("Page drawing error") != std::string::npos;
    require_room(folder(), failed);
    if (end.said.find("VMerror") != std::string::npos) {
        refuse(Code::limit,
               "Ghostscript did not finish {} within the limit of {} MB of memory. Flatten the page.",
               shown(name_), limits::ghostscript_bytes / limits::megabyte);
    }
    if (failed) {
        require_not_stopped(options_);
        refuse(Code::ghostscript,
               "Ghostscript could not image {}: \"{}\". Export it again; a RIP may fail on it too.",
               shown(name_), shown(on_one_line(end.said), 160));
    }
}

}  // namespace barline::detail::inline preflight
