#include "preflight/inspecting/page.hpp"

#include <algorithm>
#include <cmath>

#include "preflight/inspecting/bar_paint.hpp"
#include "preflight/inspecting/environs.hpp"
#include "preflight/inspecting/page_text.hpp"
#include "preflight/inspecting/plates.hpp"
#include "preflight/inspecting/prices.hpp"
#include "preflight/inspecting/remains.hpp"
#include "preflight/inspecting/trimming.hpp"
#include "preflight/reading/live_text.hpp"

namespace barline::detail::inline preflight {
namespace {

/// The end of a barcode may belong to one that goes on past the trim. That is the cover's own, and cut,
/// unless a whole one stands beside it. Adds those to the finds, and returns the rest.
std::vector<Remains> explain_remains(PageRip& rip, Finds& finds) {
    constexpr double reach_mm =
        ean::symbol_width * ean::max_module_mm + 5;  // the widest bars, and a quiet zone
    constexpr std::size_t most_looks = 8;            // each is a run of Ghostscript
    const bool has_whole_symbol = !finds.symbols.empty();
    std::vector<Remains> remains;
    for (const Box& box : std::span(finds.remains).first(std::min(finds.remains.size(), most_looks))) {
        const std::vector<Find> around = search_window(rip, {box.grown(reach_mm)}).symbols;
        const auto owner = std::find_if(around.begin(), around.end(), [&](const Find& find) {
            return find.site.bars_as_shown().overlaps(box);
        });
        if (owner == around.end()) {
            remains.push_back({box});
        } else if (has_whole_symbol) {
            remains.push_back({box, owner->site.gtin});
        } else if (!finds.has(owner->site)) {
            finds.symbols.push_back(*owner);
        }
    }
    return remains;
}

class Examiner {
public:
    Examiner(PdfPage& page, Depth depth) : page_(page), depth_(depth) {}

    void run(Finds finds, Inspection& inspection) {
        PageRip& printed = page_.printed;
        inspection.remains = explain_remains(printed, finds);
        for (const Find& find : finds.symbols) {
            sites_.push_back(find.site);
        }
        if (page_.drawing.has_text && !finds.symbols.empty()) {
            listing_ = printed.text();
        }
        std::optional<Finds> unannotated;
        if (printed.extract().has_annotations() && !finds.symbols.empty()) {
            PageRip bare = page_.rip(View::unannotated);
            unannotated = Finds{search_page(bare).symbols};
        }
        examine(printed, finds.symbols, inspection.symbols, [&](const Site& site) {
            const bool added = unannotated && overhang(site, 0) < 0 && !unannotated->has(site);
            return added ? Carrier::annotation : Carrier::page;
        });
        if (printed.extract().hides_content()) {
            PageRip everything = page_.rip(View::everything);
            std::vector<Find> hidden = search_page(everything).symbols;
            std::erase_if(hidden, [&](const Find& find) { return finds.has(find.site); });
            examine(everything, hidden, inspection.symbols,
                    [](const Site&) { return Carrier::hidden_layer; });
        }
        inspection.numbers_shown = numbers_shown_in(text(), inspection.symbols, printed, finds.picture);
        if (depth_ == Depth::portraits && !inspection.symbols.empty()) {
            const Box trim = page_.frame.trim();
            const double dpi = 2 * thumbnail_side * mm_per_inch / std::max(trim.width(), trim.height());
            inspection.thumbnail =
                std::make_shared<Picture>(reduced(printed.picture({trim}, std::floor(dpi)), thumbnail_side));
        }
    }

private:
    const std::vector<TextLine>& text() {
        if (listing_.valid()) {
            text_ = listing_.get();
        }
        return text_;
    }

