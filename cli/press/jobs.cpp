// Making the jobs of a run, and writing a job's result.
#include "press/jobs.hpp"

#include "front/outputs.hpp"
#include "press/destinations.hpp"
#include "support/path.hpp"

namespace barline::cli {

using detail::path_of;
using detail::refuse;

void run_jobs(const Arguments& arguments, std::span<const std::string> operands, const JobKind& kind,
              Console& console) {
    if (arguments.is_on("watch")) {
        return watch_jobs(arguments, operands, kind, console);
    }
    const Tickets tickets(arguments, console);
    const FoundFiles files = find_files(operands, kind.work, console);
    Jobs jobs(arguments, tickets, files, kind, console);
    if (jobs.all().size() < files.taken.size()) {
        console.note(fmt::format("{} of other rows left out",
                                 detail::counted(files.taken.size() - jobs.all().size(), "file")));
    }
    if (jobs.all().empty()) {
        refuse({Code::empty, "where"},
               "No file belongs to the rows that --where chooses. Correct the condition.");
    }
    kind.check(tickets.common());
    jobs.run();
}

Jobs::Jobs(const Arguments& arguments, const Tickets& tickets, const FoundFiles& files, const JobKind& kind,
           Console& console)
    : arguments_(arguments), console_(console), tickets_(tickets), kind_(kind) {
    const std::optional<JobList>& list = tickets_.list();
    many_ = files.has_folder || list || files.taken.size() > 1 || arguments.value("out-dir");
    has_one_file_ = !files.has_folder && files.taken.size() == 1;
    has_warned_ = list && !tickets_.catalogue().value().warnings().empty();
    // A file that is named by itself says nothing of the others.
    for (const Diagnostic& warning : list&& files.has_folder && !arguments.is_on("watch")
                                         ? list->missing(tickets_.names_of(files.present))
                                         : std::vector<Diagnostic>()) {
        console.warn_of_file(warning);
        has_warned_ = true;
    }
    jobs_ = tickets_.jobs_for(files.taken, has_one_file_);
    if (kind.work == Work::rewrites_pdfs || arguments.value("out-dir")) {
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
        make_folder(folder_of(job.output));
    }
    if (!many_ && wants_proof()) {
        job.held_output = bytes;
    } else {
        write_outputs({{path_of(job.output), bytes}});
    }
}

Diagnostic Jobs::unwritten(const Job& job, Diagnostic error) const {
    if (many_) {
        error.message += set_aside(job.output, arguments_.value("out-dir").has_value());
    }
    return error;
}

}  // namespace barline::cli
