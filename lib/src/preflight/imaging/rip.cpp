#include "preflight/imaging/rip.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "pdf/content.hpp"
#include "pdf/document.hpp"
#include "preflight/imaging/image_files.hpp"
#include "system/input.hpp"

namespace barline::detail {
namespace {

using Object = QPDFObjectHandle;

/// Before Ghostscript starts, because it fails obscurely on an enormous box.
void require_box_within_limit(std::string_view postscript, std::string_view name) {
    constexpr std::string_view comment = "%%BoundingBox:";
    const std::size_t start = postscript.find(comment);
    if (start == std::string_view::npos) {
        return;
    }
    const std::string line = on_one_line(postscript.substr(start + comment.size(), 100));
    std::vector<double> box;
    for (const std::string_view word : split(line, ' ')) {
        box.push_back(parse_decimal(word).value_or(0));
    }
    box.resize(4);
    const double side = std::max(box[2] - box[0], box[3] - box[1]) * mm_per_point;
    if (side > limits::page_side_mm + mm_per_point) {
        refuse(Code::limit, "{} has a side of {} mm, over the limit of {} mm. Export it at its true size.",
               shown(name), decimal(side, 0), limits::page_side_mm);
    }
}

/// Ghostscript writes a byte that cannot be in a file name as %XX.
std::string ink_name(std::string_view escaped) {
    std::string name;
    for (std::size_t i = 0; i < escaped.size(); ++i) {
        unsigned char byte = 0;
        const char* digits = escaped.data() + i + 1;
        if (escaped[i] == '%' && i + 2 < escaped.size() &&
            std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
            name += static_cast<char>(byte);
            i += 2;
        } else {
            name += escaped[i];
        }
    }
    return name;
}

}  // namespace

std::string postscript_as_pdf(Ghostscript& ghostscript, std::string_view bytes, std::string_view name) {
    require_box_within_limit(bytes, name);
    std::vector<std::string> arguments{"-sDEVICE=pdfwrite", "-sOutputFile=converted.pdf", "-dEPSCrop",
                                       "-dAutoRotatePages=/None",
                                       "-sColorConversionStrategy=LeaveColorUnchanged"};
    for (const char* kind : {"Color", "Gray"}) {
        arguments.push_back(fmt::format("-dAutoFilter{}Images=false", kind));
        arguments.push_back(fmt::format("-d{}ImageFilter=/FlateEncode", kind));
    }
    ghostscript.run(bytes, arguments);
    return read_file(ghostscript.folder() / "converted.pdf", limits::cover_bytes, "a cover");
}

PageRip::PageRip(Ghostscript& ghostscript, QPDF& document, const Object& page, const PageFrame& frame,
                 std::string name)
    : ghostscript_(ghostscript), frame_(frame), name_(std::move(name)) {
    extract_.emptyPDF();
    extract_.setSuppressWarnings(true);
    extract_.addPage(page, true);
    page_ = extract_.getAllPages().front();
    for (const char* key : {"/OCProperties", "/OutputIntents"}) {  // layers, and the blending profile
        if (Object value = entry(document.getRoot(), key); !value.isNull()) {
            extract_.getRoot().replaceKey(
                key,
                extract_.copyForeignObject(value.isIndirect() ? value : document.makeIndirectObject(value)));
        }
    }
    for (const char* key : {"/CropBox", "/BleedBox", "/TrimBox", "/ArtBox", "/UserUnit"}) {
        page_.removeKey(key);
    }
}

void PageRip::image(const Box& window, Rotation rotation, double dpi_across, double dpi_down,
                    std::vector<std::string> arguments) {
    const Object::Rectangle box = frame_.to_user_space.transformRectangle(
        {window.left, frame_.height_mm - window.bottom, window.right, frame_.height_mm - window.top});
    page_.replaceKey("/MediaBox", real_array({box.llx, box.lly, box.urx, box.ury}));
    page_.replaceKey("/Rotate",
                     Object::newInteger((frame_.rotation + static_cast<int>(opposite(rotation))) % 360));
    // By default a pixel is painted if a shape so much as touches it, which would count as bar gain.
    arguments.insert(arguments.end(),
                     {fmt::format("-r{}x{}", decimal(dpi_across * frame_.user_unit, 4),
                                  decimal(dpi_down * frame_.user_unit, 4)),
                      "-sOutputFile=page.tif", "-c", "<< /Install {0 0 .setfilladjust2} >> setpagedevice"});
    ghostscript_.run(
        pdf_bytes(extract_, [](QPDFWriter& writer) { writer.setStreamDataMode(qpdf_s_preserve); }),
        arguments);
}

Raster PageRip::read(const std::string& file) const {
    std::optional<Raster> raster;
    if (std::filesystem::exists(ghostscript_.folder() / file)) {
        read_tiff(ghostscript_.folder() / file, "Ghostscript's image of " + name_,
                  [&](Raster page) { raster = std::move(page); });
    }
    if (!raster) {
        refuse(Code::ghostscript,
               "Ghostscript made no image of {}. Export it again; a RIP may fail on it too.", shown(name_));
    }
    return std::move(*raster);
}

Raster PageRip::overview(const Box& window, double dpi, bool with_images) {
    std::vector<std::string> arguments{"-sDEVICE=tiff24nc", "-dUseFastColor", "-dGraphicsAlphaBits=4",
                                       "-dTextAlphaBits=4"};
    if (!with_images) {
        arguments.emplace_back("-dFILTERIMAGE");
    }
    image(window, Rotation::none, dpi, dpi, std::move(arguments));
    return read("page.tif");
}

Raster PageRip::picture(const Box& window, double dpi) {
    image(window, Rotation::none, dpi, dpi, {"-sDEVICE=tiff24nc", "-dGraphicsAlphaBits=4", "-dTextAlphaBits=4"});
    return read("page.tif");
}

Separation PageRip::separate(const Box& window, Rotation rotation, double dpi_across, double dpi_down) {
    image(window, rotation, dpi_across, dpi_down, {"-sDEVICE=tiffsep", "-sCompression=pack"});
    std::vector<std::string> files;
    for (const char* process : {"Cyan", "Magenta", "Yellow", "Black"}) {
        files.push_back(fmt::format("page({}).tif", process));
    }
    for (const auto& item : std::filesystem::directory_iterator(ghostscript_.folder())) {
        const std::string file = item.path().filename().string();
        if (file.starts_with("page(") && file.ends_with(").tif") &&
            std::find(files.begin(), files.end(), file) == files.end()) {
            files.push_back(file);
        }
    }
    std::sort(files.begin() + 4, files.end());
    Separation separation{read("page.tif"), {}};
    for (const std::string& file : files) {
        separation.plates.emplace_back(ink_name(file.substr(5, file.size() - 10)), read(file));
    }
    return separation;
}

}  // namespace barline::detail
