#include <barline/limits.hpp>

#include <algorithm>
#include <cmath>

#include "cover/label_edges.hpp"
#include "cover/label_fit.hpp"
#include "cover/label_pdf.hpp"
#include "layout/grid.hpp"
#include "support/refusal.hpp"
#include "support/sample.hpp"

namespace barline {

using namespace detail;

namespace {

constexpr double title_line_mm = 3.2;
constexpr double title_baseline_mm = 2.4;  // below the top of its line
constexpr double title_inset_mm = 2;       // clear of the label's rounded corners
constexpr double tolerance_mm = 0.005;

/// Written so that NaN fails too.
void require_on_paper(std::string_view side, Length paper, Length label, int count, Length origin,
                      Length pitch) {
    if (!(paper.mm() <= limits::page_side_mm)) {
        refuse({Code::limit, "paper"}, "Paper {} mm {} is over the limit of {} mm. Check --paper.",
               decimal(paper.mm(), 1), side, limits::page_side_mm);
    }
    const double end = origin.mm() + pitch.mm() * (count - 1) + label.mm();
    if (!(count >= 1 && label.mm() > 0 && (count == 1 || pitch.mm() >= label.mm() - tolerance_mm) &&
          origin.mm() >= -tolerance_mm && end <= paper.mm() + tolerance_mm)) {
        refuse({Code::does_not_fit, "grid"},
               "{} labels {} mm {} at a pitch of {} mm from {} mm overlap or leave the paper's {} mm. Check "
               "--grid, --label, --origin and --pitch.",
               count, decimal(label.mm(), 2), side, decimal(pitch.mm(), 2), decimal(origin.mm(), 2),
               decimal(paper.mm(), 2));
    }
}

void require_black_alone(const Options& options) {
    for (const Ink& ink : {options.ink, options.background.value_or(Ink::white())}) {
        if (ink.model() != Ink::Model::process || ink.cmyk() != Cmyk{0, 0, 0, ink.cmyk()[3]}) {
            refuse({Code::usage, "ink"},
                   "Labels are printed in black alone, not {}. Give --ink black --background white.",
                   shown(ink.to_string()));
        }
    }
}

}  // namespace

struct BARLINE_HIDDEN LabelSheets::State {
    LabelLayout layout;
    Options options;
    std::vector<Sticker> stickers{};
    std::vector<std::size_t> slots{};
    std::optional<SystemFont> font{};

    /// The artwork, with its title if any, stands in the middle of the label.
    Sticker sticker(const Label& label, Options own) {
        own.addon = label.addon ? label.addon : own.addon;
        const double title_height = label.title.empty() && label.qualifier.empty() ? 0 : title_line_mm;
        // Less a dot, by which the artwork may move.
        const double blank =
            own.background.value_or(Ink::white()) == Ink::white() ? own.margin.mm() - Grid(own.dpi).dot() : 0;
        const double blank_top = title_height > 0 ? 0 : blank;
        const Size room = printable_size(layout, {blank, blank_top, blank, blank});
        Sticker made{fitted_to_label(label.number, own,
                                     {room, title_height, is_roll(layout),
                                      room.width < layout.label_width || room.height < layout.label_height})};
        const Artwork& artwork = made.artwork;
        const Point clear{(layout.label_width.mm() - artwork.width_mm) / 2,
                          (layout.label_height.mm() - artwork.height_mm - title_height) / 2};
        made.artwork_at = {clear.x, clear.y + title_height};
        require_offset_on_paper(layout.offset.x, layout.origin.x.mm() + clear.x,
                                layout.paper_width.mm() - layout.label_width.mm() -
                                    layout.pitch.x.mm() * (layout.columns - 1) + 2 * clear.x);
        require_offset_on_paper(layout.offset.y, layout.origin.y.mm() + clear.y,
                                layout.paper_height.mm() - layout.label_height.mm() -
                                    layout.pitch.y.mm() * (layout.rows - 1) + 2 * clear.y);
        made.printed = {clear.x + blank, clear.y + blank_top, clear.x + artwork.width_mm - blank,
                        made.artwork_at.y + artwork.height_mm - blank};
        if (title_height > 0) {
            set_title(made, label, clear.y);
        }
        return made;
    }

    /// The printed area begins at `start`, and could begin anywhere up to `slack`.
    static void require_offset_on_paper(Length offset, double start, double slack) {
        if (!(start + offset.mm() >= -tolerance_mm && start + offset.mm() <= slack + tolerance_mm)) {
            refuse({Code::does_not_fit, "offset"},
                   "An offset of {} mm would push artwork off the paper. Give --offset as the printer's "
                   "drift, a millimetre or so.",
                   decimal(offset.mm(), 2));
        }
    }

