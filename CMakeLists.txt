cmake_minimum_required(VERSION 3.25)
project(dropin VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "Checks replacements for old chips against their function and timing")

option(DROPIN_TESTS "Build dropin's own tests" ${PROJECT_IS_TOP_LEVEL})
option(DROPIN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra $<$<BOOL:${PROJECT_IS_TOP_LEVEL}>:-Werror>)
if(DROPIN_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -O1 -g1)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)
include(sim/design/releases.cmake)

# The build folder is laid out like an installed tree, so the code finds its files in one way.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(DROPIN_DATA_DIR "${PROJECT_BINARY_DIR}/share/dropin")
set(include_dir "${PROJECT_BINARY_DIR}/include/dropin")
file(MAKE_DIRECTORY "${DROPIN_DATA_DIR}" "${include_dir}")
foreach(folder models sim)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${include_dir}/${folder}" SYMBOLIC)
endforeach()
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/models/library" "${DROPIN_DATA_DIR}/library" SYMBOLIC)
foreach(folder rtl waves)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${DROPIN_DATA_DIR}/${folder}" SYMBOLIC)
endforeach()

# Writes MACRO(name) for each of the names, so that a new family or command needs no edit to a list.
function(write_list file macro)
  list(TRANSFORM ARGN REPLACE "^(.+)$" "${macro}(\\1)\n")
  list(JOIN ARGN "" lines)
  file(CONFIGURE OUTPUT "generated/${file}" CONTENT "${lines}")
endfunction()

file(GLOB families RELATIVE "${PROJECT_SOURCE_DIR}/tb" CONFIGURE_DEPENDS tb/*/parts.c)
list(TRANSFORM families REPLACE "/parts.c$" "")
write_list(families.inc FAMILY ${families})
file(GLOB commands CONFIGURE_DEPENDS sim/cli/commands/*.c)
list(TRANSFORM commands REPLACE "^.*/(.*)[.]c$" "\\1")
write_list(commands.inc COMMAND ${commands})

list(TRANSFORM families REPLACE "^(.+)$" "tb/\\1/*.c" OUTPUT_VARIABLE testbenches)
file(GLOB sources RELATIVE "${PROJECT_SOURCE_DIR}" CONFIGURE_DEPENDS
     models/*/*.c sim/*/*.c sim/bench/*/*.c sim/design/*/*.c sim/cli/commands/*.c ${testbenches})
list(FILTER sources EXCLUDE REGEX "^sim/cli/main.c$")

add_library(libdropin SHARED ${sources})
add_library(dropin::dropin ALIAS libdropin)
set_target_properties(libdropin PROPERTIES OUTPUT_NAME dropin EXPORT_NAME dropin SOVERSION 0)
target_include_directories(libdropin PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>"
                           PRIVATE "${PROJECT_BINARY_DIR}/generated")
target_compile_definitions(libdropin PRIVATE DROPIN_VERSION="${PROJECT_VERSION}")
target_compile_options(libdropin PRIVATE -fno-semantic-interposition)
# Loading two words as one, just after they were stored apart, stalls the processor at every edge.
target_compile_options(libdropin PRIVATE -fno-tree-slp-vectorize)
# Symbols are bound once, and not again in each scenario's process.
target_link_options(libdropin PRIVATE -Wl,-Bsymbolic-functions -Wl,-z,now)
# Each edge passes through the master, the bench, the judge and the model, which are separate files.
if(NOT DROPIN_SANITIZE AND NOT DEFINED CMAKE_INTERPROCEDURAL_OPTIMIZATION)
  set_target_properties(libdropin PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ON)
endif()
target_link_libraries(libdropin PRIVATE PkgConfig::JANSSON PkgConfig::INIH m)

add_executable(dropin sim/cli/main.c)
target_link_libraries(dropin PRIVATE libdropin)

# The command again, for chip files of more than 64 wires: see sim/util/wide.h. It needs no family.
list(FILTER sources INCLUDE REGEX "^(sim|models/core)/")
write_list(wide/families.inc FAMILY)
add_executable(dropin-wide sim/cli/main.c ${sources})
set_target_properties(dropin-wide PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}"
                      EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(dropin-wide PRIVATE "${PROJECT_BINARY_DIR}/generated/wide"
                           "$<TARGET_PROPERTY:libdropin,INCLUDE_DIRECTORIES>")
target_compile_definitions(dropin-wide PRIVATE DP_WIDE "$<TARGET_PROPERTY:libdropin,COMPILE_DEFINITIONS>")
# Few chips need it, and everyone waits for its build.
target_compile_options(dropin-wide PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(dropin-wide PRIVATE "$<TARGET_PROPERTY:libdropin,LINK_LIBRARIES>")
add_dependencies(dropin dropin-wide)

file(GLOB extras CONFIGURE_DEPENDS models/*/CMakeLists.txt sim/*/CMakeLists.txt sim/design/*/CMakeLists.txt)
# Others need what the first finds out about Verilator, and the last installs what they all make.
list(FILTER extras EXCLUDE REGEX "/sim/(design/verilator|package)/CMakeLists.txt$")
foreach(extra sim/design/verilator/CMakeLists.txt ${extras} sim/package/CMakeLists.txt)
  cmake_path(GET extra PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()

if(DROPIN_TESTS)
  enable_testing()
  add_subdirectory(tb)
endif()
