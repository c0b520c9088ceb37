#pragma once

#include <barline/cover.hpp>

// The members that Placement has gained behind its Later.
struct barline::Placement::More {
    bool replace = false;
};
