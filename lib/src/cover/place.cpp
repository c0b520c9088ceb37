#include <barline/limits.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <list>

#include "cover/arrangement.hpp"
#include "cover/blending.hpp"
#include "cover/mending/replace.hpp"
#include "cover/result_check.hpp"
#include "cover/soundness.hpp"
#include "cover/spot.hpp"
#include "number/kinds.hpp"
#include "pdf/trim.hpp"
#include "preflight/inspecting/file.hpp"
#include "preflight/judging/line_verdict.hpp"
#include "preflight/judging/verdict.hpp"
#include "support/doubts.hpp"
#include "system/input.hpp"

namespace barline {

using namespace detail;

namespace {

Role role_of(const Options& options) {
    return options.number_only ? Role::line : Role::barcode;
}

std::set<std::string> digits_of(const std::vector<Parsed<Number>>& numbers) {
    std::set<std::string> gtins;
    for (const Parsed<Number>& each : numbers) {
        if (!gtins.insert(each.number.gtin().to_string()).second) {
            refuse(Code::duplicate, "{} is given twice. Give each number once.", each.number.labelled());
        }
    }
    if (gtins.empty()) {
        refuse(Code::empty, "There is no number to place. Give one such as 979-0-2600-0043-8.");
    }
    return gtins;
}

std::vector<PlacedCover> pieces_for(const std::vector<Parsed<Number>>& numbers, Options options) {
    std::vector<PlacedCover> pieces;
    for (const Parsed<Number>& each : numbers) {
        pieces.push_back({render(each.number, Format::pdf, with_qualifier(options, each.qualifier)).value()});
        if (role_of(options) == Role::line) {  // they head the list once
            options = without_lines(options);
        }
    }
    return pieces;
}

class Placer {
public:
    Placer(std::string_view bytes, std::string name, const std::vector<Parsed<Number>>& numbers,
           const Placement& placement, const Options& options)
        : name_(std::move(name)),
          numbers_(numbers),
          gtins_(digits_of(numbers)),
          placement_(placement),
          options_(options),
          role_(role_of(options)),
          looking_{.ghostscript_seconds = placement.ghostscript_seconds, .stop = placement.stop},
          pieces_(pieces_for(numbers, options)),
          placed_(pieces_.front()),
          warnings_(placed_.rendering.warnings),
          pages_(open_pdf(document_, bytes, name_)) {}

    std::vector<PlacedCover> run() {
        require_changeable(document_, name_);
        check_for_damage();
        choose_page();
        note_replaced(make_room(document_, page_, role_,
                                placement_.keep ? std::optional(gtins_) : std::nullopt, warnings_,
                                heed_for(looking_, page_name_)));
        const Arrangement arrangement = arranged(pieces_, options_);
        const Space space{frame_, page_name_, arrangement.size, role_};
        // What does not fit is refused before Ghostscript has taken its time.
        position(placement_, space);
        look_at_page();
        const Offset at =
            choose_spot(placement_, space, survey_ ? &*survey_ : nullptr, obstacles(), warnings_);
        warn_of_what_lies_there(space.box_at(at));
        keep_out_of_rgb({document_, page_, placed_.page, frame_, page_name_}, looking_, warnings_);
        draw(arrangement, at);
        if (role_ == Role::barcode) {
            warn_of_other_numbers();
        }
        warn_of_claims(document_, options_, warnings_);
        require_settled(warnings_, placement_.accepted);
        if (survey_) {
            judge_result();
        }
        placed_.rendering.bytes = cover_bytes(document_);
        check_for_damage();
        return std::move(pieces_);
    }

private:
    template <class... Args>
    void warn(Fault fault, PhraseFormat<Args...> message, const Args&... args) {
        warnings_.push_back(diagnostic(fault, message, args...));
    }

    template <class... Args>
    void question(Fault fault, PhraseFormat<Args...> message, const Args&... args) {
        warnings_.push_back(doubt(fault, message, args...));
    }

    void judge_result() {
        const Order order = order_for_placing(numbers_, placement_, options_);
        VerifyOptions checks = looking_;
        checks.trim = placement_.trim;
        checks.page = role_ == Role::line ? placed_.page : placement_.page;
        Ghostscript ghostscript(name_, checks);
        const OpenPdf pdf{ghostscript, document_, pages_};
        const Verification verdict =
            role_ == Role::line
                ? judge_lines(name_, numbers_in_text(pdf, name_, wanted_in_text(order)), order)
                : judge(name_, inspect_pdf(pdf, name_, Depth::figures), order);
        for (const Diagnostic& each : require_passed(verdict, order)) {
            if (std::none_of(warnings_.begin(), warnings_.end(),
                             [&](const Diagnostic& said) { return said.code == each.code; })) {
                warnings_.push_back(each);
            }
        }
    }

