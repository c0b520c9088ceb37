find_file(BARLINE_FONT OCRB.otf
    PATHS /usr/share/fonts /usr/local/share/fonts
    PATH_SUFFIXES opentype/ocr-b ocr-b OTF
    DOC "The OCR-B font file to embed")
if(NOT EXISTS "${BARLINE_FONT}")
    message(FATAL_ERROR "OCRB.otf was not found. Install fonts-ocr-b, or name a font with -DBARLINE_FONT=FILE.")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${BARLINE_FONT}")

file(READ "${BARLINE_FONT}" font_hex HEX)
string(REGEX REPLACE "(..)" "0x\\1," font_bytes "${font_hex}")
configure_file(embedded_font.cpp.in embedded_font.cpp @ONLY)