    void set_title(Sticker& made, const Label& label, double top) {
        SystemFont& type = font ? *font : font.emplace();
        const std::string title = on_one_line(label.title);
        const std::string qualifier =
            label.qualifier.empty() ? "" : (title.empty() ? "(" : " (") + on_one_line(label.qualifier) + ')';
        type.require_printable(title + qualifier);
        const double room = std::min(layout.label_width.mm() - 2 * title_inset_mm,
                                     printable_size(layout, {}).width.mm() - title_inset_mm);
        // The qualifier is what tells a score from its parts, so the title gives way first.
        const std::string start = type.shortened(
            title, title_size_mm, std::max(room - type.width(qualifier, title_size_mm), room / 2));
        made.title = type.shortened(start + qualifier, title_size_mm, room);
        made.title_at = {(layout.label_width.mm() - type.width(made.title, title_size_mm)) / 2,
                         top + title_baseline_mm};
        made.printed.left = std::min(made.printed.left, made.title_at.x);
        made.printed.right = std::max(made.printed.right, layout.label_width.mm() - made.title_at.x);
        if (made.title != title + qualifier) {
            made.artwork.warnings.push_back(diagnostic(Code::title_shortened,
                                                       "The title is too long for the label and is printed "
                                                       "as \"{}\". Shorten it if that will not do.",
                                                       shown(made.title)));
        }
    }
};

LabelSheets::LabelSheets(std::unique_ptr<State> state) : state_(std::move(state)) {}
LabelSheets::LabelSheets(LabelSheets&&) noexcept = default;
LabelSheets& LabelSheets::operator=(LabelSheets&&) noexcept = default;
LabelSheets::~LabelSheets() = default;

Result<LabelSheets> LabelSheets::start(const LabelLayout& layout, const Options& options) {
    return as_result([&] {
        require_on_paper("wide", layout.paper_width, layout.label_width, layout.columns, layout.origin.x,
                         layout.pitch.x);
        require_on_paper("high", layout.paper_height, layout.label_height, layout.rows, layout.origin.y,
                         layout.pitch.y);
        require_black_alone(options);
        if (is_roll(layout) && !options.dpi) {
            refuse({Code::usage, "dpi"}, "A roll's printer has coarse dots, and bars that are not fitted to "
                                         "them do not scan. Give its resolution, which "
                                         "is usually --dpi 203 or --dpi 300.");
        }
        auto state = std::make_unique<State>(State{layout, options});
        // A size that does not fit is refused for each label, since only its own lettering tells what would.
        static_cast<void>(lay_out(sample_number(options.kind), options).value());
        Options least = without_sizes(options);
        least.bar_width_reduction = {};
        least.caption = false;
        if (!options.allow_nonconforming && !options.bar_height) {
            state->sticker({sample_number(options.kind)}, least);
        }
        if (layout.skip < 0 || layout.skip / layout.columns >= layout.rows) {
            refuse({Code::usage, "skip"}, "--skip {} is not possible. Give fewer than the sheet has labels.",
                   layout.skip);
        }
        return LabelSheets(std::move(state));
    });
}

Result<Rendering> LabelSheets::add(const Label& label) {
    return add_with(label, state_->options);
}

Result<Rendering> LabelSheets::add_with(const Label& label, const Options& options) {
    return as_result([&] {
        require_black_alone(options);
        if (label.copies < 0 || label.copies > limits::copies) {
            refuse(Code::limit, "{} copies are outside the limits. Give 0 to {}.", label.copies,
                   limits::copies);
        }
        const std::size_t total = state_->slots.size() + static_cast<std::size_t>(label.copies);
        if (total > limits::labels || sheets_needed(state_->layout, total) > limits::pages) {
            refuse(Code::limit,
                   "This is past the limit of {} labels or {} sheets in one file. Split the catalogue.",
                   limits::labels, limits::pages);
        }
        Sticker sticker = state_->sticker(label, options);
        const Artwork& artwork = sticker.artwork;
        Rendering figures{{}, artwork.width_mm, artwork.height_mm, artwork.figures, artwork.warnings};
        if (label.copies > 0) {
            state_->stickers.push_back(std::move(sticker));
            state_->slots.resize(total, state_->stickers.size() - 1);
        }
        return figures;
    });
}

std::size_t LabelSheets::label_count() const {
    return state_->slots.size();
}

std::size_t LabelSheets::sheet_count() const {
    return sheets_needed(state_->layout, label_count());
}

Result<std::string> LabelSheets::pdf() {
    return as_result([&] {
        if (state_->slots.empty()) {
            refuse(Code::empty,
                   "There are no labels to print, so no file was written. Give at least one good number.");
        }
        return label_pdf(state_->layout, state_->stickers, state_->slots,
                         state_->font ? &*state_->font : nullptr);
    });
}

}  // namespace barline
