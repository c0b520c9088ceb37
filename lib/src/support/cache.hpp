#pragma once

#include <cstddef>
#include <map>

namespace barline::detail {

/// Remembers computed values, and starts afresh when full so that a long-running host's memory stays flat.
/// Meant to be thread_local, which spares a lock.
template <class Key, class Value>
class Cache {
public:
    explicit Cache(std::size_t capacity) : capacity_(capacity) {}

    /// The reference is valid until the next call.
    template <class Compute>
    const Value& get(const Key& key, Compute&& compute) {
        if (const auto found = values_.find(key); found != values_.end()) {
            return found->second;
        }
        if (values_.size() >= capacity_) {
            values_.clear();
        }
        return values_.emplace(key, compute()).first->second;
    }

private:
    std::size_t capacity_;
    std::map<Key, Value> values_;
};

}  // namespace barline::detail
