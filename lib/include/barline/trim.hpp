#pragma once

#include <barline/options.hpp>

#include <array>
#include <optional>
#include <string_view>

// Where the knife goes on a page of a PDF.
namespace barline {

struct Offset {
    Length x{};
    Length y{};
};

/// The trimmed page, stated outright on the whole page as a reader sees it.
struct Trim {
    Length margin{};             ///< cut off on each side, unless there is a size
    std::optional<Size> size{};  ///< centred, unless there is a place
    std::optional<Offset> at{};  ///< from the page's bottom left corner to the trim's
};

/// The side of a wrap-around cover that its back is on.
enum class Binding { left, right };

/// What told where the trim is. The first that a page has counts.
enum class TrimSource { option, trim_box, marks, art_box, crop_box, media_box };

/// As the JSON spells it.
constexpr std::string_view name(TrimSource source) {
    constexpr std::array<std::string_view, 6> names{"option",  "trim-box", "marks",
                                                    "art-box", "crop-box", "media-box"};
    return names.at(static_cast<std::size_t>(source));
}

}  // namespace barline