    void check_for_damage() {
        const std::optional<Diagnostic> mended = require_whole(document_, name_);
        if (mended && !std::exchange(was_damaged_, true)) {
            warnings_.push_back(*mended);
        }
    }

    bool has_spine_page() const {
        const Result<PageFrame> middle = as_result([&] { return frame_of(pages_[1], name_); });
        return middle && middle->width_mm < frame_.width_mm / 2;
    }

    void choose_page() {
        const int last = static_cast<int>(pages_.size());
        placed_.page = placement_.page.value_or(last);
        if (placed_.page < 1 || placed_.page > last) {
            refuse_page(name_, placed_.page, last);
        }
        page_ = pages_[static_cast<std::size_t>(placed_.page - 1)];
        page_name_ = fmt::format("page {} of {}", placed_.page, name_);
        const Heed heed = heed_for(looking_, page_name_);
        frame_ = trimmed_frame(page_, page_name_, drawing_of(page_, heed), placement_.trim, heed);
        placed_.trim_from = frame_.source;
        // A line mostly goes on music, whose pages are often wide.
        const bool landscape = frame_.width_mm > frame_.height_mm && role_ == Role::barcode;
        if (last == 2 && !placement_.page && (landscape || placement_.spine)) {
            question(
                {Code::ambiguous, "page"},
                "{} has two wide pages, which may be the outside and the inside of a cover, and the barcode "
                "is on "
                "the second. Give --page 1 or --page 2{}.",
                shown(name_),
                placement_.spine || placement_.at ? Phrase() : phrase(", and --spine if it wraps around"));
        } else if (last == 3 && !placement_.page && role_ == Role::barcode && has_spine_page()) {
            question(
                {Code::ambiguous, "page"},
                "{} has a spine between two pages, and the barcode is on the third, which may be the front. "
                "Give "
                "--page 1 or --page 3, whichever is the back.",
                shown(name_));
        } else if (landscape && !placement_.spine && !placement_.at &&
                   (last == 1 || (last == 2 && placed_.page == 1))) {
            question(
                {Code::ambiguous, "spine"},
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
                if (!gtins_.contains(digits)) {
                    names.push_back(labelled(*gtin));
                }
                other_kind =
                    other_kind || std::none_of(gtins_.begin(), gtins_.end(), [&](const std::string& own) {
                        return kind_of(own) == kind_of(digits);
                    });
            }
        }
        if (numbers.size() > gtins_.size() || other_kind) {
            question({Code::replaced, "keep"},
                     "This would take {} off the page. To have another number beside it, give --keep.",
                     fmt::to_string(fmt::join(names, " and ")));
        }
    }

    /// Barline's artwork that stays, and another producer's barcode unless it is to be taken for a leftover.
    std::vector<Obstacle> obstacles() const {
        std::vector<Obstacle> found;
        for (const Placed& earlier : placed_on(page_)) {
            if (earlier.box) {
                found.push_back({frame_.as_shown(*earlier.box), earlier.role});
            }
        }
        if (survey_ && (placement_.keep || role_ == Role::line)) {
            for (const InspectedSymbol& symbol : survey_->inspection().symbols) {
                const Box bars = symbol.site.bars_as_shown();
                if (std::none_of(found.begin(), found.end(), [&](const Obstacle& own) {
                        return own.box.contains(bars.middle_x(), bars.middle_y());
                    })) {
                    found.push_back({survey_->footprint(symbol.site), Role::barcode});
                }
            }
        }
        return found;
    }

    void draw(const Arrangement& arrangement, Offset at) {
        for (std::size_t index = 0; index < pieces_.size(); ++index) {
            PlacedCover& piece = pieces_[index];
            const Offset& offset = arrangement.offsets[index];
            piece.page = placed_.page;
            piece.trim_from = placed_.trim_from;
            piece.at = {Length::from_mm(at.x.mm() + offset.x.mm()),
                        Length::from_mm(at.y.mm() + offset.y.mm())};
            overlay(
                document_, page_,
                import_artwork(document_, imported_.emplace_back(std::exchange(piece.rendering.bytes, ""))),
                role_, numbers_[index].number.gtin().to_string(),
                artwork_matrix(frame_, piece.at, options_.dpi));
        }
    }

    void look_at_page() {
        try {
            survey_.emplace(ghostscript_.emplace(name_, looking_), document_, page_, frame_, page_name_);
        } catch (const Error& error) {
            if (error.diagnostic().code == Code::interrupted) {
                throw;
            }
            question(Code::unchecked, "What the artwork hides is not checked, so look at the page. {}",
                     error.diagnostic());
        }
    }

