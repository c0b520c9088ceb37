#include "pdf/objects.hpp"

#include <barline/limits.hpp>

#include <set>

namespace barline::detail::inline pdf {

Object entry(Object object, const std::string& key) {
    if (object.isStream()) {
        return object.getDict().getKey(key);
    }
    return object.isDictionary() ? object.getKey(key) : Object::newNull();
}

std::map<std::string, Object> members_of(Object object) {
    return object.isDictionary() ? object.getDictAsMap() : std::map<std::string, Object>();
}

std::vector<Object> items_of(Object object) {
    return object.isArray() ? object.getArrayAsVector()
                            : std::vector<Object>(object.isNull() ? 0 : 1, object);
}

double number_of(Object object) {
    return object.isNumber() ? object.getNumericValue() : 0;
}

Object copy_of(Object dictionary) {
    return dictionary.isDictionary() ? dictionary.shallowCopy() : Object::newDictionary();
}

Object resources_of(const Object& page) {
    return QPDFPageObjectHelper(page).getAttribute("/Resources", false);
}

std::string text_of(Object object) {
    return object.isName() ? object.getName().substr(1) : object.isString() ? object.getUTF8Value() : "";
}

std::string small_stream_data(Object object) {
    struct Collector : Pl_Discard {
        std::string bytes;
        void write(const unsigned char* data, std::size_t size) override {
            if (bytes.append(reinterpret_cast<const char*>(data), size).size() > 30 * limits::megabyte) {
                bytes.clear();
                throw std::runtime_error("too large");  // qpdf takes it as a failure
            }
        }
    } collector;
    const bool whole =
        object.isStream() && object.pipeStreamData(&collector, nullptr, 0, qpdf_dl_specialized, true);
    return whole ? collector.bytes : "";
}

void for_each_container(const Object& root, const std::function<void(Object)>& visit) {
    std::set<QPDFObjGen> seen;
    for (std::vector<Object> pending{root}; !pending.empty();) {
        Object object = pending.back();
        pending.pop_back();
        if (object.isScalar() || (object.isIndirect() && !seen.insert(object.getObjGen()).second)) {
            continue;
        }
        object = object.isStream() ? object.getDict() : object;
        visit(object);
        for (const auto& [key, value] : members_of(object)) {
            pending.push_back(value);
        }
        for (int i = 0; object.isArray() && i < object.getArrayNItems(); ++i) {
            pending.push_back(object.getArrayItem(i));
        }
    }
}

void replace_members(Object container, const std::function<std::optional<Object>(Object)>& replacement) {
    for (int i = 0; container.isArray() && i < container.getArrayNItems(); ++i) {
        if (const std::optional<Object> item = replacement(container.getArrayItem(i))) {
            container.setArrayItem(i, *item);
        }
    }
    for (const auto& [key, value] : members_of(container)) {
        if (const std::optional<Object> other = replacement(value)) {
            container.replaceKey(key, *other);
        }
    }
}

}  // namespace barline::detail::inline pdf
