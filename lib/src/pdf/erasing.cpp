#include "pdf/erasing.hpp"

#include <barline/limits.hpp>

#include <cmath>
#include <set>

#include "pdf/objects.hpp"
#include "pdf/text_setter.hpp"
#include "support/box.hpp"

namespace barline::detail::inline pdf {
namespace {

constexpr const char* white_square = " q 1 g 0 0 1 1 re f Q";

/// Its boxes have y up, so that `top` is the lower edge.
class Eraser {
public:
    struct State {
        QPDFMatrix matrix{};
        Box clip{-HUGE_VAL, -HUGE_VAL, HUGE_VAL, HUGE_VAL};
        TextState text{};
    };

    Eraser(QPDF& document, const Erasing& erasing, const Object& resources, State state, int depth)
        : document_(document),
          erasing_(erasing),
          resources_(resources),
          state_(std::move(state)),
          depth_(depth) {}

    std::optional<Erased> run(const Object& page_or_form) && {
        erased_.content =
            edit_content(page_or_form, [&](std::string_view name, const Operands& given, std::string& text) {
                erasing_.heed();
                edit(name, given, text);
            });
        if (!has_changed_) {
            return std::nullopt;
        }
        erased_.resources = new_resources();
        return std::move(erased_);
    }

private:
    struct Subpath {
        std::string text;
        Box box;
    };

    void edit(std::string_view name, const Operands& given, std::string& text) {
        setter_.follow(name, given, state_.text);
        if (is_among(name, "m re l c v y h W W*")) {
            build_path(name, given, std::exchange(text, ""));
        } else if (is_among(name, "f F f* S s B B* b b* n")) {
            text = end_path(name, text);
        } else if (is_among(name, "Tj TJ ' \"")) {
            show_text(name, given, text);
        } else if (is_among(name, "BI ID EI")) {
            inline_image_ = name == "BI" ? fate_of_image() : inline_image_;
            text = inline_image_ == Fate::stays                         ? text
                   : inline_image_ == Fate::turns_white && name == "EI" ? white_square
                                                                        : "";
        } else if (name == "Do" && !given.empty()) {
            paint_object(given.back().getValue(), text);
        } else {
            erased_.paints = erased_.paints || name == "sh";
            change_state(name, given);
        }
    }

    void change_state(std::string_view name, const Operands& given) {
        const auto number = [&](std::size_t index) { return number_at(given, index); };
        if (name == "q") {
            saved_.push_back(state_);
        } else if (name == "Q" && !saved_.empty()) {
            state_ = saved_.back();
            saved_.pop_back();
        } else if (name == "cm") {
            state_.matrix.concat({number(0), number(1), number(2), number(3), number(4), number(5)});
        } else if (name == "Tf" && !given.empty()) {
            const std::string& font = given.front().getValue();
            std::shared_ptr<const GlyphWidths>& widths = fonts_[font];
            widths = widths ? widths : std::make_shared<GlyphWidths>(entry(entry(resources_, "/Font"), font));
            state_.text.font = widths;
            state_.text.size = number(1);
        }
    }

    static Box box_of(const QPDFMatrix& matrix, const Object::Rectangle& rectangle) {
        const Object::Rectangle box = matrix.transformRectangle(rectangle);
        return {box.llx, box.lly, box.urx, box.ury};
    }

    Fate fate_of(Mark::Kind kind, const Box& painted) {
        // Text that is clipped off can still be found by a search.
        const bool shows = kind != Mark::glyph && painted.grown(0.01).overlaps(state_.clip);
        const Box box = shows ? painted.within(state_.clip) : painted;
        const Fate fate = erasing_.fate_of({kind, {box.left, box.top, box.right, box.bottom}});
        has_changed_ = has_changed_ || fate != Fate::stays;
        erased_.paints = erased_.paints || fate != Fate::goes;
        return fate;
    }

    Fate fate_of_image() { return fate_of(Mark::image, box_of(state_.matrix, {0, 0, 1, 1})); }

    void build_path(std::string_view name, const Operands& given, const std::string& text) {
        if (name.front() == 'W') {
            clipping_ += text;
            return;
        }
        // A curve counts by its end, since its control points may lie far off.
        const std::size_t last = name == "re" || given.size() < 2 ? 0 : given.size() - 2;
        const double x = number_at(given, last);
        const double y = number_at(given, last + 1);
        const Box box = box_of(state_.matrix, name == "re" ? Object::Rectangle(x, y, x + number_at(given, 2),
                                                                               y + number_at(given, 3))
                                                           : Object::Rectangle(x, y, x, y));
        if (name == "m" || name == "re" || path_.empty()) {
            path_.push_back({" ", box});
        }
        path_.back().text += text;
        path_.back().box = name == "h" ? path_.back().box : path_.back().box.joined(box);
    }

