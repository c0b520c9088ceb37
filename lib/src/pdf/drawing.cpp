#include "pdf/drawing.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace barline::detail::inline pdf {
namespace {

/// A step in user space as a step in the unit square.
std::pair<double, double> in_image(const QPDFMatrix& m, double dx, double dy) {
    const double determinant = m.a * m.d - m.b * m.c;
    return {(m.d * dx - m.c * dy) / determinant, (m.a * dy - m.b * dx) / determinant};
}

bool is_managed_grey(const Object& space) {
    std::vector<Object> items = items_of(space);
    if (items.size() == 4 && items[0].isNameAndEquals("/Indexed")) {
        items = items_of(items[1]);
    }
    return items.size() == 2 &&
           (items[0].isNameAndEquals("/CalGray") || number_of(entry(items[1], "/N")) == 1);
}

/// An undefined font has a finding of its own, and one of Type 3 is its own program.
bool lacks_program(Object font) {
    if (!font.isDictionary() || entry(font, "/Subtype").isNameAndEquals("/Type3")) {
        return false;
    }
    // Every RIP has these, and they look alike in all. Courier does not, and often stands for a font that was
    // lost on the way.
    if (const std::string name = text_of(entry(font, "/BaseFont"));
        is_among(name, "Helvetica Helvetica-Bold Times-Roman Times-Bold")) {
        return false;
    }
    const std::vector<Object> descendants = items_of(entry(font, "/DescendantFonts"));
    const Object descriptor = entry(descendants.empty() ? font : descendants.front(), "/FontDescriptor");
    return entry(descriptor, "/FontFile").isNull() && entry(descriptor, "/FontFile2").isNull() &&
           entry(descriptor, "/FontFile3").isNull();
}

Box box_around(const Point& point) {
    return {point.x, point.y, point.x, point.y};
}

/// Bounds the work for forms that are painted again and again, or that call each other without end.
class Effort {
public:
    explicit Effort(const Heed& heed) : heed_(heed) {}

    void step() {
        ++steps_;
        heed_();
    }

    bool allows(const Object& form) {
        constexpr int sure_visits = 32;              // an imposed sheet has fewer copies of a cover
        constexpr std::size_t free_steps = 200'000;  // a sheet of a hundred stickers takes fewer
        constexpr std::size_t steps_to_open = 20;
        if (++visits_[form.getObjGen()] > sure_visits && steps_ > free_steps) {
            return false;
        }
        steps_ += steps_to_open;
        return true;
    }

private:
    const Heed& heed_;
    std::size_t steps_ = 0;
    std::map<QPDFObjGen, int> visits_;
};

/// Its boxes have y up, so that `top` is the lower edge.
class Walk {
public:
    struct State {
        QPDFMatrix matrix{};
        Box clip{-HUGE_VAL, -HUGE_VAL, HUGE_VAL, HUGE_VAL};
        double line_width = 1;
        bool grey_fill = false;
        bool grey_stroke = false;
        bool lacks_font = false;
        double leading = 0;
    };

    Walk(Drawing& drawing, Effort& effort, const Object& page_resources, const Object& resources,
         const State& state, int depth)
        : drawing_(drawing),
          effort_(effort),
          page_resources_(page_resources),
          resources_(resources),
          state_(state),
          depth_(depth) {}

    void visit(const Object& content) {
        filter_content(content, [&](std::string_view name, const Operands& given) {
            effort_.step();
            given_ = &given;
            if (!build_path(name) && !end_path(name) && !change_state(name) && !move_text(name)) {
                paint_other(name);
            }
            return false;
        });
    }

private:
    struct Subpath {
        std::vector<Point> points;
        bool curved = false;
    };

    double number(std::size_t index) const { return number_at(*given_, index); }

    Point placed(double x, double y) const {
        Point point;
        state_.matrix.transform(x, y, point.x, point.y);
        return point;
    }

    /// Looks the operand up, and notes it if it is not there. RIPs fall back on the page's resources.
    Object resource(const char* kind, const char* what, std::size_t index = 0) {
        if (index >= given_->size() || (*given_)[index].getType() != QPDFTokenizer::tt_name) {
            return Object::newNull();
        }
        const std::string& name = (*given_)[index].getValue();
        Object found = entry(entry(resources_, kind), name);
        found = found.isNull() ? entry(entry(page_resources_, kind), name) : found;
        if (found.isNull()) {
            drawing_.undefined.insert(fmt::format("the {} {}", what, name.substr(1)));
        }
        return found;
    }

