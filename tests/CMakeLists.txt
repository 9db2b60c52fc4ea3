find_package(GTest REQUIRED)
include(GoogleTest)

# The cases and the brute force that the test programs share.
file(GLOB test_sources CONFIGURE_DEPENDS unit/*_test.cpp)
file(GLOB reference_sources CONFIGURE_DEPENDS unit/*.cpp)
list(REMOVE_ITEM reference_sources ${test_sources})
add_library(references OBJECT ${reference_sources})
target_include_directories(references PUBLIC unit)
target_link_libraries(references PUBLIC suffice_internal GTest::gtest gmpxx gmp)
suffice_precompile_headers(references)
# Their own code is not what takes the time, and it compiles much faster this way.
target_compile_options(references PUBLIC -O1)

add_executable(unit_tests ${test_sources} fuzz/targets.cpp)
target_link_libraries(unit_tests PRIVATE references GTest::gtest_main)
suffice_precompile_headers(unit_tests <gtest/gtest.h>)
target_compile_definitions(unit_tests PRIVATE SUFFICE_DATA="${PROJECT_SOURCE_DIR}/../shared/data"
                                              SUFFICE_CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/corpus")
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# The linker puts a liar between the library and HiGHS, so the library needs no hook.
add_executable(lying_solver_tests lying_solver/liar.cpp lying_solver/lying_solver_test.cpp)
target_link_libraries(lying_solver_tests PRIVATE references highs::highs GTest::gtest_main)
foreach(name run getModelStatus getSolution getObjectiveValue getDoubleInfoValue getDualRay getPrimalRay
             getBasisSolve getBasisTransposeSolve)
  target_link_options(lying_solver_tests PRIVATE LINKER:--wrap=Highs_${name})
endforeach()
gtest_discover_tests(lying_solver_tests DISCOVERY_MODE PRE_TEST)

add_executable(print_table command/print_table.cpp)
target_link_libraries(print_table PRIVATE command_parts nlohmann_json::nlohmann_json)

# Built here so that the linters see them. A command test builds the examples as a user would.
file(GLOB example_sources CONFIGURE_DEPENDS ../examples/library/*.cpp)
add_library(examples OBJECT ${example_sources} fuzz/entry.cpp)
target_link_libraries(examples PRIVATE suffice)

add_executable(release_program release/program.cpp)
target_link_libraries(release_program PRIVATE suffice)
