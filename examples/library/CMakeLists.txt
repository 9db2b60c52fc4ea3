cmake_minimum_required(VERSION 3.25)
project(suffice_examples LANGUAGES CXX)

find_package(suffice REQUIRED)

foreach(example suppliers own_set village nonlinear)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE suffice::suffice)
endforeach()
