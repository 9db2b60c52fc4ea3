cmake_minimum_required(VERSION 3.25)
project(suffice_examples LANGUAGES CXX)

find_package(suffice REQUIRED)

add_executable(suppliers suppliers.cpp)
target_link_libraries(suppliers PRIVATE suffice::suffice)
