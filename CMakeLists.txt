cmake_minimum_required(VERSION 3.25)

set(version_file "${CMAKE_CURRENT_SOURCE_DIR}/python/suffice/__init__.py")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${version_file}")
file(STRINGS "${version_file}" version_line REGEX "^__version__ = ")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(suffice VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Scenario reduction with proofs for robust optimisation")

option(SUFFICE_TESTS "Build the tests" OFF)
option(SUFFICE_PYTHON "Build the Python package" OFF)
option(SUFFICE_BENCHMARKS "Build the benchmarks" OFF)
option(SUFFICE_FUZZER "Build the fuzzer, which needs Clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
# Without contraction, every instruction set rounds alike and so keeps the same rows.
# Without errno and traps, square roots and choices can use vectors, and round as before.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    -ffp-contract=off -fno-math-errno -fno-trapping-math -fopenmp-simd)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-array-bounds)  # False alarms inside std::string.
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)

include(cmake/BuildTime.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(suffice STATIC)
add_library(suffice::suffice ALIAS suffice)
suffice_add_sources(suffice ${library_sources})
suffice_precompile_headers(suffice include/suffice/front_end.hpp)
suffice_optimise_less(suffice -O2 evaluate json solve)
suffice_optimise_less(suffice -O1 models problem)
set_target_properties(suffice PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
# On many Intel cores, a hot loop is otherwise a fifth slower or not, by where it happens to lie.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-Wa,-mbranches-within-32B-boundaries SUFFICE_ALIGNS_BRANCHES)
target_compile_options(suffice PRIVATE $<$<BOOL:${SUFFICE_ALIGNS_BRANCHES}>:-Wa$<COMMA>-mbranches-within-32B-boundaries>)
target_compile_features(suffice PUBLIC cxx_std_20)
target_include_directories(suffice
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(suffice PRIVATE highs::highs Threads::Threads ZLIB::ZLIB)
target_include_directories(suffice SYSTEM PRIVATE ${SUFFICE_BOOST}
  $<TARGET_PROPERTY:nlohmann_json::nlohmann_json,INTERFACE_INCLUDE_DIRECTORIES>)

# For tests and benchmarks, which may include the private headers.
add_library(suffice_internal INTERFACE)
target_include_directories(suffice_internal INTERFACE src)
target_link_libraries(suffice_internal INTERFACE suffice nlohmann_json::nlohmann_json)

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX /main[.]cpp$)
add_library(command_parts STATIC)
suffice_add_sources(command_parts ${command_sources})
target_include_directories(command_parts INTERFACE cli)
target_compile_definitions(command_parts PRIVATE SUFFICE_VERSION="${PROJECT_VERSION}")
target_link_libraries(command_parts PUBLIC suffice PRIVATE CLI11::CLI11)
add_executable(suffice_command cli/main.cpp)
set_target_properties(suffice_command PROPERTIES OUTPUT_NAME suffice)
# The command's parts take little time to run, so they are optimised less. The library comes before them, so
# that the linker takes its copies of the templates that both use.
target_compile_options(command_parts PRIVATE -Os)
target_link_libraries(suffice_command PRIVATE suffice command_parts)
include(cmake/Install.cmake)

if(SUFFICE_PYTHON)
  add_subdirectory(python)
endif()
if(SUFFICE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SUFFICE_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(SUFFICE_FUZZER)
  add_subdirectory(tests/fuzz)
endif()
