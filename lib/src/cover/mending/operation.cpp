#include "cover/mending/operation.hpp"

#include <algorithm>

#include "cover/blending.hpp"
#include "cover/placement.hpp"
#include "cover/result_check.hpp"
#include "cover/soundness.hpp"
#include "number/kinds.hpp"
#include "pdf/trim.hpp"
#include "preflight/inspecting/file.hpp"
#include "preflight/inspecting/page.hpp"
#include "preflight/judging/remedies.hpp"
#include "preflight/judging/verdict.hpp"
#include "support/doubts.hpp"
#include "system/input.hpp"

namespace barline::detail::inline cover {
namespace {

std::string render_arguments_for(const Symbol& symbol) {
    const bool upc = symbol.gtin.digits().front() == '0';
    const Kind kind = upc ? Kind::upc : kind_of(symbol.gtin.digits());
    const double percent = std::clamp(std::round(symbol.magnification.value_or(100)), 80.0, 200.0);
    return fmt::format("{}{}{}{} -o barcode.pdf", symbol.gtin.digits().substr(upc ? 1 : 0),
                       symbol.addon.empty() ? "" : '+' + symbol.addon,
                       kind == Kind::ismn ? "" : fmt::format(" --kind {}", name_of(kind)),
                       percent == 100 ? "" : fmt::format(" --size {}%", percent));
}

}  // namespace

Operation::Operation(const std::filesystem::path& cover, const VerifyOptions& checks, const Order& order)
    : name_(cover.string()),
      checks_(checks),
      bytes_(read_file(cover, limits::cover_bytes, "a cover")),
      pages_(inspect_file(cover, checks, checks.for_proof ? Depth::portraits : Depth::surroundings)),
      before_(judge(name_, pages_, order)) {
    for (const auto& [number, page] : pages_) {
        for (const InspectedSymbol& symbol : page.symbols) {
            inspected_.push_back(&symbol);
        }
    }
    if (before_.symbols.empty()) {
        refuse({Code::no_symbol, "at"},
               "{} has no barcode that can be read{}. To add one, use barline place, and give its place with "
               "--at.",
               shown(name_), checks.page ? " on that page" : "");
    }
    refuse_other_files();
}

void Operation::refuse_other_files() const {
    if (pages_.at(symbols().front().page).in_pdf) {
        return;
    }
    const bool disagrees = std::any_of(symbols().front().findings.begin(), symbols().front().findings.end(),
                                       questions_the_number);
    refuse(
        Code::file_format,
        "{} is an image or an EPS, and only a PDF can be mended. {}Make new artwork with: barline render {}",
        shown(name_),
        disagrees
            ? "Its bars disagree with its lettering or the order, so first find out which number is right. "
            : "",
        render_arguments_for(symbols().front()));
}

std::string Operation::name_of_symbol(std::size_t index) const {
    return fmt::format("The barcode {} on page {} of {}", symbols()[index].gtin.digits(),
                       symbols()[index].page, shown(name_));
}

void Operation::redraw(std::size_t index, const Number& number, const Options& options, bool replaced) {
    for (const Finding& finding : symbols()[index].findings) {
        if (prevents_redrawing(finding)) {
            refuse(finding.code, "{} cannot be redrawn where it stands. {}", name_of_symbol(index), finding);
        }
    }
    Result<Redrawing> drawing =
        as_result([&] { return redrawing_of(*inspected_[index], number, options, replaced); });
    if (!drawing) {
        const Diagnostic& error = drawing.error();
        refuse(error.code, "{}{}",
               error.code == Code::does_not_fit ? name_of_symbol(index) + " has no room. " : "", error);
    }
    plans_.insert_or_assign(index, Plan{number, std::move(drawing).value()});
}

MendedCover Operation::finish(const Order& order) && {
    MendedCover mended;
    std::map<int, Inspection> pages = pages_;
    if (plans_.empty()) {
        mended.bytes = std::move(bytes_);
    } else {
        pages = reading_pdf(name_, [&] { return draw(mended, order); });
    }
    const Verification verdict = judge(name_, pages, order);
    for (std::size_t index = 0; index < symbols().size(); ++index) {
        MendedSymbol& symbol = mended.symbols.emplace_back(
            MendedSymbol{symbols()[index], verdict.symbols.at(index_after(index, pages))});
        if (const auto plan = plans_.find(index); plan != plans_.end()) {
            symbol.artwork = plan->second.drawing.artwork;
            symbol.artwork->bytes.clear();
            symbol.at = plan->second.drawing.at;
            require_settled(symbol.artwork->warnings, order.accepted);
        }
    }
    require_passed(verdict, order);
    require_settled(mended.warnings, order.accepted);
    return mended;
}

std::map<int, Inspection> Operation::draw(MendedCover& mended, const Order& order) {
    const Options& options = order.artwork;
    std::map<int, Inspection> pages = pages_;
    QPDF document;
    const std::vector<QPDFObjectHandle> objects = open_pdf(document, bytes_, name_);
    require_changeable(document, name_);
    std::optional<Diagnostic> damage = require_whole(document, name_);
    Ghostscript ghostscript(name_, checks_);
    for (const auto& [number, inspection] : pages_) {
        std::vector<const Plan*> plans;
        for (const auto& [index, plan] : plans_) {
            plans.insert(plans.end(), symbols()[index].page == number ? 1 : 0, &plan);
        }
        if (plans.empty()) {
            continue;
        }
        const QPDFObjectHandle& page = objects[static_cast<std::size_t>(number - 1)];
        const std::string page_name = fmt::format("page {} of {}", number, name_);
        const Heed heed = heed_for(checks_, page_name);
        const PageFrame frame = trimmed_frame(page, page_name, drawing_of(page, heed), checks_.trim, heed);
        make_room(document, page, Role::barcode, std::set<std::string>(), mended.warnings, heed);
        keep_out_of_rgb({document, page, number, frame, page_name}, checks_, mended.warnings);
        // Every patch first, so that none hides a new symbol.
        for (const Plan* plan : plans) {
            const Redrawing& drawing = plan->drawing;
            const Box patch{
                drawing.patch_at.x.mm(), frame.height_mm - drawing.patch_at.y.mm() - drawing.patch.height_mm,
                drawing.patch_at.x.mm() + drawing.patch.width_mm, frame.height_mm - drawing.patch_at.y.mm()};
            retire_artwork(page, [&](const QPDFObjectHandle::Rectangle& box) {
                return frame.as_shown(box).contains(patch.middle_x(), patch.middle_y());
            });
            overlay(document, page, import_artwork(document, drawing.patch.bytes), Role::patch, "",
                    artwork_matrix(frame, drawing.patch_at, {}));
        }
        for (const Plan* plan : plans) {
            overlay(document, page, import_artwork(document, plan->drawing.artwork.bytes), Role::barcode,
                    plan->number.gtin().to_string(), artwork_matrix(frame, plan->drawing.at, options.dpi));
        }
        PdfPage after{ghostscript, document, page, page_name, drawing_of(page, heed_for(checks_, page_name)),
                      frame};
        pages[number] = inspect(after, checks_.for_proof ? Depth::portraits : Depth::figures);
        pages[number].in_pdf = false;  // so that no finding advises mending again
    }
    warn_of_claims(document, options, mended.warnings);
    mended.bytes = cover_bytes(document);
    const std::optional<Diagnostic> late = require_whole(document, name_);
    if (damage || late) {
        mended.warnings.push_back(damage ? *damage : *late);
    }
    return pages;
}

/// Counts through the symbols of all the pages, as a verdict does.
std::size_t Operation::index_after(std::size_t index, const std::map<int, Inspection>& pages) const {
    const auto plan = plans_.find(index);
    const Symbol& before = symbols()[index];
    const Number number = plan != plans_.end() ? plan->second.number : as_printed(before.gtin, before.addon);
    const std::string addon = number.addon() ? number.addon()->digits() : "";
    std::size_t count = 0;
    for (const auto& [page, inspection] : pages) {
        for (const InspectedSymbol& symbol : inspection.symbols) {
            if (page == before.page && symbol.site.gtin == number.gtin() &&
                symbol.examination.value().measurement.addon == addon &&
                symbol.site.bars_as_shown().overlaps(inspected_[index]->site.bars_as_shown())) {
                return count;
            }
            ++count;
        }
    }
    refuse(Code::covered,
           "{} cannot be read after redrawing, so nothing is written. Something may lie over it, such as an "
           "annotation. Flatten the page, and try again.",
           name_of_symbol(index));
}

}  // namespace barline::detail::inline cover
