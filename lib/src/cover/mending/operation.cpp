#include "cover/mending/operation.hpp"

#include <algorithm>

#include "cover/blending.hpp"
#include "cover/placement.hpp"
#include "cover/soundness.hpp"
#include "number/kinds.hpp"
#include "pdf/trim.hpp"
#include "preflight/inspecting/file.hpp"
#include "preflight/inspecting/page.hpp"
#include "preflight/judging/remedies.hpp"
#include "preflight/judging/verdict.hpp"
#include "system/input.hpp"

namespace barline::detail::inline cover {
namespace {

const Finding* first_error(const std::vector<Finding>& findings) {
    const auto found = std::find_if(findings.begin(), findings.end(), [](const Finding& finding) {
        return finding.severity == Severity::error;
    });
    return found == findings.end() ? nullptr : &*found;
}

std::string render_command_for(const Symbol& symbol) {
    const bool upc = symbol.gtin.digits().front() == '0';
    const Kind kind = upc ? Kind::upc : kind_of(symbol.gtin.digits());
    const double percent = std::clamp(std::round(symbol.magnification.value_or(100)), 80.0, 200.0);
    return fmt::format("barline render {}{}{}{} -o barcode.pdf", symbol.gtin.digits().substr(upc ? 1 : 0),
                       symbol.addon.empty() ? "" : '+' + symbol.addon,
                       kind == Kind::ismn ? "" : fmt::format(" --kind {}", name_of(kind)),
                       percent == 100 ? "" : fmt::format(" --size {}%", percent));
}

}  // namespace

Operation::Operation(const std::filesystem::path& cover, const VerifyOptions& checks)
    : name_(cover.string()),
      checks_(checks),
      bytes_(read_file(cover, limits::cover_bytes, "a cover")),
      pages_(inspect_file(cover, checks, checks.for_proof ? Depth::portraits : Depth::surroundings)),
      before_(judge(name_, pages_, checks)) {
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
        "{} is an image or an EPS, and only a PDF can be mended. {}Make new artwork with: {}", shown(name_),
        disagrees
            ? "Its bars disagree with its lettering or the order, so first find out which number is right. "
            : "",
        render_command_for(symbols().front()));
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

MendedCover Operation::finish(const Options& options) && {
    MendedCover mended;
    for (std::size_t index = 0; index < symbols().size(); ++index) {
        mended.symbols.push_back({symbols()[index], symbols()[index]});
        if (const auto plan = plans_.find(index); plan != plans_.end()) {
            Rendering figures = plan->second.drawing.artwork;
            figures.bytes.clear();
            mended.symbols.back().artwork = std::move(figures);
        }
    }
    if (plans_.empty()) {
        mended.bytes = std::move(bytes_);
    } else {
        reading_pdf(name_, [&] { draw_and_verify(mended, options); });
    }
    for (std::size_t index = 0; index < symbols().size(); ++index) {
        if (const Finding* error = first_error(mended.symbols[index].after.findings)) {
            refuse(error->code, "{} would {} fail, so nothing is written. {}", name_of_symbol(index),
                   plans_.contains(index) ? "still" : "stay as it is and", *error);
        }
    }
    return mended;
}

void Operation::draw_and_verify(MendedCover& mended, const Options& options) {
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
        compare(mended, number, inspect(after, checks_.for_proof ? Depth::portraits : Depth::figures));
    }
    warn_of_claims(document, options, mended.warnings);
    mended.bytes = cover_bytes(document);
    const std::optional<Diagnostic> late = require_whole(document, name_);
    if (damage || late) {
        mended.warnings.push_back(damage ? *damage : *late);
    }
}

void Operation::compare(MendedCover& mended, int page, Inspection after) const {
    after.in_pdf = false;  // so that no finding advises mending again
    std::map<int, Inspection> pages{{page, after}};
    for (const auto& [number, other] : pages_) {  // for the imprint
        if (other.symbols.empty()) {
            pages.emplace(number, Inspection{.numbers_shown = other.numbers_shown});
        }
    }
    Verification verdict = judge(name_, pages, checks_);
    for (Symbol& symbol : verdict.symbols) {  // an expected number may be on another page
        std::erase_if(symbol.findings, [](const Finding& finding) { return finding.code == Code::missing; });
    }
    for (std::size_t index = 0; index < symbols().size(); ++index) {
        if (symbols()[index].page != page) {
            continue;
        }
        const auto plan = plans_.find(index);
        const Symbol& before = symbols()[index];
        const Gtin13 gtin = plan != plans_.end() ? plan->second.number.gtin() : before.gtin;
        const std::optional<Addon> addon = plan != plans_.end() ? plan->second.number.addon() : std::nullopt;
        const std::string addon_digits = plan == plans_.end() ? before.addon : addon ? addon->digits() : "";
        const auto same =
            std::find_if(after.symbols.begin(), after.symbols.end(), [&](const InspectedSymbol& symbol) {
                return symbol.site.gtin == gtin &&
                       symbol.examination.value().measurement.addon == addon_digits &&
                       symbol.site.bars_as_shown().overlaps(inspected_[index]->site.bars_as_shown());
            });
        if (same == after.symbols.end()) {
            refuse(Code::covered,
                   "{} cannot be read after redrawing, so nothing is written. Something may lie over it, "
                   "such as an "
                   "annotation. Flatten the page, and try again.",
                   name_of_symbol(index));
        }
        if (plan != plans_.end() && same->examination.value().box_cuts_marks) {
            refuse({Code::leftover, "at"},
                   "{} cannot be hidden cleanly, so nothing is written. Cover it, using barline place with "
                   "--at and "
                   "--box.",
                   name_of_symbol(index));
        }
        mended.symbols[index].after = verdict.symbols[static_cast<std::size_t>(same - after.symbols.begin())];
        if (plan != plans_.end()) {
            mended.symbols[index].at = plan->second.drawing.at;
        }
    }
}

}  // namespace barline::detail::inline cover
