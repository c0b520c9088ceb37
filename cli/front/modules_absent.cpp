// Stands in for modules.cpp in a build without the workshop.
#include "front/modules.hpp"
#include "support/refusal.hpp"

namespace barline::cli {

const Module& load_module(std::string_view /*name*/, std::string_view purpose) {
    detail::refuse(
        Code::unavailable,
        "{} is not in this build of Barline, which checks numbers and writes PDF, SVG and EPS. Use the "
        "full Barline, as on Debian, or make the artwork with barline render and place it yourself.",
        purpose);
}

}  // namespace barline::cli
