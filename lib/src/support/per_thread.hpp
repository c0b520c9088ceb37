#pragma once

#include <memory>

namespace barline::detail {

void keep_until_thread_ends(std::shared_ptr<void> object);

/// Makes the object for a `thread_local T&`. A plain `thread_local T` will not do if it has a destructor:
/// MinGW frees its memory before it destroys it (GCC bug 83562), which corrupts the heap of a host with
/// threads.
template <class T, class... Arguments>
T& per_thread(Arguments... arguments) {
    const std::shared_ptr<T> object = std::make_shared<T>(arguments...);
    keep_until_thread_ends(object);
    return *object;
}

}  // namespace barline::detail
