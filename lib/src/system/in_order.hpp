#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace barline::detail::inline system {

/// Runs `count` jobs on up to `threads` threads. begin(index) makes each job and end(job) takes it back, both
/// one at a time and in order; only work(jobs) runs in parallel, on `most_in_work` jobs in all, or one a
/// thread. Once `stop` is true no more jobs begin. Returns how many ended, or passes on the first exception.
template <class Begin, class Work, class End>
std::size_t run_in_order(std::size_t count, std::size_t threads, std::size_t most_in_work,
                         const std::atomic<bool>* stop, Begin begin, Work work, End end) {
    using Jobs = std::vector<decltype(begin(0))>;
    // Enough to make the locks rare, and few enough that an interrupt is heeded soon.
    const std::size_t at_once = std::max<std::size_t>(std::min(count / 64, most_in_work) / threads, 1);
    std::mutex beginning;
    std::mutex ending;
    std::size_t begun = 0;
    std::size_t ended = 0;
    std::map<std::size_t, Jobs> waiting;  // for earlier jobs to end
    std::exception_ptr failure;
    std::atomic<bool> failed = false;

    const auto run_some = [&] {
        Jobs jobs;
        jobs.reserve(at_once);
        std::unique_lock lock(beginning);
        const std::size_t first = begun;
        while (jobs.size() < at_once && begun < count && !failed && (stop == nullptr || !*stop)) {
            jobs.push_back(begin(begun++));
        }
        lock.unlock();
        if (jobs.empty()) {
            return false;
        }
        work(jobs);
        lock = std::unique_lock(ending);
        waiting.emplace(first, std::move(jobs));
        while (auto next = waiting.extract(ended)) {
            std::for_each(next.mapped().begin(), next.mapped().end(), end);
            ended += next.mapped().size();
        }
        return true;
    };
    const auto run = [&] {
        try {
            while (run_some()) {
            }
        } catch (...) {
            if (!failed.exchange(true)) {
                failure = std::current_exception();
            }
        }
    };

    std::vector<std::thread> helpers;
    helpers.reserve(threads);
    try {
        while (helpers.size() + 1 < std::min(threads, count)) {
            helpers.emplace_back(run);
        }
    } catch (const std::system_error&) {
        // The threads that the system did grant will do all the work.
    }
    run();
    for (std::thread& helper : helpers) {
        helper.join();
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
    return ended;
}

}  // namespace barline::detail::inline system
