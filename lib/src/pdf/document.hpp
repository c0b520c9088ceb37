#pragma once

#include <cairo.h>

#include <functional>
#include <string>

#include "pdf/qpdf.hpp"

namespace barline::detail::inline pdf {

/// A PDF by Cairo with pages of the given size. `draw` ends each page but the last with cairo_show_page().
std::string draw_pdf(double width, double height, const std::function<void(cairo_t*)>& draw);

/// Writes with an ID that depends on the content alone, after `configure` has had its say.
std::string pdf_bytes(QPDF& document, const std::function<void(QPDFWriter&)>& configure);

/// Gives `document` a new information dictionary, which has no date.
void set_title(QPDF& document, const std::string& title);

}  // namespace barline::detail::inline pdf
