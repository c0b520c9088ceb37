cmake_minimum_required(VERSION 3.25)
project(Example LANGUAGES CXX)

find_package(barline 1 REQUIRED)

add_executable(example example.cpp)
target_link_libraries(example PRIVATE barline::barline)

add_executable(press press.cpp)
target_link_libraries(press PRIVATE barline::catalogue barline::cover barline::preflight)
