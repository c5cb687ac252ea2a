# The module that Icarus and GHDL load, for each width of a set of pins. VPI is a standard, so the
# header that Verilator ships serves.
foreach(name dropin dropin-wide)
  add_library(${name}-vpi MODULE vpi/server.c vpi/registers.c)
  set_target_properties(${name}-vpi PROPERTIES PREFIX "" OUTPUT_NAME ${name} SUFFIX .vpi)
  target_include_directories(${name}-vpi PRIVATE "${PROJECT_SOURCE_DIR}")
  target_include_directories(${name}-vpi SYSTEM PRIVATE "${VERILATOR_INCLUDE}/vltstd")
  # The simulators have no sanitizer's runtime.
  target_compile_options(${name}-vpi PRIVATE -O2 -fno-sanitize=all)
  target_link_options(${name}-vpi PRIVATE -fno-sanitize=all)
  add_dependencies(libdropin ${name}-vpi)
endforeach()
target_compile_definitions(dropin-wide-vpi PRIVATE DP_WIDE)
set_target_properties(dropin-wide-vpi PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
