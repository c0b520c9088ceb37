#include "cover/addition.hpp"

#include <algorithm>

#include "cover/arrangement.hpp"
#include "cover/searchable.hpp"
#include "cover/spot.hpp"
#include "cover/vacancy.hpp"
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
    Adder(OpenCover& cover, int page, std::vector<Piece> pieces, Placement placement)
        : cover_(cover),
          page_(page),
          page_name_(cover.page_name(page)),
          frame_(cover.frame(page)),
          pieces_(std::move(pieces)),
          placement_(std::move(placement)),
          role_(role_of(pieces_.front().options)) {}

    std::vector<PlacedCover> run(const Inspection* known) {
        const std::optional<Offset> kept = place_kept(space());
        placement_ = with_folds_assumed(placement_, space());
        if (!kept) {
            position(placement_,
                     space());  // what does not fit is refused before Ghostscript has taken its time
        }
        if (!kept || !hides_as_before(space().box_at(*kept)) || may_need_spot_ink()) {
            look_at_page(known);
        }
        const std::optional<Offset> left = kept ? std::nullopt : place_left();
        const std::vector<Obstacle> others = obstacles();
        const bool stays = kept && std::none_of(others.begin(), others.end(), [&](const Obstacle& other) {
                               return other.box.overlaps(space().box_at(*kept).grown(-artwork_gap_mm / 2));
                           });
        const Offset at =
            stays  ? *kept
            : left ? *left
                   : choose_spot(placement_, space(), survey_ ? &*survey_ : nullptr, others, cover_.warnings);
        question_what_lies_there(space().box_at(at));
        std::vector<PlacedCover> placed = laid_out();
        const Arrangement arrangement = arranged(placed, pieces_.front().options);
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
    std::vector<PlacedCover> laid_out() const {
        std::vector<PlacedCover> placed;
        placed.reserve(pieces_.size());
        for (const Piece& piece : pieces_) {
            placed.push_back(
                placed_as(lay_out(piece.number, piece.options).value(), page_, {}, frame_.source));
        }
        return placed;
    }

    Space space() const {
        return {frame_, page_name_, arranged(laid_out(), pieces_.front().options).size, role_};
    }

    /// In the middle of a dummy's place or an empty box, to which one barcode is fitted.
    std::optional<Offset> place_left() {
        if (!survey_ || role_ != Role::barcode || pieces_.size() > 1 || placement_.at ||
            placement_.corner != Corner::automatic) {
            return std::nullopt;
        }
        Box back = frame_.trim();
        if (placement_.spine) {
            (placement_.binding == Binding::left ? back.right : back.left) = back.middle_x();
        }
        const bool was_changed = cover_.changed_pages().contains(page_);
        const std::optional<Vacancy> vacancy = make_vacancy(cover_, page_, *survey_, back);
        if (!vacancy) {
            return std::nullopt;
        }
        if (was_changed || cover_.changed_pages().contains(page_)) {
            look_at_page(nullptr);
        }
        if (vacancy->is_boxed) {
            const std::optional<Options> fitted = fitted_into(vacancy->box, pieces_.front());
            if (!fitted) {
                question({Code::covered, "corner"},
                         "Page {} has a white box of {} x {} mm that may be meant for the barcode, and is "
                         "too small for it. "
                         "Give --corner or --at for another place, or leave out --size and --height.",
                         page_, decimal(vacancy->box.width(), 0), decimal(vacancy->box.height(), 0));
                return std::nullopt;
            }
            pieces_.front().options = *fitted;
            is_boxed_ = true;
        }
        const Size size = space().artwork;
        Placement there;
        there.at = {Length::from_mm(vacancy->box.middle_x() - size.width.mm() / 2),
                    Length::from_mm(frame_.height_mm - vacancy->box.middle_y() - size.height.mm() / 2)};
        const Result<Offset> at = as_result([&] { return position(there, space(), &cover_.warnings); });
        return at ? std::optional(*at) : std::nullopt;
    }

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
            survey_.emplace(cover_, page_, known);
        } catch (const Error& error) {
            if (error.diagnostic().code == Code::interrupted) {
                throw;
            }
            cover_.warnings.push_back(unchecked_for(error.diagnostic()));
        }
    }

    static bool has_ink(const Piece& piece) { return with_given_noted(piece.options).ink_given; }

    bool may_need_spot_ink() const {
        return !std::all_of(pieces_.begin(), pieces_.end(), has_ink) &&
               !spot_inks_of(cover_.object(page_), cover_.looking()).empty();
    }

    void choose_ink() {
        if (!survey_ || !may_need_spot_ink()) {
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

    bool hides_as_before(const Box& box) const {
        constexpr double rounding_mm = 0.15;
        const std::optional<Box>& earlier = pieces_.front().earlier;
        return earlier && earlier->grown(rounding_mm).encloses(box) &&
               box.grown(rounding_mm).encloses(*earlier);
    }

    void question_what_lies_there(const Box& box) {
        const std::optional<Box>& earlier = pieces_.front().earlier;
        if (!survey_ || hides_as_before(box)) {
            return;
        }
        const std::optional<Box> hidden = meant_to_be_hidden(box);
        const bool plain = survey_->is_plain(is_boxed_ ? box.grown(-1) : box, hidden ? hidden : earlier);
        const bool is_clear = role_ == Role::line || is_boxed_
                                  ? plain
                                  : (plain && survey_->is_clear_around(box)) || survey_->is_clear(box);
        if (!is_clear) {
            question({Code::covered, placement_.at ? "at" : "corner"},
                     "The artwork {} something on page {}. {}", plain ? "all but touches" : "covers", page_,
                     placement_.at || placement_.corner != Corner::automatic
                         ? phrase("Leave out --corner and --at to have a clear place found.")
                         : phrase("Choose another place with --corner or --at."));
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
    Placement placement_;
    Role role_;
    bool is_boxed_ = false;
    std::optional<Survey> survey_;
};

}  // namespace

Diagnostic unchecked_for(const Diagnostic& cause) {
    return doubt(Code::unchecked,
                 "What the file has, and what the artwork hides, is not checked. So look at it. {}", cause);
}

PlacedCover placed_as(const Artwork& artwork, int page, Offset at, TrimSource trim_from) {
    return {.rendering = {{}, artwork.width_mm, artwork.height_mm, artwork.figures, artwork.warnings},
            .page = page,
            .at = at,
            .trim_from = trim_from};
}

int page_for(OpenCover& cover, const Placement& placement, const Options& options) {
    const int last = cover.page_count();
    if (placement.page || placement.page_given || role_of(options) == Role::line) {
        return placement.page.value_or(last);
    }
    const auto is_wide_page = [&](int page) {
        const Result<PageFrame> frame = as_result([&] { return frame_of(cover.object(page), cover.name()); });
        return frame && is_wide(*frame);
    };
    if (last == 3 && has_spine_page(cover)) {
        cover.warnings.push_back(doubt({Code::ambiguous, "page"},
                                       "{} has a spine between two pages, and the third may be the front. "
                                       "Give --page 1 or --page 3, whichever is the back.",
                                       shown(cover.name())));
    } else if (last > 1 && (is_wide_page(1) || (is_wide_page(last) && is_wide_page(last - 1)) ||
                            (last == 2 && placement.spine))) {
        cover.warnings.push_back(doubt({Code::ambiguous, "page"},
                                       "{} has {} pages, and a wide one may be the outside of a cover. Give "
                                       "the --page that has the back: mostly 1 for a "
                                       "cover or for spreads, and {} for a score.",
                                       shown(cover.name()), last, last));
    }
    return last;
}

std::vector<PlacedCover> add_artwork(OpenCover& cover, int page, std::vector<Piece> pieces,
                                     const Placement& placement, const Inspection* known) {
    return Adder(cover, page, std::move(pieces), placement).run(known);
}

}  // namespace barline::detail::inline cover
