#pragma once

#include <barline/preflight.hpp>

#include <map>

#include "press/operands.hpp"
#include "press/tickets.hpp"
#include "support/refusal.hpp"

// How `place`, `verify` and `mend` take several files, a folder and a list. One file is the same with one
// job.
namespace barline::cli {

struct JobEnd {
    bool succeeded = false;
    ProofJob proof{};
    std::vector<std::string> numbers{};  ///< that it has put on its file
};

class Jobs;

/// What one of the three commands does with its files.
struct JobKind {
    Work work;
    std::string_view done;  ///< the word for a success, such as "placed"
    /// Refuses the options that all files share, if they are wrong.
    std::function<void(const Arguments&)> check;
    /// Does a job, and tells its own console what became of it. What it throws ends the command.
    std::function<JobEnd(const Jobs&, Job&, Console&)> run;
};

/// Once, or with --watch until it is interrupted.
void run_jobs(const Arguments& arguments, std::span<const std::string> operands, const JobKind& kind,
              Console& console);
void watch_jobs(const Arguments& arguments, std::span<const std::string> folders, const JobKind& kind,
                Console& console);

/// The same as as_result(), but that an interrupt is passed on.
template <class Step>
auto unless_interrupted(Step&& step) {
    auto result = detail::as_result(std::forward<Step>(step));
    if (!result && result.error().code == Code::interrupted) {
        throw Error(result.error());
    }
    return result;
}

class Jobs {
public:
    /// Refuses what is wrong for all the files, before any is touched.
    Jobs(const Arguments& arguments, const Tickets& tickets, const FoundFiles& files, const JobKind& kind,
         Console& console);

    /// Whether there is a list, a folder or more than one file.
    bool are_many() const { return many_; }
    /// Whether one was named, and no folder.
    bool has_one_file() const { return has_one_file_; }
    bool is_strict() const { return arguments_.is_on("strict"); }
    bool wants_proof() const { return !jobs_.front().proof.empty(); }
    bool proof_takes_stdout() const;
    /// Also for the proof that a watched folder gives each failure.
    bool wants_evidence() const {
        return wants_proof() || (jobs_.front().stamp && arguments_.value("out-dir"));
    }
    const Tickets& tickets() const { return tickets_; }

    std::vector<Job>& all() { return jobs_; }

    /// Writes the job's file, unless --strict forbids that for these warnings.
    void write(Job& job, std::string_view bytes, const std::vector<Diagnostic>& warnings) const;
    /// For the error of a job that wrote nothing. It sets an earlier run's file aside.
    Diagnostic unwritten(const Job& job, Diagnostic error) const;

    /// Does the jobs, reports them in order, and writes the proof.
    void run();
    /// Does them on all cores, and gives `report` each outcome in order. False in an instance that only
    /// helps.
    bool run_each(const std::function<void(const Json&)>& report);

private:
    /// As plain data, which may come from another instance of the program. Null after an interrupt, and for a
    /// file that is still changing.
    Json outcome_of(Job& job) const;
    void warn_of_shared_numbers();
    void summarise() const;

    const Arguments& arguments_;
    Console& console_;
    const Tickets& tickets_;
    const JobKind& kind_;
    std::vector<Job> jobs_;
    std::vector<std::size_t> paired_;  // the rows that have had a file
    std::map<std::string, std::vector<std::string>> files_by_number_;
    bool has_one_file_ = false;
    bool many_ = false;
    bool has_warned_ = false;
    std::size_t succeeded_ = 0;
    std::size_t unmatched_ = 0;
};

/// The warning for a number that went onto several files.
Diagnostic shared_number(const std::string& number, const std::vector<std::string>& files);

/// The flags that Jobs reads. The page has its own way with many files, and leaves out this group.
/// `with_kind` adds --kind, for a command that lacks the artwork's.
FlagGroup job_flags(Work work, bool with_kind);

}  // namespace barline::cli
