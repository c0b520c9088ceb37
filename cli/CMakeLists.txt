barline_header_only(barline_cli11 CLI CLI.hpp libcli11-dev)

set(front artwork/check.cpp artwork/pipe.cpp artwork/render.cpp front/arguments.cpp front/command.cpp
    front/console.cpp front/outputs.cpp front/program.cpp front/progress.cpp front/slips.cpp)
set(catalogue catalogue/batch.cpp catalogue/block.cpp catalogue/list.cpp catalogue/module.cpp)
# module.cpp comes last: Clang 14 gives a function the wrong WebAssembly type if its address is taken before a call.
set(press press/destinations.cpp press/job.cpp press/job_flags.cpp press/job_runs.cpp press/jobs.cpp press/labels.cpp
    press/mend.cpp press/operands.cpp press/place.cpp press/requests.cpp press/symbols.cpp press/tickets.cpp
    press/verify.cpp press/watch.cpp press/module.cpp)

if(portable)
    add_library(barline_front STATIC ${front} front/modules_linked.cpp ${PROJECT_SOURCE_DIR}/lib/src/system/portable/signals.cpp)
    target_link_libraries(barline_front PUBLIC barline_protocol barline_system PRIVATE barline barline_cli11)
    add_library(barline_modules STATIC ${catalogue} catalogue/rows.cpp press/crew_of_programs.cpp ${press})
    target_link_libraries(barline_modules PRIVATE barline_front barline_catalogue barline_cover barline_preflight)
    return()
endif()
list(APPEND front ${system_folder}/signals.cpp)

add_executable(barline_program main.cpp)
add_executable(barline::program ALIAS barline_program)
set_target_properties(barline_program PROPERTIES OUTPUT_NAME barline EXPORT_NAME program)
if(WIN32)
    # Or the program's import library would take the name of the DLL's.
    set_target_properties(barline_program PROPERTIES ARCHIVE_OUTPUT_NAME barline_program)
endif()
if(MSVC)
    target_sources(barline_program PRIVATE utf-8.manifest)
endif()

if(NOT BARLINE_LAYERS STREQUAL all)
    target_sources(barline_program PRIVATE ${front} front/modules_bundled.cpp front/raster_by_module.cpp)
    target_compile_definitions(barline_program PRIVATE BARLINE_NODE="node${CMAKE_EXECUTABLE_SUFFIX}")
    target_link_libraries(barline_program PRIVATE barline_protocol barline_core barline_writing barline_cli11)
    return()
endif()

# barline_private(<target> <SHARED or MODULE> <sources>...): a part of the command, in a folder of its own.
function(barline_private target kind)
    add_library(${target} ${kind} ${ARGN})
    set_target_properties(${target} PROPERTIES
        LIBRARY_OUTPUT_DIRECTORY ${private_output_folder} INSTALL_RPATH "${origin}/..;${origin}")
    barline_limit_exports(${target} ${PROJECT_SOURCE_DIR}/cli/exports.map)
endfunction()

# Shared, so that the program and its modules have one console and one set of signal handlers. It has its own copy of
# the core, because loading the libraries of libbarline would take longer than all else that `render` does.
barline_private(barline_front SHARED ${front} front/modules_loaded.cpp front/raster_by_module.cpp)
set_target_properties(barline_front PROPERTIES CXX_VISIBILITY_PRESET default WINDOWS_EXPORT_ALL_SYMBOLS ON)
if(MINGW)
    target_link_options(barline_front PRIVATE LINKER:--export-all-symbols)
endif()
set_property(SOURCE front/modules_loaded.cpp PROPERTY COMPILE_DEFINITIONS
    BARLINE_MODULE_SUFFIX="${CMAKE_SHARED_MODULE_SUFFIX}")
target_link_libraries(barline_front PUBLIC barline_protocol barline_system PRIVATE barline_core barline_writing barline_cli11)
target_link_libraries(barline_program PRIVATE barline_front)

barline_private(barline_raster_module MODULE artwork/raster_module.cpp)
target_link_libraries(barline_raster_module PRIVATE barline barline_protocol)

add_library(barline_rows STATIC catalogue/rows.cpp)
target_link_libraries(barline_rows PUBLIC barline_front)

# With copies of its own too, so that a batch of vector files loads nothing for rasters.
barline_private(barline_catalogue_module MODULE ${catalogue} catalogue/zip_by_module.cpp front/raster_by_module.cpp)
target_link_libraries(barline_catalogue_module PRIVATE barline_rows barline_cataloguing barline_core barline_writing)

barline_private(barline_zip_module MODULE catalogue/zip_module.cpp)
target_link_libraries(barline_zip_module PRIVATE barline_unzipping barline_protocol)

barline_private(barline_press_module MODULE press/crew_of_threads.cpp ${press})
target_link_libraries(barline_press_module PRIVATE barline_rows barline_catalogue barline_cover barline_preflight)

add_custom_target(barline_modules)
foreach(module raster catalogue zip press)
    set_target_properties(barline_${module}_module PROPERTIES PREFIX "" OUTPUT_NAME ${module})
    add_dependencies(barline_modules barline_${module}_module)
endforeach()
add_dependencies(barline_program barline_modules)
