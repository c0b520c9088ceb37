#include "cover/mending/imprint.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cover/mending/clearing.hpp"
#include "cover/tags.hpp"
#include "layout/rotation.hpp"
#include "number/kinds.hpp"
#include "number/search.hpp"
#include "preflight/inspecting/imprint.hpp"
#include "preflight/inspecting/number_lines.hpp"
#include "preflight/reading/live_text.hpp"
#include "support/doubts.hpp"

namespace barline::detail::inline cover {
namespace {

constexpr int clear_mark = 48;  // of 255, on a plate

void list_all(OpenCover& cover, const std::function<void(int, const std::vector<TextLine>&)>& take) {
    constexpr int pages_at_once = 50;  // since each run has the time limit
    for (int first = 1; first <= cover.page_count(); first += pages_at_once) {
        std::vector<int> pages(
            static_cast<std::size_t>(std::min(pages_at_once, cover.page_count() - first + 1)));
        std::iota(pages.begin(), pages.end(), first);
        list_text(cover.pdf(), pages, take);
    }
}

/// The number as the line writes it, also with spaces between its parts. Empty if it is not there.
std::string_view mention_in(const TextLine& line, const Gtin13& gtin) {
    const std::string_view text = line.text;
    for (const Mention& mention : find_numbers(text, kind_of(gtin.digits()))) {
        if (mention.gtin && is_same_title(*mention.gtin, gtin)) {
            return mention.text;
        }
    }
    for (std::size_t start = 0; start < text.size(); ++start) {
        const std::string_view run =
            text.substr(start, text.find_first_not_of("0123456789 -", start) - start);
        if (is_digit(text[start]) && digits_in(run) == gtin.digits()) {
            return run;
        }
    }
    return {};
}

/// Empty unless the line is just the number, with its label and a qualifier in brackets.
std::optional<std::string> qualifier_of_own_line(std::string_view line, std::string_view number) {
    const auto start = static_cast<std::size_t>(number.data() - line.data());
    std::string label = ascii_lower(line.substr(0, start));
    std::erase_if(label, [](char c) { return is_one_of(c, " :-."); });
    std::string_view after = trimmed(line.substr(start + number.size()));
    after.remove_suffix(after.ends_with('.') ? 1 : 0);
    const bool is_bracketed = after.starts_with('(') && after.find(')') == after.size() - 1;
    if (!(label.empty() || is_among(label, "ismn isbn issn ean ismn10 ismn13 isbn10 isbn13 ean13")) ||
        !(after.empty() || is_bracketed)) {
        return std::nullopt;
    }
    return std::string(is_bracketed ? after.substr(1, after.size() - 2) : "");
}

/// A line of text on its page, which is turned so that the line stands upright.
struct Line {
    Site site;  ///< whose bars are the line, from the capitals' top to the baseline
    std::string qualifier{};
    Ink ink = Ink::black();

