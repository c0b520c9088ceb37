add_executable(barline_describe describe.cpp)
target_link_libraries(barline_describe PRIVATE barline_front barline)
add_dependencies(barline_describe barline_modules)

set(described ${PROJECT_BINARY_DIR}/barline.1 ${PROJECT_BINARY_DIR}/barline.bash)
add_custom_command(OUTPUT ${described} COMMAND barline_describe ${described}
    DEPENDS barline_describe barline_catalogue_module barline_press_module VERBATIM)
add_custom_target(barline_manual DEPENDS ${described})
if(NOT BARLINE_SANITIZE STREQUAL thread)
    # So that whatever has built the program can also install it.
    add_dependencies(barline_program barline_manual)
endif()

if(BARLINE_TESTS)
    foreach(tool exhaust file_floor warm_call)
        add_executable(barline_${tool} ${tool}.cpp)
        target_link_libraries(barline_${tool} PRIVATE barline barline_system)
    endforeach()
    add_executable(barline_train_recogniser EXCLUDE_FROM_ALL train_recogniser.cpp)
    find_package(Freetype REQUIRED)
    target_link_libraries(barline_train_recogniser PRIVATE barline_reading Freetype::Freetype)
endif()