    std::string end_path(std::string_view name, const std::string& painting) {
        const std::vector<Subpath> path = std::exchange(path_, {});
        const std::string clipping = std::exchange(clipping_, "");
        std::string kept;
        std::optional<Box> whole;
        for (const auto& [text, box] : path) {
            whole = whole.value_or(box).joined(box);
            if (name == "n" || !clipping.empty() || fate_of(Mark::shape, box) != Fate::goes) {
                kept += text;
            }
        }
        if (!clipping.empty() && whole) {
            state_.clip = whole->within(state_.clip);
            erased_.paints = erased_.paints || name != "n";
        }
        return kept.empty() && !path.empty() ? "" : kept + clipping + painting;
    }

    void show_text(std::string_view name, const Operands& given, std::string& text) {
        const std::string rest = setter_.show(name, given, state_.text, [&](Point at) {
            return fate_of(Mark::glyph, box_of(state_.matrix, {at.x, at.y, at.x, at.y})) != Fate::goes;
        });
        erased_.paints = erased_.paints || rest.empty();
        text = rest.empty() ? text : rest;
    }

    void paint_object(const std::string& name, std::string& text) {
        Object object = entry(entry(resources_, "/XObject"), name);
        std::optional<std::string> instead;
        if (entry(object, "/Subtype").isNameAndEquals("/Image")) {
            const Fate fate = fate_of_image();
            instead = fate == Fate::stays ? instead : fate == Fate::goes ? "" : white_square;
        } else if (std::optional<Erased> inner = erase_in(object)) {
            has_changed_ = true;
            instead = inner->paints ? ' ' + add_copy(object, *inner) + " Do" : "";
            erased_.paints = erased_.paints || inner->paints;
        } else {
            erased_.paints = true;
            lends_names_ = lends_names_ || (object.isFormXObject() && entry(object, "/Resources").isNull());
        }
        (instead ? dropped_ : used_).insert(name);
        text = instead.value_or(text);
    }

    std::optional<Erased> erase_in(Object form) const {
        if (!form.isFormXObject() || depth_ >= limits::nesting_depth || !erasing_.may_change(form)) {
            return std::nullopt;
        }
        State inner = state_;
        if (Object matrix = entry(form, "/Matrix"); matrix.isMatrix()) {
            inner.matrix.concat(matrix.getArrayAsMatrix());
        }
        if (Object bounds = entry(form, "/BBox"); bounds.isRectangle()) {
            const Box box = box_of(inner.matrix, bounds.getArrayAsRectangle());
            if (!box.overlaps(box_of({}, erasing_.region))) {
                return std::nullopt;
            }
            inner.clip = box.within(inner.clip);
        }
        Object own = entry(form, "/Resources");
        return Eraser(document_, erasing_, own.isNull() ? resources_ : own, inner, depth_ + 1).run(form);
    }

    /// Returns its name.
    std::string add_copy(Object form, const Erased& inner) {
        Object copy = packed_stream(document_, inner.content);
        for (const auto& [key, value] : members_of(form.getDict())) {
            // An editor would bring back what it has kept in its PieceInfo.
            if (!is_among(key, "/Length /Filter /DecodeParms /DL /PieceInfo")) {
                copy.getDict().replaceKey(key, value);
            }
        }
        copy.getDict().replaceKey("/Resources", inner.resources);
        erased_.copies.insert(erased_.copies.end(), inner.copies.begin(), inner.copies.end());
        erased_.copies.emplace_back(form, copy);
        for (int count = 1;; ++count) {
            std::string name = "/Rest" + std::to_string(count);
            if (entry(entry(resources_, "/XObject"), name).isNull() && added_.emplace(name, copy).second) {
                return name;
            }
        }
    }

    /// What is no longer painted must not stay in the file.
    Object new_resources() const {
        Object resources = copy_of(resources_);
        Object objects = copy_of(entry(resources_, "/XObject"));
        for (const std::string& name : dropped_) {
            if (!used_.contains(name) && !lends_names_) {
                objects.removeKey(name);
            }
        }
        for (const auto& [name, copy] : added_) {
            objects.replaceKey(name, copy);
        }
        resources.replaceKey("/XObject", objects);
        return resources;
    }

    QPDF& document_;
    const Erasing& erasing_;
    const Object& resources_;
    State state_;
    int depth_;
    std::vector<State> saved_;
    TextSetter setter_;
    std::map<std::string, std::shared_ptr<const GlyphWidths>> fonts_;
    std::vector<Subpath> path_;
    std::string clipping_;
    Fate inline_image_ = Fate::stays;
    std::set<std::string> used_;
    std::set<std::string> dropped_;
    std::map<std::string, Object> added_;
    bool lends_names_ = false;  // to a form that has no resources of its own
    bool has_changed_ = false;
    Erased erased_;
};

}  // namespace

std::optional<Erased> erase_marks(QPDF& document, const std::vector<Object>& streams, const Object& resources,
                                  const Erasing& erasing) {
    const Object page = Object::newDictionary({{"/Contents", Object::newArray(streams)}});
    return Eraser(document, erasing, resources, {}, 0).run(page);
}

}  // namespace barline::detail::inline pdf
