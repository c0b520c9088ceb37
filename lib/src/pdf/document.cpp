#include "pdf/document.hpp"

#include <cairo-pdf.h>

#include <optional>

#include "pdf/objects.hpp"
#include "raster/cairo.hpp"
#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline pdf {
namespace {

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned size) {
    try {
        static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), size);
        return CAIRO_STATUS_SUCCESS;
    } catch (const std::bad_alloc&) {
        return CAIRO_STATUS_NO_MEMORY;
    }
}

/// qpdf 11.3 writes the # in a name such as "Gold #2" unescaped, which changes or breaks the name. Every
/// version writes a zero byte as a bare #, so the escape is spelled out with one.
void escape_number_signs(QPDF& document) {
    const auto escaped = [](const std::string& name) {
        return replaced(name, "#", std::string{'\0', '2', '3'});
    };
    const auto has_sign = [](const std::string& name) { return name.find('#') != std::string::npos; };
    for_each_container(document.getTrailer(), [&](Object container) {
        replace_members(container, [&](Object value) {
            return value.isName() && has_sign(value.getName())
                       ? std::optional(Object::newName(escaped(value.getName())))
                       : std::nullopt;
        });
        for (const auto& [key, value] : members_of(container)) {
            if (has_sign(key)) {
                container.removeKey(key);
                container.replaceKey(escaped(key), value);
            }
        }
    });
}

}  // namespace

std::string draw_pdf(double width, double height, const std::function<void(cairo_t*)>& draw) {
    std::string bytes;
    const auto lock = lock_cairo();
    const Handle<cairo_surface_t, cairo_surface_destroy> surface(
        cairo_pdf_surface_create_for_stream(append_bytes, &bytes, width, height));
    cairo_pdf_surface_restrict_to_version(surface.get(), CAIRO_PDF_VERSION_1_4);
    const Handle<cairo_t, cairo_destroy> context(cairo_create(surface.get()));
    draw(context.get());
    require_success(cairo_status(context.get()));
    cairo_surface_finish(surface.get());
    require_success(cairo_surface_status(surface.get()));
    return bytes;
}

std::string pdf_bytes(QPDF& document, const std::function<void(QPDFWriter&)>& configure) {
    // qpdf sets up its hashing on first use. Done here, ThreadSanitizer can see that this happens once.
    static const std::string crypto_provider = QPDFCryptoProvider::getDefaultProvider();
    escape_number_signs(document);
    std::string bytes;
    Pl_String sink("PDF", nullptr, bytes);
    QPDFWriter writer(document);
    writer.setOutputPipeline(&sink);
    writer.setDeterministicID(!document.isEncrypted());  // the key depends on the ID
    if (document.isEncrypted()) {  // qpdf 12 would drop the protection where it does not recompress
        writer.copyEncryptionParameters(document);
    }
    configure(writer);
    writer.write();
    return bytes;
}

void set_title(QPDF& document, const std::string& title) {
    Object info = document.makeIndirectObject(Object::parse("<< /Creator (Barline) /Producer (Barline) >>"));
    info.replaceKey("/Title", Object::newUnicodeString(title));
    document.getTrailer().replaceKey("/Info", info);
}

}  // namespace barline::detail::inline pdf
