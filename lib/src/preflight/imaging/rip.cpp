#include "preflight/imaging/rip.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

#include "pdf/content.hpp"
#include "preflight/imaging/image_files.hpp"
#include "support/path.hpp"
#include "system/input.hpp"

namespace barline::detail {
namespace {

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

/// The device txtwrite lists a span or a character a line, in what is not quite XML.
std::string_view attribute_in(std::string_view line, const std::string& name) {
    const std::size_t start = line.rfind(' ' + name + "=\"");
    line = start == std::string_view::npos ? "" : line.substr(start + name.size() + 3);
    return line.substr(0, line.find('"'));
}

char32_t character_in(std::string_view written) {
    std::uint32_t code = written.size() == 1 ? static_cast<unsigned char>(written.front()) : U'?';
    if (written.starts_with("&#x")) {
        std::from_chars(written.data() + 3, written.data() + written.size(), code, 16);
    }
    return code < 0xD800 || (code >= 0xE000 && code <= 0xFFFF) ? code : U'?';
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
                 std::string name, View view)
    : ghostscript_(ghostscript),
      frame_(frame),
      name_(std::move(name)),
      extract_(document, {page}, view, ghostscript.options()),
      page_(extract_.document().getAllPages().front()),
      contents_(page_.getPageContents()) {
    for (const char* key : {"/CropBox", "/BleedBox", "/TrimBox", "/ArtBox", "/UserUnit"}) {
        page_.removeKey(key);
    }
}

void PageRip::image(const Window& window, double dpi_across, double dpi_down,
                    std::vector<std::string> arguments) {
    const auto [left, top, right, bottom] = window.box;
    const Object::Rectangle box = frame_.to_user_space.transformRectangle(
        {left, frame_.height_mm - bottom, right, frame_.height_mm - top});
    page_.replaceKey("/MediaBox", real_array({box.llx, box.lly, box.urx, box.ury}));
    page_.replaceKey(
        "/Rotate", Object::newInteger((frame_.rotation + static_cast<int>(opposite(window.rotation))) % 360));
    std::vector<Object> contents = contents_;
    if (window.slant != 0) {
        Point pivot;
        frame_.to_user_space.transform(window.pivot.x, frame_.height_mm - window.pivot.y, pivot.x, pivot.y);
        const double angle = window.slant * std::numbers::pi / 180;
        const std::string turn =
            "1 0 0 1 " + operands({pivot.x, pivot.y}) + "cm " +
            operands({std::cos(angle), std::sin(angle), -std::sin(angle), std::cos(angle), 0, 0}, 9) +
            "cm 1 0 0 1 " + operands({-pivot.x, -pivot.y}) + "cm\n";
        contents.insert(contents.begin(), Object::newStream(&extract_.document(), turn));
    }
    page_.replaceKey("/Contents", Object::newArray(contents));
    // By default a pixel is painted if a shape so much as touches it, which would count as bar gain.
    arguments.insert(arguments.end(),
                     {fmt::format("-r{}x{}", decimal(dpi_across * frame_.user_unit, 4),
                                  decimal(dpi_down * frame_.user_unit, 4)),
                      "-sOutputFile=page.tif", "-c", "<< /Install {0 0 .setfilladjust2} >> setpagedevice"});
    ghostscript_.run(extract_.bytes(), arguments);
}

Raster PageRip::read(const std::string& file) const {
    std::optional<Raster> raster;
    if (std::filesystem::exists(ghostscript_.folder() / path_of(file))) {
        read_tiff(ghostscript_.folder() / path_of(file), "Ghostscript's image of " + name_,
                  [&](Raster page) { raster = std::move(page); });
    }
    if (!raster) {
        refuse(Code::ghostscript,
               "Ghostscript made no image of {}. Export it again; a RIP may fail on it too.", shown(name_));
    }
    return std::move(*raster);
}

Raster PageRip::overview(const Window& window, double dpi, std::string_view without) {
    std::vector<std::string> arguments{"-sDEVICE=tiff24nc", "-sCompression=pack", "-dUseFastColor",
                                       "-dGraphicsAlphaBits=4", "-dTextAlphaBits=4"};
    if (!without.empty()) {
        arguments.push_back("-dFILTER" + std::string(without));
    }
    image(window, dpi, dpi, std::move(arguments));
    return read("page.tif");
}

Raster PageRip::picture(const Window& window, double dpi) {
    image(window, dpi, dpi, {"-sDEVICE=tiff24nc", "-dGraphicsAlphaBits=4", "-dTextAlphaBits=4"});
    return read("page.tif");
}

Raster PageRip::process_inks(const Window& window, double dpi) {
    image(window, dpi, dpi, {"-sDEVICE=tiff32nc"});
    return read("page.tif");
}

std::vector<PlacedCharacter> PageRip::text(const Window& window) {
    constexpr double dpi = 720;
    image(window, dpi, dpi, {"-sDEVICE=txtwrite", "-dTextFormat=0"});
    const std::filesystem::path file = ghostscript_.folder() / "page.tif";
    const std::string listing =
        std::filesystem::exists(file) ? read_file(file, limits::page_content_bytes, "a page's text") : "";
    std::vector<PlacedCharacter> characters;
    double size_mm = 0;
    for (const std::string_view line : split(listing, '\n')) {
        if (line.starts_with("<span")) {
            size_mm = parse_decimal(attribute_in(line, "size")).value_or(0) * mm_per_point * frame_.user_unit;
        } else if (line.starts_with("<char")) {
            std::vector<double> ends;
            for (const std::string_view figure : split(attribute_in(line, "bbox"), ' ')) {
                ends.push_back(parse_decimal(figure).value_or(0) * mm_per_inch / dpi);
            }
            ends.resize(4);
            constexpr double capital_height = 0.7;
            const double height = capital_height * size_mm;
            const bool upright = ends[2] > ends[0] && std::abs(ends[3] - ends[1]) < height / 2;
            const Box around{std::min(ends[0], ends[2]) - height, std::min(ends[1], ends[3]) - height,
                             std::max(ends[0], ends[2]) + height, std::max(ends[1], ends[3]) + height};
            characters.push_back({character_in(attribute_in(line, "c")),
                                  upright ? Box{ends[0], ends[1] - height, ends[2], ends[1]} : around,
                                  upright});
        }
    }
    return characters;
}

Separation PageRip::separate(const Window& window, double dpi_across, double dpi_down) {
    image(window, dpi_across, dpi_down, {"-sDEVICE=tiffsep", "-sCompression=pack"});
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
