# The core for JavaScript. web/pack makes the offline page and the npm package of it.
add_executable(barline_module module.cpp bitmaps.cpp ${PROJECT_SOURCE_DIR}/lib/src/absent/font.cpp)
target_link_libraries(barline_module PRIVATE barline_protocol barline_core)
if(EMSCRIPTEN)
    set_target_properties(barline_module PROPERTIES OUTPUT_NAME core SUFFIX .mjs)
    target_link_options(barline_module PRIVATE --no-entry -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0
        -sENVIRONMENT=web -sFILESYSTEM=0 -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0 -sMALLOC=emmalloc
        "-sEXPORTED_FUNCTIONS=['_barline_request','_barline_ask','_barline_answer','_barline_data','_barline_data_size']"
        "-sINCOMING_MODULE_JS_API=['instantiateWasm']")
else()
    set_target_properties(barline_module PROPERTIES EXCLUDE_FROM_ALL ON)  # listed only for the linter
endif()
