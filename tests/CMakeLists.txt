find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Freetype REQUIRED)
find_package(PNG REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(BarlineCairo REQUIRED IMPORTED_TARGET cairo)

# Each <folder>/<suite>_test.cpp holds the doctest suite of that name, and is one CTest test. The slowest come first.
set(sources plugins/lilypond preflight/verdicts preflight/verify preflight/lettering cover/place cover/trim
    packages/packages packages/builds
    packages/windows cover/surroundings cli/limits plugins/musescore plugins/scribus cover/labels vector/hosts
    number/number number/typed number/other_kinds
    layout/options layout/layout layout/box vector/edges vector/scanning vector/inks vector/formats
    vector/golden system/faults capi/c_api catalogue/catalogue catalogue/batch catalogue/registers
    catalogue/kept_registers catalogue/doubts catalogue/lists catalogue/trade_formats
    cli/command cli/pipe cli/hostile_text)
list(TRANSFORM sources REPLACE ".*/" "" OUTPUT_VARIABLE suites)
list(TRANSFORM sources APPEND _test.cpp)
add_executable(barline_tests support/main.cpp support/cases.cpp support/catalogues.cpp support/covers.cpp
    support/image.cpp support/judges.cpp support/poses.cpp support/shell.cpp ${sources})
target_link_libraries(barline_tests PRIVATE
    barline doctest::doctest rapidcheck barline_fmt barline_json PNG::PNG PkgConfig::BarlineCairo
    ${FREETYPE_LIBRARIES} Threads::Threads)
target_compile_definitions(barline_tests PRIVATE
    SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}" PROGRAM="$<TARGET_FILE:barline_program>"
    SANITIZED=$<BOOL:$<TARGET_PROPERTY:SANITIZERS>> DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_target_properties(barline_tests PROPERTIES SANITIZERS "${BARLINE_SANITIZE}" UNITY_BUILD OFF)
target_include_directories(barline_tests PRIVATE .)
add_dependencies(barline_tests barline_program)
# The tests wait for other programs, so optimising them would cost more than it saves. Only pixels are worth it.
target_compile_options(barline_tests PRIVATE -O0)
set_source_files_properties(support/image.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
target_precompile_headers(barline_tests PRIVATE support/shell.hpp)

foreach(suite IN LISTS suites)
    add_test(NAME ${suite} COMMAND barline_tests --test-suite=${suite})
    set_tests_properties(${suite} PROPERTIES TIMEOUT 1800 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

# These need what scripts/test puts in node_modules and build/dist.
foreach(path web/tasks web/state web/browsers web/large web/barcode web/command web/server web/package plugins/musescore4)
    string(REPLACE / _ suite ${path})
    add_test(NAME ${suite} COMMAND node --test ${CMAKE_CURRENT_SOURCE_DIR}/${path}.test.js)
    set_tests_properties(${suite} PROPERTIES TIMEOUT 900 ENVIRONMENT BARLINE=$<TARGET_FILE:barline_program>)
endforeach()

# The same tests again, on the portable build. Any suite can run there, but the rest would take ten minutes more.
foreach(suite registers lists trade_formats faults labels)
    add_test(NAME portable_${suite} COMMAND barline_tests --test-suite=${suite})
endforeach()
add_test(NAME portable_covers COMMAND barline_tests "--test-case=each sample cover*,each cover from a shop*")
foreach(suite tasks state)
    add_test(NAME portable_${suite} COMMAND node --test ${CMAKE_CURRENT_SOURCE_DIR}/web/${suite}.test.js)
endforeach()
get_directory_property(again TESTS)
list(FILTER again INCLUDE REGEX "^portable_")
set_tests_properties(${again} PROPERTIES TIMEOUT 1800 FAIL_REGULAR_EXPRESSION "test cases: +0 " ENVIRONMENT
    "BARLINE=$<TARGET_FILE:barline_program>;BARLINE_PORTABLE=${PROJECT_SOURCE_DIR}/build-portable/package/program/barline.mjs")
# Begun last, these would leave a core idle.
set_tests_properties(lilypond portable_covers verdicts portable_tasks web_tasks PROPERTIES COST 200)

add_executable(barline_threads capi/threads.cpp)
target_link_libraries(barline_threads PRIVATE barline doctest::doctest Threads::Threads)
add_test(NAME threads COMMAND barline_threads)

add_test(NAME exhaust_sample COMMAND barline_exhaust 9973)

add_subdirectory(fuzz)
