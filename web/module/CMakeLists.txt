# The core for JavaScript: for the pages, and for the npm library, from which the linker drops presets and forms.
function(barline_wasm name reply)
    add_executable(barline_${name}_wasm module.cpp bitmaps.cpp ${PROJECT_SOURCE_DIR}/lib/src/absent/font.cpp)
    target_compile_definitions(barline_${name}_wasm PRIVATE BARLINE_REPLY=${reply})
    target_link_libraries(barline_${name}_wasm PRIVATE barline_protocol barline_core)
    if(EMSCRIPTEN)
        set_target_properties(barline_${name}_wasm PROPERTIES OUTPUT_NAME ${name} SUFFIX .mjs)
        # The stack's size is named, since newer Emscriptens give only 64 kB.
        target_link_options(barline_${name}_wasm PRIVATE --no-entry -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0
            -sENVIRONMENT=web -sFILESYSTEM=0 -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0 -sMALLOC=emmalloc
            -sTOTAL_STACK=5MB
            "-sEXPORTED_FUNCTIONS=['_barline_request','_barline_ask','_barline_answer','_barline_data','_barline_data_size']"
            "-sINCOMING_MODULE_JS_API=['instantiateWasm']")
    else()
        set_target_properties(barline_${name}_wasm PROPERTIES EXCLUDE_FROM_ALL ON)  # listed only for the linter
    endif()
endfunction()

barline_wasm(core reply_to)
barline_wasm(library artwork_reply_to)
