#pragma once

#include "support/setting.hpp"

// The option that `place`, `verify` and `mend` share.
namespace barline::detail {

inline constexpr OptionInfo time_limit_option{"time-limit",
                                              "SECONDS",
                                              "For each reading or imaging of a page (default 60)",
                                              Lifetime::press,
                                              "Time limit",
                                              "Seconds for each rendering.",
                                              "60"};

inline int time_limit_in(std::string_view text) {
    constexpr int seconds_a_day = 86'400;
    return whole_option(time_limit_option.name, text, 1, seconds_a_day);
}

}  // namespace barline::detail
