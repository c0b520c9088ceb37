#include "preflight/imaging/ghostscript.hpp"

#include <chrono>
#include <memory>

#include "support/refusal.hpp"
#include "system/process.hpp"

namespace barline::detail {
namespace {

namespace fs = std::filesystem;

std::unique_ptr<Child> start(const std::vector<std::string>& arguments, const fs::path& folder,
                             std::string_view name) {
    // GS_OPTIONS could undo -dSAFER, which in turn lets a program write wherever TMPDIR or TEMP points.
    Launch launch{
        {"", "-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", fmt::format("-K{}", limits::ghostscript_bytes / 1024)},
        folder,
        {{"GS_OPTIONS", std::nullopt}, {"TMPDIR", folder.string()}, {"TEMP", folder.string()}}};
    launch.words.insert(launch.words.end(), arguments.begin(), arguments.end());
    launch.words.insert(launch.words.end(), {"-f", "./input"});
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
           shown(name), ghostscript_programs().front(), cause.message());
}

}  // namespace

void require_not_stopped(const VerifyOptions& options) {
    if (options.stop != nullptr && *options.stop) {
        refuse(Code::interrupted, "Verifying was interrupted. Run it again.");
    }
}

Ghostscript::Ghostscript(std::string name, const VerifyOptions& options)
    : name_(std::move(name)), options_(options) {}

void Ghostscript::run(std::string_view input, const std::vector<std::string>& arguments) {
    for (const fs::directory_entry& earlier : fs::directory_iterator(folder())) {
        fs::remove_all(earlier);
    }
    StagedFile(Folder(folder(), folder()), "input", input).commit();
    const std::unique_ptr<Child> child = start(arguments, folder(), name_);
    const auto deadline =
        std::chrono::steady_clock::now() + std::chrono::seconds(options_.ghostscript_seconds);
    while (child->listen()) {
        require_not_stopped(options_);
        if (std::chrono::steady_clock::now() > deadline) {
            refuse(Code::limit,
                   "Ghostscript did not finish {} within the limit of {} s. Flatten the page, or raise "
                   "--time-limit.",
                   shown(name_), options_.ghostscript_seconds);
        }
    }
    if (child->said().find("VMerror") != std::string::npos) {
        refuse(Code::limit,
               "Ghostscript did not finish {} within the limit of {} MB of memory. Flatten the page.",
               shown(name_), limits::ghostscript_bytes / limits::megabyte);
    }
    // It goes on past a page that it could not draw, and says so only in words.
    if (!child->succeeded() || child->said().find("Page drawing error") != std::string::npos) {
        require_not_stopped(options_);
        refuse(Code::ghostscript,
               "Ghostscript could not image {}: \"{}\". Export it again; a RIP may fail on it too.",
               shown(name_), shown(on_one_line(child->said()), 160));
    }
}

}  // namespace barline::detail
