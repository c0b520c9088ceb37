#pragma once

#include <span>

#include "protocol/json.hpp"

namespace barline::cli {

/// The options as the fields of a form. One that has no wording of its own still gets a field.
Json fields_of(std::span<const OptionInfo> table);

}  // namespace barline::cli
