#include "covers.hpp"

namespace test {

std::string pdf_of(const Words& objects, const std::string& trailer_entries) {
    std::string pdf = "%PDF-1.6\n";
    std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", objects.size() + 1);
    for (std::size_t i = 0; i < objects.size(); ++i) {
        table += fmt::format("{:010} 00000 n \n", pdf.size());
        pdf += fmt::format("{} 0 obj\n{}\nendobj\n", i + 1, objects[i]);
    }
    return fmt::format("{}{}trailer\n<< /Size {} /Root 1 0 R {} >>\nstartxref\n{}\n%%EOF\n", pdf, table,
                       objects.size() + 1, trailer_entries, pdf.size());
}

std::string stream(const std::string& content, const std::string& entries) {
    return fmt::format("<< /Length {} {} >>\nstream\n{}\nendstream", content.size(), entries, content);
}

std::string page_pdf(const std::string& page_entries, const std::string& content,
                     const std::string& parent_entries, const Words& more_objects) {
    return pdf_of(Words{"<< /Type /Catalog /Pages 2 0 R >>",
                        "<< /Type /Pages /Count 1 /Kids [3 0 R] " + parent_entries + " >>",
                        "<< /Type /Page /Parent 2 0 R /Contents 4 0 R " + page_entries + " >>",
                        stream(content)} +
                  more_objects);
}

void postscript_cover(const std::string& file, const std::string& postscript) {
    write("cover.ps", "%!\n<< /PageSize [420 595] >> setpagedevice\n" + postscript + "\nshowpage\n");
    must({"gs", "-q", "-sDEVICE=pdfwrite", "-dAutoRotatePages=/None", "-dAutoFilterGrayImages=false",
          "-dGrayImageFilter=/FlateEncode", "-o", file, "cover.ps"});
}

std::string embedded_artwork(const Words& options, double x, double y, double scale,
                             const std::string& number) {
    return fmt::format(
        "save /showpage {{}} def {} {} translate {} dup scale\n{}restore\n", x, y, scale,
        must_barline(Words{"render", number, "-o", "-", "--format", "eps", "--allow-nonconforming"} +
                     options));
}

Json verified(const std::string& file, const Words& options) {
    const Run run = barline(Words{"verify", "--json"} + options + Words{"--", file});
    Json symbol = run.object();
    CHECK(run.status == (symbol.at("ok") == true ? 0 : 1));
    return symbol;
}

}  // namespace test
