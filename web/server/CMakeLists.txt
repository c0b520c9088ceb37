find_package(PkgConfig REQUIRED)
# Upstream installs a CMake package, and Debian 12 only a pkg-config file.
find_package(httplib CONFIG QUIET)
if(httplib_FOUND)
    set(httplib_target httplib::httplib)
else()
    pkg_check_modules(BarlineHttplib REQUIRED IMPORTED_TARGET cpp-httplib)
    set(httplib_target PkgConfig::BarlineHttplib)
endif()

file(GLOB page_files CONFIGURE_DEPENDS ../page/*.html ../page/*.css ../page/*.js)
add_custom_command(OUTPUT page_files.cpp
    COMMAND ${CMAKE_COMMAND} "-DFILES=${page_files}" -DOUTPUT=page_files.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/Embed.cmake
    DEPENDS ${page_files} Embed.cmake VERBATIM)

barline_private(barline_serve_module MODULE gate.cpp routes.cpp serve.cpp page_files.cpp)
target_link_libraries(barline_serve_module PRIVATE barline_tasks ${httplib_target})
set_target_properties(barline_serve_module PROPERTIES PREFIX "" OUTPUT_NAME serve)
add_dependencies(barline_modules barline_serve_module)
