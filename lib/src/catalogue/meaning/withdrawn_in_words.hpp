#pragma once

#include "catalogue/meaning/source.hpp"

namespace barline::detail {

/// The numbers that a cell calls withdrawn without being their item: in a note, or under "Cancelled ISMN".
std::map<std::uint64_t, CellPlace> find_withdrawn_in_words(const Source& source);

}  // namespace barline::detail
