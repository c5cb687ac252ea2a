# What another project gets, whether it finds the installed package or builds dropin inside itself.
add_executable(dropin::command ALIAS dropin)
target_include_directories(libdropin INTERFACE "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/former>")
include(dropin-add-test.cmake)
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

add_executable(dropin-manual manual/main.c manual/man_page.c manual/completion.c)
target_compile_definitions(dropin-manual PRIVATE DROPIN_VERSION="${PROJECT_VERSION}")
target_link_libraries(dropin-manual PRIVATE libdropin)
add_custom_command(OUTPUT dropin.1 dropin.bash COMMAND dropin-manual dropin.1 dropin.bash
                   DEPENDS dropin-manual VERBATIM)
# Building the command alone leaves a tree that can be installed.
add_custom_target(manual DEPENDS dropin.1 dropin.bash)
add_dependencies(dropin manual)

# The folders are fixed, as the library finds the rest of the tree from its own place in lib/.
set_target_properties(dropin PROPERTIES EXPORT_NAME command INSTALL_RPATH "$ORIGIN/../lib")
install(TARGETS dropin libdropin systemc_models EXPORT dropin RUNTIME DESTINATION bin LIBRARY DESTINATION lib
        INCLUDES DESTINATION include include/dropin)
install(TARGETS dropin-native dropin-systemc dropin-vpi dropin-wide dropin-wide-vpi
        LIBRARY DESTINATION lib RUNTIME DESTINATION lib)

set(root "${PROJECT_SOURCE_DIR}")
include(headers.cmake)
install(FILES "${root}/sim/fit/synthesis.tcl" "${root}/sim/fit/floats.techmap"
        DESTINATION share/dropin/fit)
install(DIRECTORY "${root}/models/library" "${root}/rtl" "${root}/waves" DESTINATION share/dropin OPTIONAL)
install(FILES "${DROPIN_DATA_DIR}/verilated_prelude.h"
        "${DROPIN_DATA_DIR}/verilated_prelude.h.gch" DESTINATION share/dropin)
install(FILES "${root}/sim/design/vhdl/support.vhd" DESTINATION share/dropin)
install(DIRECTORY "${root}/sim/design/primitives" DESTINATION share/dropin FILES_MATCHING PATTERN "*.cells")
install(DIRECTORY "${root}/docs" "${root}/examples" DESTINATION share/doc/dropin
        REGEX "/examples/[^/]+/(build|dropin-out)$" EXCLUDE)
install(FILES "${root}/README.md" DESTINATION share/doc/dropin OPTIONAL)
install(FILES "${root}/LICENSE" DESTINATION share/doc/dropin RENAME copyright)

set(made "${CMAKE_CURRENT_BINARY_DIR}")
install(FILES "${made}/dropin.1" DESTINATION share/man/man1)
install(FILES "${made}/dropin.bash" DESTINATION share/bash-completion/completions RENAME dropin)
configure_file(dropin.pc.in dropin.pc @ONLY)
install(FILES "${made}/dropin.pc" DESTINATION lib/pkgconfig)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(dropin-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT dropin NAMESPACE dropin:: FILE dropin-targets.cmake DESTINATION lib/cmake/dropin)
install(FILES dropin-config.cmake dropin-add-test.cmake "${made}/dropin-config-version.cmake"
        DESTINATION lib/cmake/dropin)

# The kernels hold Verilator's runtime, which fits only the release that it came from.
set(release "${VERILATOR_RELEASE}")
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "verilator (>= ${release}), verilator (<< ${release}.1), iverilog, g++, libsystemc-dev, libjansson-dev, gtkwave")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "ghdl, xvfb, xauth, yosys, nextpnr-ice40, fpga-icestorm, fpga-icestorm-chipdb")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_PACKAGE_CONTACT "The dropin project" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
    "dropin runs a Verilog or VHDL design against a model of the chip that it\n\
replaces, and reports each limit of the AC table with its worst value.")
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
