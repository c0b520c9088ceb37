# The libraries that third-party/build has made, under the names that the native build finds its own by.
set(BARLINE_LIBRARIES "" CACHE PATH "The folder that third-party/build prints")
if(NOT EXISTS "${BARLINE_LIBRARIES}/lib/libqpdf.a")
    message(FATAL_ERROR "The portable build needs its libraries. Give -DBARLINE_LIBRARIES=$(third-party/build).")
endif()

# barline_prebuilt(<target> <library>...)
function(barline_prebuilt target)
    list(TRANSFORM ARGN REPLACE ".+" "${BARLINE_LIBRARIES}/lib/lib\\0.a")
    add_library(${target} INTERFACE IMPORTED)
    target_link_libraries(${target} INTERFACE ${ARGN})
endfunction()

barline_prebuilt(Freetype::Freetype freetype z)
barline_prebuilt(Iconv::Iconv code_pages)
barline_prebuilt(JPEG::JPEG jpeg)
barline_prebuilt(PNG::PNG png z)
barline_prebuilt(TIFF::TIFF tiff jpeg z)
barline_prebuilt(pugixml::pugixml pugixml)
barline_prebuilt(PkgConfig::BarlineCairo cairo pixman freetype z)
barline_prebuilt(PkgConfig::BarlineExif exif)
barline_prebuilt(PkgConfig::BarlineQpdf qpdf jpeg z)
barline_prebuilt(PkgConfig::BarlineReaders uchardet utf8proc yaz)
barline_prebuilt(PkgConfig::BarlineZip zip z)
# Their ports ask the host instead.
barline_prebuilt(Fontconfig::Fontconfig)
barline_prebuilt(ZXing::ZXing)

include_directories(SYSTEM ${BARLINE_LIBRARIES}/include)
link_libraries(barline_json)
# Emscripten's own copy of std::string is built for size, and slow. Safari has these instructions since 16.4.
add_compile_options(-sSUPPORT_LONGJMP=wasm -D_LIBCPP_DISABLE_EXTERN_TEMPLATE -mbulk-memory -mnontrapping-fptoint -msign-ext)
add_link_options(-sSUPPORT_LONGJMP=wasm)
