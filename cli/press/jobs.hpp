#pragma once

#include <barline/jobs.hpp>

#include <functional>

#include "front/command.hpp"
#include "front/console.hpp"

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
    std::function<void(int done, int pages)> progress{};  ///< for a file that is the only one

    /// The rows' numbers, with their add-ons.
    std::vector<Number> numbers() const;
    std::vector<Diagnostic> warnings() const;
    std::string title() const { return rows.empty() ? "" : rows.front().title; }
};

/// Says what became of a job, and returns whether it succeeded. Null for one that was interrupted.
using JobReport = std::function<bool()>;

class Jobs {
public:
    enum class Work { reads_artwork, rewrites_pdfs };

    /// Refuses what is wrong for all the files, before any is touched.
    Jobs(const Arguments& arguments, std::span<const std::string> operands, Work work, Console& console);

    /// Whether there is a list, a folder or more than one file.
    bool are_many() const { return many_; }
    bool is_strict() const { return arguments_.is_on("strict"); }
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
    void write(const Job& job, std::string_view bytes, const std::vector<Diagnostic>& warnings) const;
    /// For the error of a job that wrote nothing. It warns of an earlier run's file.
    Diagnostic unwritten(const Job& job, Diagnostic error) const;

    /// Does `work` for each job on all cores, and calls the reports in order.
    void run(const std::function<JobReport(Job&)>& work);
    /// The last line. `done` is a word such as "placed".
    void summarise(std::string_view done) const;

private:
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

/// The --report of a command, checked.
std::optional<std::string> proof_path_of(const Arguments& arguments, const Console& console);

}  // namespace barline::cli
