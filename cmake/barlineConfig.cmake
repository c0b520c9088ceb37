include("${CMAKE_CURRENT_LIST_DIR}/barlineTargets.cmake")
