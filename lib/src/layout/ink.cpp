#include <barline/ink.hpp>
#include <barline/limits.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "support/reflectance.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

namespace {

constexpr std::array<std::string_view, 4> process_plates{"Cyan", "Magenta", "Yellow", "Black"};

[[noreturn]] void refuse_ink(std::string_view text) {
    refuse(Code::usage,
           "\"{}\" is not an ink. Give black, white, cmyk:C,M,Y,K or spot:NAME:C,M,Y,K with four percentages "
           "from 0 to 100, or #rrggbb.",
           shown(text));
}

/// A swatch's name alone does not say whether a scanner can see the ink.
[[noreturn]] void refuse_name(std::string_view text) {
    const bool has_prefix = ascii_lower(text).starts_with("spot:");
    const std::string_view name = trimmed(text.substr(has_prefix ? std::string_view("spot:").size() : 0));
    if (name.empty() || !is_ascii_letter(name.front()) ||
        name.find_first_of(":,") != std::string_view::npos) {
        refuse_ink(text);
    }
    refuse(Code::usage,
           "\"{0}\" is not an ink without its percentages. For a spot ink give \"spot:{1}:C,M,Y,K\" with "
           "those from "
           "its swatch, as in \"spot:{1}:100,80,0,12\" for a dark blue. The other inks are black, white, "
           "cmyk:C,M,Y,K and #rrggbb.",
           shown(text), shown(name));
}

Cmyk parse_percentages(std::string_view list, std::string_view whole) {
    const std::vector<std::string_view> parts = split(list, ',');
    Cmyk cmyk{};
    if (parts.size() != cmyk.size()) {
        refuse_ink(whole);
    }
    for (std::size_t i = 0; i < cmyk.size(); ++i) {
        const std::string_view part = trimmed(parts[i]);
        const auto percent = parse_decimal(part.substr(0, part.size() - (part.ends_with('%') ? 1 : 0)));
        if (!percent || *percent < 0 || *percent > 100) {
            refuse_ink(whole);
        }
        cmyk[i] = std::round(*percent * 100) / 10000;
    }
    return cmyk;
}

Rgb parse_hex(std::string_view text) {
    Rgb rgb{};
    for (std::size_t i = 0; i < rgb.size(); ++i) {
        const char* pair = text.data() + 1 + 2 * i;
        if (std::from_chars(pair, pair + 2, rgb[i], 16).ptr != pair + 2) {
            refuse_ink(text);
        }
    }
    return rgb;
}

std::string checked_spot_name(std::string_view name) {
    if (name.size() > limits::spot_name_bytes) {
        refuse(Code::limit, "The ink name \"{}\" is over the limit of {} bytes. Shorten it.", shown(name),
               limits::spot_name_bytes);
    }
    if (name.empty() || shown(name) != name) {
        refuse(Code::usage,
               "The ink name \"{}\" is empty or not plain text. Type the name as the printer's RIP has it.",
               shown(name));
    }
    // PDF and PostScript give these names a meaning: All prints on every plate, None on none.
    for (const std::string_view reserved : {"all", "none", "cyan", "magenta", "yellow", "black"}) {
        if (ascii_lower(name) == reserved) {
            refuse(Code::usage,
                   "\"{}\" is a reserved plate name, not a spot ink. Use cmyk:C,M,Y,K or another name.",
                   name);
        }
    }
    // A pasted no-break space would make a second plate whose name looks the same.
    return on_one_line(name);
}

}  // namespace

Ink Ink::black() {
    Ink ink;
    ink.cmyk_ = {0, 0, 0, 1};
    return ink;
}

Ink Ink::white() {
    return {};
}

Result<Ink> Ink::parse(std::string_view text) {
    return as_result([text = trimmed(text)] {
        constexpr std::size_t prefix = std::string_view("cmyk:").size();
        const std::string lower = ascii_lower(text);
        const std::size_t last_colon = text.rfind(':');
        Ink ink;
        if (lower == "black" || lower == "k") {
            ink = black();
        } else if (lower.starts_with("cmyk:")) {
            ink.cmyk_ = parse_percentages(text.substr(prefix), text);
        } else if (lower.starts_with("spot:") && last_colon >= prefix) {
            ink.model_ = Model::spot;
            ink.cmyk_ = parse_percentages(text.substr(last_colon + 1), text);
            ink.spot_name_ = checked_spot_name(trimmed(text.substr(prefix, last_colon - prefix)));
        } else if (lower.starts_with("spot:") && text.size() > prefix &&
                   text.find(',') == std::string_view::npos) {
            ink = black();
            ink.model_ = Model::spot;
            ink.spot_name_ = checked_spot_name(trimmed(text.substr(prefix)));
            ink.lacks_figures_ = true;
        } else if (text.size() == 7 && text.front() == '#') {
            ink.model_ = Model::rgb;
            ink.rgb_ = parse_hex(text);
        } else if (lower != "white") {
            refuse_name(text);
        }
        return ink;
    });
}

Rgb Ink::rgb() const {
    if (model_ == Model::rgb) {
        return rgb_;
    }
    // How the four solids look in sRGB; each layer of ink filters the light that the others return.
    constexpr std::array<Rgb, 4> solids{{{0, 174, 239}, {236, 0, 140}, {255, 242, 0}, {0, 0, 0}}};
    Rgb nearest{};
    for (std::size_t channel = 0; channel < nearest.size(); ++channel) {
        double light = 255;
        for (std::size_t plate = 0; plate < solids.size(); ++plate) {
            light *= 1 - cmyk_[plate] * (1 - solids[plate][channel] / 255.0);
        }
        nearest[channel] = static_cast<std::uint8_t>(std::lround(light));
    }
    return nearest;
}

std::vector<std::string> Ink::plates() const {
    if (model_ == Model::spot) {
        return {spot_name_};
    }
    // Only the printer's profile knows how RGB separates, so any plate may get some.
    const bool separated = model_ == Model::rgb && rgb_ != Rgb{255, 255, 255};
    std::vector<std::string> names;
    for (std::size_t plate = 0; plate < cmyk_.size(); ++plate) {
        if (separated || cmyk_[plate] > 0) {
            names.emplace_back(process_plates[plate]);
        }
    }
    return names;
}

double Ink::red_light() const {
    return model_ == Model::rgb ? srgb_reflectance(rgb_[0] / 255.0) : process_reflectance(cmyk_);
}

std::string Ink::to_string() const {
    if (model_ == Model::rgb) {
        return hex_colour(rgb_);
    }
    if (*this == black() || *this == white()) {
        return *this == black() ? "black" : "white";
    }
    if (lacks_figures_) {
        return "spot:" + spot_name_;
    }
    std::string text = model_ == Model::spot ? "spot:" + spot_name_ + ':' : "cmyk:";
    for (const double coverage : cmyk_) {
        text += decimal(coverage * 100, 2) + ',';
    }
    text.pop_back();
    return text;
}

}  // namespace barline
