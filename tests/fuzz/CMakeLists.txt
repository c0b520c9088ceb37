find_package(ZLIB REQUIRED)

add_library(barline_fuzz_targets OBJECT targets.cpp fuzzer.cpp)
target_link_libraries(barline_fuzz_targets PUBLIC barline_protocol barline_catalogue barline_cover barline_judging barline_system ZLIB::ZLIB)

add_executable(barline_replay replay.cpp)
target_compile_definitions(barline_replay PRIVATE SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/seeds")
target_link_libraries(barline_replay PRIVATE barline_fuzz_targets doctest::doctest)
add_test(NAME seeds COMMAND barline_replay)

if(BARLINE_SANITIZE MATCHES "fuzzer-no-link")
    add_executable(barline_fuzz)
    target_link_libraries(barline_fuzz PRIVATE barline_fuzz_targets)
    target_link_options(barline_fuzz PRIVATE -fsanitize=fuzzer)
endif()