    Point as_shown(double x, double y) const {
        const Box point = site.as_shown({x, y, x, y});
        return {point.left, point.top};
    }
};

/// Empty if it is slanted.
std::optional<Line> upright_line(const TextLine& text, const Gtin13& gtin, const PageFrame& frame) {
    for (const Rotation rotation : {Rotation::none, Rotation::by_90, Rotation::by_180, Rotation::by_270}) {
        Site site{gtin, rotation, turned(frame.trim(), opposite(rotation), frame.width_mm, frame.height_mm)};
        const Box from = site.upright({text.from.x, text.from.y, text.from.x, text.from.y});
        const Box to = site.upright({text.to.x, text.to.y, text.to.x, text.to.y});
        if (to.left > from.left && std::abs(to.top - from.top) < text.height / 2) {
            site.bars = {from.left, from.top - text.height, to.left, from.top};
            return Line{site};
        }
    }
    return std::nullopt;
}

/// A black that has been separated from RGB becomes plain black.
Ink ink_of(const Paint& letters, const Paint& ground) {
    constexpr double least_black = 0.7;
    for (const auto& [name, tint] : letters.spots) {
        if (!ground.spots.contains(name) || tint > ground.spots.at(name)) {
            return Ink::parse(fmt::format("spot:{}:0,0,0,100", name)).value();
        }
    }
    return letters.process[3] > least_black ? Ink::black() : letters.process_ink();
}

/// The line's box, lengthened to both sides as far as the page is clear.
Box room_for(const Line& line, const Plates& plates) {
    constexpr double trim_clearance_mm = 4;
    const Box& old = line.site.bars;
    const double step = plates.pixel_mm();
    const auto clear_reach = [&](double from, double direction, double most) {
        const Point ground = line.as_shown(old.middle_x(), old.middle_y());
        int steps = 0;
        for (bool clear = true; clear && steps * step < most + old.height(); ++steps) {
            for (int row = 0; row * step < old.height() * 4 / 3; ++row) {
                const Point point = line.as_shown(from + direction * steps * step, old.top + row * step);
                clear = clear && plates.difference(point, ground) < clear_mark;
            }
        }
        return std::max(0.0, (steps - 1) * step - old.height());
    };
    return {old.left - clear_reach(old.left, -1, old.left - trim_clearance_mm), old.top,
            old.right + clear_reach(old.right, 1, line.site.page.right - trim_clearance_mm - old.right),
            old.bottom};
}

class Renumbering {
public:
    Renumbering(OpenCover& cover, int page, const Gtin13& old)
        : cover_(cover), page_(page), old_(old), plates_(cover.page(page)) {}

    void take_out() {
        PdfPage page = cover_.page(page_);
        const std::vector<TextLine> lines = page.printed.text().get();
        const Inspection inspection = inspect(page, Depth::sites);
        for (const TextLine& text : lines) {
            const std::string_view number = mention_in(text, old_);
            if (!number.empty() && !is_lettering(text, inspection) && !take_out(text, number, page.printed)) {
                cover_.warnings.push_back(doubt(Code::imprint,
                                                "Page {} has the old number {} inside other text or in a "
                                                "picture, where it cannot be replaced: \"{}\". "
                                                "Correct it in the layout.",
                                                page_, as_own_kind(old_).labelled(),
                                                shown(on_one_line(text.text), 80)));
            }
        }
    }

    void set(const Parsed<Number>& fresh, const Options& given, std::vector<PlacedCover>& placed) {
        constexpr double capital_height_ems = 0.7;  // as the text is listed
        constexpr double centred_share = 0.08;      // of the page's width: a book's margins differ
        for (const Line& line : lines_) {
            const Box& old = line.site.bars;
            const Box room = room_for(line, plates_);
            Options options{.ink = given.number_only && given.ink_given ? given.ink : line.ink,
                            .background = {},
                            .margin = {},
                            .font = given.font,
                            .number_only = true,
                            .qualifier = fresh.qualifier.empty() ? line.qualifier : fresh.qualifier};
            const double size = given.number_only && given.caption_size ? given.caption_size->mm()
                                                                        : old.height() / capital_height_ems;
            options.caption_size = Length::from_mm(size);
            const double width = lay_out(fresh.number, options).value().width_mm;
            options.caption_size = Length::from_mm(size * std::min(1.0, room.width() / width));
            const Artwork upright = lay_out(fresh.number, options).value();
            const double off_centre = old.middle_x() / line.site.page.width() - 0.5;
            const double wanted = std::abs(off_centre) < centred_share ? old.middle_x() - upright.width_mm / 2
                                  : off_centre > 0                     ? old.right - upright.width_mm
                                                                       : old.left;
            const double left = std::max(room.left, std::min(wanted, room.right - upright.width_mm));
            const double top = old.bottom - upright.live_text.back().start.y;
            const Offset at =
                corner_of({left, top, left + upright.width_mm, top + upright.height_mm}, line.site);
            options.rotation = line.site.rotation;
            Artwork artwork = lay_out(fresh.number, options).value();
            artwork.warnings.clear();  // its size and its ink are the designer's
            cover_.draw(page_, artwork, at, {Role::line, fresh.number.gtin().to_string()});
            placed.push_back(placed_as(artwork, page_, at, cover_.frame(page_).source));
            placed.back().replaced = true;
            placed.back().replaced_numbers = {old_};
        }
    }

private:
    /// A barcode with the old number keeps its own.
    bool is_lettering(const TextLine& text, const Inspection& inspection) const {
        constexpr double reach_modules = 20;
        return std::any_of(
            inspection.symbols.begin(), inspection.symbols.end(), [&](const InspectedSymbol& symbol) {
                return symbol.site.gtin == old_ && text.box().overlaps(symbol.site.bars_as_shown().grown(
                                                       reach_modules * symbol.site.module()));
            });
    }

