#pragma once

#include <atomic>
#include <functional>

#include "protocol/json.hpp"

// Sharing jobs among the cores. The native program has threads; the portable build has further instances of
// itself.
namespace barline::cli {

struct Crew {
    std::vector<std::string> files;  ///< one for each job
    std::optional<int> size;         ///< as many as there are cores, if empty
    bool can_be_repeated = true;     ///< the command's input can be read a second time
    const std::atomic<bool>* stop = nullptr;

    /// Calls `work` for each job, and `end` with what that gave, one at a time and in order. No more jobs
    /// begin once `stop` is true. Returns false in an instance that only helps, and has nothing more to do.
    bool run(const std::function<Json(std::size_t)>& work, const std::function<void(const Json&)>& end) const;
};

}  // namespace barline::cli
