cmake_minimum_required(VERSION 3.25)
project(vhdl LANGUAGES C)
enable_testing()

find_package(dropin REQUIRED)
dropin_add_test(bankswitch CHIP ds1222 DESIGN bankswitch.vhd OPTIONS --delay 6ns:12ns)
