#include "cover/inking.hpp"

#include <barline/render.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "pdf/content.hpp"
#include "preflight/imaging/finishing.hpp"
#include "support/doubts.hpp"

namespace barline::detail::inline cover {
namespace {

/// PDF/X and PDF/A allow a device's colours only if their output intent has the same, but grey under any.
struct Claim {
    std::string_view standard;  ///< empty if there is none
    double channels = 0;        ///< of the output intent's profile

    bool allows_cmyk() const {
        return standard.empty() || channels == 4 || (standard == "PDF/X" && channels == 0);
    }
    bool allows_grey() const { return allows_cmyk() || channels > 0; }
    bool allows_rgb() const { return standard.empty() || channels == 3; }
};

Claim claim_of(QPDF& document) {
    const std::string metadata = small_stream_data(entry(document.getRoot(), "/Metadata"));
    const std::vector<Object> intents = items_of(entry(document.getRoot(), "/OutputIntents"));
    const Object intent = intents.empty() ? Object::newNull() : intents.front();
    const bool pdfx = !entry(entry(document.getTrailer(), "/Info"), "/GTS_PDFXVersion").isNull() ||
                      metadata.find("GTS_PDFXVersion") != std::string::npos ||
                      entry(intent, "/S").isNameAndEquals("/GTS_PDFX");
    return {metadata.find("pdfaid:part") != std::string::npos ? "PDF/A"
            : pdfx                                            ? "PDF/X"
                                                              : "",
            number_of(entry(entry(intent, "/DestOutputProfile"), "/N"))};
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

/// For an ink that the document does not define by itself. Its calibrated grey needs no output intent.
Object grey_separation(const std::string& name) {
    Object space = Object::parse("[/Separation /None [/CalGray << /WhitePoint [0.9505 1 1.089] >>] "
                                 "<< /FunctionType 2 /Domain [0 1] /C0 [1] /C1 [0] /N 1 >>]");
    space.setArrayItem(1, Object::newName('/' + name));
    return space;
}

void check_claim(QPDF& document, const Claim& claim, const Artwork& artwork, const Inking& inking,
                 std::vector<Diagnostic>& warnings) {
    const auto is_allowed = [&](const Ink& ink) {
        const auto& [c, m, y, k] = ink.cmyk();
        return ink.model() == Ink::Model::rgb ? claim.allows_rgb()
               : ink.model() == Ink::Model::spot
                   ? claim.allows_cmyk() || separation_named(document, ink.spot_name())
               : c + m + y == 0 ? claim.allows_grey() || !inking.spots_to_clear
                                : claim.allows_cmyk();
    };
    for (const Ink& ink : {artwork.ink, artwork.background.value_or(artwork.ink)}) {
        if (!is_allowed(ink)) {
            warnings.push_back(
                doubt(Code::conformance, "The cover claims {}, and would no longer meet it, since {}",
                      claim.standard,
                      claim.allows_grey()
                          ? fmt::format("its output intent does not allow the ink {}. Use black, or a spot "
                                        "ink that the cover has.",
                                        shown(ink.to_string()))
                          : "it has no output intent. Export it with one."));
            return;
        }
    }
}

Object imported(QPDF& document, const std::string& pdf) {
    QPDF source;
    source.setImmediateCopyFrom(true);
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

/// Paints an imported form in several coats, each of which leaves the other plates alone.
class Coats {
public:
    Coats(QPDF& document, const Object& form, const Claim& claim)
        : document_(document), form_(form), resources_(entry(form, "/Resources")), claim_(claim) {}

    /// In its own inks.
    std::string own(bool overprints) {
        return edit_content(form_, [&](std::string_view name, const Operands& given, std::string& text) {
            const bool is_grey = number_at(given, 0) + number_at(given, 1) + number_at(given, 2) == 0;
            if (name == "k" && !claim_.allows_cmyk() && is_grey) {
                const double black = number_at(given, 3);
                text =
                    claim_.allows_grey() ? ' ' + operands({1 - black}, 4) + 'g' : spot_colour("Black", black);
            } else if (name == "gs" && overprints && given.back().getValue() == "/Knockout") {
                text = overprinting();
            }
        });
    }

    std::string without_process_inks() { return all_in(claim_.allows_cmyk() ? " 0 0 0 0 k" : " 1 g"); }

    std::string in_spot(const std::string& ink, double tint) { return all_in(spot_colour(ink, tint)); }

private:
    std::string spot_colour(const std::string& ink, double tint) {
        Object spaces = copy_of(resources_.getKey("/ColorSpace"));
        const std::string name = "/Ink" + std::to_string(spaces.getKeys().size());
        spaces.replaceKey(name, separation_named(document_, ink).value_or(grey_separation(ink)));
        resources_.replaceKey("/ColorSpace", spaces);
        return fmt::format(" {} cs {}scn", name, operands({tint}, 3));
    }

    /// In mode 0, a process ink of 0 % clears its plate (ISO 32000-1, 8.6.7).
    std::string overprinting() {
        resources_.getKey("/ExtGState")
            .replaceKey("/Sparing", Object::parse("<< /OP true /op true /OPM 0 >>"));
        return " /Sparing gs";
    }

    /// But for the bars, if they are meant to overprint.
    std::string all_in(const std::string& colour) {
        bool left_out = false;
        return edit_content(form_, [&](std::string_view name, const Operands& given, std::string& text) {
            if (name == "gs") {
                left_out = given.back().getValue() == "/Overprint";
                text = overprinting();
            } else if (is_among(name, "k rg cs")) {
                text = colour;
            } else if (is_among(name, "scn Tj") || (left_out && is_among(name, "re f Do"))) {
                text.clear();
            }
        });
    }

    QPDF& document_;
    const Object& form_;
    Object resources_;
    Claim claim_;
};

}  // namespace

Ink as_the_cover_has(QPDF& document, const Ink& ink, const std::string& file) {
    if (ink.model() != Ink::Model::spot) {
        return ink;
    }
    std::set<std::string> names;
    for (const Object& page : document.getAllPages()) {
        const std::vector<std::string> own = spot_inks_of(page, {});
        names.insert(own.begin(), own.end());
    }
    const auto found = names.contains(ink.spot_name())
                           ? names.find(ink.spot_name())
                           : std::find_if(names.begin(), names.end(), [&](const std::string& name) {
                                 return ascii_lower(name) == ascii_lower(ink.spot_name());
                             });
    if (found == names.end() && ink.lacks_figures()) {
        refuse({Code::usage, "ink"},
               "{} has no ink \"{}\"; it has {}. For a new plate, give --ink \"{}:C,M,Y,K\" with the "
               "percentages of its swatch.",
               shown(file), shown(ink.spot_name()),
               names.empty() ? "no spot ink" : shown(fmt::to_string(fmt::join(names, ", ")), 200),
               shown(ink.to_string()));
    }
    return found == names.end() ? ink : Ink::parse(fmt::format("spot:{}:0,0,0,100", *found)).value();
}

bool allows_device_grey(QPDF& document) {
    return claim_of(document).allows_grey();
}

std::vector<std::string> spot_inks_of(const Object& page, const VerifyOptions& options) {
    std::set<std::string> names;
    for_each_container(resources_of(page), [&](Object container) {
        if (container.isArray() && container.getArrayNItems() >= 4 &&
            is_among(text_of(container.getArrayItem(0)), "Separation DeviceN")) {
            for (const Object& name : items_of(container.getArrayItem(1))) {
                names.insert(text_of(name));
            }
        }
    });
    std::erase_if(names, [&](const std::string& name) {
        return is_among(name, "Cyan Magenta Yellow Black All None") ||
               is_finishing_plate(name, options.ignored_plates);
    });
    return {names.begin(), names.end()};
}

Object form_of(QPDF& document, const Artwork& artwork, const Inking& inking,
               std::vector<Diagnostic>& warnings) {
    const Claim claim = claim_of(document);
    check_claim(document, claim, artwork, inking, warnings);
    Object form = imported(document, render(artwork, Format::pdf).value().bytes);
    Coats coats(document, form, claim);
    std::string content;
    if (inking.spots_to_clear) {
        for (const std::string& ink : *inking.spots_to_clear) {
            content += coats.in_spot(ink, 0);
        }
        const auto is_spot = [](const Ink& ink) { return ink.model() == Ink::Model::spot; };
        if (is_spot(artwork.ink) || is_spot(artwork.background.value_or(artwork.ink))) {
            content += coats.without_process_inks();
        }
    }
    content += coats.own(inking.spots_to_clear.has_value());
    for (const auto& [ink, tint] : inking.tints) {
        content += coats.in_spot(ink, tint);
    }
    form.replaceStreamData(content, Object::newNull(), Object::newNull());
    return form;
}

}  // namespace barline::detail::inline cover
