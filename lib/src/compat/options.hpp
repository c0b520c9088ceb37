#pragma once

#include <barline/options.hpp>

#include <tuple>

// For programs that were built against 1.0, 1.1 or 1.2: the structs that have grown since, under the names
// that they had, and the functions that take or return them. Nothing here changes again, since the structs
// now grow behind a `Later`.
//
// 1.0 had no inline namespace, so its structs share their names with today's, and go by an alias. A later one
// derives from the one before, which gives the layout that adding members at the end gave.
namespace barline {

using Options_1_0 = struct Options {
    Length module{};
    std::optional<Length> bar_height{};
    Length bar_width_reduction{};
    std::optional<int> dpi{};
    Ink ink = Ink::black();
    std::optional<Ink> background{};
    bool overprint = false;
    Length margin{};
    Rotation rotation{};
    std::optional<Addon> addon{};
    std::optional<Length> caption_size{};
    bool caption = false;
    bool marker = false;
    std::optional<Font> font{};
    bool pdfx = false;
    std::string output_condition{};
    Kind kind{};
    bool add_check_digit = false;
    bool allow_nonconforming = false;
};

namespace v1_1 {
struct Options : Options_1_0 {
    std::optional<Size> box{};
    bool module_given = false;
};
}  // namespace v1_1

namespace detail::inline compat {

/// `members` ties those of either struct.
template <class To, class From, class Members>
void copy_members(To& to, const From& from, Members members) {
    members(to) = members(from);
}

/// Between any two releases, with the members that both have.
template <class To, class From>
To converted_options(const From& from) {
    To to;
    copy_members(to, from, [](auto& o) {
        return std::tie(o.module, o.bar_height, o.bar_width_reduction, o.dpi, o.ink, o.background,
                        o.overprint, o.margin, o.rotation, o.addon, o.caption_size, o.caption, o.marker,
                        o.font, o.pdfx, o.output_condition, o.kind, o.add_check_digit, o.allow_nonconforming);
    });
    if constexpr (requires { to.box = from.box; }) {
        copy_members(to, from, [](auto& o) { return std::tie(o.box, o.module_given); });
    }
    return to;
}

inline v1_3::Options current_options(const auto& released) {
    return converted_options<v1_3::Options>(released);
}

/// The result with its value converted, or with its error.
template <class T, class Convert>
auto mapped(Result<T> result, Convert convert) -> Result<decltype(convert(std::move(result).value()))> {
    if (!result) {
        return result.error();
    }
    return convert(std::move(result).value());
}

/// For settings that the released struct cannot hold. Dropping them would draw something else in silence.
inline Diagnostic too_new() {
    return {Code::usage,
            "One of these options is newer than this program. Leave it out, or rebuild the program."};
}

}  // namespace detail::inline compat
}  // namespace barline
