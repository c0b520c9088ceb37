#include "cover/addition.hpp"

#include <algorithm>

#include "cover/arrangement.hpp"
#include "cover/searchable.hpp"
#include "cover/spot.hpp"
#include "preflight/judging/order.hpp"
#include "support/doubts.hpp"

namespace barline::detail::inline cover {
namespace {

Role role_of(const Options& options) {
    return options.number_only ? Role::line : Role::barcode;
}

bool has_spine_page(OpenCover& cover) {
    const Result<PageFrame> middle = as_result([&] { return frame_of(cover.object(2), cover.name()); });
    return middle && middle->width_mm < cover.frame(3).width_mm / 2;
}

class Adder {
public:
    Adder(OpenCover& cover, int page, std::vector<Piece> pieces, const Placement& placement)
        : cover_(cover),
          page_(page),
          page_name_(cover.page_name(page)),
          frame_(cover.frame(page)),
          pieces_(std::move(pieces)),
          placement_(placement),
          role_(role_of(pieces_.front().options)) {}

    std::vector<PlacedCover> run(const Inspection* known) {
        std::vector<PlacedCover> placed;
        for (const Piece& piece : pieces_) {
            placed.push_back(
                placed_as(lay_out(piece.number, piece.options).value(), page_, {}, frame_.source));
        }
        const Arrangement arrangement = arranged(placed, pieces_.front().options);
        const Space space{frame_, page_name_, arrangement.size, role_};
        const std::optional<Offset> kept = place_kept(space);
        if (!kept) {
            position(placement_,
                     space);  // what does not fit is refused before Ghostscript has taken its time
        }
        look_at_page(known);
        const std::vector<Obstacle> others = obstacles();
        const bool stays = kept && std::none_of(others.begin(), others.end(), [&](const Obstacle& other) {
                               return other.box.overlaps(space.box_at(*kept).grown(-artwork_gap_mm / 2));
                           });
        const Offset at =
            stays ? *kept
                  : choose_spot(placement_, space, survey_ ? &*survey_ : nullptr, others, cover_.warnings);
        question_what_lies_there(space.box_at(at));
        choose_ink();
        for (std::size_t index = 0; index < pieces_.size(); ++index) {
            const Offset& offset = arrangement.offsets[index];
            placed[index].at = {Length::from_mm(at.x.mm() + offset.x.mm()),
                                Length::from_mm(at.y.mm() + offset.y.mm())};
            draw(pieces_[index], placed[index].at);
        }
        return placed;
    }

private:
    /// Artwork of another size keeps the corner that is nearest to those of its panel.
    std::optional<Offset> place_kept(const Space& space) const {
        const std::optional<Box>& earlier = pieces_.front().earlier;
        if (!earlier) {
            return std::nullopt;
        }
        const double half = frame_.width_mm / 2;
        const double middle = frame_.width_mm < frame_.height_mm ? half
                              : earlier->middle_x() < half       ? half / 2
                                                                 : 3 * half / 2;
        const double left =
            earlier->middle_x() < middle ? earlier->left : earlier->right - space.artwork.width.mm();
        const double bottom = earlier->middle_y() < frame_.height_mm / 2
                                  ? earlier->top + space.artwork.height.mm()
                                  : earlier->bottom;
        Placement there = placement_;
        there.at = {Length::from_mm(left), Length::from_mm(frame_.height_mm - bottom)};
        const Result<Offset> at = as_result([&] { return position(there, space); });
        return at ? std::optional(*at) : std::nullopt;
    }

    template <class... Args>
    void question(Fault fault, PhraseFormat<Args...> message, const Args&... args) {
        cover_.warnings.push_back(doubt(fault, message, args...));
    }

    void look_at_page(const Inspection* known) {
        try {
            survey_.emplace(cover_.page(page_), known);
        } catch (const Error& error) {
            if (error.diagnostic().code == Code::interrupted) {
                throw;
            }
            question(Code::unchecked, "What the artwork hides is not checked, so look at the page. {}",
                     error.diagnostic());
        }
    }

    void choose_ink() {
        const auto has_ink = [](const Piece& piece) { return with_given_noted(piece.options).ink_given; };
        if (!survey_ || std::all_of(pieces_.begin(), pieces_.end(), has_ink) ||
            spot_inks_of(cover_.object(page_), cover_.looking()).empty()) {
            return;
        }
        const Ink ink = ink_for_bars(Plates(cover_.page(page_)), page_name_);
        for (Piece& piece : pieces_) {
            piece.options.ink = has_ink(piece) ? piece.options.ink : ink;
        }
    }

    bool is_to_be_hidden(const InspectedSymbol& symbol) const {
        return std::any_of(pieces_.begin(), pieces_.end(),
                           [&](const Piece& piece) { return piece.hides == symbol.site.gtin; });
    }

    /// The barcodes and lines that stay.
    std::vector<Obstacle> obstacles() const {
        std::vector<Obstacle> found;
        for (const Placed& earlier : placed_on(cover_.object(page_))) {
            if (earlier.box) {
                found.push_back({frame_.as_shown(*earlier.box), earlier.role});
            }
        }
        for (const InspectedSymbol& symbol :
             survey_ ? survey_->inspection().symbols : std::vector<InspectedSymbol>()) {
            const Box bars = symbol.site.bars_as_shown();
            if (!is_to_be_hidden(symbol) &&
                std::none_of(found.begin(), found.end(), [&](const Obstacle& own) {
                    return own.box.contains(bars.middle_x(), bars.middle_y());
                })) {
                found.push_back({survey_->footprint(symbol.site), Role::barcode});
            }
        }
        return found;
    }

