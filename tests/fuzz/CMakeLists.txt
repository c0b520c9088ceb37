find_package(ZLIB REQUIRED)

add_library(barline_fuzz_targets OBJECT targets.cpp fuzzer.cpp)
target_link_libraries(barline_fuzz_targets PUBLIC barline_protocol barline_catalogue barline_cover barline_judging barline_system ZLIB::ZLIB)

add_executable(barline_replay replay.cpp)
target_link_libraries(barline_replay PRIVATE barline_fuzz_targets barline_test_main)
barline_test(seeds "native;sanitize" barline_replay)
set_tests_properties(seeds PROPERTIES WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/seeds)

if(BARLINE_SANITIZE MATCHES "fuzzer-no-link")
    add_executable(barline_fuzz)
    target_link_libraries(barline_fuzz PRIVATE barline_fuzz_targets)
    target_link_options(barline_fuzz PRIVATE -fsanitize=fuzzer)
endif()
