#include "ports/yaz.hpp"

#include <yaz/marcdisp.h>

#include <map>
#include <string_view>

#define LINKED(function) std::pair<std::string_view, void*>(#function, reinterpret_cast<void*>(function))

void* barline::detail::yaz_symbol(const char* name) {
    static const std::map<std::string_view, void*> functions{
        LINKED(wrbuf_alloc),           LINKED(wrbuf_destroy),          LINKED(yaz_iconv_close),
        LINKED(yaz_iconv_open),        LINKED(yaz_marc_add_datafield), LINKED(yaz_marc_add_subfield),
        LINKED(yaz_marc_create),       LINKED(yaz_marc_destroy),       LINKED(yaz_marc_iconv),
        LINKED(yaz_marc_read_iso2709), LINKED(yaz_marc_set_leader),    LINKED(yaz_marc_write_line),
        LINKED(yaz_marc_write_marcxml)};
    return functions.at(name);
}
