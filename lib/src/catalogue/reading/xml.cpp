#include "catalogue/reading/xml.hpp"

#include <barline/limits.hpp>

#include <algorithm>

#include "support/refusal.hpp"

namespace barline::detail {
namespace {

struct DepthCheck : pugi::xml_tree_walker {
    bool for_each(pugi::xml_node& /*node*/) override { return depth() < limits::nesting_depth; }
};

}  // namespace

Xml::Xml(std::string text, std::string_view name, pugi::xml_encoding encoding, unsigned spaces)
    : text_(std::move(text)) {
    if (static_cast<std::size_t>(std::count(text_.begin(), text_.end(), '<')) > limits::xml_tags) {
        refuse(Code::limit, "{} is over the limit of {} XML tags. Split it, or save it as CSV.", shown(name),
               limits::xml_tags);
    }
    const pugi::xml_parse_result result =
        document_.load_buffer_inplace(text_.data(), text_.size(), pugi::parse_default | spaces, encoding);
    if (result.status == pugi::status_out_of_memory) {
        throw std::bad_alloc();
    }
    if (DepthCheck check; !document_.traverse(check)) {
        refuse(Code::limit, "{} nests XML past the limit of {} levels. Export it again.", shown(name),
               limits::nesting_depth);
    }
    if (!result) {
        refuse(Code::file_format, "{} has broken XML at byte {}: {}. Export it again.", shown(name),
               result.offset, result.description());
    }
}

std::string_view local_name(const char* qualified_name) {
    const std::string_view whole = qualified_name;
    return whole.substr(whole.find(':') + 1);
}

bool is_named(const char* qualified_name, std::string_view name) {
    return local_name(qualified_name) == name;
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node node) { return is_named(node.name(), name); });
}

std::string_view attribute(pugi::xml_node node, std::string_view name) {
    return node.find_attribute([&](pugi::xml_attribute found) { return is_named(found.name(), name); })
        .value();
}

std::string text_of(pugi::xml_node node) {
    std::string text;
    for (const pugi::xml_node piece : node.children()) {
        text += piece.value();
    }
    return text;
}

}  // namespace barline::detail
