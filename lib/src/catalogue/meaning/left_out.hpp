#pragma once

#include "catalogue/meaning/source.hpp"

namespace barline::detail {

/// Names each sheet and column that holds ISMNs beyond the items that are `taken`, whose `numbers` are
/// sorted.
std::vector<Diagnostic> left_out_warnings(const Source& source, const std::vector<std::uint32_t>& taken,
                                          const std::vector<std::uint64_t>& numbers);

}  // namespace barline::detail
