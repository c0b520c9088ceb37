#include "catalogue/tables/yaz.hpp"

#include <yaz/marcdisp.h>

#include <memory>

#include "ports/yaz.hpp"
#include "support/refusal.hpp"

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): clang-tidy 14 misreads the inline one
namespace barline::detail::inline catalogue::marc {
namespace {

#define YAZ(function) reinterpret_cast<decltype(&(function))>(yaz_symbol(#function))

/// Owns one of YAZ's objects, with the function that releases it.
template <class T, class Release>
std::unique_ptr<T, Release> owned(T* object, Release release) {
    return {object, release};
}

}  // namespace

std::string iso2709_as_xml(std::string_view record, const std::string& encoding) {
    const auto converter = owned(encoding.empty() ? nullptr : YAZ(yaz_iconv_open)("UTF-8", encoding.c_str()),
                                 YAZ(yaz_iconv_close));
    if (!encoding.empty() && !converter) {
        refuse({Code::usage, "encoding"},
               "--encoding \"{}\" is unknown. Give a name such as UTF-8, MARC8, ISO5426 or windows-1250.",
               shown(encoding));
    }
    const auto marc = owned(YAZ(yaz_marc_create)(), YAZ(yaz_marc_destroy));
    const auto buffer = owned(YAZ(wrbuf_alloc)(), YAZ(wrbuf_destroy));
    YAZ(yaz_marc_iconv)(marc.get(), converter.get());
    if (YAZ(yaz_marc_read_iso2709)(marc.get(), record.data(), static_cast<int>(record.size())) > 0) {
        YAZ(yaz_marc_write_marcxml)(marc.get(), buffer.get());
    }
    return std::string(std::string_view(buffer->buf, buffer->pos));
}

std::string yaz_lines(const Record& record, const char* leader) {
    const auto marc = owned(YAZ(yaz_marc_create)(), YAZ(yaz_marc_destroy));
    const auto buffer = owned(YAZ(wrbuf_alloc)(), YAZ(wrbuf_destroy));
    int unused = 0;
    YAZ(yaz_marc_set_leader)(marc.get(), leader, &unused, &unused, &unused, &unused, &unused, &unused);
    for (const Field& field : record) {
        const std::string indicators{field.first_indicator, field.second_indicator};
        YAZ(yaz_marc_add_datafield)(marc.get(), field.tag.c_str(), indicators.data(), indicators.size());
        for (const Subfield& subfield : field.subfields) {
            const std::string data = subfield.code + subfield.text;
            YAZ(yaz_marc_add_subfield)(marc.get(), data.data(), data.size());
        }
    }
    YAZ(yaz_marc_write_line)(marc.get(), buffer.get());
    return std::string(std::string_view(buffer->buf, buffer->pos));
}

}  // namespace barline::detail::inline catalogue::marc
