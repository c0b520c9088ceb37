# The JSON of `pipe`, --json and the page. Whoever links it brings the core.
barline_header_only(barline_boost boost version.hpp libboost-dev)
add_library(barline_protocol STATIC base64.cpp json.cpp reply.cpp request.cpp)
target_include_directories(barline_protocol PUBLIC ..)
target_link_libraries(barline_protocol PUBLIC barline_support barline_json PRIVATE barline_boost)
