#include "cover/blending.hpp"

#include <set>

#include "pdf/content.hpp"
#include "pdf/page.hpp"

namespace barline::detail {
namespace {

using Object = QPDFObjectHandle;

bool is_cmyk(Object space) {
    return space.isNameAndEquals("/DeviceCMYK");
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
    std::set<QPDFObjGen> seen;
    for (std::vector<Object> pending{resources}; !pending.empty();) {
        Object object = pending.back();
        pending.pop_back();
        if (object.isIndirect() && !seen.insert(object.getObjGen()).second) {
            continue;
        }
        if (object.isStream()) {
            pending.push_back(object.getDict());
        } else if (object.isDictionary()) {
            for (auto& [key, value] : object.getDictAsMap()) {
                if (!value.isNull() && is_transparent(key, value)) {
                    return true;
                }
                pending.push_back(value);
            }
        }
    }
    return false;
}

}  // namespace

void confine_blending_space(QPDF& document, Object page) {
    const Object group = page.getKey("/Group");
    if (Object space = entry(group, "/CS"); space.isNull() || is_cmyk(space)) {
        return;
    }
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

}  // namespace barline::detail
