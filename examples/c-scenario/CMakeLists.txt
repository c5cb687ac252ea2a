cmake_minimum_required(VERSION 3.25)
project(c_scenario LANGUAGES C)
enable_testing()

# Takes the installed package, or with -DDROPIN_GIT_URL=... builds dropin as part of this project.
if(DROPIN_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(dropin GIT_REPOSITORY "${DROPIN_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(dropin)
else()
  find_package(dropin REQUIRED)
endif()

dropin_add_test(firmware SCENARIOS firmware.c CONFIG ../clocked-verilog/dropin.ini)
