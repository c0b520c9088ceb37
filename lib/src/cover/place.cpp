#include <barline/limits.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cover/blending.hpp"
#include "cover/page_content.hpp"
#include "cover/placement.hpp"
#include "cover/soundness.hpp"
#include "cover/survey.hpp"
#include "number/kinds.hpp"
#include "pdf/document.hpp"
#include "pdf/trim.hpp"
#include "system/input.hpp"

namespace barline {

using namespace detail;

namespace {

/// From the artwork's points to the page. Artwork that is fitted to dots also starts on one.
QPDFMatrix artwork_matrix(const PageFrame& frame, Offset at, std::optional<int> dpi) {
    QPDFMatrix matrix = frame.to_user_space;
    matrix.translate(at.x.mm(), at.y.mm());
    matrix.scale(mm_per_point, mm_per_point);
    if (dpi) {
        const double dot = 72 / frame.user_unit / *dpi;
        matrix.e = frame.media.llx + std::round((matrix.e - frame.media.llx) / dot) * dot;
        matrix.f = frame.media.lly + std::round((matrix.f - frame.media.lly) / dot) * dot;
    }
    return matrix;
}

class Placer {
public:
    Placer(std::string_view bytes, std::string name, const Number& number, const Placement& placement,
           const Options& options)
        : name_(std::move(name)),
          number_(number),
          placement_(placement),
          options_(options),
          looking_{.stop = placement.stop},
          placed_{.rendering = render(number, Format::pdf, options).value()},
          warnings_(placed_.rendering.warnings),
          pages_(open_pdf(document_, bytes, name_)) {}

    PlacedCover run() {
        require_changeable(document_, name_);
        check_for_damage();
        choose_page();
        const std::string gtin = number_.gtin().to_string();
        note_replaced(
            make_room(document_, page_, placement_.keep ? std::optional(gtin) : std::nullopt, warnings_));
        // What does not fit is refused before Ghostscript has taken its time.
        position_for(placement_, nullptr);
        look_at_page();
        placed_.at = position_for(placement_.corner == Corner::automatic ? first_clear_corner() : placement_,
                                  &warnings_);
        warn_of_what_lies_there();
        keep_artwork_out_of_rgb();
        overlay(document_, page_, import_artwork(document_, placed_.rendering.bytes), gtin,
                artwork_matrix(frame_, placed_.at, options_.dpi));
        warn_of_other_pages(gtin);
        warn_of_claims(document_, options_, warnings_);
        placed_.rendering.bytes = pdf_bytes(document_, [](QPDFWriter& writer) {
            writer.setStreamDataMode(qpdf_s_preserve);
            writer.setMinimumPDFVersion("1.3");
            writer.setNewlineBeforeEndstream(true);  // PDF/A asks for it
        });
        check_for_damage();
        return std::move(placed_);
    }

private:
    template <class... Args>
    void warn(Code code, fmt::format_string<Args...> message, Args&&... args) {
        warnings_.push_back(diagnostic(code, message, std::forward<Args>(args)...));
    }

    void check_for_damage() {
        const std::optional<Diagnostic> mended = require_whole(document_, name_);
        if (mended && !std::exchange(was_damaged_, true)) {
            warnings_.push_back(*mended);
        }
    }

    void choose_page() {
        const int last = static_cast<int>(pages_.size());
        placed_.page = placement_.page.value_or(last);
        if (placed_.page < 1 || placed_.page > last) {
            refuse_page(name_, placed_.page, last);
        }
        page_ = pages_[static_cast<std::size_t>(placed_.page - 1)];
        page_name_ = fmt::format("page {} of {}", placed_.page, name_);
        frame_ = trimmed_frame(page_, page_name_, drawing_of(page_), placement_.trim);
        placed_.trim_from = frame_.source;
        const bool landscape = frame_.width_mm > frame_.height_mm;
        if (last == 2 && !placement_.page && (landscape || placement_.spine)) {
            warn(Code::ambiguous,
                 "{} has two wide pages, which may be the outside and the inside of a cover, and the barcode "
                 "is on "
                 "the second. Give --page 1 or --page 2{}.",
                 shown(name_), placement_.spine || placement_.at ? "" : ", and --spine if it wraps around");
        } else if (landscape && !placement_.spine && !placement_.at &&
                   (last == 1 || (last == 2 && placed_.page == 1))) {
            warn(Code::ambiguous,
                 "{} is landscape, and may be a wrap-around cover whose right half is the front. If it is, "
                 "give "
                 "--spine; if not, --at names the place.",
                 shown(name_));
        }
    }

    /// A new number of the same kind is a correction. One of another kind may have been meant as a second.
    void note_replaced(const std::vector<std::string>& numbers) {
        placed_.replaced = !numbers.empty();
        std::vector<std::string> names;
        bool other_kind = false;
        for (const std::string& digits : numbers) {
            if (const std::optional<Gtin13> gtin = Gtin13::from_digits(digits)) {
                placed_.replaced_numbers.push_back(*gtin);
                names.push_back(labelled(*gtin));
                other_kind = other_kind || kind_of(digits) != kind_of(number_.gtin().digits());
            }
        }
        if (numbers.size() > 1 || other_kind) {
            warn(numbers.size() > 1 ? Code::several : Code::replaced,
                 "This takes {} off the page. To have another number beside it, place again on the earlier "
                 "file "
                 "with --keep and --corner auto.",
                 fmt::join(names, " and "));
        }
    }

