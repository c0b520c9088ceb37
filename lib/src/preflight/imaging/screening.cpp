#include "preflight/imaging/screening.hpp"

#include <algorithm>
#include <cstdlib>

#include "preflight/imaging/image_files.hpp"

namespace barline::detail {
namespace {

// In pixels at 300 dpi.
constexpr int line_step = 6;
constexpr int widest_element = 40;
constexpr int most_shift = 6;  // from line to line, where the bars are slanted

/// Where the lightness steps, even faintly. A blurred step counts once.
std::vector<int> steps_along(const Plane& plane, int y) {
    constexpr int least_step = 6;
    std::vector<int> steps;
    int direction = 0;
    for (int x = 1; x < plane.width; ++x) {
        const int change = plane.at(x, y) - plane.at(x - 1, y);
        if (std::abs(change) >= least_step && change * direction <= 0) {
            steps.push_back(x);
            direction = change;
        }
    }
    return steps;
}

/// For each step of `line`, over how many lines a like element has begun near it.
struct Line {
    std::vector<int> steps;
    std::vector<int> ages{};
};

/// Bars are many narrow elements side by side that stay alike from line to line. Staves are too few, and the
/// stems of letters too short.
bool continues_bars(const Line& before, Line& line) {
    constexpr std::size_t few_elements = 14;
    constexpr std::size_t many_elements = 40;
    const std::vector<int>& ours = line.steps;
    const std::vector<int>& theirs = before.steps;
    line.ages.assign(ours.size(), 0);
    for (std::size_t i = 0; i + few_elements < ours.size(); ++i) {
        auto j = static_cast<std::size_t>(
            std::lower_bound(theirs.begin(), theirs.end(), ours[i] - most_shift) - theirs.begin());
        for (; j < theirs.size() && theirs[j] <= ours[i] + most_shift; ++j) {
            std::size_t alike = 0;
            for (; alike < many_elements && i + alike + 1 < ours.size() && j + alike + 1 < theirs.size();
                 ++alike) {
                const int width = ours[i + alike + 1] - ours[i + alike];
                if (width > widest_element ||
                    std::abs(width - theirs[j + alike + 1] + theirs[j + alike]) > 1 + width / 8) {
                    break;
                }
            }
            line.ages[i] = alike >= few_elements ? std::max(line.ages[i], before.ages[j] + 1) : line.ages[i];
            if (alike == many_elements || line.ages[i] >= 4) {
                return true;
            }
        }
    }
    return false;
}

bool has_bars(const Raster& page) {
    for (const Rotation rotation : {Rotation::none, Rotation::by_90}) {
        const Plane plane = page.planes().front().upright(rotation);
        Line before{{}};
        for (int y = 0; y < plane.height; y += line_step) {
            Line line{steps_along(plane, y)};
            if (continues_bars(before, line)) {
                return true;
            }
            before = std::move(line);
        }
    }
    return false;
}

}  // namespace

std::vector<bool> may_hold_bars(const OpenPdf& pdf, const std::vector<QPDFObjectHandle>& pages) {
    constexpr double longest_side_pt = 1'500;
    const bool worth_it =
        pages.size() > 2 && std::all_of(pages.begin(), pages.end(), [](const QPDFObjectHandle& page) {
            const PageFrame frame = frame_of(page, "a page");
            return frame.user_unit == 1 && std::max(frame.media.urx - frame.media.llx,
                                                    frame.media.ury - frame.media.lly) <= longest_side_pt;
        });
    std::vector<bool> verdicts;
    // Whatever goes wrong here is met again, and named, when the page is searched.
    static_cast<void>(as_result([&] {
        if (!worth_it) {
            return false;
        }
        Extract extract(pdf.document, pages, View::printed, pdf.ghostscript.options());
        if (!extract.hides_content()) {
            pdf.ghostscript.run(extract.bytes(),
                                {"-sDEVICE=tiffgray", "-sCompression=pack", "-r300", "-sOutputFile=pages.tif",
                                 "-c", "<< /Install {0 0 .setfilladjust2} >> setpagedevice"});
            read_tiff(pdf.ghostscript.folder() / "pages.tif", "the pages",
                      [&](const Raster& page) { verdicts.push_back(has_bars(page)); });
        }
        return true;
    }));
    if (verdicts.size() != pages.size()) {
        verdicts.assign(pages.size(), true);
    }
    return verdicts;
}

}  // namespace barline::detail
