#include "pdf/page.hpp"

#include <barline/length.hpp>
#include <barline/limits.hpp>

#include <algorithm>
#include <cmath>

namespace barline::detail::inline pdf {
namespace {

/// A box reaches no further than the one around it (ISO 32000-1, 14.11.2).
Object::Rectangle within(const Object::Rectangle& outer, Object box) {
    if (!box.isRectangle()) {
        return outer;
    }
    const Object::Rectangle inner = box.getArrayAsRectangle();
    return {std::max(outer.llx, inner.llx), std::max(outer.lly, inner.lly), std::min(outer.urx, inner.urx),
            std::min(outer.ury, inner.ury)};
}

}  // namespace

void refuse_broken_pdf(std::string_view name, std::string_view cause) {
    refuse(Code::file_format, "{} is not a sound PDF: {}. Export it again from the program that made it.",
           shown(name), shown(cause));
}

void refuse_page(std::string_view name, int page, int pages) {
    refuse({Code::does_not_fit, "page"}, "{} has no page {}. Give --page from 1 to {}.", shown(name), page,
           pages);
}

bool is_pdf(std::string_view bytes) {
    return bytes.substr(0, 1024).find("%PDF-") != std::string_view::npos;
}

std::vector<Object> open_pdf(QPDF& document, std::string_view bytes, std::string_view name) {
    if (!is_pdf(bytes)) {
        refuse_broken_pdf(name, "it does not begin as one");
    }
    // qpdf would recover what is left, and whatever was drawn last would be missing without a word.
    const std::size_t end = bytes.rfind("%%EOF");
    if (end == std::string_view::npos || bytes.find("endobj", end) != std::string_view::npos ||
        bytes.find(" 0 obj", end) != std::string_view::npos) {
        refuse_broken_pdf(name, "its end is cut off");
    }
    document.setSuppressWarnings(true);
    document.processMemoryFile("", bytes.data(), bytes.size());
    const auto require_within_limit = [&](double pages) {
        if (pages > static_cast<double>(limits::pages)) {
            refuse(Code::limit, "{} has {} pages, over the limit of {}. Take the cover out of it first.",
                   shown(name), pages, limits::pages);
        }
    };
    if (Object count = entry(entry(document.getRoot(), "/Pages"), "/Count"); count.isNumber()) {
        require_within_limit(count.getNumericValue());
    }
    const std::vector<Object>& pages = document.getAllPages();
    require_within_limit(static_cast<double>(pages.size()));
    if (pages.empty()) {
        refuse_broken_pdf(name, "it has no pages");
    }
    for (Object page : pages) {
        for (Object content : items_of(page.getKey("/Contents"))) {
            // qpdf 11.3 packs a blank page into no bytes, on which Ghostscript fails.
            if (content.isStream() && entry(content, "/Length").unparseResolved() == "0") {
                content.getDict().removeKey("/Filter");
            }
        }
    }
    return pages;
}

PageFrame frame_of(const Object& page, std::string_view name) {
    QPDFPageObjectHelper attributes(page);
    PageFrame frame;
    Object unit = entry(page, "/UserUnit");
    Object rotate = attributes.getAttribute("/Rotate", false);
    const double degrees = rotate.isNumber() ? std::fmod(rotate.getNumericValue(), 360) : 0;
    frame.user_unit = unit.isNumber() ? unit.getNumericValue() : 1;
    frame.media = attributes.getMediaBox().getArrayAsRectangle();
    frame.crop = within(frame.media, attributes.getCropBox());
    frame.source = entry(page, "/TrimBox").isRectangle()                      ? TrimSource::trim_box
                   : entry(page, "/ArtBox").isRectangle()                     ? TrimSource::art_box
                   : attributes.getAttribute("/CropBox", false).isRectangle() ? TrimSource::crop_box
                                                                              : TrimSource::media_box;
    const Object::Rectangle trim =
        within(frame.crop, entry(page, frame.source == TrimSource::trim_box ? "/TrimBox" : "/ArtBox"));
    if (!(trim.urx > trim.llx && trim.ury > trim.lly && frame.user_unit > 0 && std::fmod(degrees, 90) == 0)) {
        refuse_broken_pdf(name, "its page boxes, UserUnit or Rotate make no sense");
    }
    const double mm = frame.user_unit * mm_per_point;
    const double side = std::max(frame.media.urx - frame.media.llx, frame.media.ury - frame.media.lly) * mm;
    if (!(side <= limits::page_side_mm + 0.01)) {
        refuse(Code::limit,
               "{} has a side of {} mm, over the limit of {} mm. Export the cover at its true size.",
               shown(name), decimal(side, 0), limits::page_side_mm);
    }
    frame.rotation = (static_cast<int>(degrees) + 360) % 360;
    frame.width_mm = (trim.urx - trim.llx) * mm;
    frame.height_mm = (trim.ury - trim.lly) * mm;
    if (frame.rotation % 180 != 0) {
        std::swap(frame.width_mm, frame.height_mm);
    }
    frame.to_user_space.translate(frame.rotation == 90 || frame.rotation == 180 ? trim.urx : trim.llx,
                                  frame.rotation >= 180 ? trim.ury : trim.lly);
    frame.to_user_space.rotatex90(frame.rotation);
    frame.to_user_space.scale(1 / mm, 1 / mm);
    return frame;
}

PageFrame PageFrame::cut_to(const Box& trim, TrimSource other_source) const {
    PageFrame frame = *this;
    frame.to_user_space.translate(trim.left, height_mm - trim.bottom);
    frame.width_mm = trim.width();
    frame.height_mm = trim.height();
    frame.source = other_source;
    return frame;
}

Point PageFrame::as_shown(double x, double y) const {
    const QPDFMatrix& m = to_user_space;
    const double determinant = m.a * m.d - m.b * m.c;
    return {(m.d * (x - m.e) - m.c * (y - m.f)) / determinant,
            height_mm - (m.a * (y - m.f) - m.b * (x - m.e)) / determinant};
}

Box PageFrame::as_shown(const Object::Rectangle& rectangle) const {
    const Point a = as_shown(rectangle.llx, rectangle.lly);
    const Point b = as_shown(rectangle.urx, rectangle.ury);
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.x, b.x), std::max(a.y, b.y)};
}

}  // namespace barline::detail::inline pdf
