#pragma once

#include <optional>

#include "pdf/content.hpp"

// Taking single marks out of content. All else is passed through, and nothing that may be shared is changed.
namespace barline::detail::inline pdf {

struct Mark {
    /// A shape is one subpath, since a program may join a whole page's into one path.
    enum Kind { shape, glyph, image };

    Kind kind;
    /// In default user space, less what is clipped off. Of a glyph it is a point: the middle of its baseline.
    Object::Rectangle box;
};

/// Only an image can turn white.
enum class Fate { stays, goes, turns_white };

struct Erasing {
    Object::Rectangle region;  ///< a form that lies outside it is not looked into
    /// Is asked in the order of painting.
    std::function<Fate(const Mark&)> fate_of;
    std::function<bool(const Object& form)> may_change{};
    Heed heed{};
};

struct Erased {
    std::string content;
    Object resources;
    bool paints = false;  ///< whether any mark is left
    /// Each form that was changed, and its copy.
    std::vector<std::pair<Object, Object>> copies{};
};

/// `streams` are a page's, or some of them that begin in its first state. Empty if every mark stays.
std::optional<Erased> erase_marks(QPDF& document, const std::vector<Object>& streams, const Object& resources,
                                  const Erasing& erasing);

}  // namespace barline::detail::inline pdf
