// Stands in for lib/src/font in a build without FreeType.
#include <barline/font.hpp>

#include "support/refusal.hpp"

namespace barline {

Result<Font> Font::load(const std::filesystem::path& file) {
    return parse("", file.string());
}

Result<Font> Font::parse(std::string_view /*bytes*/, const std::string& name) {
    return detail::diagnostic(
        Code::unavailable,
        "This build of Barline cannot read fonts such as {}. Leave the font out to get OCR-B.",
        detail::shown(name));
}

}  // namespace barline
