#include "cover/page_content.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "pdf/content.hpp"
#include "pdf/page.hpp"

namespace barline::detail::inline cover {
namespace {

Object mark(Object stream, const std::string& role) {
    stream.getDict().replaceKey("/Barline", Object::parse("<< /Version 1 /Role " + role + " >>"));
    return stream;
}

bool has_role(const Object& stream, const std::string& role) {
    return entry(entry(stream, "/Barline"), "/Role").isNameAndEquals(role);
}

std::string name_for(Role role) {
    return role == Role::line ? "/Line" : role == Role::patch ? "/Patch" : "/Artwork";
}

/// Reads back what overlay() has written.
std::optional<Object::Rectangle> box_drawn(const Object& page, const std::string& name, const Object& form) {
    for (const Object& stream : items_of(entry(page, "/Contents"))) {
        const std::string draw = has_role(stream, "/Draw") ? on_one_line(small_stream_data(stream)) : "";
        const std::size_t end = draw.find(" cm " + name + " Do");
        if (end == std::string::npos) {
            continue;
        }
        std::vector<double> m;
        for (const std::string_view word : split(std::string_view(draw).substr(0, end), ' ')) {
            if (const std::optional<double> figure = parse_decimal(word)) {
                m.push_back(*figure);
            }
        }
        if (Object box = entry(form, "/BBox"); m.size() == 6 && box.isRectangle()) {
            return QPDFMatrix(m[0], m[1], m[2], m[3], m[4], m[5])
                .transformRectangle(box.getArrayAsRectangle());
        }
    }
    return std::nullopt;
}

/// That is its first rectangle, if it begins at the artwork's corner.
bool has_background(const Object& form) {
    std::optional<bool> found;
    filter_content(form, [&](std::string_view name, const Operands& given) {
        if (name == "re" && !found) {
            found = number_at(given, 0) == 0 && number_at(given, 1) == 0;
        }
        return false;
    });
    return found.value_or(false);
}

/// What the content leaves open (saved states, text objects, marked content), and what it closes unopened.
class Balance {
public:
    /// False for a Q with nothing to restore, which would undo the state that Barline saves.
    bool see(std::string_view name) {
        draws_after_surplus_ = draws_after_surplus_ || (has_surplus_ && name != "Q");
        if (name == "q" || name == "BT" || name == "BMC" || name == "BDC") {
            const Opening opening = name == "q" ? state : name == "BT" ? text : marked;
            open_[opening].push_back(++count_);
        } else if (name == "Q" || name == "ET" || name == "EMC") {
            std::vector<std::size_t>& open = open_[name == "Q" ? state : name == "ET" ? text : marked];
            if (!open.empty()) {
                open.pop_back();
            } else if (name == "Q") {
                has_surplus_ = true;
                return false;
            }
        }
        return true;
    }

    bool draws_after_surplus() const { return draws_after_surplus_; }

