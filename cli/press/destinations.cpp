#include "press/destinations.hpp"

#include <cerrno>
#include <map>
#include <set>

#include "front/outputs.hpp"
#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/output.hpp"

namespace barline::cli {

namespace fs = std::filesystem;

using detail::path_of;
using detail::refuse;
using detail::shown;

fs::path folder_of(const std::string& file) {
    const fs::path folder = path_of(file).parent_path();
    return folder.empty() ? "." : folder;
}

void choose_outputs(std::vector<Job>& jobs, const Arguments& arguments, const Tickets& tickets, bool many,
                    const Console& console) {
    const std::optional<std::string> folder = arguments.value("out-dir");
    if (folder && (folder->empty() || arguments.value("output"))) {
        refuse({Code::usage, "out-dir"}, "Give either --out-dir with a folder, or -o with a file.");
    }
    if (!folder && jobs.size() > 1) {
        refuse({Code::usage, "out-dir"}, "-o names one file, and there are {}. Give --out-dir.", jobs.size());
    }
    const Setting target{folder ? "out-dir" : "output",
                         folder ? *folder : only_pdf_output(arguments, console)};
    std::map<std::string, std::string> owners;
    std::set<fs::path> folders;
    for (Job& job : jobs) {
        const Result<fs::path> path =
            job.rows.empty() ? path_of(target.value)
                             : tickets.list().value().filled_path(target, job.pairing.rows.front());
        if (!path) {
            job.pairing.error = job.pairing.error ? job.pairing.error : path.error();
            continue;
        }
        job.output = (folder ? *path / path_of(job.file).filename() : *path).string();
        if (many) {
            require_different_files(job.file, job.output);
            require_different_files(arguments.value("input").value_or(""), job.output);
        }
        if (folder && folders.insert(*path).second) {
            for (const Job& each : jobs) {
                if (std::error_code ignored; fs::equivalent(folder_of(each.file), *path, ignored)) {
                    refuse({Code::usage, "out-dir"},
                           "--out-dir {} holds the originals, which must stay. Choose another folder.",
                           shown(path->string()));
                }
            }
        }
        if (const auto [owner, is_new] = owners.emplace(folded_name(job.output), job.file);
            !is_new && !job.pairing.error) {
            job.pairing.error =
                detail::diagnostic(Code::duplicate, "{} is already the result of {}. Rename one of the two.",
                                   shown(job.output), shown(owner->second));
            job.output.clear();
        }
    }
}

std::string choose_proof(const std::vector<Job>& jobs, const Arguments& arguments, bool many,
                         const Console& console) {
    std::string proof = arguments.value("report").value();
    format_for(proof, Format::pdf);
    require_stdout_free(proof, console);
    if (arguments.value("input") && detail::is_template(proof)) {
        refuse({Code::usage, "report"},
               "--report is one proof for all the rows, and cannot name a column. Give a file.");
    }
    require_different_files(arguments.value("input").value_or(""), proof);
    const fs::path whole = fs::absolute(path_of(proof)).lexically_normal();
    bool folder_will_be_made = false;
    for (const Job& job : jobs) {
        require_different_files(job.file, proof);
        const fs::path output =
            job.output.empty() ? "" : fs::absolute(path_of(job.output)).lexically_normal();
        if (output == whole) {
            refuse({Code::usage, "report"}, "--report names {}, which is also a result. Choose another.",
                   shown(proof));
        }
        folder_will_be_made =
            folder_will_be_made || output.string().starts_with((whole.parent_path() / "").string());
    }
    // Now, and not after an hour's work.
    if (std::error_code ignored;
        many && !folder_will_be_made && !fs::is_directory(folder_of(proof), ignored)) {
        detail::refuse_writing(path_of(proof), ENOENT);
    }
    return proof;
}

}  // namespace barline::cli