    void examine(PageRip& rip, std::span<const Find> finds, std::vector<InspectedSymbol>& symbols,
                 const std::function<Carrier(const Site&)>& carrier_of) {
        while (!finds.empty()) {
            const std::span<const Find> some = sharing_a_run(finds);
            finds = finds.subspan(some.size());
            // Before the separations, which the next run removes.
            std::vector<std::pair<BarPaint, bool>> looks;
            for (const Find& find : some) {
                looks.emplace_back(paint_of(find, page_.drawing, rip), has_cut_bars(rip, find.site));
            }
            separate(rip, some);
            for (std::size_t index = 0; index < some.size(); ++index) {
                const Find& find = some[index];
                const auto& [paint, cut_bars] = looks[index];
                symbols.push_back({find.site, examination_of(find, rip.separation(index), paint, cut_bars,
                                                             carrier_of(find.site))});
            }
        }
    }

    Examination examination_of(const Find& find, const Separation& separation, const BarPaint& paint,
                               bool cut_bars, Carrier carrier) {
        const Patch patch = patch_of(separation, find);
        const MeasuredPatch measured = measure(patch);
        const Measurement& measurement = measured.measurement;
        const Lettering lettering = lettering_of(find, measurement);
        const std::optional<Box> box = white_box_of(find.site, lettering, page_.drawing, page_.frame);
        return {
            measurement,
            paint,
            lettering,
            carrier,
            cut_bars || has_cut_digits(find.site, measurement),
            trim_distance(find.site, measurement),
            depth_ == Depth::portraits ? std::make_shared<Portrait>(portrait_of(patch, measured)) : nullptr,
            find.sighting.slant,
            box,
            box && has_remains_beside(*box, places_of_symbols(find.site, measurement), *find.vicinity),
            has_digits_without_font(find.site, page_.drawing, page_.frame),
            depth_ >= Depth::surroundings ? find.vicinity : nullptr,
            prices_beside(find.site, measurement, text(), *find.vicinity),
            page_.printed.extract().overprints()};
    }

    /// As the boxes of `own` are. Each has its digits, which a tight box may leave outside.
    std::vector<Box> places_of_symbols(const Site& own, const Measurement& measured) const {
        const auto with_digits = [](Box bars, double module) {
            return Box{bars.left - ean::left_quiet_zone * module, bars.top - module,
                       bars.right + ean::right_quiet_zone * module,
                       bars.bottom + ean::left_quiet_zone * module};
        };
        std::vector<Box> places{with_digits(all_bars(own, measured), own.module())};
        for (const Site& other : sites_) {
            if (!other.is_same_symbol(own)) {
                places.push_back(own.upright(other.as_shown(with_digits(other.bars, other.module()))));
            }
        }
        return places;
    }

    Lettering lettering_of(const Find& find, const Measurement& measurement) {
        Lettering lettering = read_lettering(*find.closeups, measurement, numbers_in(text()));
        if (const std::optional<Reading> wrong = lettering.caption.is_read()
                                                     ? std::nullopt
                                                     : wrong_caption_in(text(), find.site, *find.vicinity)) {
            lettering.caption = *wrong;
            lettering.numbered_lines.push_back(*wrong);
        }
        return lettering;
    }

    PdfPage& page_;
    Depth depth_;
    std::future<std::vector<TextLine>> listing_;
    std::vector<TextLine> text_;
    std::vector<Site> sites_;
};

}  // namespace

Inspection inspect(PdfPage& page, Depth depth, const std::optional<Box>& only) {
    const std::set<std::string>& finishing = page.printed.extract().finishing();
    Inspection inspection{.trim = page.frame.trim(),
                          .trim_from = page.frame.source,
                          .finishing = {finishing.begin(), finishing.end()},
                          .undefined = {page.drawing.undefined.begin(), page.drawing.undefined.end()},
                          .in_pdf = true};
    Finds finds = only ? search_part(page.printed, *only) : search_page(page.printed);
    if (depth != Depth::sites) {
        Examiner(page, depth).run(std::move(finds), inspection);
        return inspection;
    }
    for (const Find& find : finds.symbols) {
        inspection.symbols.push_back({find.site});
    }
    for (const Box& box : finds.remains) {
        inspection.remains.push_back({box});
    }
    return inspection;
}

}  // namespace barline::detail::inline preflight
