# The system layer's own tests, which run on POSIX and under Wine.
barline_header_only(barline_doctest doctest doctest.h doctest-dev)
add_executable(barline_system_tests layer.cpp ${system_folder}/signals.cpp)
target_link_libraries(barline_system_tests PRIVATE barline barline_system barline_doctest)
target_compile_options(barline_system_tests PRIVATE -O0)
set_target_properties(barline_system_tests PROPERTIES UNITY_BUILD OFF)
add_test(NAME system COMMAND barline_system_tests)
set_tests_properties(system PROPERTIES LABELS "native;sanitize")
