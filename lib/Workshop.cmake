# Catalogues, covers and preflight: libraries of their own, so that a plug-in never loads what they need.
if(NOT portable)
    find_package(Fontconfig REQUIRED)
    find_package(Iconv REQUIRED)
    find_package(JPEG REQUIRED)
    find_package(ZXing REQUIRED)
    find_package(pugixml REQUIRED)
    pkg_check_modules(BarlineExif REQUIRED IMPORTED_TARGET libexif)
    pkg_check_modules(BarlineQpdf REQUIRED IMPORTED_TARGET libqpdf)
    pkg_check_modules(BarlineReaders REQUIRED IMPORTED_TARGET uchardet libutf8proc)
    pkg_check_modules(BarlineZip REQUIRED IMPORTED_TARGET GLOBAL libzip)
    pkg_check_modules(BarlineYaz REQUIRED yaz>=5 yaz<6)
    pkg_get_variable(yaz_folder yaz libdir)
endif()

set(cataloguing
    words/header_words words/number_cells words/status_words words/unicode words/word_list
    tables/aligned tables/archive tables/delimited tables/entities tables/file tables/foreign tables/marc
    tables/marc_fields tables/onix tables/open_document tables/records tables/sheet_builder tables/table
    tables/workbook tables/xml tables/yaz
    columns/columns columns/finder columns/header columns/side_by_side
    items/items items/left_out items/source
    rows/audit rows/catalogue rows/doubts rows/row
    outputs/batch outputs/block outputs/file_names outputs/listing outputs/usage)
list(TRANSFORM cataloguing REPLACE ".+" "src/catalogue/\\0.cpp")
add_library(barline_cataloguing OBJECT ${cataloguing} ${ports}/yaz.cpp)
# YAZ is loaded at run time: see its port.
target_include_directories(barline_cataloguing SYSTEM PRIVATE ${BarlineYaz_INCLUDE_DIRS})
target_compile_definitions(barline_cataloguing PRIVATE BARLINE_YAZ_LIBRARY="${yaz_library}"
    BARLINE_YAZ_FOLDER="${yaz_folder}$<$<PLATFORM_ID:Windows>:/../bin>")
target_link_libraries(barline_cataloguing PUBLIC barline_searching barline_system
    PRIVATE Iconv::Iconv pugixml::pugixml PkgConfig::BarlineReaders)
add_library(barline_unzipping STATIC src/catalogue/tables/zip_file.cpp)
target_link_libraries(barline_unzipping PUBLIC barline_support PRIVATE PkgConfig::BarlineZip)
barline_library(barline_catalogue catalogue)
barline_keeps_abi(barline_catalogue src/compat/catalogue.cpp)
target_link_libraries(barline_catalogue PUBLIC barline PRIVATE barline_cataloguing barline_unzipping)

add_library(barline_pdf STATIC src/pdf/content.cpp src/pdf/crop_marks.cpp src/pdf/document.cpp src/pdf/drawing.cpp
    src/pdf/objects.cpp src/pdf/page.cpp src/pdf/system_font.cpp src/pdf/trim.cpp ${ports}/fonts.cpp)
target_compile_definitions(barline_pdf PUBLIC POINTERHOLDER_TRANSITION=4)
target_link_libraries(barline_pdf PUBLIC barline_cairo PkgConfig::BarlineQpdf Fontconfig::Fontconfig Freetype::Freetype)

barline_library(barline_cover cover
    src/cover/blending.cpp src/cover/label_layout.cpp src/cover/label_pdf.cpp src/cover/labels.cpp
    src/cover/page_content.cpp src/cover/place.cpp src/cover/placement.cpp src/cover/soundness.cpp src/cover/survey.cpp)
barline_keeps_abi(barline_cover src/compat/cover.cpp)
target_link_libraries(barline_cover PUBLIC barline PRIVATE barline_imaging barline_pdf_writer)

# From pixels to findings. Apart from the files, so that the fuzzer can reach it.
set(measuring closeup decode find grade measure neighbour patch profile trace)
list(TRANSFORM measuring REPLACE ".+" "src/preflight/measuring/\\0.cpp")
add_library(barline_measuring STATIC ${measuring} src/preflight/imaging/raster.cpp ${ports}/scanner.cpp)
target_compile_definitions(barline_measuring PRIVATE ZX_USE_UTF8)
target_link_libraries(barline_measuring PUBLIC barline barline_symbology PRIVATE ZXing::ZXing)

set(reading caption comparing letters reading recogniser shape trained_weights)
list(TRANSFORM reading REPLACE ".+" "src/preflight/lettering/\\0.cpp")
add_library(barline_reading STATIC ${reading})
target_link_libraries(barline_reading PUBLIC barline_measuring)

add_library(barline_judging STATIC src/preflight/judging/findings.cpp)
target_link_libraries(barline_judging PUBLIC barline_measuring)

# Imaging files, and finding their symbols, which `place` needs too.
set(imaging any_file extract finishing ghostscript jpeg_file layers png_file rip screening text_listing tiff_file)
list(TRANSFORM imaging REPLACE ".+" "src/preflight/imaging/\\0.cpp")
add_library(barline_imaging STATIC ${imaging} src/preflight/measuring/sites.cpp ${ports}/interpreter.cpp)
target_link_libraries(barline_imaging PUBLIC barline_measuring barline_pdf barline_system PNG::PNG
    PRIVATE TIFF::TIFF JPEG::JPEG PkgConfig::BarlineExif)

barline_library(barline_preflight preflight src/preflight/verify.cpp src/preflight/judging/page_findings.cpp
    src/preflight/measuring/bar_paint.cpp src/preflight/measuring/image_symbols.cpp
    src/preflight/measuring/live_text.cpp src/preflight/measuring/page_symbols.cpp src/preflight/proof/evidence.cpp
    src/preflight/proof/page_picture.cpp src/preflight/proof/proof.cpp src/preflight/proof/proof_table.cpp)
barline_keeps_abi(barline_preflight src/compat/preflight.cpp)
target_link_libraries(barline_preflight PUBLIC barline PRIVATE barline_imaging barline_judging barline_reading
    barline_searching)
