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
    tables/marc_fields tables/number_format tables/onix tables/open_document tables/records tables/sheet_builder tables/table
    tables/workbook tables/xml tables/yaz
    columns/columns columns/finder columns/header columns/side_by_side
    items/items items/left_out items/source
    rows/audit rows/catalogue rows/doubts rows/row rows/statuses
    outputs/batch outputs/block outputs/chosen_rows outputs/file_names outputs/job_files outputs/jobs outputs/listing
    outputs/row_options outputs/row_template outputs/usage)
list(TRANSFORM cataloguing REPLACE ".+" "src/catalogue/\\0.cpp")
add_library(barline_cataloguing OBJECT ${cataloguing} ${ports}/yaz.cpp)
barline_unity_by_folder(barline_cataloguing)
# YAZ is loaded at run time: see its port.
target_include_directories(barline_cataloguing SYSTEM PRIVATE ${BarlineYaz_INCLUDE_DIRS})
target_compile_definitions(barline_cataloguing PRIVATE BARLINE_YAZ_LIBRARY="${yaz_library}"
    BARLINE_YAZ_FOLDER="${yaz_folder}$<$<PLATFORM_ID:Windows>:/../bin>")
target_link_libraries(barline_cataloguing PUBLIC barline_searching barline_system
    PRIVATE Iconv::Iconv pugixml::pugixml PkgConfig::BarlineReaders)
add_library(barline_unzipping STATIC src/catalogue/tables/zip_file.cpp)
target_link_libraries(barline_unzipping PUBLIC barline_support PRIVATE PkgConfig::BarlineZip)
barline_library(barline_catalogue catalogue)
target_link_libraries(barline_catalogue PUBLIC barline PRIVATE barline_cataloguing barline_unzipping)

add_library(barline_pdf STATIC src/pdf/content.cpp src/pdf/crop_marks.cpp src/pdf/document.cpp src/pdf/drawing.cpp
    src/pdf/erasing.cpp src/pdf/glyph_widths.cpp src/pdf/objects.cpp src/pdf/page.cpp src/pdf/system_font.cpp
    src/pdf/text_setter.cpp src/pdf/trim.cpp ${ports}/fonts.cpp)
target_compile_definitions(barline_pdf PUBLIC POINTERHOLDER_TRANSITION=4)
target_link_libraries(barline_pdf PUBLIC barline_cairo PkgConfig::BarlineQpdf Fontconfig::Fontconfig Freetype::Freetype)

set(covering
    label_edges label_fit label_layout label_pdf labels
    addition arrangement blending inking mend open_cover page_content place placement plan plates result_check searchable
    soundness spot survey tags vacancy
    mending/clearing mending/ground mending/imprint mending/inheritance mending/parts mending/patch mending/redrawing
    mending/refit mending/room)
list(TRANSFORM covering REPLACE ".+" "src/cover/\\0.cpp")
barline_library(barline_cover cover ${covering})
target_link_libraries(barline_cover PUBLIC barline barline_preflight PRIVATE barline_judging barline_pdf_writer)

# barline_stage(<folder of src/preflight> <its sources' names>...): one stage of docs/architecture.md.
function(barline_stage stage)
    list(TRANSFORM ARGN REPLACE ".+" "src/preflight/${stage}/\\0.cpp")
    add_library(barline_${stage} STATIC ${ARGN})
    if(BARLINE_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
        # The sanitizers' checks make the access to a pixel too long to be inlined unasked.
        target_compile_options(barline_${stage} PRIVATE -O2 -mllvm -inline-threshold=600)
    endif()
endfunction()

barline_stage(imaging any_file extract finishing ghostscript jpeg_file layers picture png_file raster rip text_listing tiff_file)
target_sources(barline_imaging PRIVATE ${ports}/interpreter.cpp)
target_link_libraries(barline_imaging PUBLIC barline barline_pdf barline_system PNG::PNG
    PRIVATE TIFF::TIFF JPEG::JPEG PkgConfig::BarlineExif)

barline_stage(finding bar_fields closeup decode find profile starts trace)
target_sources(barline_finding PRIVATE ${ports}/scanner.cpp)
target_compile_definitions(barline_finding PRIVATE ZX_USE_UTF8)
target_link_libraries(barline_finding PUBLIC barline_imaging barline_symbology PRIVATE ZXing::ZXing)

barline_stage(measuring grade measure neighbour patch portrait)
target_link_libraries(barline_measuring PUBLIC barline_finding)

barline_stage(reading amounts caption comparing letters live_text reading recogniser shape trained_weights)
target_link_libraries(barline_reading PUBLIC barline_measuring barline_searching)

barline_stage(inspecting bar_paint environs file image imprint marks number_lines page page_search page_text
    plates prices remains screening trimming vicinity)
target_link_libraries(barline_inspecting PUBLIC barline_reading)

barline_stage(judging bar_findings line_verdict number_findings order page_findings price_findings remedies verdict)
target_link_libraries(barline_judging PUBLIC barline_inspecting)

barline_library(barline_preflight preflight src/preflight/verify.cpp src/preflight/verify_options.cpp
    src/preflight/proof/binding.cpp src/preflight/proof/page_picture.cpp src/preflight/proof/proof.cpp
    src/preflight/proof/proof_sheet.cpp src/preflight/proof/proof_table.cpp src/preflight/proof/summary.cpp)
target_link_libraries(barline_preflight PUBLIC barline PRIVATE barline_judging)
