add_executable(run_mutants run_mutants.c)
target_link_libraries(run_mutants PRIVATE libdropin)
set_target_properties(run_mutants PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# Yosys and ABC take most of the time, and test_score.sh gives the sanitizers our part.
function(add_sample name chip)
  add_dropin_test(mutation/${name} "${CMAKE_COMMAND}" -E env "BUILD=${PROJECT_BINARY_DIR}"
                  "${PROJECT_SOURCE_DIR}/scripts/mutate" ${ARGN} ${chip})
  set_tests_properties(mutation/${name} PROPERTIES LABELS external)
endfunction()
add_sample(ds1206_netlist ds1206 --count 20 --audit)
add_sample(ds1216b_netlist ds1216b --count 6)
add_sample(ds1222 ds1222 --source --count 8)
add_sample(ds1206 ds1206 --source --count 6)
add_sample(ds1216b ds1216b --source --count 8)
add_sample(ds1685 ds1685 --source --count 12)
