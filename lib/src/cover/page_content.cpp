#include "cover/page_content.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "pdf/content.hpp"
#include "pdf/document.hpp"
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

Object copy_of(Object dictionary) {
    return dictionary.isDictionary() ? dictionary.shallowCopy() : Object::newDictionary();
}

Object resources_of(const Object& page) {
    return QPDFPageObjectHelper(page).getAttribute("/Resources", false);
}

/// Two definitions of one plate are an error to a preflight, and a proof would show two colours.
std::optional<Object> separation_named(QPDF& document, const std::string& name) {
    std::optional<Object> found;
    for_each_container(document.getRoot(), [&](Object container) {
        const bool separation = container.isArray() && container.getArrayNItems() == 4 &&
                                container.getArrayItem(0).isNameAndEquals("/Separation");
        if (!found && separation && text_of(container.getArrayItem(1)) == name) {
            found = container.isIndirect() ? container : container.shallowCopy();
        }
    });
    return found;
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
        streams = {Object::newStream(&document, filtered)};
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

Object import_artwork(QPDF& document, const std::string& pdf) {
    QPDF source;
    source.processMemoryFile("the artwork", pdf.data(), pdf.size());
    Object page = source.getAllPages().at(0);
    Object form = Object::newStream(&document, page.getKey("/Contents").getRawStreamData());
    form.replaceDict(Object::parse("<< /Type /XObject /Subtype /Form /BBox " +
                                   page.getKey("/MediaBox").unparse() + " >>"));
    form.getDict().replaceKey(
        "/Resources", document.copyForeignObject(source.makeIndirectObject(page.getKey("/Resources"))));
    Object inks = entry(entry(form, "/Resources"), "/ColorSpace");
    for (const auto& [name, ink] : members_of(inks)) {
        if (const std::optional<Object> own = separation_named(document, text_of(items_of(ink).at(1)))) {
            inks.replaceKey(name, *own);
        }
    }
    return form;
}

std::vector<Placed> placed_on(const Object& page) {
    std::vector<Placed> placed;
    for (const auto& [name, form] : copy_of(entry(resources_of(page), "/XObject")).getDictAsMap()) {
        if (Object gtin = entry(entry(form, "/Barline"), "/GTIN"); gtin.isString()) {
            placed.push_back({has_role(form, name_for(Role::line)) ? Role::line : Role::barcode,
                              gtin.getStringValue(), box_drawn(page, name, form)});
        }
    }
    return placed;
}

std::vector<std::string> make_room(QPDF& document, Object page, Role role,
                                   const std::optional<std::set<std::string>>& only,
                                   std::vector<Diagnostic>& warnings, const Heed& heed) {
    // Other pages may share or inherit the resources.
    Object resources = copy_of(resources_of(page));
    Object forms = copy_of(entry(resources, "/XObject"));
    resources.replaceKey("/XObject", forms);
    page.replaceKey("/Resources", resources);
    std::set<std::string> earlier;
    std::vector<std::string> numbers;
    for (const auto& [name, object] : forms.getDictAsMap()) {
        const std::string number = text_of(entry(entry(object, "/Barline"), "/GTIN"));
        if (has_role(object, name_for(role)) && (!only || only->contains(number))) {
            numbers.push_back(number);
            earlier.insert(name);
            forms.removeKey(name);
        }
    }
    page.replaceKey("/Contents", Object::newArray(isolated_content(document, page, earlier, warnings, heed)));
    return numbers;
}

void retire_artwork(const Object& page, const std::function<bool(const Object::Rectangle&)>& test) {
    Object forms = entry(resources_of(page), "/XObject");
    for (auto& [name, form] : members_of(forms)) {
        const std::optional<Object::Rectangle> box =
            has_role(form, name_for(Role::barcode)) ? box_drawn(page, name, form) : std::nullopt;
        if (box && test(*box)) {
            forms.replaceKey(name,
                             mark(form.copyStream(), name_for(Role::patch)));  // another page may share it
        }
    }
}

std::string cover_bytes(QPDF& document) {
    return pdf_bytes(document, [](QPDFWriter& writer) {
        writer.setStreamDataMode(qpdf_s_preserve);
        writer.setMinimumPDFVersion("1.3");
        writer.setNewlineBeforeEndstream(true);  // PDF/A asks for it
    });
}

void overlay(QPDF& document, Object page, const Object& form, Role role, const std::string& gtin,
             const QPDFMatrix& matrix) {
    Object marks = mark(form, name_for(role)).getDict().getKey("/Barline");
    if (role != Role::patch) {
        marks.replaceKey("/GTIN", Object::newString(gtin));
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
