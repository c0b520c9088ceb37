# barline_header_only(<target> <folder> <header> <Debian's package>): a library that needs no linking.
function(barline_header_only target folder header package)
    # Headers serve any system, so a cross build takes those of the machine that builds.
    find_path(BARLINE_${folder}_PARENT ${folder}/${header} PATHS /usr/include /usr/local/include CMAKE_FIND_ROOT_PATH_BOTH)
    set(parent ${BARLINE_${folder}_PARENT})
    if(NOT parent)
        message(FATAL_ERROR "${folder}/${header} was not found. Install it, as Debian's ${package}.")
    endif()
    if(CMAKE_CROSSCOMPILING)
        # Not the whole of /usr/include, which has this machine's C library too.
        file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
        file(CREATE_LINK ${parent}/${folder} ${PROJECT_BINARY_DIR}/include/${folder} SYMBOLIC)
        set(parent ${PROJECT_BINARY_DIR}/include)
    endif()
    add_library(${target} INTERFACE)
    target_include_directories(${target} SYSTEM INTERFACE ${parent})
endfunction()

barline_header_only(barline_json nlohmann json.hpp nlohmann-json3-dev)
barline_header_only(barline_fast_float fast_float fast_float.h libfast-float-dev)
barline_header_only(barline_utf8 utf8cpp utf8.h libutfcpp-dev)
barline_header_only(barline_toml toml++ toml.h libtomlplusplus-dev)
target_compile_definitions(barline_toml INTERFACE TOML_HEADER_ONLY=1 TOML_ENABLE_FORMATTERS=0)

barline_header_only(barline_fmt fmt format.h libfmt-dev)
if(BARLINE_LAYERS STREQUAL all AND NOT portable)
    # Its compiled form only makes the build quicker.
    find_package(fmt REQUIRED)
    target_link_libraries(barline_fmt INTERFACE fmt::fmt)
else()
    target_compile_definitions(barline_fmt INTERFACE FMT_HEADER_ONLY=1)
endif()
