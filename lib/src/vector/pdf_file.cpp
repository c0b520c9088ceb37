#include "vector/pdf_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "support/host.hpp"
#include "support/text.hpp"
#include "vector/formats.hpp"

// The syntax is that of ISO 32000-1, section 7.
namespace barline::detail::inline vector {
namespace {

/// The objects that others refer to before they are written.
enum Reserved : std::size_t { catalogue = 1, page_tree, shared_resources, information, first_free };

std::string name_object(std::string_view text) {
    std::string name = "/";
    for (const char c : text) {
        const bool regular = c > ' ' && c <= '~' && !is_one_of(c, "#%/()<>[]{}");
        name += regular ? std::string(1, c) : fmt::format("#{:02X}", static_cast<unsigned char>(c));
    }
    return name;
}

std::string text_string(std::string_view text) {
    if (std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; })) {
        return '(' + replaced(replaced(replaced(text, "\\", "\\\\"), "(", "\\("), ")", "\\)") + ')';
    }
    std::string utf16 = "<FEFF";
    for (std::size_t position = 0; position < text.size();) {
        const char32_t read = next_character(text, position);
        utf16 += utf16_hex(read == not_utf8 ? U'\uFFFD' : read);
    }
    return utf16 + '>';
}

std::string date_string(std::int64_t seconds) {
    constexpr std::int64_t a_day = 86'400;
    const std::chrono::year_month_day date{
        std::chrono::sys_days(std::chrono::days(static_cast<int>(seconds / a_day)))};
    return fmt::format("(D:{:04}{:02}{:02}{:02}{:02}{:02}Z)", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       seconds % a_day / 3600, seconds % 3600 / 60, seconds % 60);
}

/// An identifier that follows from the bytes, the same on every machine. It need not resist forgery.
std::string identifier_of(std::string_view bytes) {
    constexpr std::uint64_t odd_multiplier = 0x9E3779B97F4A7C15;  // 2^64 over the golden ratio
    std::uint64_t hash = bytes.size();
    std::uint64_t sum = 0;
    const auto mix = [&](std::uint64_t word) {
        hash = (hash ^ word) * odd_multiplier;
        hash ^= hash >> 29U;
        sum += hash;
    };
    for (; bytes.size() >= 4; bytes.remove_prefix(4)) {
        const auto byte = [&](unsigned i) {
            return std::uint32_t{static_cast<unsigned char>(bytes[i])} << 8 * i;
        };
        mix(byte(0) | byte(1) | byte(2) | byte(3));
    }
    for (const char rest : bytes) {
        mix(static_cast<unsigned char>(rest));
    }
    return fmt::format("<{:016x}{:016x}>", hash, sum);
}

}  // namespace

