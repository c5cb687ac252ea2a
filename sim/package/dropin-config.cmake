# find_package(dropin) gives the targets dropin::command and dropin::dropin, and dropin_add_test.
include("${CMAKE_CURRENT_LIST_DIR}/dropin-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/dropin-add-test.cmake")
