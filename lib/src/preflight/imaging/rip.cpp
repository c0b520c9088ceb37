#include "preflight/imaging/rip.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

#include "pdf/content.hpp"
#include "preflight/imaging/image_files.hpp"
#include "support/path.hpp"
#include "system/background.hpp"
#include "system/input.hpp"

namespace barline::detail::inline preflight {
namespace {

/// Before Ghostscript starts, because it fails obscurely on an enormous box.
void require_box_within_limit(std::string_view postscript, std::string_view name) {
    constexpr std::string_view comment = "%%BoundingBox:";
    const std::size_t start = postscript.find(comment);
    if (start == std::string_view::npos) {
        return;
    }
    constexpr std::size_t longest_box_bytes = 100;  // four numbers take far fewer
    const std::string line = on_one_line(postscript.substr(start + comment.size(), longest_box_bytes));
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

void PageRip::aim(Object page, const Window& window) {
    const auto [left, top, right, bottom] = window.box;
    const Object::Rectangle box = frame_.to_user_space.transformRectangle(
        {left, frame_.height_mm - bottom, right, frame_.height_mm - top});
    page.replaceKey("/MediaBox", real_array({box.llx, box.lly, box.urx, box.ury}));
    page.replaceKey(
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
    page.replaceKey("/Contents", Object::newArray(contents));
}

std::string PageRip::pages_for(const std::vector<Window>& windows) {
    QPDF& document = extract_.document();
    while (document.getAllPages().size() > windows.size()) {
        document.removePage(document.getAllPages().back());
    }
    while (document.getAllPages().size() < windows.size()) {
        document.addPage(document.makeIndirectObject(page_.shallowCopy()), false);
    }
    for (std::size_t index = 0; index < windows.size(); ++index) {
        aim(document.getAllPages()[index], windows[index]);
    }
    return extract_.bytes();
}

std::vector<std::string> PageRip::resolution(double dpi_across, double dpi_down) const {
    // By default a pixel is painted if a shape so much as touches it, which would count as bar gain.
    return {fmt::format("-r{}x{}", decimal(dpi_across * frame_.user_unit, 4),
                        decimal(dpi_down * frame_.user_unit, 4)),
            // Ghostscript makes room for a page of this size before it reads the file's.
            "-dDEVICEWIDTHPOINTS=9", "-dDEVICEHEIGHTPOINTS=9", "-sOutputFile=%d.tif", "-c",
            "<< /Install {0 0 .setfilladjust2} >> setpagedevice"};
}

void PageRip::image(const std::vector<Window>& windows, double dpi_across, double dpi_down,
                    std::vector<std::string> arguments) {
    const std::vector<std::string> last = resolution(dpi_across, dpi_down);
    arguments.insert(arguments.end(), last.begin(), last.end());
    ghostscript_.run(pages_for(windows), arguments);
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

Raster PageRip::overview(const Window& window, double dpi, std::initializer_list<std::string_view> without) {
    std::vector<std::string> arguments{"-sDEVICE=tiff24nc", "-sCompression=pack",    "-dUseFastColor",
                                       with_overprinting,   "-dGraphicsAlphaBits=4", "-dTextAlphaBits=4"};
    for (const std::string_view kind : without) {
        arguments.push_back("-dFILTER" + std::string(kind));
    }
    image({window}, dpi, dpi, std::move(arguments));
    return read("1.tif");
}

Raster PageRip::picture(const Window& window, double dpi) {
    image({window}, dpi, dpi,
          {"-sDEVICE=tiff24nc", with_overprinting, "-dGraphicsAlphaBits=4", "-dTextAlphaBits=4"});
    return read("1.tif");
}

Raster PageRip::process_inks(const Window& window, double dpi) {
    image({window}, dpi, dpi, {"-sDEVICE=tiff32nc"});
    return read("1.tif");
}

std::future<std::vector<TextLine>> PageRip::text() {
    constexpr double dpi = 720;  // places are listed in whole dots, and so to a tenth of a point
    std::vector<std::string> arguments = resolution(dpi, dpi);
    arguments.insert(arguments.begin(), {"-sDEVICE=txtwrite", "-dTextFormat=0", "-dUseFastColor"});
    return in_background([name = name_, &options = ghostscript_.options(), unit = frame_.user_unit, arguments,
                          input = pages_for({{{0, 0, frame_.width_mm, frame_.height_mm}}})] {
        Ghostscript own(name, options);
        own.run(input, arguments);
        const std::filesystem::path file = own.folder() / "1.tif";
        return lines_listed(
            std::filesystem::exists(file) ? read_file(file, limits::page_content_bytes, "a page's text") : "",
            mm_per_inch / dpi, mm_per_point * unit);
    });
}

void PageRip::separate(const std::vector<Window>& windows, double dpi_across, double dpi_down) {
    image(windows, dpi_across, dpi_down, {"-sDEVICE=tiffsep", "-sCompression=pack"});
}

Separation PageRip::separation(std::size_t index) const {
    const std::string stem = std::to_string(index + 1);
    constexpr std::string_view ending = ").tif";
    std::vector<std::string> files;
    for (const char* process : {"Cyan", "Magenta", "Yellow", "Black"}) {
        files.push_back(fmt::format("{}({}{}", stem, process, ending));
    }
    for (const auto& item : std::filesystem::directory_iterator(ghostscript_.folder())) {
        const std::string file = item.path().filename().string();
        if (file.starts_with(stem + '(') && file.ends_with(ending) &&
            std::find(files.begin(), files.end(), file) == files.end()) {
            files.push_back(file);
        }
    }
    std::sort(files.begin() + 4, files.end());
    Separation separation{read(stem + ".tif"), {}};
    for (const std::string& file : files) {
        separation.plates.emplace_back(
            ink_name(file.substr(stem.size() + 1, file.size() - stem.size() - 1 - ending.size())),
            read(file));
    }
    return separation;
}

}  // namespace barline::detail::inline preflight
