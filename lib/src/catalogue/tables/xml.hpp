#pragma once

#include <pugixml.hpp>

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace barline::detail::inline catalogue {

/// Where a text lacks bytes of the document that it was cut from.
struct XmlGap {
    std::ptrdiff_t at = 0;
    std::ptrdiff_t bytes = 0;
};

/// A parsed document within the limits. Entities that a DOCTYPE declares are never expanded.
class Xml {
public:
    Xml(std::string text, std::string_view name, pugi::xml_encoding encoding = pugi::encoding_auto,
        unsigned spaces = pugi::parse_ws_pcdata_single, XmlGap gap = {});

    pugi::xml_node root() const { return document_.document_element(); }

private:
    std::string text_;  // the document points into it
    pugi::xml_document document_;
};

/// A document with one long list, which is parsed a piece at a time: a whole tree takes five times the text.
class XmlList {
public:
    /// `list` is the root or a child of it, and holds the elements called `entry`.
    XmlList(std::string text, std::string name, std::string_view list, std::string_view entry);

    /// May lack the entries.
    pugi::xml_node root() const { return frame_->root(); }
    void for_each(const std::function<void(pugi::xml_node)>& visit) const;

private:
    std::string text_;
    std::string name_;
    std::string_view list_;
    std::string_view entry_;
    std::string entry_end_;     // its closing tag
    std::string_view entries_;  // in text_
    std::optional<Xml> frame_;  // all but those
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

}  // namespace barline::detail::inline catalogue
