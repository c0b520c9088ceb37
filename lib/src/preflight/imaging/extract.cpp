#include "preflight/imaging/extract.hpp"

#include <algorithm>

#include "pdf/content.hpp"
#include "pdf/document.hpp"
#include "preflight/imaging/finishing.hpp"
#include "preflight/imaging/ghostscript.hpp"
#include "support/text.hpp"

namespace barline::detail::inline preflight {

namespace {

bool is_true(Object value, bool otherwise) {
    return value.isBool() ? value.getBoolValue() : otherwise;
}

/// Where it knocks out, a finishing plate leaves paper, whatever colour stands for it on screen.
void make_colourless(Object separation) {
    separation.setArrayItem(2, Object::newName("/DeviceCMYK"));
    separation.setArrayItem(
        3, Object::parse("<< /FunctionType 2 /Domain [0 1] /C0 [0 0 0 0] /C1 [0 0 0 0] /N 1 >>"));
}

}  // namespace

/// The part of the graphics state that says whether paint is finishing that leaves the inks alone.
struct Extract::State {
    struct Paint {
        std::string plate{};  ///< empty for an ink
        bool overprints = false;
    };
    Paint fill{};
    Paint stroke{};
    bool darkens = false;  ///< by its blend mode, which is as good as overprinting
    std::string text_mode = "0";