    bool build_path(std::string_view name) {
        constexpr std::size_t most_subpaths = 100'000;  // more are a map or a drawing, and only take memory
        if ((name == "m" || name == "re") && path_.size() == most_subpaths) {
            path_.pop_back();
        }
        if (name == "m") {
            path_.push_back({{placed(number(0), number(1))}});
        } else if (name == "re") {
            const double x = number(0);
            const double y = number(1);
            const double right = x + number(2);
            const double top = y + number(3);
            path_.push_back(
                {{placed(x, y), placed(right, y), placed(right, top), placed(x, top), placed(x, y)}});
        } else if (is_among(name, "l c v y h")) {
            for (std::size_t i = 0; !path_.empty() && i + 1 < given_->size(); i += 2) {
                path_.back().points.push_back(placed(number(i), number(i + 1)));
                path_.back().curved = path_.back().curved || name != "l";
            }
            if (name == "h" && !path_.empty()) {
                path_.back().points.push_back(path_.back().points.front());
            }
        } else if (name == "W" || name == "W*") {
            clips_ = true;
        } else {
            return false;
        }
        return true;
    }

    bool end_path(std::string_view name) {
        if (!is_among(name, "f F f* S s B B* b b* n")) {
            return false;
        }
        drawing_.turns += name == "n" ? 0U : 1U;
        std::optional<Box> whole;
        for (const auto& [points, curved] : path_) {
            Box box = box_around(points.front());
            for (const Point& point : points) {
                box = box.joined(box_around(point));
            }
            whole = whole.value_or(box).joined(box);
            if (curved || name == "n") {
                continue;
            }
            if (name != "S" && name != "s" && points.size() > 2) {
                add_rule(box, state_.grey_fill);
                add_panel(box, points);
            } else if (name.front() != 'f' && name != "F") {
                add_strokes(points);
            }
        }
        if (std::exchange(clips_, false) && whole) {
            state_.clip = whole->within(state_.clip);
        }
        path_.clear();
        return true;
    }

    void add_strokes(const std::vector<Point>& points) {
        constexpr double most_drift = 0.05;
        const QPDFMatrix& m = state_.matrix;
        const double half = state_.line_width * std::sqrt(std::abs(m.a * m.d - m.b * m.c)) / 2;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Box line = box_around(points[i - 1]).joined(box_around(points[i]));
            if (line.width() < most_drift) {
                add_rule({line.left - half, line.top, line.right + half, line.bottom}, state_.grey_stroke);
            } else if (line.height() < most_drift) {
                add_rule({line.left, line.top - half, line.right, line.bottom + half}, state_.grey_stroke);
            }
        }
    }

    void add_rule(const Box& painted, bool grey) {
        constexpr std::size_t most_rules = 200'000;
        const auto [shorter, longer] = std::minmax({painted.width(), painted.height()});
        const Box box = painted.within(state_.clip);
        const bool shows =
            state_.clip.contains(box.middle_x(), box.middle_y()) && painted.grown(0.01).overlaps(state_.clip);
        if (longer > 3 * shorter && shows && drawing_.rules.size() < most_rules) {
            drawing_.rules.push_back({{box.left, box.top, box.right, box.bottom}, grey, drawing_.turns});
        }
    }

    void add_panel(const Box& painted, const std::vector<Point>& corners) {
        constexpr std::size_t most_panels = 20'000;
        constexpr double least_side = 4;  // in points
        const Box box = painted.within(state_.clip);
        const bool upright =
            corners.size() <= 6 && std::all_of(corners.begin(), corners.end(), [&](const Point& corner) {
                return corner.x - painted.left < 0.05 || painted.right - corner.x < 0.05;
            });
        if (upright && std::min(box.width(), box.height()) > least_side &&
            drawing_.panels.size() < most_panels) {
            drawing_.panels.push_back({{box.left, box.top, box.right, box.bottom}, false, drawing_.turns});
            std::erase_if(drawing_.text_without_font,
                          [&](const Point& start) { return box.contains(start.x, start.y); });
        }
    }

    /// Follows the start of each line, and not the letters along it.
    bool move_text(std::string_view name) {
        if (name == "BT") {
            line_ = {};
        } else if (name == "Tm") {
            line_ = {number(0), number(1), number(2), number(3), number(4), number(5)};
        } else if (name == "Td" || name == "TD") {
            line_.translate(number(0), number(1));
            state_.leading = name == "TD" ? -number(1) : state_.leading;
        } else if (name == "TL") {
            state_.leading = number(0);
        } else if (is_among(name, "T* ' \"")) {
            line_.translate(0, -state_.leading);
            return name == "T*";
        } else {
            return false;
        }
        return true;
    }

