# Settings for every target of this project. They stay in its directory scope, out of a parent's way.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
if(NOT DEFINED CMAKE_UNITY_BUILD)
    # Each target as one source builds in a third of the time. So private names must differ between its
    # files. scripts/lint compiles each source by itself.
    set(CMAKE_UNITY_BUILD ON)
    set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
endif()
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ${PROJECT_IS_TOP_LEVEL})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Fused multiply-add would make the bytes depend on the processor.
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -ffp-contract=off)
    if(BARLINE_WERROR)
        add_compile_options(-Werror)
    endif()
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        add_compile_options(-Wno-restrict) # false alarms inside std::string: GCC bug 105329
    endif()
    if(BARLINE_SANITIZE)
        add_compile_options(-fsanitize=${BARLINE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
        add_link_options(-fsanitize=${BARLINE_SANITIZE})
    endif()
endif()

if(EMSCRIPTEN)
    # Refusals travel as exceptions, which every browser since 2022 handles by itself.
    add_compile_options(-fwasm-exceptions)
    add_link_options(-fwasm-exceptions)
    set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
    if(BARLINE_LAYERS STREQUAL core)
        # It is downloaded with web pages.
        add_compile_options(-Oz -flto)
        add_link_options(-Oz -flto)
    endif()
endif()

# With Emscripten, all the layers make the portable build: one program, with the other side of each port.
if(EMSCRIPTEN AND BARLINE_LAYERS STREQUAL all)
    set(portable ON)
    set(library_kind STATIC)
    set(ports ${PROJECT_SOURCE_DIR}/lib/src/ports/portable)
else()
    set(portable OFF)
    set(library_kind SHARED)
    set(ports ${PROJECT_SOURCE_DIR}/lib/src/ports/native)
endif()

if(WIN32)
    add_compile_definitions(BARLINE_BUILDING)
    add_compile_options($<$<CXX_COMPILER_ID:MSVC>:/utf-8>)
    set(CMAKE_SHARED_LIBRARY_PREFIX "")
    set(system_folder ${PROJECT_SOURCE_DIR}/lib/src/system/windows)
    set(yaz_library libyaz-5.dll)
    # Windows looks for libraries beside the program.
    set(private_output_folder ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
    set(private_install_folder ${CMAKE_INSTALL_BINDIR})
else()
    set(system_folder ${PROJECT_SOURCE_DIR}/lib/src/system/posix)
    set(yaz_library $<IF:$<PLATFORM_ID:Darwin>,libyaz.5.dylib,libyaz.so.5>)
    set(private_output_folder ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/barline)
    set(private_install_folder ${CMAKE_INSTALL_LIBDIR}/barline)
endif()

# An installed program or library finds its siblings under any prefix.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
if(APPLE)
    set(origin "@loader_path")
else()
    set(origin "$ORIGIN")
endif()
set(CMAKE_INSTALL_RPATH "${origin}" "${origin}/${bin_to_lib}" "${origin}/${bin_to_lib}/barline")
if(PROJECT_IS_TOP_LEVEL)
    # Otherwise CMake pads the build's path with empty entries, which would load libraries from the user's folder.
    list(APPEND CMAKE_INSTALL_RPATH "${origin}/../lib" "${origin}/../lib/barline")
    set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
    list(REMOVE_DUPLICATES CMAKE_INSTALL_RPATH)
endif()

# A large target is compiled a folder at a time, so that an edit takes seconds.
function(barline_unity_by_folder target)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME group)
        set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# Hidden visibility alone would still export the standard library's templates.
function(barline_limit_exports target exports)
    if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
        target_link_options(${target} PRIVATE "LINKER:--version-script=${exports}")
        set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${exports})
    endif()
endfunction()

# barline_library(<target> <name in barline::> <sources>...): a public, versioned shared library.
function(barline_library target public_name)
    add_library(${target} ${library_kind} ${ARGN})
    add_library(barline::${public_name} ALIAS ${target})
    target_compile_features(${target} PUBLIC cxx_std_20)
    target_include_directories(${target} PUBLIC
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    target_link_libraries(${target} PRIVATE barline_system)
    set_target_properties(${target} PROPERTIES
        EXPORT_NAME ${public_name} VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
    barline_limit_exports(${target} ${PROJECT_SOURCE_DIR}/cmake/exports.map)
endfunction()
