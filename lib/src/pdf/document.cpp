#include "pdf/document.hpp"

#include <cairo-pdf.h>

#include <array>
#include <charconv>
#include <cstdlib>
#include <ctime>
#include <set>

#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::detail {
namespace {

using Object = QPDFObjectHandle;

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned size) {
    try {
        static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), size);
        return CAIRO_STATUS_SUCCESS;
    } catch (const std::bad_alloc&) {
        return CAIRO_STATUS_NO_MEMORY;
    }
}

void require_status(cairo_status_t status) {
    if (status == CAIRO_STATUS_NO_MEMORY) {
        throw std::bad_alloc();
    }
    if (status != CAIRO_STATUS_SUCCESS) {
        refuse(Code::internal, "Cairo could not draw: {}.", cairo_status_to_string(status));
    }
}

/// See https://reproducible-builds.org/specs/source-date-epoch/.
std::string creation_date() {
    constexpr std::time_t end_of_year_9999 = 253'402'300'799;
    std::time_t seconds = std::time(nullptr);
    if (const char* variable = std::getenv("SOURCE_DATE_EPOCH"); variable != nullptr && *variable != '\0') {
        const std::string_view text = variable;
        if (!all_digits(text) ||
            std::from_chars(text.data(), text.data() + text.size(), seconds).ec != std::errc() ||
            seconds > end_of_year_9999) {
            refuse(Code::usage,
                   "SOURCE_DATE_EPOCH is \"{}\", which is not a date. Set it to seconds since 1970, or unset "
                   "it.",
                   shown(text));
        }
    }
    std::tm utc{};
    gmtime_r(&seconds, &utc);
    return fmt::format("D:{:04}{:02}{:02}{:02}{:02}{:02}Z", utc.tm_year + 1900, utc.tm_mon + 1, utc.tm_mday,
                       utc.tm_hour, utc.tm_min, utc.tm_sec);
}

/// qpdf 11.3 writes the # in a name such as "Gold #2" unescaped, which changes or breaks the name. Every
/// version writes a zero byte as a bare #, so the escape is spelled out with one.
void escape_number_signs(QPDF& document) {
    const auto escaped = [](const std::string& name) {
        return replaced(name, "#", std::string{'\0', '2', '3'});
    };
    const auto has_sign = [](const std::string& name) { return name.find('#') != std::string::npos; };
    std::set<QPDFObjGen> seen;
    std::vector<Object> pending{document.getTrailer()};
    const auto replacement = [&](Object value) -> std::optional<Object> {
        if (value.isName() && has_sign(value.getName())) {
            return Object::newName(escaped(value.getName()));
        }
        if (!value.isScalar() && (!value.isIndirect() || seen.insert(value.getObjGen()).second)) {
            pending.push_back(value.isStream() ? value.getDict() : value);
        }
        return std::nullopt;
    };
    while (!pending.empty()) {
        Object object = pending.back();
        pending.pop_back();
        for (int i = 0; object.isArray() && i < object.getArrayNItems(); ++i) {
            if (const std::optional<Object> name = replacement(object.getArrayItem(i))) {
                object.setArrayItem(i, *name);
            }
        }
        for (const auto& [key, value] :
             object.isDictionary() ? object.getDictAsMap() : std::map<std::string, Object>()) {
            if (const std::optional<Object> name = replacement(value); name || has_sign(key)) {
                object.removeKey(key);
                object.replaceKey(escaped(key), name.value_or(value));
            }
        }
    }
}

}  // namespace

std::unique_lock<std::mutex> lock_cairo() {
    static std::mutex mutex;
    return std::unique_lock(mutex);
}

void require_success(cairo_t* context) {
    require_status(cairo_status(context));
}

std::string draw_pdf(double width, double height, const std::function<void(cairo_t*)>& draw) {
    std::string bytes;
    const auto lock = lock_cairo();
    const Handle<cairo_surface_t, cairo_surface_destroy> surface(
        cairo_pdf_surface_create_for_stream(append_bytes, &bytes, width, height));
    cairo_pdf_surface_restrict_to_version(surface.get(), CAIRO_PDF_VERSION_1_4);
    const Handle<cairo_t, cairo_destroy> context(cairo_create(surface.get()));
    draw(context.get());
    require_success(context.get());
    cairo_surface_finish(surface.get());
    require_status(cairo_surface_status(surface.get()));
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
    writer.setDeterministicID(true);
    configure(writer);
    writer.write();
    return bytes;
}

Object set_title(QPDF& document, const std::string& title) {
    Object info = document.makeIndirectObject(Object::parse("<< /Creator (Barline) /Producer (Barline) >>"));
    info.replaceKey("/Title", Object::newUnicodeString(title));
    document.getTrailer().replaceKey("/Info", info);
    return info;
}

void mark_as_pdfx(QPDF& document, const std::string& output_condition) {
    // ISO 15930-1. A registered condition needs no embedded profile (PDF Reference 1.7, table 10.51).
    Object info = document.getTrailer().getKey("/Info");
    info.replaceKey("/GTS_PDFXVersion", Object::newString("PDF/X-1:2001"));
    info.replaceKey("/GTS_PDFXConformance", Object::newString("PDF/X-1a:2001"));
    info.replaceKey("/Trapped", Object::newName("/False"));
    const std::string date = creation_date();
    info.replaceKey("/CreationDate", Object::newString(date));
    info.replaceKey("/ModDate", Object::newString(date));
    Object intent =
        Object::parse("<< /Type /OutputIntent /S /GTS_PDFX /RegistryName (http://www.color.org) >>");
    intent.replaceKey("/OutputConditionIdentifier", Object::newString(output_condition));
    intent.replaceKey("/Info", Object::newString(output_condition));
    document.getRoot().replaceKey("/OutputIntents", Object::newArray(std::vector{intent}));
}

}  // namespace barline::detail
