# Run through ./build, which decides what this machine can make.
cmake_minimum_required(VERSION 3.16)
project(rfprint-native C CXX)

option(WITH_GNURADIO "Build the GNU Radio shim" OFF)
option(WITH_TESTS "Build the tests' native parts" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/..)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/..)
add_compile_options(-O1 -Wall -Wextra -Werror)
add_link_options(-Wl,--no-undefined)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(UHD REQUIRED IMPORTED_TARGET uhd)

file(GLOB VIRTUAL_USRP CONFIGURE_DEPENDS virtual-usrp/*.cpp)
add_library(rfprint-usrp MODULE ${VIRTUAL_USRP})
target_link_libraries(rfprint-usrp PkgConfig::UHD Threads::Threads)
# libuhd keeps the registered functions for good, so the module must never be unloaded.
target_link_options(rfprint-usrp PRIVATE -Wl,-z,nodelete)

if(WITH_GNURADIO)
  pkg_check_modules(GNURADIO REQUIRED IMPORTED_TARGET gnuradio-runtime gnuradio-analog
                    gnuradio-blocks gnuradio-channels gnuradio-filter gnuradio-uhd fmt spdlog volk)
  file(GLOB SHIM CONFIGURE_DEPENDS gnuradio/*.cpp)
  add_library(rfprint-gnuradio MODULE ${SHIM})
  target_link_libraries(rfprint-gnuradio PkgConfig::GNURADIO PkgConfig::UHD Threads::Threads)
  target_link_options(rfprint-gnuradio PRIVATE -Wl,-z,nodelete)
  set_target_properties(rfprint-gnuradio PROPERTIES UNITY_BUILD ON)
endif()

if(WITH_TESTS)
  add_executable(uhd-layout test/uhd_layout.c)
  target_include_directories(uhd-layout SYSTEM PRIVATE ${UHD_INCLUDE_DIRS})
  add_library(count-allocations MODULE test/count_allocations.cpp)
endif()
