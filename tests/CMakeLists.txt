find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB test_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${test_sources})
target_link_libraries(unit_tests PRIVATE suffice_internal GTest::gtest_main)
# Their own code is not what takes the time, and it compiles much faster this way.
target_compile_options(unit_tests PRIVATE -O1)
target_compile_definitions(unit_tests PRIVATE SUFFICE_DATA="${PROJECT_SOURCE_DIR}/../shared/data")
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# Built here so that the linters see the examples. A command test builds them as a user would.
file(GLOB example_sources CONFIGURE_DEPENDS ../examples/library/*.cpp)
add_library(examples OBJECT ${example_sources})
target_link_libraries(examples PRIVATE suffice)
