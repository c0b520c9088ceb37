#pragma once

#include <optional>

#include "vector/pdf_operators.hpp"

namespace barline::detail::inline vector {

/// Writes PDF 1.3, which PDF/X-1a:2001 is built on and every RIP reads. The same pages give the same bytes.
class PdfFile {
public:
    PdfFile();

    /// For an office printer, whose driver would halftone K but prints black in DeviceGray solid.
    void write_black_as_grey() { resources_.black_as_grey = true; }
    /// Puts artwork on the page in hand; see append_pdf_operators().
    void draw(const Artwork& artwork, Point at = {});
    void end_page(double width_mm, double height_mm);
    /// With an output condition, the file is PDF/X-1a:2001 and has a date.
    std::string finish(std::string_view title, const std::optional<std::string>& pdfx_output_condition) &&;

private:
    /// Returns the object's number.
    std::size_t begin_object(std::size_t number = 0);
    void end_object();
    std::size_t add_object(std::string_view value);
    std::size_t add_stream(std::string_view entries, std::string_view content);
    std::size_t add_search_font();
    void add_resources();
    void add_trailer();

    std::string bytes_;
    std::vector<std::size_t> offsets_;  // by object number
    std::string content_;
    std::string page_references_;
    std::size_t page_count_ = 0;
    PdfResources resources_;
};

}  // namespace barline::detail::inline vector
