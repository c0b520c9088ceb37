# The page's tasks, which the server and the portable build's worker both run.
add_library(barline_tasks OBJECT archive.cpp events.cpp page_tasks.cpp module.cpp tasks.cpp upload.cpp)
target_include_directories(barline_tasks PUBLIC ..)
target_link_libraries(barline_tasks PUBLIC barline_front barline_catalogue barline_cover barline_preflight PkgConfig::BarlineZip)
