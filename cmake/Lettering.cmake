# Sets `lettering` to the table of outlines to build in: the one in fonts/, or that of BARLINE_FONT.

# A folder that release 1.0 configured holds the system's OCR-B here, which nobody chose.
get_property(font_help CACHE BARLINE_FONT PROPERTY HELPSTRING)
if(font_help STREQUAL "The OCR-B font file to embed" AND BARLINE_FONT MATCHES "^/usr/.*/OCRB\\.otf$|NOTFOUND$")
    unset(BARLINE_FONT CACHE)
endif()
set(BARLINE_FONT "" CACHE FILEPATH "A font whose letters take the place of the built-in OCR-B")

set(lettering ${PROJECT_SOURCE_DIR}/fonts/ocr_b.cpp)
if(BARLINE_LAYERS STREQUAL all)
    add_executable(barline_trace_font EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tools/trace_font.cpp)
    target_link_libraries(barline_trace_font PRIVATE barline_tracing barline_system)
endif()
if(BARLINE_FONT)
    if(NOT TARGET barline_trace_font OR NOT EXISTS "${BARLINE_FONT}")
        message(FATAL_ERROR "BARLINE_FONT needs an existing font file and BARLINE_LAYERS=all. Or leave it empty.")
    endif()
    set(lettering ${CMAKE_CURRENT_BINARY_DIR}/lettering.cpp)
    add_custom_command(OUTPUT ${lettering} COMMAND barline_trace_font ${BARLINE_FONT} ${lettering}
        DEPENDS barline_trace_font ${BARLINE_FONT} VERBATIM)
endif()