    std::string closers() {
        std::string closers;
        for (;;) {
            auto* latest = std::max_element(open_.begin(), open_.end(), [](const auto& a, const auto& b) {
                return !b.empty() && (a.empty() || a.back() < b.back());
            });
            if (latest->empty()) {
                return closers;
            }
            latest->pop_back();
            closers += latest == &open_[state] ? "Q\n" : latest == &open_[text] ? "ET\n" : "EMC\n";
        }
    }

private:
    enum Opening { state, text, marked };
    std::array<std::vector<std::size_t>, 3> open_;  // when each was opened
    std::size_t count_ = 0;
    bool has_surplus_ = false;
    bool draws_after_surplus_ = false;
};

/// The page's content streams without earlier artwork, ending in the graphics state they began with.
std::vector<Object> isolated_content(QPDF& document, Object page, const std::set<std::string>& artwork_names,
                                     std::vector<Diagnostic>& warnings, const Heed& heed) {
    std::vector<Object> streams = page.getPageContents();
    std::vector<Object> kept_drawings;
    std::erase_if(streams, [&](const Object& stream) {
        const auto draws_earlier = [&](const std::string& name) {
            return small_stream_data(stream).find(name + " Do") != std::string::npos;
        };
        const bool ours = has_role(stream, "/Draw");
        if (ours && std::none_of(artwork_names.begin(), artwork_names.end(), draws_earlier)) {
            kept_drawings.push_back(stream);
        }
        return ours;
    });
    page.replaceKey("/Contents", Object::newArray(streams));

    Balance balance;
    bool changed = false;
    const std::string filtered = filter_content(page, [&](std::string_view name, const Operands& operands) {
        heed();
        // Another program may have joined Barline's streams with the page's own.
        const bool draws_artwork =
            name == "Do" && !operands.empty() && artwork_names.contains(operands.back().getValue());
        const bool kept = balance.see(name) && !draws_artwork;
        changed = changed || !kept;
        return kept;
    });
    if (balance.draws_after_surplus()) {
        // Ghostscript 10.05 and poppler 25 pass over it, Ghostscript 10.00 restores the page's first state,
        // and poppler 22 draws no further.
        warnings.push_back(
            {Code::file_format,
             "The page restores a graphics state that it never saved, and programs differ in what they "
             "draw after that. Barline has taken that step out. Look at the page, or export it again."});
    }
    if (changed) {
        streams = {packed_stream(document, filtered)};
    }
    if (!streams.empty() && !(has_role(streams.front(), "/Open") && has_role(streams.back(), "/Close"))) {
        streams.insert(streams.begin(), mark(Object::newStream(&document, "q\n"), "/Open"));
        // "n" drops a path that was built and never painted.
        streams.push_back(mark(Object::newStream(&document, '\n' + balance.closers() + "n Q\n"), "/Close"));
    }
    streams.insert(streams.end(), kept_drawings.begin(), kept_drawings.end());
    return streams;
}

}  // namespace

std::vector<Placed> placed_on(const Object& page) {
    std::vector<Placed> placed;
    for (const auto& [name, form] : members_of(entry(resources_of(page), "/XObject"))) {
        const Object marks = entry(form, "/Barline");
        if (Object gtin = entry(marks, "/GTIN"); gtin.isString()) {
            const std::vector<Object> lines = items_of(entry(marks, "/Lines"));
            placed.push_back(
                {{has_role(form, name_for(Role::line)) ? Role::line : Role::barcode, gtin.getStringValue(),
                  lines.size() == 2 ? std::optional(Lines{text_of(lines[0]), text_of(lines[1])})
                                    : std::nullopt},
                 name,
                 box_drawn(page, name, form),
                 has_background(form),
                 !entry(entry(form, "/Resources"), "/Font").isNull()});
        }
    }
    return placed;
}

std::vector<std::string> make_room(QPDF& document, Object page, const PlacedTest& goes,
                                   std::vector<Diagnostic>& warnings, const Heed& heed) {
    // Other pages may share or inherit the resources.
    Object resources = copy_of(resources_of(page));
    Object forms = copy_of(entry(resources, "/XObject"));
    resources.replaceKey("/XObject", forms);
    page.replaceKey("/Resources", resources);
    std::set<std::string> earlier;
    std::vector<std::string> numbers;
    for (const Placed& placed : placed_on(page)) {
        if (goes && goes(placed)) {
            numbers.insert(numbers.end(),
                           std::count(numbers.begin(), numbers.end(), placed.gtin) == 0 ? 1 : 0, placed.gtin);
            earlier.insert(placed.name);
            forms.removeKey(placed.name);
        }
    }
    page.replaceKey("/Contents", Object::newArray(isolated_content(document, page, earlier, warnings, heed)));
    return numbers;
}

std::optional<Copies> erase_on(QPDF& document, Object page, Erasing erasing) {
    erasing.may_change = [](const Object& form) { return !has_role(form, name_for(Role::patch)); };
    std::optional<Copies> copies;
    std::vector<Object> contents;
    const auto pass_on = [&](const std::vector<Object>& streams, bool draws_artwork) {
        const std::optional<Erased> erased = erase_marks(document, streams, resources_of(page), erasing);
        if (!erased) {
            contents.insert(contents.end(), streams.begin(), streams.end());
            return;
        }
        page.replaceKey("/Resources", erased->resources);
        copies = copies.value_or(Copies());
        for (auto [form, copy] : erased->copies) {
            if (Object marks = copy_of(entry(copy, "/Barline")); marks.hasKey("/Lines")) {
                marks.removeKey("/Lines");  // some of which may have gone
                copy.getDict().replaceKey("/Barline", marks);
            }
            copies->emplace_back(form, copy);
        }
        if (!draws_artwork) {
            contents.push_back(packed_stream(document, erased->content));
        } else if (erased->paints) {
            contents.push_back(mark(Object::newStream(&document, erased->content), "/Draw"));
        }
    };
    const std::vector<Object> streams = page.getPageContents();
    const auto drawings = std::find_if(streams.begin(), streams.end(),
                                       [](const Object& each) { return has_role(each, "/Draw"); });
    if (drawings - streams.begin() > 2) {  // between /Open and /Close
        contents.push_back(streams.front());
        pass_on({streams.begin() + 1, drawings - 1}, false);
        contents.push_back(*(drawings - 1));
    }
    std::for_each(drawings, streams.end(), [&](const Object& stream) { pass_on({stream}, true); });
    if (copies) {
        page.replaceKey("/Contents", Object::newArray(contents));
    }
    return copies;
}

void overlay(QPDF& document, Object page, const Object& form, const Identity& identity,
             const QPDFMatrix& matrix) {
    Object marks = mark(form, name_for(identity.role)).getDict().getKey("/Barline");
    if (identity.role != Role::patch) {
        marks.replaceKey("/GTIN", Object::newString(identity.gtin));
    }
    if (const std::optional<Lines>& lines = identity.lines) {
        marks.replaceKey("/Lines", Object::newArray(std::vector{Object::newUnicodeString(lines->price),
                                                                Object::newUnicodeString(lines->text)}));
    }
    int suffix = 1;
    const std::string name = page.getKey("/Resources").getUniqueResourceName("/Barline", suffix);
    page.getKey("/Resources").getKey("/XObject").replaceKey(name, form);
    std::string draw = "q " + operands({matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f}, 9) +
                       "cm " + name + " Do Q\n";
    if (!entry(document.getRoot(), "/StructTreeRoot").isNull() ||
        !entry(document.getRoot(), "/MarkInfo").isNull()) {
        draw = "/Artifact BMC " + draw + "EMC\n";  // in a tagged PDF, all content is structure or an artifact
    }
    page.getKey("/Contents").appendItem(mark(Object::newStream(&document, draw), "/Draw"));
}

}  // namespace barline::detail::inline cover
