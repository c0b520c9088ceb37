#pragma once

#include "catalogue/meaning/columns.hpp"

namespace barline::detail {

/// Fills `own_roles` where tables stand side by side, or where a header such as "Status parts" names an
/// edition.
void divide_roles(Columns& columns);

}  // namespace barline::detail
