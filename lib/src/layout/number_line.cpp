#include "layout/number_line.hpp"

#include "layout/boxing.hpp"
#include "layout/framing.hpp"
#include "layout/lettering.hpp"
#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline layout {
namespace {

void fill_box(Artwork& artwork, const Size& box, const Grid& grid) {
    constexpr double noise = 1e-6;
    if (grid.nearest(box.width.mm()) + noise < artwork.width_mm ||
        grid.nearest(box.height.mm()) + noise < artwork.height_mm) {
        refuse({Code::does_not_fit, "box"},
               "--box is too small for the line, which is {} x {} mm. Give --box none.",
               decimal(artwork.width_mm, 2), decimal(artwork.height_mm, 2));
    }
    centre_in_box(artwork, box, grid);
}

}  // namespace

void draw_number_line(Artwork& artwork, const Options& options, const std::vector<PricedLine>& prices) {
    const Measures measures = fit_without_bars(options);
    const double size =
        options.caption_size ? options.caption_size->mm() : ean::least_number_pt * mm_per_point;
    if (const double points = rounded(size / mm_per_point, 1); points < ean::least_number_pt) {
        artwork.warnings.push_back(diagnostic({Code::size, "caption-size"},
                                              "--caption-size {} pt is less than the {} pt that the ISMN "
                                              "Users' Manual asks for. Give {}pt or more.",
                                              points, ean::least_number_pt, ean::least_number_pt));
    }
    const std::string& qualifier = options.qualifier;
    artwork.title += qualifier.empty() ? "" : " (" + qualifier + ')';
    const Lettering lettering(options, measures, false);
    Box bounds;
    std::vector<std::string> lines{options.text};
    for (const PricedLine& line : prices) {
        lines.push_back(line.printed);
    }
    lines.push_back(artwork.title);
    for (const std::string& text : lines) {
        if (text.empty()) {
            continue;
        }
        const TextRun run = lettering.run(text);
        const Point start{0, measures.grid.up(bounds.bottom - run.bounds.top * size)};
        const Lettering::Line line = lettering.set(run, size, start);
        artwork.caption.insert(artwork.caption.end(), line.glyphs.begin(), line.glyphs.end());
        bounds = bounds.joined(line.bounds);
        artwork.live_text.push_back(run.as_live_text(size, start, options.rotation));
    }
    move_into_frame(artwork, bounds, measures, options.rotation);
    artwork.figures.dpi = options.dpi;
    if (options.box) {
        require_box_within_limits(*options.box);
        fill_box(artwork, *options.box, measures.grid);
    }
}

}  // namespace barline::detail::inline layout
