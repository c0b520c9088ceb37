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
    has_warned_ = list && !tickets_.catalogue().value().warnings().empty();
    // A file that is named by itself says nothing of the others.
    for (const Diagnostic& warning :
         list&& files.has_folder ? list->missing(files.present) : std::vector<Diagnostic>()) {
        console.warn_of_file(warning);
        has_warned_ = true;
    }
    jobs_ = tickets_.jobs_for(files.taken);
    if (work == Work::rewrites_pdfs) {
        choose_outputs(jobs_, arguments, tickets_, many_, console);
    }
    if (arguments.value("report")) {
        proof_path_ = choose_proof(jobs_, arguments, many_, console);
    }
}

bool Jobs::proof_takes_stdout() const {
    return proof_path_ && is_stdout(*proof_path_);
}

void Jobs::write(Job& job, std::string_view bytes, const std::vector<Diagnostic>& warnings) const {
    if (is_strict() && !warnings.empty()) {
        refuse(warnings.front().code, "{} Nothing is written, since --strict is given.", warnings.front());
    }
    if (arguments_.value("out-dir")) {
        std::error_code cause;
        fs::create_directories(folder_of(job.output), cause);
        if (cause) {
            detail::refuse_writing(folder_of(job.output), cause.value());
        }
    }
    if (!many_ && proof_path_) {
        job.held_output = bytes;
    } else {
        write_outputs({{path_of(job.output), bytes}});
    }
}

Diagnostic Jobs::unwritten(const Job& job, Diagnostic error) const {
    if (std::error_code ignored; many_ && fs::is_regular_file(path_of(job.output), ignored)) {
        error.message += fmt::format(" {} is from an earlier run: do not print it.", shown(job.output));
    }
    return error;
}

}  // namespace barline::cli
