// Stands in for lib/src/catalogue/tables/zip_file.cpp, because libzip brings a cryptography library.
#include "front/modules.hpp"

std::unique_ptr<barline::detail::ZipFile> barline::detail::open_zip(std::string_view bytes) {
    return cli::load_module("zip", "A workbook").open_zip(bytes);
}
