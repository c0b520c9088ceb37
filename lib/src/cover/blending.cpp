#include "cover/blending.hpp"

#include "pdf/content.hpp"
#include "pdf/page.hpp"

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

}  // namespace

bool blends_outside_cmyk(const Object& page) {
    Object space = entry(entry(page, "/Group"), "/CS");
    return !space.isNull() && !is_cmyk(space);
}

void confine_blending_space(QPDF& document, Object page) {
    const Object group = page.getKey("/Group");
    page.removeKey("/Group");
    if (!uses_transparency(page.getKey("/Resources"))) {
        return;
    }
    Object form = Object::newStream(&document, filter_content(page, [](auto, const auto&) { return true; }));
    form.replaceDict(Object::parse("<< /Type /XObject /Subtype /Form >>"));
    form.getDict().replaceKey("/BBox", QPDFPageObjectHelper(page).getMediaBox().shallowCopy());
    form.getDict().replaceKey("/Resources", page.getKey("/Resources"));
    form.getDict().replaceKey("/Group", Object(group).shallowCopy());
    form.getDict().getKey("/Group").replaceKey("/I", Object::newBool(true));  // as a page's group always is
    page.replaceKey("/Resources", Object::parse("<< /XObject << >> >>"));
    page.getKey("/Resources").getKey("/XObject").replaceKey("/Page", form);
    page.replaceKey("/Contents", Object::newArray(std::vector{Object::newStream(&document, "/Page Do\n")}));
}

}  // namespace barline::detail::inline cover
