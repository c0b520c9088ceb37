#include "press/jobs.hpp"

namespace barline::cli {

FlagGroup job_flags(Work work, bool with_kind) {
    FlagGroup group{
        std::string(job_group),
        {{"input", "LIST", "Take each file's number from its row in this catalogue"},
         where_flag,
         match_flag,
         {"out-dir", "DIR",
          work == Work::rewrites_pdfs ? "The folder for the results, which keep their files' names"
                                      : "Copy the files that pass into this folder"},
         {"watch", "", "Go on with each file that arrives in the folder, until Ctrl-C"},
         {"strict", "", "A warning fails too", Lifetime::press, "Fail on a warning"},
         {"jobs", "N", "Files at one time (default: all cores)"}}};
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
