#pragma once

#include <barline/number.hpp>

namespace barline::detail {

/// A number to try options on, so that those which no number could pass are refused once and not row by row.
inline Number sample_number(Kind kind) {
    const Gtin13 gtin = Gtin13::with_check_digit("979000000000").value();
    // Another kind's caption may be shorter than an ISMN's, so it is tried without one.
    return kind == Kind::ismn ? Number(Ismn::from_gtin(gtin).value()) : Number(gtin);
}

}  // namespace barline::detail
