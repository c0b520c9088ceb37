#include "press/job.hpp"

namespace barline::cli {

std::vector<Number> Job::numbers() const {
    std::vector<Number> all;
    for (const Row& row : rows) {
        if (row.parsed) {
            all.push_back(row.parsed->number.with_addon(row.addon));
        }
    }
    return all;
}

std::vector<Diagnostic> Job::warnings() const {
    std::vector<Diagnostic> all;
    if (conflict) {
        all.push_back(*conflict);
    }
    for (const Row& row : rows) {
        if (row.parsed) {
            all.insert(all.end(), row.parsed->warnings.begin(), row.parsed->warnings.end());
        }
    }
    return all;
}

}  // namespace barline::cli