    /// An older barcode with the same number, or a dummy, with its lettering.
    std::optional<Box> meant_to_be_hidden(const Box& box) const {
        constexpr double lettering_mm = 4;
        if (role_ != Role::barcode) {
            return std::nullopt;
        }
        for (const InspectedSymbol& other : survey_->inspection().symbols) {
            if (gtins_.contains(other.site.gtin.to_string()) && survey_->would_hide(box, other.site)) {
                return survey_->footprint(other.site);
            }
        }
        for (const Remains& remains : survey_->inspection().remains) {
            if (remains.as_shown.overlaps(box)) {
                return remains.as_shown.grown(lettering_mm);
            }
        }
        return std::nullopt;
    }

    void warn_of_what_lies_there(const Box& box) {
        if (!survey_) {
            return;
        }
        if (const bool plain = survey_->is_plain(box, meant_to_be_hidden(box));
            !plain || (role_ == Role::barcode && !survey_->is_clear_around(box))) {
            question({Code::covered, "corner"},
                     "The artwork {} something on page {}. Look at the page, or give --corner auto or --at.",
                     plain ? "all but touches" : "covers", placed_.page);
        }
        if (role_ == Role::line) {
            if (!options_.background && options_.ink == Ink::black() && survey_->is_dark(box)) {
                refuse(
                    {Code::contrast, "background"},
                    "Page {} is dark there, so the black line can hardly be read. Give --background white.",
                    placed_.page);
            }
            return;
        }
        for (const InspectedSymbol& other : survey_->inspection().symbols) {
            if (!placement_.keep && !survey_->would_hide(box, other.site)) {
                refuse({Code::leftover, "replace"},
                       "Page {} has another barcode, {}. Give --replace if it is left over, or --keep if it "
                       "belongs there.",
                       placed_.page, other.site.gtin.digits());
            }
        }
        const std::vector<Remains>& remains = survey_->inspection().remains;
        if (std::any_of(remains.begin(), remains.end(), [&](const Remains& each) {
                return !box.contains(each.as_shown.left, each.as_shown.top) ||
                       !box.contains(each.as_shown.right, each.as_shown.bottom) ||
                       !survey_->is_clear_around(box);
            })) {
            question(
                {Code::leftover, "at"},
                "Page {} has a dummy, or the remains of another barcode. Cover them with --at and --box, or "
                "delete them in the layout.",
                placed_.page);
        }
    }

    void warn_of_other_numbers() {
        const auto is_ismn = [](const std::string& digits) { return kind_of(digits) == Kind::ismn; };
        if (std::count_if(gtins_.begin(), gtins_.end(), is_ismn) > 1) {
            warn({Code::several, "number-only"},
                 "A publication carries the barcode of one ISMN. To list its other numbers, place "
                 "them with --number-only.");
        }
        int page_number = 0;
        for (const QPDFObjectHandle& page : pages_) {
            ++page_number;
            for (const Placed& other : placed_on(page)) {
                if (other.role == Role::barcode && !gtins_.contains(other.gtin) &&
                    page_number != placed_.page && !placement_.keep) {
                    question({Code::leftover, "page"},
                             "Page {0} still has Barline's artwork for {1}. If that is an old number, place "
                             "again with --page {0}. If it belongs there, give --keep.",
                             page_number, shown(other.gtin));
                }
            }
        }
    }

    std::string name_;
    const std::vector<Parsed<Number>>& numbers_;
    std::set<std::string> gtins_;
    const Placement& placement_;
    const Options& options_;
    Role role_;
    VerifyOptions looking_;
    std::vector<PlacedCover> pieces_;
    PlacedCover& placed_;  // the first, which has all that concerns the page
    std::vector<Diagnostic>& warnings_;
    bool was_damaged_ = false;
    std::list<std::string> imported_;  // which qpdf reads only when it writes the document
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
        located.at =
            position(placement, {frame, "the page", arranged({located}, options).size, role_of(options)},
                     &located.rendering.warnings);
        return located;
    });
}

Result<PlacedCover> place(const std::filesystem::path& cover, const Number& number,
                          const Placement& placement, const Options& options) {
    return as_result([&] {
        return std::move(
            place_several(cover, {{number, options.qualifier}}, placement, options).value().front());
    });
}

Result<std::vector<PlacedCover>> place_several(const std::filesystem::path& cover,
                                               const std::vector<Parsed<Number>>& numbers,
                                               const Placement& placement, const Options& options) {
    return as_result([&] {
        if (placement.replace) {
            digits_of(numbers);
            return replace_symbols(cover, numbers, placement, options);
        }
        const std::string bytes = read_file(cover, limits::cover_bytes, "a cover");
        return reading_pdf(cover.string(),
                           [&] { return Placer(bytes, cover.string(), numbers, placement, options).run(); });
    });
}

}  // namespace barline
