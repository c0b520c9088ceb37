#include "cover/open_cover.hpp"

#include "cover/blending.hpp"
#include "cover/placement.hpp"
#include "cover/soundness.hpp"
#include "cover/tags.hpp"
#include "pdf/document.hpp"
#include "pdf/trim.hpp"
#include "support/doubts.hpp"

namespace barline::detail::inline cover {

OpenCover::OpenCover(std::string_view bytes, std::string name, const VerifyOptions& looking)
    : name_(std::move(name)), pages_(open_pdf(document_, bytes, name_)), ghostscript_(name_, looking) {
    check_for_damage();
}

std::string OpenCover::page_name(int page) const {
    return fmt::format("page {} of {}", page, name_);
}

const PageFrame& OpenCover::frame(int page) {
    if (!frames_.contains(page)) {
        const Heed heed = heed_for(looking(), page_name(page));
        frames_[page] = trimmed_frame(object(page), page_name(page), drawing_of(object(page), heed),
                                      looking().trim, heed);
    }
    return frames_.at(page);
}

PdfPage OpenCover::page(int page) {
    return {ghostscript_, document_, object(page), page_name(page), {}, frame(page)};
}

int OpenCover::add_page() {
    const PageFrame last = frame(page_count());
    Object page = Object::parse("<< /Type /Page /Resources << >> >>");
    QPDFPageObjectHelper attributes(pages_.back());
    for (const char* key : {"/MediaBox", "/CropBox", "/BleedBox", "/Rotate", "/UserUnit"}) {
        if (Object value = attributes.getAttribute(key, false); !value.isNull()) {
            page.replaceKey(key, value.shallowCopy());
        }
    }
    // The last page may have had its trim from its crop marks.
    const Object::Rectangle trim =
        last.to_user_space.transformRectangle({0, 0, last.width_mm, last.height_mm});
    page.replaceKey("/TrimBox", real_array({trim.llx, trim.lly, trim.urx, trim.ury}));
    document_.addPage(document_.makeIndirectObject(page), false);
    pages_ = document_.getAllPages();
    return page_count();
}

std::vector<std::string> OpenCover::take_off(int page, const PlacedTest& goes) {
    require_changeable(document_, name_);
    frame(page);  // before its content changes
    isolated_.insert(page);
    std::vector<std::string> numbers =
        make_room(document_, object(page), goes, warnings, heed_for(looking(), page_name(page)));
    if (!numbers.empty()) {
        note_change(page);
    }
    return numbers;
}

void OpenCover::isolate(int page) {
    if (!isolated_.contains(page)) {
        take_off(page, {});
    }
}

void OpenCover::note_change(int page) {
    if (changed_.insert(page).second) {
        forget_editors_copy(document_, object(page));
    }
}

bool OpenCover::erase(int page, Erasing erasing, const std::function<bool()>& is_right) {
    isolate(page);
    Object changed = object(page);
    const Object contents = changed.getKey("/Contents");
    const Object resources = changed.getKey("/Resources");
    erasing.heed = heed_for(looking(), page_name(page));
    const std::optional<Copies> copies = erase_on(document_, changed, std::move(erasing));
    if (!copies || !is_right()) {
        changed.replaceKey("/Contents", contents);
        changed.replaceKey("/Resources", resources);
        return false;
    }
    for (const auto& [form, copy] : *copies) {
        move_tags(document_, changed, form, copy);
    }
    note_change(page);
    return true;
}

void OpenCover::draw(int page, const Artwork& artwork, Offset at, const Identity& identity,
                     const Tints& tints) {
    isolate(page);
    note_change(page);
    const std::string its_name = page_name(page);
    if (keep_out_of_rgb({document_, object(page), page, frame(page), its_name}, looking(), warnings)) {
        take_off(page, {});  // to isolate the new content
        if (!entry(entry(resources_of(object(page)), "/XObject"), "/Page").isNull() &&
            !allows_device_grey(document_)) {
            warnings.push_back(
                doubt(Code::conformance,
                      "The cover claims PDF/A without an output intent, and would no longer meet it "
                      "once page {} does not blend in RGB. Export it with an output intent.",
                      page));
        }
    }
    Inking inking{.tints = tints};
    if (!Extract(document_, {object(page)}, View::printed, looking()).finishing().empty()) {
        inking.spots_to_clear = spot_inks_of(object(page), looking());
    }
    // So that a search finds the price, and the judge reads one that a picture alone would not tell.
    Artwork searchable = artwork;
    searchable.live_text.insert(searchable.live_text.end(), artwork.prices.begin(), artwork.prices.end());
    overlay(document_, object(page), form_of(document_, searchable, inking, warnings), identity,
            artwork_matrix(frame(page), at, artwork.figures.dpi));
}

std::string OpenCover::bytes() {
    // qpdf would keep the object streams of a hybrid file, which only PDF 1.5 may have without the plain
    // table.
    const bool predates_object_streams = document_.getVersionAsPDFVersion() < PDFVersion(1, 5);
    std::string written = pdf_bytes(document_, [&](QPDFWriter& writer) {
        writer.setStreamDataMode(qpdf_s_preserve);
        writer.setObjectStreamMode(predates_object_streams ? qpdf_o_disable : qpdf_o_preserve);
        writer.setMinimumPDFVersion("1.3");
        writer.setNewlineBeforeEndstream(true);  // PDF/A asks for it
    });
    check_for_damage();
    return written;
}

void OpenCover::check_for_damage() {
    const std::optional<Diagnostic> mended = require_whole(document_, name_);
    if (mended && !std::exchange(was_damaged_, true)) {
        warnings.push_back(*mended);
    }
}

}  // namespace barline::detail::inline cover
