#pragma once

#include <set>

#include "front/console.hpp"
#include "press/job.hpp"

namespace barline::cli {

/// The list that --input names, if any, and what its rows mean for the jobs.
class Tickets {
public:
    /// Says what was chosen in the list. Refuses a column that it lacks.
    Tickets(const Arguments& arguments, Console& console);

    /// Without the values that name a column.
    const Arguments& common() const { return common_; }
    const std::optional<Catalogue>& catalogue() const { return catalogue_; }
    const std::optional<JobList>& list() const { return list_; }

    /// Each with its row, less those of the rows that --where leaves out. A file that `is_alone` gets the
    /// rows that it chooses.
    std::vector<Job> jobs_for(const std::vector<std::filesystem::path>& files, bool is_alone) const;
    /// As the list's folders are compared with it.
    std::vector<std::filesystem::path> names_of(const std::vector<std::filesystem::path>& files) const;
    /// Gives the job these rows, and the settings that they fill in.
    void assign(Job& job, Pairing pairing) const;
    /// The price that a file is compared with: the `given` one or else the preset's, with its row's cells.
    /// Takes it out of the `preset`, which may be null.
    std::string price_for(const Job& job, const std::string& given, Options* preset) const;
    /// "cover.pdf (row 4, Night Ferry)"
    std::string label(const Job& job) const;
    /// `object` with the job's row and title, if there is a list.
    Json with_row(Json object, const Job& job) const;

private:
    void read_list(const std::string& path);
    Pairing all_chosen(const Pairing& own) const;
    void heed_name(Job& job, const std::filesystem::path& name, std::optional<Diagnostic> conflict) const;

    const Arguments& arguments_;
    Console& console_;
    Arguments common_;
    std::optional<Catalogue> catalogue_;
    std::optional<JobList> list_;
    /// With --where: all the rows, and the addresses of those that it chooses.
    std::optional<Catalogue> whole_;
    std::optional<JobList> whole_list_;
    std::set<std::string> chosen_;
};

}  // namespace barline::cli