    bool change_state(std::string_view name) {
        bool& grey = name.front() >= 'a' ? state_.grey_fill : state_.grey_stroke;
        if (name == "q") {
            saved_.push_back(state_);
        } else if (name == "Q" && !saved_.empty()) {
            state_ = saved_.back();
            saved_.pop_back();
        } else if (name == "cm" && given_->size() == 6) {
            state_.matrix.concat({number(0), number(1), number(2), number(3), number(4), number(5)});
        } else if (name == "w") {
            state_.line_width = number(0);
        } else if (name == "gs") {
            Object width = entry(resource("/ExtGState", "graphics state"), "/LW");
            state_.line_width = width.isNumber() ? width.getNumericValue() : state_.line_width;
        } else if (is_among(name, "g G rg RG k K")) {
            grey = is_among(name, "g G") && is_managed_grey(default_grey());
        } else if ((name == "cs" || name == "CS") && !given_->empty()) {
            const std::string& space = given_->front().getValue();
            grey = space == "/DeviceGray"
                       ? is_managed_grey(default_grey())
                       : !is_among(space, "/DeviceRGB /DeviceCMYK /Pattern") &&
                             is_managed_grey(resource("/ColorSpace", "ink or colour space"));
        } else if ((name == "scn" || name == "SCN") && !given_->empty()) {
            resource("/Pattern", "pattern", given_->size() - 1);
        } else if (name == "Tf") {
            state_.lacks_font = lacks_program(resource("/Font", "font"));
        } else {
            return false;
        }
        return true;
    }

    Object default_grey() const { return entry(entry(resources_, "/ColorSpace"), "/DefaultGray"); }

    void paint_other(std::string_view name) {
        if (is_among(name, "Tj TJ ' \"")) {
            constexpr std::size_t most_runs = 5'000;
            const bool has_letters =
                std::any_of(given_->begin(), given_->end(), [](const QPDFTokenizer::Token& token) {
                    return token.getType() == QPDFTokenizer::tt_string;
                });
            if (has_letters && state_.lacks_font && drawing_.text_without_font.size() < most_runs) {
                drawing_.text_without_font.push_back(placed(line_.e, line_.f));
            }
            drawing_.has_text = true;
            ++drawing_.turns;
        } else if (name == "sh") {
            resource("/Shading", "gradient");
        } else if (name == "ID") {
            PaintedImage& image = drawing_.images.emplace_back(
                PaintedImage{.to_user_space = state_.matrix, .turn = ++drawing_.turns});
            for (std::size_t i = 0; i < given_->size(); ++i) {
                const std::string& key = (*given_)[i].getValue();
                image.columns = is_among(key, "/W /Width") ? number(i + 1) : image.columns;
                image.rows = is_among(key, "/H /Height") ? number(i + 1) : image.rows;
            }
        } else if (name == "Do") {
            paint_object(resource("/XObject", "image or form"));
        }
    }

    void paint_object(Object object) {
        if (entry(object, "/Subtype").isNameAndEquals("/Image")) {
            drawing_.images.push_back({state_.matrix, number_of(entry(object, "/Width")),
                                       number_of(entry(object, "/Height")),
                                       is_managed_grey(entry(object, "/ColorSpace")), ++drawing_.turns,
                                       entry(object, "/ColorSpace").isNameAndEquals("/DeviceRGB")});
        } else if (object.isFormXObject() && depth_ < limits::nesting_depth && effort_.allows(object)) {
            State inner = state_;
            if (Object matrix = entry(object, "/Matrix"); matrix.isMatrix()) {
                inner.matrix.concat(matrix.getArrayAsMatrix());
            }
            if (Object bounds = entry(object, "/BBox"); bounds.isRectangle()) {
                const Object::Rectangle box = inner.matrix.transformRectangle(bounds.getArrayAsRectangle());
                inner.clip = Box{box.llx, box.lly, box.urx, box.ury}.within(inner.clip);
            }
            Object own = entry(object, "/Resources");
            Walk(drawing_, effort_, page_resources_, own.isNull() ? resources_ : own, inner, depth_ + 1)
                .visit(object);
        }
    }

    Drawing& drawing_;
    Effort& effort_;
    const Object& page_resources_;
    const Object& resources_;
    State state_;
    int depth_;
    std::vector<State> saved_;
    std::vector<Subpath> path_;
    QPDFMatrix line_;
    bool clips_ = false;
    const Operands* given_ = nullptr;
};

}  // namespace

bool PaintedImage::covers(double x, double y) const {
    const auto [across, up] = in_image(to_user_space, x - to_user_space.e, y - to_user_space.f);
    return across >= 0 && across <= 1 && up >= 0 && up <= 1;
}

double PaintedImage::pixels_along(double dx, double dy) const {
    const auto [across, up] = in_image(to_user_space, dx, dy);
    return std::hypot(across * columns, up * rows);
}

Drawing drawing_of(const Object& page, const Heed& heed) {
    Drawing drawing;
    Effort effort(heed);
    const Object resources = resources_of(page);
    Walk(drawing, effort, resources, resources, {}, 0).visit(page);
    return drawing;
}

}  // namespace barline::detail::inline pdf
