#pragma once

#include "catalogue/meaning/columns.hpp"

namespace barline::detail {

/// A cause for doubt on each row that repeats an objection from above: by a ditto mark, or by a blank in a
/// first column of group labels.
std::map<std::size_t, std::string> find_repeated_objections(const Table& table, const Columns& columns);

}  // namespace barline::detail
