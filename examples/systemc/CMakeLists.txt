cmake_minimum_required(VERSION 3.25)
project(systemc_bench LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)
enable_testing()

find_package(dropin REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)

add_executable(bench bench.cpp)
target_link_libraries(bench PRIVATE dropin::systemc PkgConfig::SYSTEMC)
add_test(NAME bench COMMAND bench)
