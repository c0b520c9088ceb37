#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <tuple>
#include <vector>

#include "support/per_thread.hpp"

namespace barline::detail {

/// Remembers computed values by a tuple of keys, and starts afresh when full so that a long-running host's
/// memory stays flat. Meant to be per_thread(), which spares a lock.
template <class Value, class... Keys>
class Cache {
public:
    /// The default holds the letters of several sizes. `capacity` is a power of two.
    explicit Cache(std::size_t capacity = 256) : slots_(2 * capacity) {}

    /// The reference is valid until the next call. Open addressing, because a batch asks a hundred times a
    /// file.
    template <class Compute>
    const Value& get(const std::tuple<const Keys&...>& key, Compute&& compute) {
        const std::size_t last = slots_.size() - 1;
        std::size_t slot = hash_of(key) & last;
        for (; slots_[slot]; slot = (slot + 1) & last) {
            if (slots_[slot]->key == key) {
                return slots_[slot]->value;
            }
        }
        auto entry = std::make_unique<const Entry>(Entry{key, compute()});
        if (++count_ > slots_.size() / 2) {
            std::fill(slots_.begin(), slots_.end(), nullptr);
            count_ = 1;
            slot = hash_of(key) & last;
        }
        slots_[slot] = std::move(entry);
        return slots_[slot]->value;
    }

private:
    struct Entry {
        std::tuple<Keys...> key;
        Value value;
    };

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

    static std::size_t hash_of(const std::tuple<const Keys&...>& key) {
        constexpr std::uint64_t odd_multiplier = 0x9E3779B97F4A7C15;  // 2^64 over the golden ratio
        std::uint64_t hash = 0;
        std::apply(
            [&](const Keys&... keys) { ((hash = (hash << 23U | hash >> 41U) * 31 + bits(keys)), ...); }, key);
        return static_cast<std::size_t>((hash ^ hash >> 32U) * odd_multiplier >> 32U);
    }

    std::vector<std::unique_ptr<const Entry>> slots_;
    std::size_t count_ = 0;
};

}  // namespace barline::detail
