#pragma once

#include "cover/placement.hpp"
#include "cover/survey.hpp"

namespace barline::detail::inline cover {

/// What new artwork must not hide, in millimetres from the trim's top left corner.
struct Obstacle {
    Box box;
    Role role;
};

/// Where the artwork's bottom left corner goes: where the placement says, or beside the obstacles that stand
/// there. `survey` is null if the page could not be looked at. Refuses if there is no room.
Offset choose_spot(const Placement& placement, const Space& space, const Survey* survey,
                   const std::vector<Obstacle>& obstacles, std::vector<Diagnostic>& warnings);

}  // namespace barline::detail::inline cover
