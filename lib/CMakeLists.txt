# The layers of docs/architecture.md. A build leaves one out by taking its stand-in from src/absent.

# Helpers that each library takes its own hidden copy of.
add_library(barline_support STATIC
    src/support/per_thread.cpp src/support/phrase.cpp src/support/text.cpp)
target_include_directories(barline_support PUBLIC include src)
target_link_libraries(barline_support PUBLIC barline_fmt PRIVATE barline_fast_float barline_utf8)
if(NOT portable)
    target_sources(barline_support PRIVATE src/support/path.cpp)
endif()

add_library(barline_searching STATIC src/layout/price.cpp src/number/folded_text.cpp src/number/search.cpp)
set_target_properties(barline_searching PROPERTIES UNITY_BUILD OFF)  # the core leaves out the last
target_link_libraries(barline_searching PUBLIC barline_support)

add_library(barline_symbology STATIC src/symbology/encode.cpp)
target_link_libraries(barline_symbology PUBLIC barline_support)

add_library(barline_pdf_writer STATIC src/vector/pdf_file.cpp src/vector/pdf_operators.cpp src/vector/pdf_text.cpp
    src/vector/shapes.cpp)
target_link_libraries(barline_pdf_writer PUBLIC barline_support)

add_library(barline_core OBJECT
    src/number/addon.cpp src/number/automatic.cpp src/number/code.cpp src/number/gtin.cpp src/number/isbn_ranges.cpp
    src/number/isbn_table.cpp src/number/judge.cpp src/number/late_addons.cpp src/number/number.cpp src/number/scan.cpp
    src/layout/accents.cpp src/layout/boxing.cpp src/layout/composing.cpp src/layout/drawing.cpp src/layout/fit.cpp
    src/layout/framing.cpp src/layout/ink.cpp src/layout/ink_rules.cpp src/layout/lay_out.cpp src/layout/length.cpp
    src/layout/lettering.cpp src/layout/number_line.cpp src/layout/options.cpp src/layout/preset.cpp
    src/layout/text_run.cpp src/layout/typeface.cpp
    src/vector/eps.cpp src/vector/geometry.cpp src/vector/render.cpp src/vector/svg.cpp)
target_link_libraries(barline_core PUBLIC barline_searching barline_symbology barline_pdf_writer
    PRIVATE barline_json barline_toml barline_utf8)
set(capi src/capi/artwork.cpp src/capi/boundary.cpp src/capi/number.cpp src/capi/options.cpp src/capi/rendering.cpp)
set_property(SOURCE src/vector/render.cpp PROPERTY COMPILE_DEFINITIONS BARLINE_VERSION="${PROJECT_VERSION}")
include(${PROJECT_SOURCE_DIR}/cmake/Lettering.cmake)
barline_unity_by_folder(barline_core)
# Most of their time goes to a library's header.
set_property(SOURCE src/layout/preset.cpp src/vector/geometry.cpp PROPERTY UNITY_GROUP third_party)
target_sources(barline_core PRIVATE ${lettering})

if(BARLINE_LAYERS STREQUAL core)
    add_library(barline STATIC src/absent/font.cpp src/absent/raster.cpp)
    add_library(barline::barline ALIAS barline)
    target_compile_features(barline PUBLIC cxx_std_20)
    target_include_directories(barline PUBLIC include)
    target_link_libraries(barline PRIVATE barline_core)
    add_library(barline_system STATIC src/absent/system.cpp)
    target_link_libraries(barline_system PUBLIC barline_support)
    target_link_libraries(barline_pdf_writer PRIVATE barline_system)
    return()
endif()

add_library(barline_system STATIC src/system/clock.cpp src/system/input.cpp src/system/output.cpp
    ${system_folder}/files.cpp ${system_folder}/terminal.cpp)
target_link_libraries(barline_system PUBLIC barline_support)
if(portable)
    target_sources(barline_system PRIVATE src/system/portable/host.cpp src/system/portable/path.cpp)
    target_link_libraries(barline_system PUBLIC barline_json)
else()
    find_package(Threads REQUIRED)
    target_sources(barline_system PRIVATE
        ${system_folder}/desktop.cpp ${system_folder}/library.cpp ${system_folder}/process.cpp)
    target_link_libraries(barline_system PUBLIC Threads::Threads ${CMAKE_DL_LIBS})
endif()
target_link_libraries(barline_pdf_writer PRIVATE barline_system)

add_library(barline_writing OBJECT src/system/file.cpp)
target_link_libraries(barline_writing PUBLIC barline_system)

barline_library(barline barline ${capi})
target_link_libraries(barline PRIVATE barline_core barline_writing)
set_target_properties(barline PROPERTIES SOVERSION 1)  # that of the C API; see cmake/exports.map

if(BARLINE_LAYERS STREQUAL system)
    target_sources(barline PRIVATE src/absent/font.cpp src/absent/raster.cpp)
    return()
endif()

if(NOT portable)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(BarlineCairo REQUIRED IMPORTED_TARGET cairo)
    find_package(Freetype REQUIRED)
    find_package(PNG REQUIRED)
    find_package(TIFF REQUIRED)
endif()

add_library(barline_cairo STATIC src/raster/cairo.cpp)
target_link_libraries(barline_cairo PUBLIC barline_support PkgConfig::BarlineCairo)

add_library(barline_tracing STATIC src/font/trace.cpp)
target_link_libraries(barline_tracing PUBLIC barline_support PRIVATE Freetype::Freetype)

target_sources(barline PRIVATE
    src/font/load.cpp src/raster/bitmap.cpp src/raster/paint.cpp src/raster/png.cpp src/raster/png_rows.cpp
    src/raster/tiff.cpp)
target_link_libraries(barline PRIVATE barline_cairo barline_tracing PNG::PNG TIFF::TIFF)
if(EMSCRIPTEN)
    # As in the zlib of third-party/. With a newer Emscripten, its header would give C++ the wider off_t.
    target_compile_definitions(barline PRIVATE z_off_t=long)
endif()

if(BARLINE_COMMAND)
    include(Workshop.cmake)
endif()
