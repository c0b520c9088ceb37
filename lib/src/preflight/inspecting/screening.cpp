#include "preflight/inspecting/screening.hpp"

#include <algorithm>
#include <cstdlib>
#include <future>
#include <thread>
#include <utility>

#include "preflight/imaging/image_files.hpp"
#include "system/background.hpp"

namespace barline::detail::inline preflight {
namespace {

// In pixels at 300 dpi.
constexpr int line_step = 6;        // half a millimetre, so that even very short bars cross several lines
constexpr int widest_element = 40;  // four modules at 200 % are 31
constexpr int most_shift = 6;       // from line to line, where the bars are slanted
/// An element keeps its width from line to line to within a pixel and one part in so many.
constexpr int width_tolerance_parts = 8;

constexpr int least_step = 6;  // of 255: yellow bars in grey, but not the noise of a JPEG

constexpr std::size_t few_elements = 14;   // more than the ten edges of a stave
constexpr int least_lines_of_few = 4;      // and higher than the stems of small print
constexpr std::size_t many_elements = 40;  // of a symbol's 59; no text repeats so many from line to line

/// Where the lightness steps, even faintly, along every few rows. A blurred step counts once.
std::vector<std::vector<int>> steps_along_lines(const Plane& plane) {
    // The lines advance together, so that those of a sideways page stay in the cache.
    constexpr int band = 64;
    std::vector<std::vector<int>> lines(static_cast<std::size_t>((plane.height + line_step - 1) / line_step));
    std::vector<int> directions(lines.size());
    for (int left = 1; left < plane.width; left += band) {
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const int y = static_cast<int>(line) * line_step;
            int before = plane.at(left - 1, y);
            for (int x = left; x < std::min(left + band, plane.width); ++x) {
                const int change = plane.at(x, y) - before;
                before += change;
                if (std::abs(change) >= least_step && change * directions[line] <= 0) {
                    lines[line].push_back(x);
                    directions[line] = change;
                }
            }
        }
    }
    return lines;
}

/// For each step of `line`, over how many lines a like element has begun near it.
struct Line {
    std::vector<int> steps;
    std::vector<int> ages{};
};

/// Bars are many narrow elements side by side that stay alike from line to line. Staves are too few, and the
/// stems of letters too short.
bool continues_bars(const Line& before, Line& line) {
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
                if (width > widest_element || std::abs(width - theirs[j + alike + 1] + theirs[j + alike]) >
                                                  1 + width / width_tolerance_parts) {
                    break;
                }
            }
            line.ages[i] = alike >= few_elements ? std::max(line.ages[i], before.ages[j] + 1) : line.ages[i];
            if (alike == many_elements || line.ages[i] >= least_lines_of_few) {
                return true;
            }
        }
    }
    return false;
}

bool has_bars(const Raster& page) {
    for (const Rotation rotation : {Rotation::none, Rotation::by_90}) {
        Line before{{}};
        for (std::vector<int>& steps : steps_along_lines(page.planes().front().upright(rotation))) {
            Line line{std::move(steps)};
            if (continues_bars(before, line)) {
                return true;
            }
            before = std::move(line);
        }
    }
    return false;
}

std::vector<bool> screen_pages(const std::string& extract, const VerifyOptions& options) {
    Ghostscript ghostscript("the pages", options);
    ghostscript.run(extract,
                    {"-sDEVICE=tiffgray", "-sCompression=pack", with_overprinting, "-r300",
                     "-sOutputFile=pages.tif", "-c", "<< /Install {0 0 .setfilladjust2} >> setpagedevice"});
    std::vector<bool> verdicts;
    read_tiff(ghostscript.folder() / "pages.tif", "the pages",
              [&](const Raster& page) { verdicts.push_back(has_bars(page)); });
    return verdicts;
}

/// Shares the pages among the cores. Empty if a layer hides something.
std::vector<bool> screen_in_shares(const OpenPdf& pdf, const std::vector<QPDFObjectHandle>& pages) {
    constexpr std::ptrdiff_t least_share = 12;  // to repay starting Ghostscript
    constexpr std::ptrdiff_t most_share = 50;   // whose images the portable build keeps in memory
    const auto cores = static_cast<std::ptrdiff_t>(std::max(1U, std::thread::hardware_concurrency()));
    const std::ptrdiff_t share = std::clamp((std::ssize(pages) + cores - 1) / cores, least_share, most_share);
    const VerifyOptions& options = pdf.ghostscript.options();
    std::vector<bool> verdicts;
    for (auto first = pages.begin(); first != pages.end();) {
        std::vector<std::future<std::vector<bool>>> shares;
        while (first != pages.end() && std::ssize(shares) < cores) {
            const auto last = first + std::min(share, pages.end() - first);
            Extract extract(pdf.document, {std::exchange(first, last), last}, View::printed, options);
            if (extract.hides_content()) {
                return {};
            }
            shares.push_back(in_background(screen_pages, extract.bytes(), std::cref(options)));
        }
        for (std::future<std::vector<bool>>& each : shares) {
            const std::vector<bool> some = each.get();
            verdicts.insert(verdicts.end(), some.begin(), some.end());
        }
    }
    return verdicts;
}

}  // namespace

std::vector<bool> may_hold_bars(const OpenPdf& pdf, const std::vector<QPDFObjectHandle>& pages) {
    constexpr double longest_side_pt = 1'500;  // a larger page is an imposed sheet, which will have symbols
    constexpr std::size_t least_pages = 3;     // fewer are a cover, and the same holds
    const bool worth_it =
        pages.size() >= least_pages &&
        std::all_of(pages.begin(), pages.end(), [](const QPDFObjectHandle& page) {
            const PageFrame frame = frame_of(page, "a page");
            return frame.user_unit == 1 && std::max(frame.media.urx - frame.media.llx,
                                                    frame.media.ury - frame.media.lly) <= longest_side_pt;
        });
    // Whatever goes wrong here is met again, and named, when the page is searched.
    const Result<std::vector<bool>> verdicts =
        as_result([&] { return worth_it ? screen_in_shares(pdf, pages) : std::vector<bool>(); });
    return verdicts && verdicts->size() == pages.size() ? *verdicts : std::vector<bool>(pages.size(), true);
}

}  // namespace barline::detail::inline preflight
