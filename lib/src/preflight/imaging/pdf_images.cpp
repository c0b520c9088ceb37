#include "preflight/imaging/pdf_images.hpp"

#include <barline/limits.hpp>

#include <cmath>

#include "pdf/content.hpp"

namespace barline::detail {
namespace {

double number_of(const QPDFTokenizer::Token& token) {
    return parse_decimal(token.getValue()).value_or(0);
}

double number_of(Object object) {
    return object.isNumber() ? object.getNumericValue() : 0;
}

/// A step in user space as a step in the unit square.
std::pair<double, double> in_image(const QPDFMatrix& m, double dx, double dy) {
    const double determinant = m.a * m.d - m.b * m.c;
    return {(m.d * dx - m.c * dy) / determinant, (m.a * dy - m.b * dx) / determinant};
}

PaintedImage inline_image(const QPDFMatrix& matrix, const Operands& entries) {
    PaintedImage image{matrix};
    for (std::size_t i = 0; i + 1 < entries.size(); ++i) {
        const std::string& key = entries[i].getValue();
        if (key == "/W" || key == "/Width") {
            image.columns = number_of(entries[i + 1]);
        } else if (key == "/H" || key == "/Height") {
            image.rows = number_of(entries[i + 1]);
        }
    }
    return image;
}

struct Walk {
    std::vector<PaintedImage> images;
    int forms_left = 10'000;  // forms that call forms can multiply without end

    void visit(const Object& content, const Object& resources, QPDFMatrix matrix, int depth) {
        std::vector<QPDFMatrix> saved;
        filter_content(content, [&](std::string_view name, const Operands& given) {
            if (name == "q") {
                saved.push_back(matrix);
            } else if (name == "Q" && !saved.empty()) {
                matrix = saved.back();
                saved.pop_back();
            } else if (name == "cm" && given.size() == 6) {
                matrix.concat({number_of(given[0]), number_of(given[1]), number_of(given[2]),
                               number_of(given[3]), number_of(given[4]), number_of(given[5])});
            } else if (name == "ID") {
                images.push_back(inline_image(matrix, given));
            } else if (name == "Do" && !given.empty()) {
                paint(entry(entry(resources, "/XObject"), given.back().getValue()), resources, matrix, depth);
            }
            return false;
        });
    }

    void paint(Object object, const Object& outer_resources, QPDFMatrix matrix, int depth) {
        if (entry(object, "/Subtype").isNameAndEquals("/Image")) {
            images.push_back(
                {matrix, number_of(entry(object, "/Width")), number_of(entry(object, "/Height"))});
        } else if (object.isFormXObject() && depth < limits::nesting_depth && forms_left-- > 0) {
            if (Object own = entry(object, "/Matrix"); own.isMatrix()) {
                matrix.concat(own.getArrayAsMatrix());
            }
            Object resources = entry(object, "/Resources");
            visit(object, resources.isNull() ? outer_resources : resources, matrix, depth + 1);
        }
    }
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

std::vector<PaintedImage> painted_images(const Object& page) {
    Walk walk;
    walk.visit(page, QPDFPageObjectHelper(page).getAttribute("/Resources", false), {}, 0);
    return std::move(walk.images);
}

}  // namespace barline::detail
