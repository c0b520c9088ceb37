#include "support/per_thread.hpp"

#include <map>
#include <mutex>
#include <thread>

namespace barline::detail {
namespace {

struct ThreadObjects {
    std::mutex mutex;
    std::multimap<std::thread::id, std::shared_ptr<void>> by_thread;
};

/// Never destroyed, because a thread may outlive main().
ThreadObjects& thread_objects() {
    static auto* const objects = new ThreadObjects;
    return *objects;
}

/// Has no member, so its destructor reads nothing that the system may have freed.
struct ThreadEnd {
    ~ThreadEnd() {
        const std::lock_guard lock(thread_objects().mutex);
        thread_objects().by_thread.erase(std::this_thread::get_id());
    }
};

}  // namespace

void keep_until_thread_ends(std::shared_ptr<void> object) {
    thread_local const ThreadEnd end;
    const std::lock_guard lock(thread_objects().mutex);
    thread_objects().by_thread.emplace(std::this_thread::get_id(), std::move(object));
}

}  // namespace barline::detail
