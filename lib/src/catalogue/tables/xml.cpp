#include "catalogue/tables/xml.hpp"

#include <barline/limits.hpp>

#include <algorithm>

#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

struct DepthCheck : pugi::xml_tree_walker {
    bool for_each(pugi::xml_node& /*node*/) override { return depth() < limits::nesting_depth; }
};

void require_few_tags(std::string_view text, std::string_view name) {
    if (static_cast<std::size_t>(std::count(text.begin(), text.end(), '<')) > limits::xml_tags) {
        refuse(Code::limit, "{} is over the limit of {} XML tags. Split it, or save it as CSV.", shown(name),
               limits::xml_tags);
    }
}

}  // namespace

Xml::Xml(std::string text, std::string_view name, pugi::xml_encoding encoding, unsigned spaces, XmlGap gap)
    : text_(std::move(text)) {
    require_few_tags(text_, name);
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
               result.offset + (result.offset >= gap.at ? gap.bytes : 0), result.description());
    }
}

XmlList::XmlList(std::string text, std::string name, std::string_view list, std::string_view entry)
    : text_(std::move(text)), name_(std::move(name)), list_(list), entry_(entry) {
    constexpr std::size_t npos = std::string::npos;
    require_few_tags(text_, name_);
    const std::size_t last = text_.rfind(std::string(list) + '>');
    const std::size_t end = last == npos ? npos : text_.rfind("</", last);
    const std::string prefix = end == npos ? "" : text_.substr(end + 2, last - end - 2);
    const std::size_t start = text_.find('>', text_.find('<' + prefix + std::string(list)));
    // In a comment or a CDATA section, what looks like a tag may be none.
    if (end == npos || start >= end || text_.find("<!") != npos) {
        frame_.emplace(std::move(text_), name_);
        return;
    }
    entry_end_ = fmt::format("</{}{}>", prefix, entry);
    entries_ = std::string_view(text_).substr(start + 1, end - start - 1);
    frame_.emplace(text_.substr(0, start + 1) + text_.substr(end), name_, pugi::encoding_auto,
                   pugi::parse_ws_pcdata_single,
                   XmlGap{entries_.data() - text_.data(), std::ssize(entries_)});
}

void XmlList::for_each(const std::function<void(pugi::xml_node)>& visit) const {
    constexpr std::size_t piece_bytes = 200'000;
    for (std::string_view rest = entries_; !rest.empty();) {
        const std::size_t found = rest.find(entry_end_, piece_bytes);
        const std::size_t size = found == std::string_view::npos ? rest.size() : found + entry_end_.size();
        constexpr std::string_view opening = "<list>";
        const Xml piece(fmt::format("{}{}</list>", opening, rest.substr(0, size)), name_, pugi::encoding_auto,
                        pugi::parse_ws_pcdata_single, {0, rest.data() - text_.data() - std::ssize(opening)});
        for_children(piece.root(), entry_, visit);
        rest.remove_prefix(size);
    }
    for_children(is_named(root().name(), list_) ? root() : child(root(), list_), entry_, visit);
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

}  // namespace barline::detail::inline catalogue
