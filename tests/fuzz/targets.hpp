#pragma once

#include <span>
#include <string_view>

namespace barline::fuzz {

/// Takes any bytes. It aborts if the library fails unexpectedly or breaks a rule that always holds.
struct Target {
    std::string_view name;  ///< also that of its folder in seeds/
    void (*run)(std::string_view bytes);
};

std::span<const Target> targets();

}  // namespace barline::fuzz
