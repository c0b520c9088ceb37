#pragma once

#include <barline/jobs.hpp>
#include <barline/preflight.hpp>

#include <functional>

#include "front/command.hpp"
#include "front/console.hpp"
#include "support/refusal.hpp"

// How `place`, `verify` and `mend` take several files, a folder and a list. One file is the same with one
// job.
namespace barline::cli {

/// A file with its row and its settings.
struct Job {
    std::string file{};
    Arguments arguments{};  ///< with the row's cells in the place of {Column}
    std::string output{};
    Pairing pairing{};  ///< its error may also be that of an option or of the output
    std::vector<Row> rows{};
    std::optional<Diagnostic> conflict{};                 ///< between its row and its name
    std::function<void(int done, int pages)> progress{};  ///< for a file that is the only one
    std::optional<std::string> held_output{};             ///< its bytes, while they wait for the proof

    /// The rows' numbers, with their add-ons.
    std::vector<Number> numbers() const;
    std::vector<Diagnostic> warnings() const;
    std::string title() const { return rows.empty() ? "" : rows.front().title; }
};

struct JobEnd {
    bool succeeded = false;
    ProofJob proof{};
};

/// Does a job, and tells its own console what became of it. What it throws ends the command.
using JobWork = std::function<JobEnd(Job&, Console&)>;

/// The same as as_result(), but that an interrupt is passed on.
template <class Work>
auto unless_interrupted(Work&& work) {
    auto result = detail::as_result(std::forward<Work>(work));
    if (!result && result.error().code == Code::interrupted) {
        throw Error(Code::interrupted, result.error().message);
    }
    return result;
}

class Jobs {
public:
    enum class Work { reads_artwork, rewrites_pdfs };

    /// Refuses what is wrong for all the files, before any is touched.
    Jobs(const Arguments& arguments, std::span<const std::string> operands, Work work, Console& console);

    /// Whether there is a list, a folder or more than one file.
    bool are_many() const { return many_; }
    bool is_strict() const { return arguments_.is_on("strict"); }
    bool wants_proof() const { return proof_path_.has_value(); }
    bool proof_takes_stdout() const;
    /// Without the values that name a column.
    const Arguments& common() const { return common_; }
    const std::optional<Catalogue>& catalogue() const { return catalogue_; }
    const std::optional<JobList>& list() const { return list_; }

    /// Gives the job these rows, and the settings that they fill in.
    void assign(Job& job, Pairing pairing) const;
    /// "cover.pdf (row 4, Night Ferry)"
    std::string label(const Job& job) const;
    /// `object` with the job's row and title, if there is a list.
    Json with_row(Json object, const Job& job) const;
    /// Writes the job's PDF, unless --strict forbids that for these warnings.
    void write(Job& job, std::string_view bytes, const std::vector<Diagnostic>& warnings) const;
    /// For the error of a job that wrote nothing. It warns of an earlier run's file.
    Diagnostic unwritten(const Job& job, Diagnostic error) const;

    /// Does `work` for each job on all cores, reports them in order, and writes the proof. `done` is the word
    /// for the last line, such as "placed".
    void run(const JobWork& work, std::string_view done);

private:
    /// As plain data, which may come from another instance of the program. Null after an interrupt.
    Json outcome_of(Job& job, const JobWork& work) const;
    void summarise(std::string_view done) const;
    void choose_proof();
    void read_list();
    std::vector<std::filesystem::path> find_files(std::span<const std::string> operands, Work work);
    void choose_outputs();
    void protect_inputs(const std::string& output) const;

    const Arguments& arguments_;
    Console& console_;
    Arguments common_;
    std::optional<Catalogue> catalogue_;
    std::optional<JobList> list_;
    std::vector<Job> jobs_;
    std::optional<std::string> proof_path_;
    std::vector<std::size_t> paired_;  // the rows that have had a file
    bool many_ = false;
    bool has_warned_ = false;
    std::size_t succeeded_ = 0;
    std::size_t unmatched_ = 0;
};

/// The flags that Jobs reads. The page has its own way with many files, and leaves out this group.
/// `with_kind` adds --kind, for a command that lacks the artwork's.
FlagGroup job_flags(Jobs::Work work, bool with_kind);

/// A missing file such as list-2026.csv is no number.
bool is_number_operand(const std::string& operand);
/// "1 file", "2 files"
std::string counted(std::size_t count, std::string_view noun);

}  // namespace barline::cli