PdfFile::PdfFile() : offsets_(first_free) {
    bytes_.reserve(13'000);
    content_.reserve(3'000);
    bytes_ += "%PDF-1.3\n%\xE2\xE3\xCF\xD3\n";  // the high bytes keep a transfer from changing line ends
}

std::size_t PdfFile::begin_object(std::size_t number) {
    if (number == 0) {
        number = offsets_.size();
        offsets_.emplace_back();
    }
    offsets_[number] = bytes_.size();
    bytes_.append(std::to_string(number)).append(" 0 obj\n<<");
    return number;
}

void PdfFile::end_object() {
    bytes_ += ">>\nendobj\n";
}

std::size_t PdfFile::add_stream(std::string_view entries, std::string_view content) {
    const std::size_t number = begin_object();
    bytes_.append(entries).append("/Length ").append(std::to_string(content.size()));
    bytes_.append(">>\nstream\n").append(content).append("\nendstream\nendobj\n");
    return number;
}

void PdfFile::draw(const Artwork& artwork, Point at) {
    append_pdf_operators(content_, artwork, at, resources_);
}

void PdfFile::end_page(double width_mm, double height_mm) {
    const std::size_t contents = add_stream("", content_);
    content_.clear();
    page_references_.append(std::to_string(begin_object())).append(" 0 R\n");
    ++page_count_;
    bytes_ += fmt::format(
        "/Type/Page/Parent {0} 0 R/Resources {1} 0 R/Contents {2} 0 R\n"
        "/MediaBox[0 0 {3} {4}]/CropBox[0 0 {3} {4}]\n/BleedBox[0 0 {3} {4}]/TrimBox[0 0 {3} {4}]",
        +page_tree, +shared_resources, contents, decimal(width_mm / mm_per_point, 6),
        decimal(height_mm / mm_per_point, 6));
    end_object();
}

std::size_t PdfFile::add_object(std::string_view value) {
    offsets_.push_back(bytes_.size());
    bytes_.append(std::to_string(offsets_.size() - 1)).append(" 0 obj\n").append(value).append("\nendobj\n");
    return offsets_.size() - 1;
}

std::size_t PdfFile::add_search_font() {
    const SearchFont& font = resources_.search_font;
    return add_object(font.dictionary([this](std::string_view content) { return add_stream("", content); }));
}

// Each is an object of its own, because LibreOffice copies no other resource of a PDF that it has placed.
void PdfFile::add_resources() {
    std::string names = "/XObject<<";
    const auto add_name = [&](const std::string& name, std::size_t object) {
        names.append(name).append(" ").append(std::to_string(object)).append(" 0 R");
    };
    for (std::size_t index = 0; index < resources_.letters.size(); ++index) {
        add_name("/L" + std::to_string(index),
                 add_stream("/Type/XObject/Subtype/Form/BBox[-1200 -1200 1200 1200]/Resources<<>>",
                            resources_.letters[index]));
    }
    names += ">>\n/ExtGState<<";
    add_name("/Knockout", add_object("<</OP false/op false/OPM 0>>"));
    if (resources_.overprints) {
        add_name("/Overprint", add_object("<</OP true/op true/OPM 1>>"));
    }
    names += resources_.spot_inks.empty() ? "" : ">>\n/ColorSpace<<";
    for (std::size_t index = 0; index < resources_.spot_inks.size(); ++index) {
        const Ink& ink = resources_.spot_inks[index];
        const auto& [c, m, y, k] = ink.cmyk();
        add_name("/S" + std::to_string(index),
                 add_object(fmt::format(
                     "[/Separation{}/DeviceCMYK<</FunctionType 2/Domain[0 1]/C0[0 0 0 0]/C1[{}]/N 1>>]",
                     name_object(ink.spot_name()), operands({c, m, y, k}))));
    }
    if (!resources_.search_font.empty()) {
        names += ">>\n/Font<<";
        add_name(std::string(SearchFont::name), add_search_font());
    }
    begin_object(shared_resources);
    bytes_.append(names).append(">>");
    end_object();
}

void PdfFile::add_trailer() {
    const std::size_t table = bytes_.size();
    const std::string identifier = identifier_of(bytes_);
    bytes_ += fmt::format("xref\n0 {}\n0000000000 65535 f \n", offsets_.size());
    for (std::size_t number = 1; number < offsets_.size(); ++number) {
        const std::string offset = std::to_string(offsets_[number]);
        bytes_.append(10 - offset.size(), '0').append(offset).append(" 00000 n \n");
    }
    bytes_ +=
        fmt::format("trailer\n<</Size {0}/Root {1} 0 R/Info {2} 0 R/ID [{3}{3}]>>\nstartxref\n{4}\n%%EOF\n",
                    offsets_.size(), +catalogue, +information, identifier, table);
}

std::string PdfFile::finish(std::string_view title,
                            const std::optional<std::string>& pdfx_output_condition) && {
    add_resources();
    begin_object(page_tree);
    bytes_ += fmt::format("/Type/Pages/Count {}/Kids[{}]", page_count_, page_references_);
    end_object();

    begin_object(information);
    bytes_.append("/Creator (Barline)/Producer (Barline)/Title ").append(text_string(title));
    if (pdfx_output_condition) {  // ISO 15930-1
        bytes_ += fmt::format(
            "\n/GTS_PDFXVersion (PDF/X-1:2001)/GTS_PDFXConformance (PDF/X-1a:2001)/Trapped /False\n"
            "/CreationDate {0}/ModDate {0}",
            date_string(document_time()));
    }
    end_object();

    begin_object(catalogue);
    bytes_ += fmt::format("/Type/Catalog/Pages {} 0 R", +page_tree);
    if (pdfx_output_condition) {
        // A registered condition needs no embedded profile (PDF Reference 1.7, table 10.51).
        bytes_ += fmt::format(
            "\n/OutputIntents[<</Type /OutputIntent/S /GTS_PDFX/RegistryName (http://www.color.org)\n"
            "/OutputConditionIdentifier {0}/Info {0}>>]",
            text_string(*pdfx_output_condition));
    }
    end_object();
    add_trailer();
    return std::move(bytes_);
}

std::string to_pdf(const Artwork& artwork) {
    PdfFile file;
    file.draw(artwork);
    file.end_page(artwork.width_mm, artwork.height_mm);
    return std::move(file).finish(artwork.title, artwork.pdfx_output_condition);
}

}  // namespace barline::detail::inline vector
