# dropin_add_test(NAME [CHIP chip] [DESIGN file...] [CONFIG file] [SCENARIOS file.c...]
#                 [OPTIONS option...])
#
# Adds a test that runs `dropin verify`, or with SCENARIOS the program made from those files, whose
# main calls dp_verify_main. Paths are relative to the current source folder. The report and the
# dumps go to dropin-out/NAME in the current build folder.
function(dropin_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "CHIP;CONFIG" "DESIGN;SCENARIOS;OPTIONS")
  if(arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "dropin_add_test(${name}): unknown, or without a value: "
                        "${arg_UNPARSED_ARGUMENTS} ${arg_KEYWORDS_MISSING_VALUES}")
  endif()
  if(NOT arg_CHIP AND (arg_DESIGN OR NOT arg_CONFIG))
    message(FATAL_ERROR "dropin_add_test(${name}): CHIP is missing")
  endif()

  set(program dropin::command verify)
  if(arg_SCENARIOS)
    set(program "${name}-scenarios")
    add_executable("${program}" ${arg_SCENARIOS})
    target_link_libraries("${program}" PRIVATE dropin::dropin)
  endif()
  if(arg_CONFIG)
    list(PREPEND arg_OPTIONS --config "${arg_CONFIG}")
  endif()
  add_test(NAME "${name}" WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
           COMMAND ${program} ${arg_CHIP} ${arg_DESIGN}
                   --out "${CMAKE_CURRENT_BINARY_DIR}/dropin-out/${name}" ${arg_OPTIONS})
endfunction()
