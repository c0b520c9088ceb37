cmake_minimum_required(VERSION 3.25)
project(Barline
    VERSION 1.0.0
    DESCRIPTION "Press-ready EAN-13 artwork for the ISMN of printed music"
    LANGUAGES C CXX)

option(BARLINE_COMMAND "Build the command and the catalogue, cover and preflight libraries" ${PROJECT_IS_TOP_LEVEL})
option(BARLINE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BARLINE_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(BARLINE_WERROR "Treat warnings as errors" OFF)
set(BARLINE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Targets.cmake)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_subdirectory(fonts)
add_subdirectory(lib)
if(BARLINE_COMMAND)
    add_subdirectory(cli)
    add_subdirectory(tools)
endif()
if(BARLINE_INSTALL)
    include(cmake/Install.cmake)
endif()
if(BARLINE_COMMAND AND BARLINE_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(fuzz)
endif()
