find_package(doctest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(PNG REQUIRED)
pkg_check_modules(BarlineCairo REQUIRED IMPORTED_TARGET cairo)

# Each <suite>_test.cpp holds the doctest suite of that name, and is one CTest test.
set(suites number options layout edges scanning inks formats golden command c_api pipe lilypond place verify
    catalogue batch labels registers faults limits hostile_text packages)

list(TRANSFORM suites APPEND _test.cpp OUTPUT_VARIABLE sources)
add_executable(barline_tests support/main.cpp support/catalogues.cpp support/covers.cpp support/image.cpp
    support/judges.cpp support/shell.cpp ${sources})
target_link_libraries(barline_tests PRIVATE
    barline doctest::doctest rapidcheck fmt::fmt nlohmann_json::nlohmann_json PNG::PNG PkgConfig::BarlineCairo
    Threads::Threads)
target_compile_definitions(barline_tests PRIVATE
    SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}" PROGRAM="$<TARGET_FILE:barline_program>"
    SANITIZED=$<BOOL:$<TARGET_PROPERTY:SANITIZERS>> DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_target_properties(barline_tests PROPERTIES SANITIZERS "${BARLINE_SANITIZE}")
add_dependencies(barline_tests barline_program)

foreach(suite IN LISTS suites)
    add_test(NAME ${suite} COMMAND barline_tests --test-suite=${suite})
    set_tests_properties(${suite} PROPERTIES TIMEOUT 1800 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

add_executable(barline_threads threads.cpp)
target_link_libraries(barline_threads PRIVATE barline doctest::doctest Threads::Threads)
add_test(NAME threads COMMAND barline_threads)

add_test(NAME exhaust_sample COMMAND barline_exhaust 9973)