    /// An old barcode or a dummy, with its lettering.
    std::optional<Box> meant_to_be_hidden(const Box& box) const {
        constexpr double lettering_mm = 4;
        for (const InspectedSymbol& old : survey_->inspection().symbols) {
            if (is_to_be_hidden(old) && !survey_->would_hide(box, old.site)) {
                refuse({Code::leftover, "box"},
                       "The barcode {} on page {} cannot be taken out, and the artwork would not hide all of "
                       "it. Cover it "
                       "with --at and --box.",
                       old.site.gtin.digits(), page_);
            }
            if (is_to_be_hidden(old)) {
                return survey_->footprint(old.site);
            }
        }
        for (const Remains& remains : survey_->inspection().remains) {
            if (role_ == Role::barcode && remains.as_shown.overlaps(box)) {
                return remains.as_shown.grown(lettering_mm);
            }
        }
        return std::nullopt;
    }

    void question_what_lies_there(const Box& box) {
        constexpr double rounding_mm = 0.15;
        const std::optional<Box>& earlier = pieces_.front().earlier;
        if (!survey_ || (earlier && earlier->grown(rounding_mm).encloses(box) &&
                         box.grown(rounding_mm).encloses(*earlier))) {
            return;
        }
        const std::optional<Box> hidden = meant_to_be_hidden(box);
        if (const bool plain = survey_->is_plain(box, hidden ? hidden : earlier);
            !plain || (role_ == Role::barcode && !survey_->is_clear_around(box))) {
            question({Code::covered, "corner"},
                     "The artwork {} something on page {}. Look at the page, or give --corner auto or --at.",
                     plain ? "all but touches" : "covers", page_);
        }
        const Options& options = pieces_.front().options;
        if (role_ == Role::line && !options.background && options.ink == Ink::black() &&
            survey_->is_dark(box)) {
            refuse({Code::contrast, "background"},
                   "Page {} is dark there, so the black line can hardly be read. Give --background white.",
                   page_);
        }
        const std::vector<Remains>& remains = survey_->inspection().remains;
        if (role_ == Role::barcode && std::any_of(remains.begin(), remains.end(), [&](const Remains& each) {
                return !box.encloses(each.as_shown) || !survey_->is_clear_around(box);
            })) {
            question(
                {Code::leftover, "at"},
                "Page {} has a dummy, or the remains of another barcode. Cover them with --at and --box, or "
                "delete them in the layout.",
                page_);
        }
    }

    void draw(const Piece& piece, Offset at) {
        Artwork artwork = lay_out(piece.number, piece.options).value();
        if (piece.is_searchable) {
            make_searchable(artwork, piece.number, piece.options);
        }
        cover_.draw(page_, artwork, at,
                    {role_, piece.number.gtin().to_string(), Lines{piece.options.price, piece.options.text}});
    }

    OpenCover& cover_;
    int page_;
    std::string page_name_;
    const PageFrame& frame_;
    std::vector<Piece> pieces_;
    const Placement& placement_;
    Role role_;
    std::optional<Survey> survey_;
};

}  // namespace

PlacedCover placed_as(const Artwork& artwork, int page, Offset at, TrimSource trim_from) {
    return {.rendering = {{}, artwork.width_mm, artwork.height_mm, artwork.figures, artwork.warnings},
            .page = page,
            .at = at,
            .trim_from = trim_from};
}

int page_for(OpenCover& cover, const Placement& placement, const Options& options) {
    const int last = cover.page_count();
    const int page = placement.page.value_or(last);
    if (page < 1 || page > last) {
        refuse_page(cover.name(), page, last);
    }
    // A line mostly goes on music, whose pages are often wide.
    const bool is_barcode = role_of(options) == Role::barcode;
    const bool landscape = cover.frame(page).width_mm > cover.frame(page).height_mm && is_barcode;
    if (last == 2 && !placement.page && (landscape || placement.spine)) {
        cover.warnings.push_back(
            doubt({Code::ambiguous, "page"},
                  "{} has two wide pages, which may be the outside and the inside of a cover, and the "
                  "barcode is on the "
                  "second. Give --page 1 or --page 2{}.",
                  shown(cover.name()),
                  placement.spine || placement.at ? Phrase() : phrase(", and --spine if it wraps around")));
    } else if (last == 3 && !placement.page && is_barcode && has_spine_page(cover)) {
        cover.warnings.push_back(doubt({Code::ambiguous, "page"},
                                       "{} has a spine between two pages, and the barcode is on the third, "
                                       "which may be the front. Give --page 1 "
                                       "or --page 3, whichever is the back.",
                                       shown(cover.name())));
    } else if (landscape && !placement.spine && !placement.at && (last == 1 || (last == 2 && page == 1))) {
        cover.warnings.push_back(doubt({Code::ambiguous, "spine"},
                                       "{} is landscape, and may be a wrap-around cover whose right half is "
                                       "the front. If it is, give --spine; "
                                       "if not, --at names the place.",
                                       shown(cover.name())));
    }
    return page;
}

std::vector<PlacedCover> add_artwork(OpenCover& cover, int page, std::vector<Piece> pieces,
                                     const Placement& placement, const Inspection* known) {
    return Adder(cover, page, std::move(pieces), placement).run(known);
}

}  // namespace barline::detail::inline cover
