#include "press/jobs.hpp"

namespace barline::cli {

FlagGroup job_flags(Work work, bool with_kind) {
    FlagGroup group{std::string(job_group),
                    {{"input", "LIST", "Take each file's number from its row in this catalogue"},
                     where_flag,
                     match_flag,
                     {"strict", "", "A warning fails too"},
                     {"jobs", "N", "Files at one time (default: all cores)"}}};
    if (work == Work::rewrites_pdfs) {
        group.flags.insert(group.flags.begin() + 3,
                           {"out-dir", "DIR", "The folder for the results, which keep their files' names"});
    }
    for (const OptionInfo& flag : catalogue_flags().flags) {
        group.flags.push_back(flag);
    }
    if (with_kind) {
        group.flags.push_back(
            {"kind", "KIND", "Of the list's numbers: ismn (default), isbn, issn, auto, upc or ean13"});
    }
    return group;
}

}  // namespace barline::cli
