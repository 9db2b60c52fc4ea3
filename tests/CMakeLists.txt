find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB test_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${test_sources} fuzz/targets.cpp)
target_link_libraries(unit_tests PRIVATE suffice_internal GTest::gtest_main gmpxx gmp)
suffice_precompile_headers(unit_tests <gtest/gtest.h>)
# Their own code is not what takes the time, and it compiles much faster this way.
target_compile_options(unit_tests PRIVATE -O1)
target_compile_definitions(unit_tests PRIVATE SUFFICE_DATA="${PROJECT_SOURCE_DIR}/../shared/data"
                                              SUFFICE_CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/corpus")
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

add_executable(print_table command/print_table.cpp)
target_link_libraries(print_table PRIVATE command_parts nlohmann_json::nlohmann_json)

# Built here so that the linters see them. A command test builds the examples as a user would.
file(GLOB example_sources CONFIGURE_DEPENDS ../examples/library/*.cpp)
add_library(examples OBJECT ${example_sources} fuzz/entry.cpp)
target_link_libraries(examples PRIVATE suffice)

add_executable(release_program release/program.cpp)
target_link_libraries(release_program PRIVATE suffice)