    /// False if the number has to stay.
    bool take_out(const TextLine& text, std::string_view number, PageRip& as_it_was) {
        std::optional<Line> line = upright_line(text, old_, cover_.frame(page_));
        const std::optional<std::string> qualifier = qualifier_of_own_line(text.text, number);
        if (!line) {
            return false;
        }
        const Box& box = line->site.bars;
        const bool is_own =
            !cover_
                 .take_off(page_,
                           [&](const Placed& placed) {
                               return placed.role == Role::line && placed.gtin == old_.digits() &&
                                      placed.box &&
                                      line->site.upright(cover_.frame(page_).as_shown(*placed.box))
                                          .contains(box.middle_x(), box.middle_y());
                           })
                 .empty();
        std::optional<Point> letter;  // where the plates have changed most
        const auto is_right = [&] {
            Plates after(cover_.page(page_));
            int most = clear_mark / 2;
            bool is_inside = true;
            plates_.for_each_change(after, [&](Point point, int by) {
                const bool in_line = box.grown(box.height() / 2 + after.pixel_mm())
                                         .encloses(line->site.upright({point.x, point.y, point.x, point.y}));
                is_inside = is_inside && (in_line || is_own);
                letter = in_line && by > most ? point : letter;
                most = in_line ? std::max(most, by) : most;
            });
            if (!is_inside || (letter ? !qualifier && !is_own : is_in_picture(text, number, as_it_was))) {
                return false;
            }
            line->ink = letter ? ink_of(plates_.at(*letter), after.at(*letter)) : line->ink;
            plates_ = std::move(after);
            return true;
        };
        const Box baseline{box.left - box.height() / 4, box.bottom - box.height() / 3,
                           box.right + box.height() / 4, box.bottom + box.height() / 3};
        const Erasing erasing{
            in_user_space(baseline, line->site, cover_.frame(page_)), [&](const Mark& mark) {
                return mark.kind == Mark::glyph &&
                               baseline.encloses(line->site.upright(cover_.frame(page_).as_shown(mark.box)))
                           ? Fate::goes
                           : Fate::stays;
            }};
        if (!(is_own ? is_right() : cover_.erase(page_, erasing, is_right))) {
            return false;
        }
        if (letter) {
            line->qualifier = qualifier.value_or("");
            lines_.push_back(*line);
        }
        return true;
    }

    /// As in a scan, whose text lies unseen over its picture.
    static bool is_in_picture(const TextLine& text, std::string_view number, PageRip& rip) {
        constexpr double dpi = 600;
        const Box window = text.box().within(rip.frame().trim());
        return text.box().overlaps(rip.frame().trim()) &&
               shows(rip.overview({window}, dpi), {window.left, window.top}, mm_per_inch / dpi, text,
                     digits_in(number));
    }