    Offset position_for(const Placement& chosen, std::vector<Diagnostic>* warnings) const {
        Rendering size{{}, placed_.rendering.width_mm, placed_.rendering.height_mm};
        const Offset at = position(chosen, frame_, size, page_name_);
        if (warnings != nullptr) {
            warnings->insert(warnings->end(), size.warnings.begin(), size.warnings.end());
        }
        return at;
    }

    Box box_at(Offset at) const {
        const double bottom = frame_.height_mm - at.y.mm();
        return {at.x.mm(), bottom - placed_.rendering.height_mm, at.x.mm() + placed_.rendering.width_mm,
                bottom};
    }

    void look_at_page() {
        try {
            survey_.emplace(ghostscript_.emplace(name_, looking_), document_, page_, frame_, page_name_);
        } catch (const Error& error) {
            if (error.diagnostic().code == Code::interrupted) {
                throw;
            }
            warn(Code::unchecked, "What the artwork hides is not checked, so look at the page. {}",
                 error.what());
        }
    }

    /// Many covers have a border or a frame, and their corners are clear only further in.
    Placement first_clear_corner() const {
        Placement tried = placement_;
        for (const Length further : {0_mm, 5_mm, 10_mm, 15_mm, 20_mm}) {
            tried.inset = Length::from_mm(placement_.inset.mm() + further.mm());
            for (const Corner corner :
                 {Corner::bottom_right, Corner::bottom_left, Corner::top_right, Corner::top_left}) {
                tried.corner = corner;
                const Result<Offset> at = as_result([&] { return position_for(tried, nullptr); });
                if (at && (!survey_ || survey_->is_plain(box_at(*at)))) {
                    return tried;
                }
            }
        }
        refuse(Code::covered,
               "No corner of {} is clear. Make room or add a page, or name a place with --corner or --at.",
               shown(page_name_));
    }

    void warn_of_what_lies_there() {
        if (!survey_) {
            return;
        }
        const Box box = box_at(placed_.at);
        if (!survey_->is_plain(box)) {
            warn(Code::covered,
                 "The artwork covers something on page {}. Look at the page, or give --corner auto or --at.",
                 placed_.page);
        }
        for (const InspectedSymbol& other : survey_->inspection().symbols) {
            const Gtin13& gtin = other.site.gtin;
            if (!placement_.keep || other.site.bars_as_shown().overlaps(box)) {
                warn(Code::leftover,
                     "Page {} has another barcode, {}. Delete it in the layout if it is left over, or give "
                     "--keep if it belongs there.",
                     placed_.page, gtin.digits());
            }
        }
        if (!survey_->inspection().remains.empty()) {
            warn(Code::leftover, "Page {} has the remains of another barcode. Delete them in the layout.",
                 placed_.page);
        }
    }

    void keep_artwork_out_of_rgb() {
        if (!blends_outside_cmyk(page_)) {
            return;
        }
        confine_blending_space(document_, page_);
        const Result<bool> same = as_result([&] { return survey_ && survey_->separates_as_before(); });
        if (!same || !*same) {
            warn(Code::regrouped,
                 "Page {} blends in RGB, which would put the bars on four plates. With its drawing kept "
                 "apart from them, the page {} "
                 "into other inks than before. Export it with a CMYK blending space, or proof it again.",
                 placed_.page, survey_ && same ? "separates" : "may separate");
        }
    }

    void warn_of_other_pages(const std::string& gtin) {
        int page_number = 0;
        for (const QPDFObjectHandle& page : pages_) {
            ++page_number;
            for (const std::string& other : placed_numbers(page)) {
                if (other != gtin && page_number != placed_.page) {
                    warn(Code::wrong_number,
                         "Page {0} still has Barline's artwork for {1}. If that is an old number, place "
                         "again with --page {0}.",
                         page_number, shown(other));
                }
            }
        }
    }

    std::string name_;
    const Number& number_;
    const Placement& placement_;
    const Options& options_;
    VerifyOptions looking_;
    PlacedCover placed_;
    std::vector<Diagnostic>& warnings_;
    bool was_damaged_ = false;
    QPDF document_;
    std::vector<QPDFObjectHandle> pages_;
    QPDFObjectHandle page_;
    std::string page_name_;
    PageFrame frame_;
    std::optional<Ghostscript> ghostscript_;
    std::optional<Survey> survey_;
};

}  // namespace

Result<PlacedCover> locate(Size page, const Number& number, const Placement& placement,
                           const Options& options) {
    return as_result([&] {
        const Artwork artwork = lay_out(number, options).value();
        PlacedCover located{{{}, artwork.width_mm, artwork.height_mm, artwork.figures, artwork.warnings}};
        PageFrame frame;
        frame.width_mm = page.width.mm();
        frame.height_mm = page.height.mm();
        located.at = position(placement, frame, located.rendering, "the page");
        return located;
    });
}

Result<PlacedCover> place(const std::filesystem::path& cover, const Number& number,
                          const Placement& placement, const Options& options) {
    return as_result([&] {
        const std::string bytes = read_file(cover, limits::cover_bytes, "a cover");
        return reading_pdf(cover.string(),
                           [&] { return Placer(bytes, cover.string(), number, placement, options).run(); });
    });
}

}  // namespace barline
