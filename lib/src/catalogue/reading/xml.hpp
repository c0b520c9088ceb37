#pragma once

#include <pugixml.hpp>

#include <string>
#include <string_view>

namespace barline::detail {

/// A parsed document within the limits. Entities that a DOCTYPE declares are never expanded.
class Xml {
public:
    Xml(std::string text, std::string_view name, pugi::xml_encoding encoding = pugi::encoding_auto,
        unsigned spaces = pugi::parse_ws_pcdata_single);

    pugi::xml_node root() const { return document_.document_element(); }

private:
    std::string text_;  // the document points into it
    pugi::xml_document document_;
};

/// Programs choose their own namespace prefixes, so names are compared without them.
std::string_view local_name(const char* qualified_name);
bool is_named(const char* qualified_name, std::string_view name);
pugi::xml_node child(pugi::xml_node parent, std::string_view name);
std::string_view attribute(pugi::xml_node node, std::string_view name);
/// All the text directly inside, which comments and CDATA sections may have split.
std::string text_of(pugi::xml_node node);

template <class Visit>
void for_children(pugi::xml_node parent, std::string_view name, Visit&& visit) {
    for (const pugi::xml_node node : parent.children()) {
        if (is_named(node.name(), name)) {
            visit(node);
        }
    }
}

}  // namespace barline::detail