    OpenCover& cover_;
    int page_;
    const Gtin13& old_;
    Plates plates_;
    std::vector<Line> lines_;
};

}  // namespace

std::vector<PlacedCover> renumber_text(OpenCover& cover, const Gtin13& old, const Parsed<Number>& fresh,
                                       const Options& options) {
    std::vector<int> pages;
    list_all(cover, [&](int page, const std::vector<TextLine>& lines) {
        if (std::any_of(lines.begin(), lines.end(),
                        [&](const TextLine& line) { return !mention_in(line, old).empty(); })) {
            pages.push_back(page);
        }
    });
    std::vector<PlacedCover> placed;
    for (const int page : pages) {
        Renumbering renumbering(cover, page, old);
        renumbering.take_out();
        renumbering.set(fresh, options, placed);
    }
    renumber_tags(cover.pdf().document, old, fresh.number);
    return placed;
}

std::vector<Printed> numbers_printed(OpenCover& cover, std::optional<int> page) {
    std::vector<int> pages;
    for (int number = 1; number <= cover.page_count(); ++number) {
        pages.insert(pages.end(), number == page || may_have_imprint(number, cover.page_count()) ? 1 : 0,
                     number);
    }
    std::vector<Printed> printed;
    list_text(cover.pdf(), pages, [&](int number, const std::vector<TextLine>& lines) {
        for (const Citation& citation : publications_in(lines, {})) {
            printed.push_back({citation.gtin, number});
        }
    });
    return printed;
}

bool is_shown_in_full_size(OpenCover& cover, const Printed& line) {
    VerifyOptions checks = cover.looking();
    checks.page = line.page;
    Ghostscript ghostscript(cover.name(), checks);
    const std::vector<NumberInText> found =
        numbers_in_text({ghostscript, cover.pdf().document, cover.pdf().pages}, cover.name(), {line.gtin});
    return std::any_of(found.begin(), found.end(), [&](const NumberInText& each) {
        return each.line.gtin == line.gtin && each.seen && is_large_enough(each.line);
    });
}

std::optional<Gtin13> number_replaced_by(OpenCover& cover, const Parsed<Number>& fresh,
                                         const std::vector<Gtin13>& ordered, std::optional<int> page) {
    std::vector<Gtin13> others;
    std::vector<Gtin13> alike;
    bool is_there = false;
    const auto add = [](std::vector<Gtin13>& numbers, const Gtin13& gtin) {
        numbers.insert(numbers.end(), std::count(numbers.begin(), numbers.end(), gtin) == 0 ? 1 : 0, gtin);
    };
    const auto take = [&](int, const std::vector<TextLine>& lines) {
        for (const Citation& citation : publications_in(lines, {})) {
            is_there = is_there || citation.gtin == fresh.number.gtin();
            if (is_same_kind(citation.gtin, fresh.number.gtin()) &&
                std::count(ordered.begin(), ordered.end(), citation.gtin) == 0) {
                add(others, citation.gtin);
                if (!fresh.qualifier.empty() &&
                    ascii_lower(citation.line.text).find('(' + ascii_lower(fresh.qualifier) + ')') !=
                        std::string::npos) {
                    add(alike, citation.gtin);
                }
            }
        }
    };
    page ? list_text(cover.pdf(), {*page}, take) : list_all(cover, take);
    if (is_there && alike.empty()) {
        return std::nullopt;  // the others are those of its parts, or of a co-publisher
    }
    if (others.size() > 1 && alike.size() != 1) {
        refuse({Code::ambiguous, "replace"},
               "--replace does not know whether {} is to replace {} or {}. Give it the qualifier that the "
               "old line has in "
               "brackets, or give a --page that has only the old one.",
               fresh.number.labelled(), as_own_kind(others[0]).labelled(), as_own_kind(others[1]).labelled());
    }
    return others.empty() ? std::nullopt : std::optional(alike.size() == 1 ? alike.front() : others.front());
}

}  // namespace barline::detail::inline cover
