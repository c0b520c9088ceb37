#pragma once

#include <cairo.h>

#include <functional>
#include <mutex>
#include <string>

#include "pdf/qpdf.hpp"

namespace barline::detail {

/// Hold this while Cairo draws on a surface of Barline's. Cairo hands freed memory from thread to thread by
/// means that ThreadSanitizer cannot see, which would show as races in every host that is checked with it.
std::unique_lock<std::mutex> lock_cairo();

/// Throws if the context has failed.
void require_success(cairo_t* context);

/// A PDF by Cairo with pages of the given size. `draw` ends each page but the last with cairo_show_page().
std::string draw_pdf(double width, double height, const std::function<void(cairo_t*)>& draw);

/// Writes with an ID that depends on the content alone, after `configure` has had its say.
std::string pdf_bytes(QPDF& document, const std::function<void(QPDFWriter&)>& configure);

/// Gives `document` a new information dictionary, which has no date, and returns it.
QPDFObjectHandle set_title(QPDF& document, const std::string& title);

/// Declares PDF/X-1a:2001. The dates that it requires honour SOURCE_DATE_EPOCH.
void mark_as_pdfx(QPDF& document, const std::string& output_condition);

}  // namespace barline::detail
