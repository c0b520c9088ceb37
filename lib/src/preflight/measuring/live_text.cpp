#include "preflight/measuring/live_text.hpp"

#include <algorithm>
#include <cmath>

#include "number/search.hpp"
#include "support/text.hpp"
#include "symbology/ean.hpp"

namespace barline::detail {
namespace {

using Characters = std::vector<PlacedCharacter>;

// In modules from the bars. Text further off is the design's; Barline's own margin keeps it so.
constexpr double highest_caption_baseline = 9.5;
constexpr double lowest_digit_baseline = 13;
constexpr double caption_overhang = 45;

/// Tells hidden text from text that shows, by imaging a window with and without its text.
class Visibility {
public:
    Visibility(PageRip& rip, const Window& window)
        : dpi_(std::min(200.0, 4'000 * mm_per_inch / std::max(window.box.width(), window.box.height()))),
          with_(rip.overview(window, dpi_)),
          without_(rip.overview(window, dpi_, "TEXT")) {}

    /// Of two characters in one place, the later is taken to hide the earlier.
    bool shows(const Characters& all, std::size_t index) const {
        const PlacedCharacter& character = all[index];
        const Box core = character.box.grown(-std::min(character.box.width(), character.box.height()) / 4);
        const bool overdrawn =
            character.upright && std::any_of(all.begin() + static_cast<std::ptrdiff_t>(index) + 1, all.end(),
                                             [&](const PlacedCharacter& later) {
                                                 return later.upright && later.character != ' ' &&
                                                        later.box.overlaps(core);
                                             });
        return !overdrawn && differs(character.box);
    }

private:
    bool differs(const Box& box) const {
        constexpr int least_difference = 16;
        const double scale = dpi_ / mm_per_inch;
        const std::vector<Plane> with = with_.planes();
        const std::vector<Plane> without = without_.planes();
        const Box pixels = Box{box.left * scale, box.top * scale, box.right * scale, box.bottom * scale}
                               .within(with.front().bounds())
                               .within(without.front().bounds());
        for (std::size_t channel = 0; channel < with.size(); ++channel) {
            for (auto y = static_cast<int>(std::ceil(pixels.top)); y < pixels.bottom; ++y) {
                for (auto x = static_cast<int>(std::ceil(pixels.left)); x + 1 < pixels.right; ++x) {
                    if (std::abs(with[channel].at(x, y) - without[channel].at(x, y)) >= least_difference) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    double dpi_;
    Raster with_;
    Raster without_;
};

/// The line whose baseline is nearest to `edge`.
std::string nearest_line(Characters characters, double edge) {
    if (characters.empty()) {
        return "";
    }
    const PlacedCharacter nearest =
        *std::min_element(characters.begin(), characters.end(), [&](const auto& a, const auto& b) {
            return std::abs(a.box.bottom - edge) < std::abs(b.box.bottom - edge);
        });
    std::erase_if(characters, [&](const PlacedCharacter& other) {
        return std::abs(other.box.bottom - nearest.box.bottom) > nearest.box.height() * 0.7;
    });
    std::stable_sort(characters.begin(), characters.end(),
                     [](const auto& a, const auto& b) { return a.box.left < b.box.left; });
    std::string line;
    for (const PlacedCharacter& character : characters) {
        append_utf8(line, character.character);
    }
    return line;
}

Box lettering_zone(const Site& site) {
    const double module = site.module();
    return {site.bars.left - caption_overhang * module, site.bars.top - 2 * highest_caption_baseline * module,
            site.bars.right + (caption_overhang + ean::addon_width(5)) * module,
            site.bars.bottom + (lowest_digit_baseline + 2) * module};
}

}  // namespace

SymbolText text_at(PageRip& rip, const Site& site, bool has_addon) {
    const double module = site.module();
    const Box zone = lettering_zone(site);
    const Box bars{site.bars.left - zone.left, site.bars.top - zone.top, site.bars.right - zone.left,
                   site.bars.bottom - zone.top};
    const Characters all = rip.text(site.window(zone));
    std::optional<Visibility> visibility;
    Characters digits;
    Characters caption;
    Characters addon;
    for (std::size_t index = 0; index < all.size(); ++index) {
        const Box& box = all[index].box;
        const double across = (box.middle_x() - bars.left) / module;
        const double above = (bars.top - box.bottom) / module;
        const double below = (box.bottom - bars.bottom) / module;
        const bool beside = across > ean::symbol_width + ean::right_quiet_zone;
        Characters* line = nullptr;
        if (below > 1 && below < lowest_digit_baseline && across > -ean::left_quiet_zone - 2 && !beside) {
            line = &digits;
        } else if (has_addon && beside && above < 1 && above > -lowest_digit_baseline &&
                   box.right < zone.width() - caption_overhang * module / 2) {
            line = &addon;
        } else if (above > -1 && above < highest_caption_baseline && box.left > 0 &&
                   across < ean::symbol_width + caption_overhang) {
            line = &caption;
        }
        // A barcode font's characters are as high as the bars.
        if (line != nullptr && all[index].upright && all[index].character != ' ' &&
            box.height() < 20 * module &&
            (visibility ? *visibility : visibility.emplace(rip, site.window(zone))).shows(all, index)) {
            line->push_back(all[index]);
        }
    }
    return {nearest_line(digits, bars.bottom), nearest_line(caption, bars.top),
            nearest_line(addon, bars.top)};
}

std::vector<Gtin13> ismns_in_text(PageRip& rip, const std::vector<Site>& symbols) {
    const Window page{{0, 0, rip.frame().width_mm, rip.frame().height_mm}};
    const Characters all = rip.text(page);
    std::string text;
    std::vector<std::size_t> owners;  // the character of each byte
    for (std::size_t index = 0; index < all.size(); ++index) {
        const bool apart =
            index > 0 && !all[index].box.grown(all[index].box.height()).overlaps(all[index - 1].box);
        append_utf8(text.append(apart ? ";" : ""), all[index].character);
        owners.resize(text.size(), index);
    }
    std::optional<Visibility> visibility;
    std::vector<Gtin13> numbers;
    for (const Mention& mention : find_ismns(text)) {
        const std::size_t last =
            owners[static_cast<std::size_t>(mention.text.data() - text.data()) + mention.text.size() - 1];
        const bool at_a_symbol = std::any_of(symbols.begin(), symbols.end(), [&](const Site& site) {
            const double reach =
                (site.slant != 0 ? ean::bar_height : highest_caption_baseline) * site.module();
            const double overhang = caption_overhang * site.module();
            return site
                .as_shown({site.bars.left - overhang, site.bars.top - reach, site.bars.right + overhang,
                           site.bars.bottom + reach})
                .overlaps(all[last].box);
        });
        if (mention.gtin && !at_a_symbol &&
            (visibility ? *visibility : visibility.emplace(rip, page)).shows(all, last)) {
            numbers.push_back(*mention.gtin);
        }
    }
    return numbers;
}

}  // namespace barline::detail
