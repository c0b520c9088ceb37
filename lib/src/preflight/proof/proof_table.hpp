#pragma once

#include <barline/preflight.hpp>

#include <string>
#include <vector>

namespace barline::detail::inline preflight {

struct ProofRow {
    std::string quantity;
    std::string measured;
    std::string required;
    std::optional<Severity> fault;
    bool judged = true;
};

/// The severity of the symbol's finding with this code, if it has one.
std::optional<Severity> fault(const Symbol& symbol, Code code);

/// Measured against required values.
std::vector<ProofRow> proof_table(const Symbol& symbol, const Evidence& evidence);

}  // namespace barline::detail::inline preflight
