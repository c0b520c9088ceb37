#include <charconv>
#include <cstdlib>
#include <ctime>

#include "support/host.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline system {

/// See https://reproducible-builds.org/specs/source-date-epoch/.
std::int64_t document_time() {
    constexpr std::int64_t end_of_year_9999 = 253'402'300'799;
    const char* variable = std::getenv("SOURCE_DATE_EPOCH");
    if (variable == nullptr || *variable == '\0') {
        return std::time(nullptr);
    }
    const std::string_view text = variable;
    std::int64_t seconds = 0;
    if (!all_digits(text) ||
        std::from_chars(text.data(), text.data() + text.size(), seconds).ec != std::errc() ||
        seconds > end_of_year_9999) {
        refuse(Code::usage,
               "SOURCE_DATE_EPOCH is \"{}\", which is not a date. Set it to seconds since 1970, or unset it.",
               shown(text));
    }
    return seconds;
}

}  // namespace barline::detail::inline system
