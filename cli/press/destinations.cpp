#include "press/destinations.hpp"

#include <barline/preflight.hpp>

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

void make_folder(const fs::path& folder) {
    std::error_code cause;
    fs::create_directories(folder, cause);
    if (cause) {
        detail::refuse_writing(folder, cause.value());
    }
}

fs::path failed_folder_of(const std::string& result) {
    return folder_of(result) / "failed";
}

std::string set_aside(const std::string& result, bool may_move) {
    const fs::path earlier = path_of(result);
    std::error_code cause;
    if (!fs::is_regular_file(earlier, cause)) {
        return "";
    }
    const fs::path aside = failed_folder_of(result) / earlier.filename();
    if (may_move) {
        fs::create_directories(aside.parent_path(), cause);
        fs::rename(earlier, aside, cause);
    }
    return may_move && !cause ? fmt::format(" An earlier run's result is moved to {}.", shown(aside.string()))
                              : fmt::format(" {} is from an earlier run: do not print it.", shown(result));
}

void require_apart(const fs::path& results, const fs::path& originals) {
    for (const fs::path& folder : {results, results / "failed"}) {
        if (std::error_code ignored; fs::equivalent(originals, as_it_will_be(folder), ignored)) {
            refuse({Code::usage, "out-dir"},
                   "--out-dir {} holds the originals, which must stay. Choose another folder.",
                   shown(results.string()));
        }
    }
}

namespace {

std::string for_no_row(std::string name) {
    for (std::size_t open = 0; (open = name.find('{')) != std::string::npos;) {
        name.replace(open, std::min(name.find('}', open), name.size()) + 1 - open, "unmatched");
    }
    return name;
}

}  // namespace

void choose_outputs(std::vector<Job>& jobs, const Arguments& arguments, const Tickets& tickets,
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
    std::set<fs::path> sources;
    for (const Job& job : jobs) {
        sources.insert(folder_of(job.file));
    }
    for (Job& job : jobs) {
        const Result<fs::path> path =
            job.rows.empty() ? path_of(tickets.list() ? for_no_row(target.value) : target.value)
                             : tickets.list().value().filled_path(target, job.pairing.rows.front());
        if (!path) {
            job.pairing.error = job.pairing.error ? job.pairing.error : path.error();
            continue;
        }
        job.output = (folder ? *path / path_of(job.file).filename() : *path).string();
        if (folder && folders.insert(*path).second) {
            for (const fs::path& source : sources) {
                require_apart(*path, source);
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

namespace {

/// A file without a row, or with a blank cell, must not reach some customer's proof.
std::string proof_for(const Job& job, const std::string& wanted, const Tickets& tickets) {
    if (!tickets.list() || !detail::is_template(wanted)) {
        return wanted;
    }
    const Result<fs::path> path =
        tickets.list()->filled_path({"report", wanted}, job.rows.empty() ? 0 : job.pairing.rows.front());
    if (!job.rows.empty() && (path || path.error().code != Code::empty)) {
        return path.value().string();
    }
    return for_no_row(wanted);
}

fs::path whole_path(const std::string& file) {
    return fs::absolute(path_of(file)).lexically_normal();
}

}  // namespace

void choose_proofs(std::vector<Job>& jobs, const Arguments& arguments, const Tickets& tickets, bool many,
                   const Console& console) {
    const std::string wanted = arguments.value("report").value();
    std::set<std::string> results;
    std::map<std::string, std::string>
        proofs;  // by their folded names, so that "Alba" and "ALBA" are one customer
    for (Job& job : jobs) {
        const std::string proof = proof_for(job, wanted, tickets);
        job.proof = proofs.emplace(folded_name(proof), proof).first->second;
        results.insert(job.output.empty() ? "" : whole_path(job.output).string());
    }
    for (const auto& [folded, proof] : proofs) {
        format_for(proof, Format::pdf);
        require_stdout_free(proof, console);
        if (results.contains(whole_path(proof).string())) {
            refuse({Code::usage, "report"}, "--report names {}, which is also a result. Choose another.",
                   shown(proof));
        }
        std::error_code ignored;
        const fs::path file = as_it_will_be(path_of(proof));
        if (!is_stdout(proof) && fs::is_regular_file(file, ignored) && !fs::is_empty(file, ignored) &&
            !is_proof(file)) {
            refuse({Code::usage, "report"},
                   "--report would replace {}, which is not a proof. Give the proof a name of its own, such "
                   "as --report proof.pdf.",
                   shown(proof));
        }
        // Now, and not after an hour's work.
        const std::string folder = (whole_path(proof).parent_path() / "").string();
        const bool will_be_made =
            proof != wanted || std::any_of(results.begin(), results.end(), [&](const std::string& result) {
                return result.starts_with(folder);
            });
        if (many && !will_be_made && !fs::is_directory(folder_of(proof), ignored)) {
            detail::refuse_writing(path_of(proof), ENOENT);
        }
    }
}

void protect_inputs(const std::vector<Job>& jobs, const Arguments& arguments, bool many) {
    std::set<std::string> inputs = files_named_by(arguments);
    std::set<std::string> outputs;
    for (const Job& job : jobs) {
        inputs.merge(files_named_by(job.arguments));
        outputs.insert(job.output);
    }
    if (!many) {
        require_separate(inputs, std::exchange(outputs, {}));
    }
    for (const Job& job : jobs) {
        inputs.insert(job.file);
        outputs.insert(job.proof);
    }
    require_separate(inputs, outputs);
}

void write_proofs(const std::vector<Job>& jobs, std::vector<std::string> proofs, const Arguments& arguments) {
    std::map<std::string, std::vector<std::string>> by_file;
    for (std::size_t index = 0; index < jobs.size(); ++index) {
        by_file[jobs[index].proof].push_back(std::move(proofs[index]));
    }
    for (const auto& [file, parts] : by_file) {
        if (std::error_code ignored; file != arguments.value("report")) {
            fs::create_directories(folder_of(file), ignored);  // a failure is named when the file is written
        }
        write_outputs({{path_of(file), parts.size() == 1 ? parts.front() : join_proofs(parts).value()}});
    }
}

}  // namespace barline::cli
