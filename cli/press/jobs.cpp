// Making the jobs of a run, and writing a job's result.
#include "press/jobs.hpp"

#include "front/outputs.hpp"
#include "press/destinations.hpp"
#include "press/operands.hpp"
#include "support/path.hpp"
#include "system/output.hpp"

namespace barline::cli {

namespace fs = std::filesystem;

using detail::path_of;
using detail::refuse;
using detail::shown;

Jobs::Jobs(const Arguments& arguments, std::span<const std::string> operands, Work work, Console& console)
    : arguments_(arguments), console_(console), tickets_(arguments, console) {
    const FoundFiles files = find_files(operands, work, console);
    const std::optional<JobList>& list = tickets_.list();
    many_ = files.has_folder || list || files.taken.size() > 1 || arguments.value("out-dir");
    has_one_file_ = !files.has_folder && files.taken.size() == 1;
    has_warned_ = list && !tickets_.catalogue().value().warnings().empty();
    // A file that is named by itself says nothing of the others.
    for (const Diagnostic& warning : list&& files.has_folder ? list->missing(tickets_.names_of(files.present))
                                                             : std::vector<Diagnostic>()) {
        console.warn_of_file(warning);
        has_warned_ = true;
    }
    jobs_ = tickets_.jobs_for(files.taken, has_one_file_);
    if (jobs_.empty()) {
        refuse({Code::empty, "where"},
               "No file belongs to the rows that --where chooses. Correct the condition.");
    }
    if (jobs_.size() < files.taken.size()) {
        console.note(fmt::format("{} of other rows left out",
                                 detail::counted(files.taken.size() - jobs_.size(), "file")));
    }
    if (work == Work::rewrites_pdfs) {
        choose_outputs(jobs_, arguments, tickets_, console);
    }
    if (arguments.value("report")) {
        choose_proofs(jobs_, arguments, tickets_, many_, console);
    }
    protect_inputs(jobs_, arguments, many_);
}

bool Jobs::proof_takes_stdout() const {
    return wants_proof() && is_stdout(jobs_.front().proof);
}

void Jobs::write(Job& job, std::string_view bytes, const std::vector<Diagnostic>& warnings) const {
    for (const Diagnostic& warning : warnings) {
        if (is_strict() && warning.doubt != Doubt::accepted) {
            refuse(warning.code, "{} Nothing is written, since --strict is given.", warning);
        }
    }
    if (arguments_.value("out-dir")) {
        std::error_code cause;
        fs::create_directories(folder_of(job.output), cause);
        if (cause) {
            detail::refuse_writing(folder_of(job.output), cause.value());
        }
    }
    if (!many_ && wants_proof()) {
        job.held_output = bytes;
    } else {
        write_outputs({{path_of(job.output), bytes}});
    }
}

Diagnostic Jobs::unwritten(const Job& job, Diagnostic error) const {
    const fs::path earlier = path_of(job.output);
    std::error_code cause;
    if (!many_ || !fs::is_regular_file(earlier, cause)) {
        return error;
    }
    const fs::path aside = folder_of(job.output) / "failed" / earlier.filename();
    const bool moves = arguments_.value("out-dir").has_value();
    if (moves) {
        fs::create_directories(aside.parent_path(), cause);
        fs::rename(earlier, aside, cause);
    }
    error.message += moves && !cause
                         ? fmt::format(" An earlier run's result is moved to {}.", shown(aside.string()))
                         : fmt::format(" {} is from an earlier run: do not print it.", shown(job.output));
    return error;
}

}  // namespace barline::cli
