#pragma once

#include "pdf/qpdf.hpp"
#include "preflight/proof/summary.hpp"

namespace barline::detail::inline preflight {

/// The finished proof: the pages of `drawn`, and then `more`. It keeps its entries, so that it can be joined.
std::string bound(const std::string& drawn, const std::vector<QPDFObjectHandle>& more,
                  const std::vector<ProofEntry>& entries);

}  // namespace barline::detail::inline preflight
