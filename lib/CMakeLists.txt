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

add_library(barline_pdf STATIC src/pdf/content.cpp src/pdf/document.cpp)
target_compile_definitions(barline_pdf PUBLIC POINTERHOLDER_TRANSITION=4)
target_link_libraries(barline_pdf PUBLIC barline_support PkgConfig::BarlineCairo PkgConfig::BarlineQpdf)

barline_library(barline barline
    src/number/code.cpp src/number/folded_text.cpp src/number/gtin.cpp src/number/judge.cpp
    src/number/number.cpp src/number/scan.cpp
    src/symbology/encode.cpp
    src/layout/fit.cpp src/layout/ink.cpp src/layout/ink_rules.cpp src/layout/lay_out.cpp src/layout/length.cpp
    src/layout/lettering.cpp src/layout/options.cpp src/layout/preset.cpp src/layout/typeface.cpp
    ${PROJECT_BINARY_DIR}/fonts/embedded_font.cpp
    src/render/bitmap.cpp src/render/eps.cpp src/render/file.cpp src/render/geometry.cpp src/render/paint.cpp
    src/render/pdf.cpp src/render/png.cpp src/render/render.cpp src/render/svg.cpp src/render/tiff.cpp
    src/capi/artwork.cpp src/capi/boundary.cpp src/capi/number.cpp src/capi/options.cpp src/capi/rendering.cpp)
target_compile_definitions(barline PRIVATE BARLINE_VERSION="${PROJECT_VERSION}")
target_link_libraries(barline PRIVATE
    barline_pdf Freetype::Freetype PNG::PNG TIFF::TIFF nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)
