#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <tuple>
#include <unordered_map>

#include "support/per_thread.hpp"

namespace barline::detail {

/// Remembers computed values by a tuple of keys, and starts afresh when full so that a long-running host's
/// memory stays flat. Meant to be per_thread(), which spares a lock.
template <class Value, class... Keys>
class Cache {
public:
    /// The default holds the letters of several sizes.
    explicit Cache(std::size_t capacity = 256) : capacity_(capacity) {}

    /// The reference is valid until the next call.
    template <class Compute>
    const Value& get(const std::tuple<Keys...>& key, Compute&& compute) {
        if (const auto found = values_.find(key); found != values_.end()) {
            return found->second;
        }
        if (values_.size() >= capacity_) {
            values_.clear();
        }
        return values_.emplace(key, compute()).first->second;
    }

private:
    struct Hash {
        // std::hash<double> runs a whole string hash. Adding zero turns -0 into 0.
        static std::uint64_t bits(double key) {
            const double value = key + 0.0;
            std::uint64_t pattern = 0;
            std::memcpy(&pattern, &value, sizeof pattern);
            return pattern;
        }
        template <class Key>
        static std::uint64_t bits(const Key& key) {
            return std::hash<Key>()(key);
        }

        std::size_t operator()(const std::tuple<Keys...>& key) const {
            std::uint64_t hash = 0;
            std::apply(
                [&](const Keys&... keys) { ((hash = (hash << 23U | hash >> 41U) * 31 + bits(keys)), ...); },
                key);
            return static_cast<std::size_t>(hash ^ hash >> 32U);
        }
    };

    std::size_t capacity_;
    std::unordered_map<std::tuple<Keys...>, Value, Hash> values_;
};

}  // namespace barline::detail
