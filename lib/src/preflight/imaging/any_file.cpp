#include "preflight/imaging/any_file.hpp"

#include <barline/file.hpp>

#include "preflight/imaging/image_files.hpp"
#include "system/input.hpp"
#include "system/output.hpp"

namespace barline::detail::inline preflight {

using namespace std::string_view_literals;

std::string contents_of(const std::filesystem::path& file, const std::string* known) {
    return known != nullptr ? *known : read_file(file, limits::cover_bytes, "a cover");
}

void read_any_file(const std::filesystem::path& file, const VerifyOptions& options,
                   const std::function<void(Raster)>& take_image,
                   const std::function<void(const OpenPdf&)>& take_pdf) {
    const std::string name = file.string();
    std::string bytes = contents_of(file, options.contents);
    const bool postscript =
        bytes.starts_with("%!") || bytes.starts_with("\xC5\xD0\xD3\xC6");  // with a preview
    if (bytes.starts_with("\x89PNG")) {
        take_image(read_png(bytes, name));
    } else if (bytes.starts_with("\xFF\xD8\xFF")) {
        take_image(read_jpeg(bytes, name));
    } else if (bytes.starts_with("II*\0"sv) || bytes.starts_with("MM\0*"sv) || bytes.starts_with("II+\0"sv) ||
               bytes.starts_with("MM\0+"sv)) {
        std::string().swap(bytes);
        std::optional<TemporaryFolder> folder;  // libtiff maps a file, which spares the memory
        if (options.contents != nullptr) {
            write_file(folder.emplace().path() / "image", *options.contents).value();
        }
        read_tiff(folder ? folder->path() / "image" : file, name, take_image);
    } else if (postscript || is_pdf(bytes)) {
        Ghostscript ghostscript(name, options);
        if (postscript) {
            bytes = postscript_as_pdf(ghostscript, bytes, name);
        }
        reading_pdf(name, [&] {
            QPDF document;
            take_pdf({ghostscript, document, open_pdf(document, bytes, name), postscript});
        });
    } else {
        refuse(Code::file_format,
               "{} is not a PDF, EPS, PNG, TIFF or JPEG file. Export it as one, best as PDF.", shown(name));
    }
}

}  // namespace barline::detail::inline preflight
