#pragma once

#include "catalogue/items/source.hpp"

namespace barline::detail::inline catalogue {

/// What the starter register says of a number that has no item yet.
inline constexpr std::string_view unused_status = "free";

struct Usage {
    std::size_t first_free = 0;  ///< the item number after the highest that is used
    std::string place{};         ///< of that one
    bool bare = false;           ///< its row says nothing else, as in a pre-printed list
};

/// Looks at every cell, so that no wrong guess about a column can hide a number.
/// Refuses if one holds something that might be a higher number of this publisher.
Usage usage_of(const Source& source, const std::string& publisher);

}  // namespace barline::detail::inline catalogue
