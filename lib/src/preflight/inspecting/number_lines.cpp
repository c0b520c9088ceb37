#include "preflight/inspecting/number_lines.hpp"

#include <algorithm>
#include <numeric>

#include "number/kinds.hpp"
#include "pdf/trim.hpp"
#include "preflight/inspecting/page.hpp"
#include "preflight/reading/live_text.hpp"

namespace barline::detail::inline preflight {
namespace {

constexpr double reading_dpi = 600;        // some 20 pixels for a digit in 4 pt
constexpr std::size_t most_unwanted = 50;  // each is a run of Ghostscript, and a catalogue's page lists more

bool has_ink(const Raster& picture) {
    constexpr int least_contrast = 40;  // of 255
    const std::vector<Plane> planes = picture.planes();
    return std::any_of(planes.begin(), planes.end(), [](const Plane& plane) {
        for (int y = 0; y < plane.height; ++y) {
            for (int x = 0; x < plane.width; ++x) {
                if (std::abs(plane.at(x, y) - plane.at(0, 0)) > least_contrast) {
                    return true;
                }
            }
        }
        return false;
    });
}

class TextSearch {
public:
    TextSearch(const std::vector<Gtin13>& wanted, const VerifyOptions& options, std::string name)
        : wanted_(wanted), options_(options), name_(std::move(name)) {}

    void take_pdf(const OpenPdf& pdf) {
        const int count = static_cast<int>(pdf.pages.size());
        if (options_.page && (*options_.page < 1 || *options_.page > count)) {
            refuse_page(name_, *options_.page, count);
        }
        std::vector<int> order(options_.page ? 1 : pdf.pages.size());
        std::iota(order.begin(), order.end(), options_.page.value_or(1));
        // The last page comes second, since `place` takes it unasked.
        std::rotate(order.begin() + 1, order.end() - (order.size() > 1 ? 1 : 0), order.end());
        for (std::size_t done = 0; done < order.size() && !has_all(); ++done) {
            require_not_stopped(options_);
            take_page(pdf, order[done]);
            if (options_.progress) {
                options_.progress(static_cast<int>(done) + 1, static_cast<int>(order.size()));
            }
        }
    }

    std::vector<NumberInText> found() && { return std::move(found_); }

    std::vector<NumberInText> first_two_on(const OpenPdf& pdf, int page, Kind kind) && {
        only_ = kind;
        take_page(pdf, page);
        return std::move(found_);
    }

private:
    bool has(const Gtin13& gtin) const {
        return std::any_of(found_.begin(), found_.end(), [&](const NumberInText& each) {
            return each.line.gtin == gtin && each.seen && is_large_enough(each.line);
        });
    }

    bool has_all() const {
        return !wanted_.empty() &&
               std::all_of(wanted_.begin(), wanted_.end(), [&](const Gtin13& gtin) { return has(gtin); });
    }

    void take_page(const OpenPdf& pdf, int number) {
        const QPDFObjectHandle& object = pdf.pages[static_cast<std::size_t>(number - 1)];
        const std::string name = fmt::format("page {} of {}", number, name_);
        const Heed heed = heed_for(options_, name);
        const Drawing drawing = drawing_of(object, heed);
        if (!drawing.has_text) {
            return;
        }
        PageRip rip(pdf.ghostscript, pdf.document, object,
                    trimmed_frame(object, name, drawing, options_.trim, heed), name);
        std::vector<std::pair<Box, NumberInText>> inked;
        for (const Citation& citation : publications_in(rip.text().get(), wanted_)) {
            const bool is_wanted = std::find(wanted_.begin(), wanted_.end(), citation.gtin) != wanted_.end();
            const Box page = rip.frame().trim();
            const Box window = citation.line.box().within(page);
            if (only_ && (kind_of(citation.gtin.digits()) != only_ || inked.size() > 1 ||
                          (!inked.empty() && inked.front().second.line.gtin == citation.gtin))) {
                continue;
            }
            if (has(citation.gtin) || !(citation.line.height > 0) || !citation.line.box().overlaps(page) ||
                (!is_wanted && ++others_ > most_unwanted)) {
                continue;
            }
            const Raster picture = rip.overview({window}, reading_dpi);
            const bool seen = shows(picture, {window.left, window.top}, mm_per_inch / reading_dpi,
                                    citation.line, citation.digits);
            if (seen || has_ink(picture)) {
                inked.push_back(
                    {citation.line.box().grown(-citation.line.height),
                     {{citation.gtin, number, citation.size_pt, on_one_line(citation.line.text)}, seen}});
            }
        }
        for (const auto& each : inked) {
            // The ink may be that of a new number, which was put over the old one.
            if (each.second.seen || std::none_of(inked.begin(), inked.end(), [&](const auto& other) {
                    return other.second.seen && other.first.overlaps(each.first);
                })) {
                found_.push_back(each.second);
            }
        }
    }

    const std::vector<Gtin13>& wanted_;
    const VerifyOptions& options_;
    std::string name_;
    std::size_t others_ = 0;
    std::optional<Kind> only_;  // if two numbers of this kind are enough
    std::vector<NumberInText> found_;
};

}  // namespace

std::vector<NumberInText> numbers_in_text(const std::filesystem::path& file,
                                          const std::vector<Gtin13>& wanted, const VerifyOptions& options) {
    TextSearch search(wanted, options, file.string());
    read_any_file(
        file, options,
        [&](const Raster&) {
            refuse(
                {Code::file_format, "number-only"},
                "--number-only reads a PDF's text, and {} is an image. Verify the PDF that it was made from.",
                shown(file.string()));
        },
        [&](const OpenPdf& pdf) { search.take_pdf(pdf); });
    return std::move(search).found();
}

std::vector<NumberInText> numbers_in_text(const OpenPdf& pdf, const std::string& name,
                                          const std::vector<Gtin13>& wanted) {
    TextSearch search(wanted, pdf.ghostscript.options(), name);
    search.take_pdf(pdf);
    return std::move(search).found();
}

std::vector<NumberInText> first_numbers_shown(const OpenPdf& pdf, const std::string& name, int page,
                                              Kind kind) {
    const std::vector<Gtin13> none;
    return TextSearch(none, pdf.ghostscript.options(), name).first_two_on(pdf, page, kind);
}

bool is_large_enough(const NumberLine& line) {
    constexpr double rounding_pt = 0.1;  // TeX's 9 pt is 8.97 of PDF's
    return line.size_pt >= ean::least_number_pt - rounding_pt;
}

}  // namespace barline::detail::inline preflight
