#include "catalogue/tables/onix.hpp"

#include <barline/number.hpp>

#include <algorithm>
#include <array>
#include <limits>

#include "number/kinds.hpp"
#include "number/search.hpp"
#include "support/text.hpp"

namespace barline::detail::inline catalogue {
namespace {

using Node = pugi::xml_node;

/// A group's short tag is its reference name in lower case.
struct Tag {
    std::string_view reference;
    std::string_view brief;

    bool names(Node node) const {
        const std::string_view name = local_name(node.name());
        return name == reference || name == brief;
    }
    Node in(Node parent) const {
        return parent.find_child([&](Node node) { return names(node); });
    }
    std::string text_in(Node parent) const { return std::string(trimmed(text_of(in(parent)))); }
    std::vector<Node> all_in(Node parent) const {
        std::vector<Node> found;
        std::copy_if(parent.begin(), parent.end(), std::back_inserter(found),
                     [&](Node node) { return names(node); });
        return found;
    }
};

constexpr Tag product_tag{"Product", "product"};
constexpr Tag identifier_tag{"ProductIdentifier", "productidentifier"};
/// Release 2.1 also has a tag for some types of identifier.
constexpr std::array<std::pair<Tag, std::string_view>, 3> bare_identifiers{
    {{{"ISMN", "b008"}, "25"}, {{"EAN13", "b005"}, "03"}, {{"ISBN", "b004"}, "02"}}};

void append_words(std::string& text, const std::string& words) {
    text.append(text.empty() || words.empty() || text.ends_with('\'') || text.ends_with("\u2019") ? "" : " ")
        .append(words);
}

std::string title_words(Node holder) {
    std::string text =
        Tag{"TitleText", "b203"}.text_in(holder) + Tag{"DistinctiveTitle", "b028"}.text_in(holder);
    if (text.empty()) {
        text = Tag{"TitlePrefix", "b030"}.text_in(holder);
        append_words(text, Tag{"TitleWithoutPrefix", "b031"}.text_in(holder));
    }
    return text;
}

/// `detail` is DescriptiveDetail in 3.x, and the product itself in 2.1.
void read_title(Node detail, bool release_3, Publication& publication) {
    const std::vector<Node> titles =
        (release_3 ? Tag{"TitleDetail", "titledetail"} : Tag{"Title", "title"}).all_in(detail);
    const auto distinctive = std::find_if(titles.begin(), titles.end(), [](Node title) {
        return Tag{"TitleType", "b202"}.text_in(title) == "01";
    });
    // A title of another type is better than none.
    const Node title = distinctive != titles.end()                      ? *distinctive
                       : titles.empty() || !title_words(detail).empty() ? detail
                                                                        : titles.front();
    for (const Node element :
         release_3 ? Tag{"TitleElement", "titleelement"}.all_in(title) : std::vector{title}) {
        // Level 01 is the product's own, but it may hold only a part number.
        const std::string words = title_words(element);
        if (publication.title.empty() ||
            (!words.empty() && Tag{"TitleElementLevel", "x409"}.text_in(element) == "01")) {
            publication.title = words;
        } else {
            append_words(publication.volume, words);
        }
        append_words(publication.volume, Tag{"PartNumber", "x410"}.text_in(element));
        append_words(publication.volume, Tag{"Subtitle", "b029"}.text_in(element));
    }
    append_words(publication.volume, Tag{"EditionStatement", "b058"}.text_in(detail));
    if (publication.title.empty()) {
        publication.title = Tag{"TitleStatement", "x478"}.text_in(title);
    }
}

/// The first composer, or else the first of any role.
std::string contributor_of(Node detail) {
    const auto order = [](Node person) {
        const std::vector<Node> roles = Tag{"ContributorRole", "b035"}.all_in(person);
        return std::pair(std::none_of(roles.begin(), roles.end(),
                                      [](Node role) { return trimmed(text_of(role)) == "A06"; }),
                         parse_whole(Tag{"SequenceNumber", "b034"}.text_in(person))
                             .value_or(std::numeric_limits<int>::max()));
    };
    const std::vector<Node> all = Tag{"Contributor", "contributor"}.all_in(detail);
    const auto first =
        std::min_element(all.begin(), all.end(), [&](Node a, Node b) { return order(a) < order(b); });
    const Node person = first == all.end() ? Node() : *first;
    std::string name = Tag{"PersonName", "b036"}.text_in(person);
    if (name.empty()) {
        for (const Tag& part :
             {Tag{"NamesBeforeKey", "b039"}, Tag{"PrefixToKey", "b247"}, Tag{"KeyNames", "b040"}}) {
            append_words(name, part.text_in(person));
        }
    }
    for (const Tag& whole : {Tag{"PersonNameInverted", "b037"}, Tag{"CorporateName", "b047"},
                             Tag{"CorporateNameInverted", "x443"}}) {
        name = name.empty() ? whole.text_in(person) : name;
    }
    return name;
}

/// No code withdraws a number. But a cancelled product, a deleted record and a test get no artwork (code
/// lists 1 and 64), and a product that is withdrawn from sale or recalled is doubtful.
std::string_view status_of_product(Node product) {
    const std::string notification = Tag{"NotificationType", "a002"}.text_in(product);
    const Node publishing = Tag{"PublishingDetail", "publishingdetail"}.in(product);
    const std::string status =
        Tag{"PublishingStatus", "b394"}.text_in(publishing.empty() ? product : publishing);
    if (notification == "05" || notification == "88" || notification == "89" || status == "01") {
        return "cancelled";
    }
    return status == "11" || status == "12" || status == "15" || status == "16" || status == "17" ? off_sale
                                                                                                  : "";
}

void note_numbers_below(Node node, Publication& publication) {
    for (const Node inner : node.children()) {
        if (inner.type() == pugi::node_element) {
            note_numbers_below(inner, publication);
        } else {
            publication.note_numbers_in(inner.value());
        }
    }
}

/// Types of code list 5: 25 and 05 are ISMNs, 15 and 02 ISBNs, and 03 is any GTIN-13. Senders file ISMNs
/// under 15 too.
bool is_of_kind(std::string_view type, const std::string& value, Kind kind) {
    const bool gtin = type == "03" || type == "15";
    if (kind == Kind::ismn) {
        return type == "25" || type == "05" || (gtin && !find_ismns(value).empty());
    }
    if (kind == Kind::isbn && (type == "02" || type == "15")) {
        return find_ismns(value).empty();
    }
    return kind == Kind::ean13 ? gtin || type == "25" : gtin && !find_numbers(value, kind).empty();
}

void take_identifier(std::string_view type, const std::string& value, Kind kind, Publication& publication) {
    if (value.empty() || !is_of_kind(type, value, kind)) {
        publication.note_numbers_in(value);
        return;
    }
    Publication::Entry& entry = publication.entries.front();
    if (entry.number.empty() || entry.number == value) {
        entry.number = value;
        return;
    }
    const Result<Parsed<Number>> first = Number::parse(entry.number, kind);
    const Result<Parsed<Number>> other = Number::parse(value, kind);
    if (!first || !other || first->number.gtin() != other->number.gtin()) {
        publication.note_numbers_in(entry.ean);
        entry.ean = value;
    }
}

Publication publication_in(Node product, Kind kind) {
    Publication publication{.entries = {{}}};
    for (const Node node : product.children()) {
        const auto* bare = std::find_if(bare_identifiers.begin(), bare_identifiers.end(),
                                        [&](const auto& each) { return each.first.names(node); });
        if (identifier_tag.names(node)) {
            take_identifier(Tag{"ProductIDType", "b221"}.text_in(node), Tag{"IDValue", "b244"}.text_in(node),
                            kind, publication);
        } else if (bare != bare_identifiers.end()) {
            take_identifier(bare->second, text_of(node), kind, publication);
        } else {
            note_numbers_below(node, publication);
        }
    }
    const Node descriptive = Tag{"DescriptiveDetail", "descriptivedetail"}.in(product);
    const Node detail = descriptive.empty() ? product : descriptive;
    read_title(detail, !descriptive.empty(), publication);
    publication.contributor = contributor_of(detail);
    publication.entries.front().qualifier = Tag{"ProductFormDescription", "b014"}.text_in(detail);
    publication.entries.front().status = status_of_product(product);
    return publication;
}

}  // namespace

bool is_onix(pugi::xml_node root) {
    return Tag{"ONIXMessage", "ONIXmessage"}.names(root) || product_tag.names(root);
}

void read_onix(pugi::xml_node root, Kind kind, RecordTable& records) {
    const std::vector<Node> products = product_tag.names(root) ? std::vector{root} : product_tag.all_in(root);
    for (const Node product : products) {
        Publication publication = publication_in(product, kind);
        // The header and 2.1's series records have no row of their own.
        for (const Node other :
             product == products.back() && product != root ? root.children() : Node().children()) {
            if (!product_tag.names(other)) {
                note_numbers_below(other, publication);
            }
        }
        records.add(std::move(publication));
    }
}

}  // namespace barline::detail::inline catalogue
