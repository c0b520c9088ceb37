// A build without the workshop hands its work to the portable build, which the Windows ZIP has beside it.
#include <barline/file.hpp>
#include <barline/limits.hpp>

#include "front/modules.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"
#include "system/library.hpp"
#include "system/output.hpp"
#include "system/process.hpp"

namespace barline::cli {
namespace {

std::filesystem::path bundled(std::string_view name) {
    return detail::own_folder() / "program" / name;
}

template <class Run>
auto with_bundled_command(std::vector<std::string> words, Run run) {
    words.insert(words.begin(), {bundled(BARLINE_NODE).string(), bundled("barline.mjs").string()});
    try {
        return run(words);
    } catch (const std::system_error& error) {
        detail::refuse(Code::unavailable,
                       "{} cannot be run: {}. Unzip Barline again, and allow that file to run.",
                       detail::shown(words.front()), error.code().message());
    }
}

int run_bundled(const std::vector<std::string>& words) {
    return with_bundled_command(words, detail::run_in_place);
}

Json ask_bundled(const std::string& line) {
    const detail::TemporaryFolder folder;
    const std::filesystem::path request = folder.path() / "request";
    const std::filesystem::path answer = folder.path() / "answer";
    write_file(request, line).value();
    with_bundled_command({"pipe", "--input", request.string(), "--output", answer.string()},
                         [&](const std::vector<std::string>& words) {
                             detail::Child child({words, std::filesystem::current_path()});
                             while (child.listen()) {
                             }
                             child.succeeded();
                             if (!std::filesystem::exists(answer)) {
                                 throw std::runtime_error(child.said());
                             }
                         });
    return Json::parse(detail::read_file(answer, 2 * limits::cover_bytes, "an answer"));
}

}  // namespace

const Module& load_module(std::string_view /*name*/, std::string_view purpose) {
    if (std::filesystem::exists(bundled("barline.mjs"))) {
        throw HandOver{run_bundled, ask_bundled};
    }
    detail::refuse(
        Code::unavailable,
        "{} needs the folder \"program\" beside this Barline, which by itself checks numbers and writes "
        "PDF, SVG and EPS. Unzip the whole download, and keep its files together.",
        purpose);
}

}  // namespace barline::cli
