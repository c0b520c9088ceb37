#include "preflight/imaging/text_listing.hpp"

#include <charconv>
#include <cmath>

#include "support/text.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr double capital_height_ems = 0.7;  // as in most typefaces
/// In heights of a capital. A wider gap than a word space begins another line, such as the next column.
constexpr double widest_gap_heights = 1.2;
/// In heights of a capital. The baseline is all that is known, and the letters may stand on either side of
/// it.
constexpr double line_reach_heights = 1.5;

/// It lists a span or a character a line, in what is not quite XML.
std::string_view attribute_in(std::string_view line, const std::string& name) {
    const std::size_t start = line.rfind(' ' + name + "=\"");
    line = start == std::string_view::npos ? "" : line.substr(start + name.size() + 3);
    return line.substr(0, line.find('"'));
}

char32_t character_in(std::string_view written) {
    std::uint32_t code = written.size() == 1 ? static_cast<unsigned char>(written.front()) : U'?';
    if (written.starts_with("&#x")) {
        std::from_chars(written.data() + 3, written.data() + written.size(), code, 16);
    }
    return code < 0xD800 || (code >= 0xE000 && code <= 0xFFFF) ? code : U'?';
}

}  // namespace

Box TextLine::box() const {
    return Box{from.x, from.y, from.x, from.y}
        .joined({to.x, to.y, to.x, to.y})
        .grown(line_reach_heights * height);
}

std::vector<TextLine> lines_listed(std::string_view listing, double dot_mm, double unit_mm) {
    std::vector<TextLine> lines;
    double height = 0;
    std::string_view last_place;
    for (const std::string_view entry : split(listing, '\n')) {
        if (entry.starts_with("<span")) {
            height = capital_height_ems * parse_decimal(attribute_in(entry, "size")).value_or(0) * unit_mm;
            last_place = {};
        } else if (entry.starts_with("<char")) {
            // In text on its side, each character has the place of its whole span.
            const std::string_view place = attribute_in(entry, "bbox");
            std::vector<double> ends;
            for (const std::string_view figure : split(place, ' ')) {
                ends.push_back(parse_decimal(figure).value_or(0) * dot_mm);
            }
            ends.resize(4);
            if (lines.empty() ||
                (place != last_place && std::hypot(ends[0] - lines.back().to.x, ends[1] - lines.back().to.y) >
                                            widest_gap_heights * height)) {
                lines.push_back({"", {ends[0], ends[1]}, {}, height});
            }
            lines.back().to = {ends[2], ends[3]};
            append_utf8(lines.back().text, character_in(attribute_in(entry, "c")));
            lines.back().sizes_mm.resize(lines.back().text.size(), height / capital_height_ems);
            last_place = place;
        }
    }
    return lines;
}

}  // namespace barline::detail::inline preflight
