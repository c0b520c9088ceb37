#include <barline/number.hpp>

#include "support/refusal.hpp"

namespace barline {

using namespace detail;

Result<Addon> Addon::parse(std::string_view text) {
    text = trimmed(text);
    if (!all_digits(text) || (text.size() != 2 && text.size() != 5)) {
        return diagnostic(Code::usage,
                          "\"{}\" is not an add-on. Give exactly 2 or 5 digits, with any leading zeros.",
                          shown(text));
    }
    return Addon(std::string(text));
}

}  // namespace barline
