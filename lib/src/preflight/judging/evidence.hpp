#pragma once

#include <barline/preflight.hpp>

#include "preflight/inspecting/inspection.hpp"

namespace barline::detail::inline preflight {

/// What a proof shows beyond a Symbol.
struct Evidence {
    Examination examination;  ///< with its portrait
    std::vector<Number> expected{};
    std::optional<Length> module{};
    std::optional<Length> reduction{};
    std::shared_ptr<const Picture> page{};
    double page_aspect = 1;  ///< its width by its height
};

}  // namespace barline::detail::inline preflight
