#pragma once

#include <barline/preflight.hpp>

// The members that the structs of barline/preflight.hpp have gained behind their Later.
namespace barline {

struct VerifyOptions::More {
    bool number_only = false;
    std::optional<Options> preset{};
};

struct Symbol::More {
    std::optional<Offset> position{};
    bool caption_found = false;
};

struct Verification::More {
    std::vector<NumberLine> lines{};
    std::vector<Number> expected{};
};

}  // namespace barline
