#pragma once

#include "cover/addition.hpp"
#include "cover/survey.hpp"

// A place that the designer has left for the barcode. Boxes are in millimetres from the trim's top left
// corner.
namespace barline::detail::inline cover {

struct Vacancy {
    Box box;
    bool is_boxed = false;  ///< it is a light box, which the artwork must stay inside
};

/// The one empty box on the `back`, or the place of the one dummy there, which is then taken out.
std::optional<Vacancy> make_vacancy(OpenCover& cover, int page, const Survey& survey, const Box& back);

/// The options for the largest and then the highest artwork that fits a light box, up to the size that was
/// asked for. Empty if there is none.
std::optional<Options> fitted_into(const Box& box, const Piece& piece);

}  // namespace barline::detail::inline cover
