pkg_check_modules(BarlineCairo REQUIRED IMPORTED_TARGET cairo)
pkg_check_modules(BarlineQpdf REQUIRED IMPORTED_TARGET libqpdf)
find_package(Freetype REQUIRED)
find_package(Iconv REQUIRED)
find_package(PNG REQUIRED)
find_package(TIFF REQUIRED)
find_package(tomlplusplus REQUIRED)

# Helpers that each library takes its own hidden copy of.
add_library(barline_support STATIC
    src/support/encoding.cpp src/support/input.cpp src/support/output.cpp src/support/text.cpp)
target_include_directories(barline_support PUBLIC include src)
target_link_libraries(barline_support PUBLIC fmt::fmt Iconv::Iconv Threads::Threads)

add_library(barline_symbology STATIC src/symbology/encode.cpp)
target_link_libraries(barline_symbology PUBLIC barline_support)

add_library(barline_pdf STATIC src/pdf/content.cpp src/pdf/document.cpp)
target_compile_definitions(barline_pdf PUBLIC POINTERHOLDER_TRANSITION=4)
target_link_libraries(barline_pdf PUBLIC barline_support PkgConfig::BarlineCairo PkgConfig::BarlineQpdf)

barline_library(barline barline
    src/number/code.cpp src/number/folded_text.cpp src/number/gtin.cpp src/number/judge.cpp
    src/number/number.cpp src/number/scan.cpp
    src/layout/fit.cpp src/layout/ink.cpp src/layout/ink_rules.cpp src/layout/lay_out.cpp src/layout/length.cpp
    src/layout/lettering.cpp src/layout/options.cpp src/layout/preset.cpp src/layout/typeface.cpp
    ${PROJECT_BINARY_DIR}/fonts/embedded_font.cpp
    src/render/bitmap.cpp src/render/eps.cpp src/render/file.cpp src/render/geometry.cpp src/render/paint.cpp
    src/render/pdf.cpp src/render/png.cpp src/render/render.cpp src/render/svg.cpp src/render/tiff.cpp
    src/capi/artwork.cpp src/capi/boundary.cpp src/capi/number.cpp src/capi/options.cpp src/capi/rendering.cpp)
target_compile_definitions(barline PRIVATE BARLINE_VERSION="${PROJECT_VERSION}")
target_link_libraries(barline PRIVATE
    barline_symbology barline_pdf
    Freetype::Freetype PNG::PNG TIFF::TIFF nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)

if(NOT BARLINE_COMMAND)
    return()
endif()

find_package(Fontconfig REQUIRED)
find_package(JPEG REQUIRED)
find_package(ZXing REQUIRED)
pkg_check_modules(BarlineExif REQUIRED IMPORTED_TARGET libexif)
find_package(pugixml REQUIRED)
pkg_check_modules(BarlineReaders REQUIRED IMPORTED_TARGET libzip uchardet libutf8proc)
pkg_check_modules(BarlineYaz REQUIRED yaz>=5 yaz<6)

barline_library(barline_catalogue catalogue
    src/catalogue/batch.cpp src/catalogue/block.cpp src/catalogue/catalogue.cpp src/catalogue/columns.cpp
    src/catalogue/contents.cpp src/catalogue/delimited.cpp src/catalogue/file_names.cpp src/catalogue/listing.cpp
    src/catalogue/marc.cpp src/catalogue/records.cpp src/catalogue/source.cpp src/catalogue/table.cpp
    src/catalogue/unicode.cpp src/catalogue/vocabulary.cpp src/catalogue/workbook.cpp src/catalogue/xml.cpp
    src/catalogue/yaz.cpp)
# YAZ is loaded at run time: see yaz.cpp.
target_include_directories(barline_catalogue SYSTEM PRIVATE ${BarlineYaz_INCLUDE_DIRS})
target_compile_definitions(barline_catalogue PRIVATE
    BARLINE_YAZ_LIBRARY="$<IF:$<PLATFORM_ID:Darwin>,libyaz.5.dylib,libyaz.so.5>")
target_link_libraries(barline_catalogue PUBLIC barline PRIVATE pugixml::pugixml PkgConfig::BarlineReaders ${CMAKE_DL_LIBS})

add_library(barline_pages STATIC src/pdf/page.cpp src/pdf/system_font.cpp)
target_link_libraries(barline_pages PUBLIC barline_pdf Fontconfig::Fontconfig Freetype::Freetype)

barline_library(barline_cover cover
    src/cover/blending.cpp src/cover/label_layout.cpp src/cover/label_pdf.cpp src/cover/labels.cpp
    src/cover/page_content.cpp src/cover/place.cpp src/cover/placement.cpp)
target_link_libraries(barline_cover PUBLIC barline PRIVATE barline_pages)

# From pixels to findings. Apart from the files, so that the fuzzer can reach it.
add_library(barline_measuring STATIC
    src/preflight/decode.cpp src/preflight/find.cpp src/preflight/findings.cpp src/preflight/grade.cpp
    src/preflight/measure.cpp src/preflight/patch.cpp src/preflight/profile.cpp src/preflight/raster.cpp
    src/preflight/trace.cpp)
target_compile_definitions(barline_measuring PRIVATE ZX_USE_UTF8)
target_link_libraries(barline_measuring PUBLIC barline barline_symbology PRIVATE ZXing::ZXing)

barline_library(barline_preflight preflight
    src/preflight/evidence.cpp src/preflight/ghostscript.cpp src/preflight/jpeg_file.cpp
    src/preflight/page_symbols.cpp src/preflight/pdf_images.cpp src/preflight/png_file.cpp src/preflight/proof.cpp
    src/preflight/proof_table.cpp src/preflight/rip.cpp src/preflight/tiff_file.cpp src/preflight/verify.cpp)
target_link_libraries(barline_preflight PUBLIC barline PRIVATE
    barline_measuring barline_pages PNG::PNG TIFF::TIFF JPEG::JPEG PkgConfig::BarlineExif)
