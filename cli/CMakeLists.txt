find_package(CLI11 REQUIRED)

add_library(barline_commands STATIC
    arguments.cpp command.cpp console.cpp interrupt.cpp json.cpp outputs.cpp progress.cpp request.cpp rows.cpp
    batch.cpp block.cpp check.cpp labels.cpp list.cpp pipe.cpp place.cpp render.cpp verify.cpp)
target_include_directories(barline_commands PUBLIC .)
target_link_libraries(barline_commands
    PUBLIC barline barline_catalogue barline_cover barline_preflight barline_support nlohmann_json::nlohmann_json
    PRIVATE CLI11::CLI11)

add_executable(barline_program main.cpp)
add_executable(barline::program ALIAS barline_program)
set_target_properties(barline_program PROPERTIES OUTPUT_NAME barline EXPORT_NAME program)
target_link_libraries(barline_program PRIVATE barline_commands)
