find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Freetype REQUIRED)
find_package(PNG REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(BarlineCairo REQUIRED IMPORTED_TARGET cairo)

# The tests wait for other programs, so optimising them would cost more than it saves. Only pixels are worth it.
add_compile_options(-O0)
set(CMAKE_UNITY_BUILD OFF)

add_library(barline_test_main OBJECT support/main.cpp)
target_link_libraries(barline_test_main PUBLIC doctest::doctest)

# Each <folder>/<suite>_test.cpp holds the doctest suite of that name. These need only light judges.
set(native preflight/orders preflight/verdicts preflight/verify preflight/lettering cover/place cover/trim cover/surroundings
    cover/labels cover/mend cover/reprints cover/placing cover/neighbours layout/lines cli/limits number/number number/typed number/other_kinds layout/options layout/layout layout/box
    vector/scanning vector/inks vector/formats system/faults capi/c_api catalogue/catalogue catalogue/batch
    catalogue/registers catalogue/kept_registers catalogue/doubts catalogue/lists catalogue/trade_formats
    catalogue/dealers catalogue/rows cover/jobs cover/watch cli/requests cli/command cli/pipe cli/hostile_text cli/diagnostics)
set(hosted)
if(NOT BARLINE_SANITIZE)
    # Their time goes to other programs, on what the rest has already put before the sanitizers.
    list(APPEND native vector/edges vector/golden packages/releases)
    set(hosted plugins/lilypond plugins/musescore plugins/scribus vector/hosts packages/packages packages/builds
        packages/windows)
endif()
set(sources ${native} ${hosted})
list(TRANSFORM sources APPEND _test.cpp)
add_executable(barline_tests support/cases.cpp support/catalogues.cpp support/covers.cpp support/image.cpp
    support/judges.cpp support/paths.cpp support/poses.cpp support/shell.cpp support/watching.cpp ${sources})
target_link_libraries(barline_tests PRIVATE
    barline barline_test_main rapidcheck barline_fmt barline_json PNG::PNG PkgConfig::BarlineCairo
    ${FREETYPE_LIBRARIES} Threads::Threads)
target_compile_definitions(barline_tests PRIVATE
    SANITIZED=$<BOOL:$<TARGET_PROPERTY:SANITIZERS>> DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_target_properties(barline_tests PROPERTIES SANITIZERS "${BARLINE_SANITIZE}")
target_include_directories(barline_tests PRIVATE .)
add_dependencies(barline_tests barline_program)
set_source_files_properties(support/image.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
set_source_files_properties(support/paths.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
    COMPILE_DEFINITIONS "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";BUILD_DIR=\"${PROJECT_BINARY_DIR}\"")
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # Clang's would hold the tree's path, which keeps the compiler's cache from serving another clone.
    target_precompile_headers(barline_tests PRIVATE <doctest/doctest.h> <filesystem> <fmt/format.h> <nlohmann/json.hpp>)
elseif(BARLINE_SANITIZE)
    # This also keeps a folder's names apart, without which scripts/lint must read its sources one by one.
    set_target_properties(barline_tests PROPERTIES UNITY_BUILD ON)
    barline_unity_by_folder(barline_tests)
endif()

# barline_test(<name> <labels> <command>...). Each script of docs/testing.md runs the tests with its label.
function(barline_test name labels)
    add_test(NAME ${name} COMMAND ${ARGN})
    set(environment BARLINE=$<TARGET_FILE:barline_program>)
    if(name MATCHES "^portable_")
        list(APPEND environment BARLINE_PORTABLE=${PROJECT_SOURCE_DIR}/build-portable/package/program/barline.mjs
            "NODE_OPTIONS=--require \"${CMAKE_CURRENT_SOURCE_DIR}/support/node-start.cjs\"")
    endif()
    set_tests_properties(${name} PROPERTIES LABELS "${labels}" TIMEOUT 1800 ENVIRONMENT "${environment}"
        FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endfunction()

# Each cases.tsv is a suite of its own, and so are the tests that need a score from LilyPond or MuseScore.
set(tables cases_covers cases_shop cases_lists cases_registers cases_typed cases_lines cases_remains cases_jobs
    cases_trade cases_orders cases_prices)
list(TRANSFORM native REPLACE ".*/" "")
list(TRANSFORM hosted REPLACE ".*/" "")
foreach(suite IN LISTS native tables)
    barline_test(${suite} "native;sanitize" barline_tests --test-suite=${suite})
endforeach()
foreach(suite IN LISTS hosted)
    barline_test(${suite} hosts barline_tests --test-suite=${suite})
endforeach()
barline_test(edition native barline_tests --test-suite=edition)
barline_test(conformance hosts barline_tests --test-suite=conformance)
barline_test(engraved "hosts;sanitize" barline_tests --test-suite=engraved)

add_executable(barline_threads capi/threads.cpp)
target_link_libraries(barline_threads PRIVATE barline barline_test_main Threads::Threads)
barline_test(threads "native;sanitize" barline_threads)
barline_test(exhaust_sample "native;sanitize" barline_exhaust 9973)
add_subdirectory(fuzz)

# The rest need what scripts/test-downloads puts in node_modules and build/dist.
barline_test(web_server "downloads;sanitize" node --test ${CMAKE_CURRENT_SOURCE_DIR}/web/server.test.js)
if(BARLINE_SANITIZE)
    # The readers of users' text and files, and one table of covers.
    set_property(TEST number typed other_kinds options layout c_api catalogue registers kept_registers doubts lists
        trade_formats dealers command pipe diagnostics cases_lists cases_registers cases_typed cases_trade cases_jobs
        rows threads APPEND PROPERTY LABELS quick)
    return()
endif()
foreach(path web/tasks web/state web/steps web/browsers web/large web/barcode web/command web/package plugins/musescore4
        plugins/places web/many)
    string(REPLACE / _ suite ${path})
    barline_test(${suite} hosts node --test ${CMAKE_CURRENT_SOURCE_DIR}/${path}.test.js)
endforeach()

# The same tests again on the portable build, wherever its own Ghostscript, scanner or encodings take part.
foreach(suite place placing reprints trim lettering verify engraved labels cases_covers cases_shop cases_lists registers lists
        trade_formats faults lines cases_lines cases_remains cases_jobs cases_trade cases_orders cases_prices orders rows requests watch)
    barline_test(portable_${suite} portable barline_tests --test-suite=${suite})
endforeach()
barline_test(portable_mend portable barline_tests --test-suite=mend "--test-case=pipe*,*flush*,--replace*")
foreach(suite tasks state steps many)
    barline_test(portable_${suite} portable node --test ${CMAKE_CURRENT_SOURCE_DIR}/web/${suite}.test.js)
endforeach()
set_tests_properties(packages builds PROPERTIES LABELS packages)
# These are quick enough for every change.
set_tests_properties(lilypond web_barcode web_command web_package web_many portable_tasks portable_cases_orders
    portable_cases_lists portable_cases_prices portable_lists portable_trade_formats plugins_musescore4 PROPERTIES LABELS downloads)
# Begun last, these would leave a core idle.
set_tests_properties(verify verdicts lilypond portable_verify portable_cases_covers portable_cases_shop portable_place
    portable_tasks PROPERTIES COST 200)

# Every header in one source, so that a name which two of them define is an error and not undefined behaviour.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/lib/src ${PROJECT_SOURCE_DIR}/lib/src/*.hpp)
list(FILTER headers EXCLUDE REGEX "/windows/")
list(TRANSFORM headers REPLACE ".+" "#include \"\\0\"\n")
list(JOIN headers "" includes)
file(CONFIGURE OUTPUT all_headers.cpp CONTENT "${includes}")
add_library(barline_all_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/all_headers.cpp)
target_link_libraries(barline_all_headers PRIVATE barline_pdf barline_json)
