# The whole of Barline for JavaScript. web/pack makes the workshop page and the command for Node of it.
set(library ${PROJECT_SOURCE_DIR}/lib/src)
add_executable(barline_portable entries.cpp serve.cpp ${library}/system/portable/code_pages.cpp)
target_link_libraries(barline_portable PRIVATE barline_tasks)
if(NOT portable)
    # Listed only for the linter.
    file(GLOB other_sides ${library}/ports/portable/*.cpp ${library}/system/portable/*.cpp)
    target_sources(barline_portable PRIVATE ${other_sides} ${PROJECT_SOURCE_DIR}/cli/front/modules_linked.cpp
        ${PROJECT_SOURCE_DIR}/cli/press/crew_of_programs.cpp)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(BarlineGlyphs REQUIRED IMPORTED_TARGET cairo-ft)
    target_link_libraries(barline_portable PRIVATE PkgConfig::BarlineGlyphs)
    set_target_properties(barline_portable PROPERTIES EXCLUDE_FROM_ALL ON)
    return()
endif()

file(CONFIGURE OUTPUT imports.js CONTENT [[
mergeInto(LibraryManager.library, {
  barline_host_call: function (call, callSize, bytes, size) { return Module["call"](call, callSize, bytes, size); },
  barline_host_answer: function (room) { Module["answer"](room); },

  // Emscripten's own would tidy the path, which spoils //server/share, and leave a host no place to step in.
  $callOnPath__deps: ["$FS", "$SYSCALLS"],
  $callOnPath: function (name, folder, path, mode) {
    try {
      FS[name](SYSCALLS.calculateAt(folder, SYSCALLS.getStr(path)), mode);
      return 0;
    } catch (error) {
      if (error instanceof FS.ErrnoError) return -error.errno;
      throw error;
    }
  },
  __syscall_faccessat__deps: ["$callOnPath"],
  __syscall_faccessat: function (folder, path, mode, flags) { return callOnPath("access", folder, path, mode); },
  __syscall_mkdirat__deps: ["$callOnPath"],
  __syscall_mkdirat: function (folder, path, mode) { return callOnPath("mkdir", folder, path, mode); },
  __syscall_mkdir__deps: ["$callOnPath"],
  __syscall_mkdir: function (path, mode) { return callOnPath("mkdir", -100 /* AT_FDCWD */, path, mode); },
});
]])
target_link_libraries(barline_portable PRIVATE barline_modules)
set_target_properties(barline_portable PROPERTIES OUTPUT_NAME program SUFFIX .mjs)
# At -O1 the link leaves out wasm-opt, which would take minutes.
target_link_options(barline_portable PRIVATE -O1 --no-entry -sASSERTIONS=0 -sMODULARIZE -sEXPORT_ES6
    -sUSE_ES6_IMPORT_META=0 -sENVIRONMENT=web -sDYNAMIC_EXECUTION=0 -sWASM_BIGINT
    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sMAXIMUM_MEMORY=4GB -sTOTAL_STACK=8MB
    --js-library=${CMAKE_CURRENT_BINARY_DIR}/imports.js
    LINKER:--fatal-warnings,--wrap=iconv,--wrap=iconv_open,--wrap=iconv_close
    "-sEXPORTED_FUNCTIONS=['_barline_command','_barline_route']" "-sEXPORTED_RUNTIME_METHODS=['FS','SYSCALLS','ENV']"
    "-sINCOMING_MODULE_JS_API=['instantiateWasm','preRun']")
set_property(TARGET barline_portable APPEND PROPERTY LINK_DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/imports.js)
