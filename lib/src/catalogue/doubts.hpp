#pragma once

#include "catalogue/meaning/source.hpp"
#include "catalogue/meaning/status.hpp"

namespace barline::detail {

/// Why an item with a sound number may still be wrong to print, each cause as a sentence.
std::vector<std::string> doubts_on(const Source& source, const Item& item, Status status, const Gtin13& gtin);

}  // namespace barline::detail
