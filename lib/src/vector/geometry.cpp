#include <nlohmann/json.hpp>

#include "support/text.hpp"
#include "vector/formats.hpp"
#include "vector/shapes.hpp"

namespace barline::detail::inline vector {
namespace {

using Json = nlohmann::ordered_json;

double figure(double mm) {
    return rounded(mm, bar_places);
}

Json ink_json(const Ink& ink) {
    constexpr std::array models{"process", "spot", "rgb"};
    Json json{{"model", models.at(static_cast<std::size_t>(ink.model()))}, {"rgb", ink.rgb()}};
    if (ink.model() != Ink::Model::rgb) {
        json["cmyk"] = ink.cmyk();
    }
    if (ink.model() == Ink::Model::spot) {
        json["name"] = ink.spot_name();
    }
    return json;
}

Json glyphs_json(const std::vector<Glyph>& glyphs) {
    constexpr std::array verbs{"M", "L", "C", "Z"};
    Json list = Json::array();
    for (const Glyph& glyph : glyphs) {
        Json path = Json::array();
        for (const Segment& segment : *glyph.outline) {
            Json& command =
                path.emplace_back(Json::array({verbs.at(static_cast<std::size_t>(segment.verb))}));
            for (std::size_t i = 0; i < segment.point_count(); ++i) {
                command.push_back(figure(glyph.origin.x + segment.points[i].x));
                command.push_back(figure(glyph.origin.y + segment.points[i].y));
            }
        }
        list.push_back({{"character", std::string(1, glyph.character)}, {"path", std::move(path)}});
    }
    return list;
}

}  // namespace

std::string to_geometry(const Artwork& artwork) {
    Json bars = Json::array();
    for (const Rect& bar : artwork.bars) {
        bars.push_back({{"x", figure(bar.x)},
                        {"y", figure(bar.y)},
                        {"width", figure(bar.width)},
                        {"height", figure(bar.height)}});
    }
    const Json json{{"title", artwork.title},
                    {"width_mm", figure(artwork.width_mm)},
                    {"height_mm", figure(artwork.height_mm)},
                    {"ink", ink_json(artwork.ink)},
                    {"background", artwork.background ? ink_json(*artwork.background) : Json()},
                    {"overprint", artwork.overprint},
                    {"bars", std::move(bars)},
                    {"caption", glyphs_json(artwork.caption)},
                    {"digits", glyphs_json(artwork.digits)}};
    return json.dump() + '\n';
}

}  // namespace barline::detail::inline vector