    void take_parameters(const Object& parameters) {
        stroke.overprints = is_true(entry(parameters, "/OP"), stroke.overprints);
        fill.overprints =
            is_true(entry(parameters, "/op"), is_true(entry(parameters, "/OP"), fill.overprints));
        if (const std::string mode = text_of(entry(parameters, "/BM")); !mode.empty()) {
            darkens = mode == "Multiply" || mode == "Darken";
        }
    }
};

Extract::Extract(QPDF& document, const std::vector<Object>& pages, View view, const VerifyOptions& options)
    : view_(view), options_(options) {
    document_.emptyPDF();
    document_.setSuppressWarnings(true);
    for (const Object& page : pages) {
        document_.addPage(page, false);
    }
    const auto copied = [&](const char* key) {
        Object value = entry(document.getRoot(), key);
        return value.isNull()
                   ? Object::newNull()
                   : document_.copyForeignObject(
                         value.isIndirect() ? value : document.makeIndirectObject(value.shallowCopy()));
    };
    // Ghostscript does not get the layers' states, and so draws all that is left here.
    const Layers layers(copied("/OCProperties"));
    document_.getRoot().replaceKey("/OutputIntents", copied("/OutputIntents"));  // for the blending profile
    mend(document_.getRoot().getKey("/OutputIntents"));
    for (Object page : document_.getAllPages()) {
        choose_annotations(page, layers);
        if (needs_rewriting_) {
            rewrite(page, page.getKey("/Resources"), {}, layers, 0);
        }
    }
    if (needs_rewriting_) {
        for_each_container(document_.getTrailer(), [](Object container) {
            if (container.isDictionary()) {
                container.removeKey("/OC");
            }
        });
    }
}

std::string Extract::bytes() {
    return pdf_bytes(document_, [](QPDFWriter& writer) { writer.setStreamDataMode(qpdf_s_preserve); });
}

void Extract::mend(const Object& intents) {
    const std::vector<Object> all = items_of(intents);
    const Object press = all.empty() ? Object::newNull() : entry(all.front(), "/DestOutputProfile");
    std::map<QPDFObjGen, bool> is_press_profile;
    // Colours in the press's own profile reach the plates as they are. Ghostscript would convert them to its
    // own.
    const auto device_space = [&](Object value) -> std::optional<Object> {
        if (!value.isArray() || value.getArrayNItems() != 2 ||
            !value.getArrayItem(0).isNameAndEquals("/ICCBased") || entry(press, "/N").unparse() != "4") {
            return std::nullopt;
        }
        const Object profile = value.getArrayItem(1);
        const auto [known, is_new] =
            is_press_profile.emplace(profile.getObjGen(), profile.getObjGen() == press.getObjGen());
        if (is_new && !known->second) {
            const std::string bytes = small_stream_data(profile);
            known->second = !bytes.empty() && bytes == small_stream_data(press);
        }
        return known->second ? std::optional(Object::newName("/DeviceCMYK")) : std::nullopt;
    };
    for_each_container(document_.getTrailer(), [&](Object container) {
        replace_members(container, device_space);
        if (entry(container, "/DefaultCMYK").isName()) {
            container.removeKey("/DefaultCMYK");
        }
        overprints_ =
            overprints_ || is_true(entry(container, "/OP"), false) || is_true(entry(container, "/op"), false);
        const bool finishing = !finishing_plate(container).empty();
        if (finishing && container.getArrayItem(1).isName()) {
            make_colourless(container);
        }
        needs_rewriting_ = needs_rewriting_ || finishing || entry(container, "/Type").isNameAndEquals("/OCG");
    });
}

void Extract::choose_annotations(Object page, const Layers& layers) {
    constexpr long long hidden = 2;  // ISO 32000-1, table 165
    constexpr long long prints = 4;
    std::vector<Object> kept;
    for (Object annotation : items_of(page.getKey("/Annots"))) {
        if (!annotation.isDictionary() || is_among(text_of(entry(annotation, "/Subtype")), "Link Popup")) {
            continue;
        }
        Object flags = entry(annotation, "/F");
        const bool printed = flags.isInteger() && (flags.getIntValue() & (hidden | prints)) == prints;
        hides_content_ = hides_content_ || (!printed && !entry(annotation, "/AP").isNull());
        if (view_ != View::unannotated && (printed || view_ == View::everything) &&
            !is_left_out(entry(annotation, "/OC"), layers)) {
            annotation.replaceKey("/F", Object::newInteger(prints));
            kept.push_back(annotation);
            has_annotations_ = true;
        }
    }
    page.replaceKey("/Annots", Object::newArray(kept));
}

bool Extract::is_left_out(const Object& membership, const Layers& layers) {
    if (const std::optional<std::string> step = processing_step(membership)) {
        finishing_.insert(*step);
        return true;
    }
    const bool sure = layers.is_sure(membership);
    hides_content_ = hides_content_ || !sure;
    return !sure && view_ != View::everything;
}

/// Empty unless the space is a finishing plate, or a DeviceN of nothing else.
std::string Extract::finishing_plate(Object colour_space) const {
    if (!colour_space.isArray() || colour_space.getArrayNItems() < 4 ||
        !is_among(text_of(colour_space.getArrayItem(0)), "Separation DeviceN")) {
        return "";
    }
    const std::vector<Object> names = items_of(colour_space.getArrayItem(1));
    const bool all = std::all_of(names.begin(), names.end(), [&](const Object& name) {
        return is_finishing_plate(text_of(name), options_.ignored_plates);
    });
    return all && !names.empty() ? text_of(names.front()) : "";
}

/// Takes out the painting operators, and leaves those that change the state, which holds beyond a layer's
/// end.
void Extract::rewrite(Object content, const Object& resources, State state, const Layers& layers, int depth) {
    std::vector<State> saved;
    std::vector<bool> left_out{false};  // for each level of marked content
    const auto shows = [&](const State::Paint& paint) {
        if (!left_out.back() && !paint.plate.empty()) {
            finishing_.insert(paint.plate);
        }
        return !left_out.back() && (paint.plate.empty() || !(paint.overprints || state.darkens));
    };
    const auto shows_space = [&](const Object& holder) {
        return shows({finishing_plate(entry(holder, "/ColorSpace")), state.fill.overprints});
    };
    const auto shows_object = [&](Object object) {
        if (left_out.back() || is_left_out(entry(object, "/OC"), layers)) {
            return false;
        }
        if (!object.isFormXObject()) {
            return is_true(entry(object, "/ImageMask"), false) ? shows(state.fill) : shows_space(object);
        }
        if (depth < limits::nesting_depth && rewritten_.insert(object.getObjGen()).second) {
            Object own = entry(object, "/Resources");
            rewrite(object, own.isNull() ? resources : own, state, layers, depth + 1);
        }
        return true;
    };
    const Heed heed = heed_for(options_, "a page");
    const std::string edited =
        edit_content(content, [&](std::string_view name, const Operands& given, std::string& text) {
            heed();
            const auto resource = [&](const char* kind) {
                return entry(entry(resources, kind), given.empty() ? "" : given.back().getValue());
            };
            const auto names_layer = [&] { return !given.empty() && given.front().getValue() == "/OC"; };
            if (name == "q") {
                saved.push_back(state);
            } else if (name == "Q" && !saved.empty()) {
                state = saved.back();
                saved.pop_back();
            } else if (name == "gs") {
                state.take_parameters(resource("/ExtGState"));
            } else if (is_among(name, "cs g rg k CS G RG K")) {
                (name.front() >= 'a' ? state.fill : state.stroke).plate =
                    finishing_plate(resource("/ColorSpace"));
            } else if (name == "Tr" && !given.empty()) {
                state.text_mode = given.back().getValue();
            } else if (name == "BMC" || name == "BDC") {
                left_out.push_back(left_out.back() ||
                                   (names_layer() && is_left_out(resource("/Properties"), layers)));
                text = " /Content BMC";
            } else if (name == "EMC" && left_out.size() > 1) {
                left_out.pop_back();
            } else if (is_among(name, "f F f* S s B B* b b*")) {
                const bool fills = !is_among(name, "S s") && shows(state.fill);
                const bool strokes = !is_among(name, "f F f*") && shows(state.stroke);
                const bool closes = name.front() == 's' || name.front() == 'b';
                text = fills && strokes ? text
                       : fills          ? (name.ends_with('*') ? " f*" : " f")
                       : strokes        ? (closes ? " s" : " S")
                                        : " n";
            } else if (is_among(name, "Tj TJ ' \"") &&
                       !shows(state.text_mode == "1" ? state.stroke : state.fill)) {
                text = " 3 Tr " + text + ' ' + state.text_mode + " Tr";
            } else if ((name == "Do" && !shows_object(resource("/XObject"))) ||
                       (name == "sh" && !shows_space(resource("/Shading"))) ||
                       (is_among(name, "BI ID EI") && left_out.back())) {
                text.clear();
            }
        });
    if (content.isStream()) {
        content.replaceStreamData(edited, Object::newNull(), Object::newNull());
    } else {
        content.replaceKey("/Contents", Object::newStream(&document_, edited));
    }
}

}  // namespace barline::detail::inline preflight
