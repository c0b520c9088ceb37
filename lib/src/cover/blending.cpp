#include "cover/blending.hpp"

#include <algorithm>

#include "cover/tags.hpp"
#include "pdf/content.hpp"
#include "pdf/page.hpp"
#include "support/doubts.hpp"

namespace barline::detail::inline cover {
namespace {

bool is_cmyk(Object space) {
    const bool profiled =
        space.isArray() && space.getArrayNItems() == 2 && entry(space.getArrayItem(1), "/N").unparse() == "4";
    return profiled || space.isNameAndEquals("/DeviceCMYK");
}

/// The keys by which ISO 32000-1, 11.6, makes a graphics state, an image or a form transparent.
bool is_transparent(const std::string& key, Object value) {
    if (key == "/ca" || key == "/CA") {
        return value.isNumber() && value.getNumericValue() < 1;
    }
    if (key == "/BM") {
        return !value.isNameAndEquals("/Normal") && !value.isNameAndEquals("/Compatible");
    }
    return key == "/Group" || key == "/SMaskInData" || (key == "/SMask" && !value.isName());
}

bool uses_transparency(const Object& resources) {
    bool found = false;
    for_each_container(resources, [&](const Object& container) {
        for (auto& [key, value] : members_of(container)) {
            found = found || (!value.isNull() && is_transparent(key, value));
        }
    });
    return found;
}

bool blends_outside_cmyk(const Object& page) {
    Object space = entry(entry(page, "/Group"), "/CS");
    return !space.isNull() && !is_cmyk(space);
}

void confine_blending_space(QPDF& document, Object page, const Heed& heed) {
    const Object group = page.getKey("/Group");
    page.removeKey("/Group");
    if (!uses_transparency(page.getKey("/Resources"))) {
        return;
    }
    Object form =
        packed_stream(document, filter_content(page, [&](auto, const auto&) { return heed(), true; }));
    form.getDict().replaceKey("/Type", Object::newName("/XObject"));
    form.getDict().replaceKey("/Subtype", Object::newName("/Form"));
    if (page.hasKey("/StructParents")) {
        form.getDict().replaceKey("/StructParents", page.getKey("/StructParents"));
        page.removeKey("/StructParents");
        move_tags(document, page, page, form);
    }
    form.getDict().replaceKey("/BBox", QPDFPageObjectHelper(page).getMediaBox().shallowCopy());
    form.getDict().replaceKey("/Resources", page.getKey("/Resources"));
    form.getDict().replaceKey("/Group", Object(group).shallowCopy());
    form.getDict().getKey("/Group").replaceKey("/I", Object::newBool(true));  // as a page's group always is
    page.replaceKey("/Resources", Object::parse("<< /XObject << >> >>"));
    page.getKey("/Resources").getKey("/XObject").replaceKey("/Page", form);
    page.replaceKey("/Contents", Object::newArray(std::vector{Object::newStream(&document, "/Page Do\n")}));
}

std::optional<Raster> inks_of(const PageInHand& page, const VerifyOptions& options) {
    constexpr double most_dpi = 75;
    constexpr double most_pixels_a_side = 2'000;
    const double dpi = std::min(
        most_dpi, most_pixels_a_side * mm_per_inch / std::max(page.frame.width_mm, page.frame.height_mm));
    Result<Raster> inks = as_result([&] {
        Ghostscript ghostscript(page.name, options);
        return PageRip(ghostscript, page.document, page.object, page.frame, page.name)
            .process_inks({page.frame.trim()}, dpi);
    });
    require_not_stopped(options);
    return inks ? std::optional(std::move(inks).value()) : std::nullopt;
}

}  // namespace

bool keep_out_of_rgb(const PageInHand& page, const VerifyOptions& options,
                     std::vector<Diagnostic>& warnings) {
    if (!blends_outside_cmyk(page.object)) {
        return false;
    }
    const std::optional<Raster> before = inks_of(page, options);
    confine_blending_space(page.document, page.object, heed_for(options, page.name));
    const std::optional<Raster> after = before ? inks_of(page, options) : std::nullopt;
    if (!before || !after ||
        !std::equal(before->samples.begin(), before->samples.end(), after->samples.begin(),
                    after->samples.end(), [](int a, int b) { return std::abs(a - b) <= 1; })) {
        warnings.push_back(doubt(Code::regrouped,
                                 "Page {} blends in RGB, which would put the bars on four plates. With "
                                 "its drawing kept apart from them, "
                                 "the page {} into other inks than before. Export it with a CMYK "
                                 "blending space, or proof it again.",
                                 page.number, after ? "separates" : "may separate"));
    }
    return true;
}

}  // namespace barline::detail::inline cover
