cmake_minimum_required(VERSION 3.25)
project(clocked_verilog LANGUAGES C)
enable_testing()

find_package(dropin REQUIRED)
dropin_add_test(bankswitch CONFIG dropin.ini)
