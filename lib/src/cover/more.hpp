#pragma once

#include <barline/cover.hpp>
#include <barline/limits.hpp>

// The members that Placement has gained behind its Later.
struct barline::Placement::More {
    bool replace = false;
    int seconds = limits::ghostscript_seconds;
};
