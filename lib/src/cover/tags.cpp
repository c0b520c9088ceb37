#include "cover/tags.hpp"

#include <set>

#include "number/kinds.hpp"
#include "number/search.hpp"
#include "support/text.hpp"

namespace barline::detail::inline cover {
namespace {

/// Visits each structure element with the page that it names or inherits.
void for_each_element(QPDF& document, const std::function<void(Object, const Object&)>& visit) {
    std::set<QPDFObjGen> seen;
    std::vector<std::pair<Object, Object>> pending{
        {entry(document.getRoot(), "/StructTreeRoot"), Object::newNull()}};
    while (!pending.empty()) {
        auto [element, page] = pending.back();
        pending.pop_back();
        if (!element.isDictionary() || (element.isIndirect() && !seen.insert(element.getObjGen()).second)) {
            continue;
        }
        page = element.hasKey("/Pg") ? element.getKey("/Pg") : page;
        for (const Object& child : items_of(element.getKey("/K"))) {
            pending.emplace_back(child, page);
        }
        visit(element, page);
    }
}

}  // namespace

void move_tags(QPDF& document, const Object& page, const Object& from, const Object& to) {
    const bool from_page = from.getObjGen() == page.getObjGen();
    for_each_element(document, [&](Object element, const Object& its_page) {
        if (its_page.getObjGen() != page.getObjGen()) {
            return;
        }
        for (const char* key : {"/Stm", "/Obj"}) {
            if (element.getKey(key).getObjGen() == from.getObjGen()) {
                element.replaceKey(key, to);
            }
        }
        if (from_page && element.hasKey("/MCID") && !element.hasKey("/Stm")) {
            element.replaceKey("/Stm", to);
        } else if (from_page && element.hasKey("/K")) {
            std::vector<Object> children = items_of(element.getKey("/K"));
            for (Object& child : children) {
                if (child.isInteger()) {
                    child = Object::newDictionary(
                        {{"/Type", Object::newName("/MCR")}, {"/Pg", page}, {"/Stm", to}, {"/MCID", child}});
                }
            }
            element.replaceKey("/K", Object::newArray(children));
        }
    });
}

void renumber_tags(QPDF& document, const Gtin13& old, const Number& number) {
    for_each_element(document, [&](Object element, const Object&) {
        for (const char* key : {"/Alt", "/ActualText"}) {
            const std::string text = text_of(element.getKey(key));
            std::string renumbered = text;
            for (const Mention& mention : find_numbers(text, kind_of(old.digits()))) {
                renumbered =
                    mention.gtin == old ? replaced(renumbered, mention.text, printed(number)) : renumbered;
            }
            if (renumbered != text) {
                element.replaceKey(key, Object::newUnicodeString(renumbered));
            }
        }
    });
}

}  // namespace barline::detail::inline cover
