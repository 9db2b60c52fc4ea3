# Parsing and instantiating the same templates again is most of a plain build's time.

option(SUFFICE_QUICK_BUILD "Compile each folder as one unit, and precompile headers" ON)

# Names that are private to a file must differ within its folder.
function(suffice_add_sources target)
  target_sources(${target} PRIVATE ${ARGN})
  foreach(source ${ARGN})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SUFFICE_QUICK_BUILD} UNITY_BUILD_MODE GROUP)
endfunction()

# The usual standard headers, and any others that are named.
function(suffice_precompile_headers target)
  if(SUFFICE_QUICK_BUILD)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <atomic> <chrono> <cmath> <functional> <list> <map> <memory> <mutex> <numeric>
      <optional> <random> <set> <span> <string> <thread> <unordered_map> <vector> ${ARGN})
  endif()
endfunction()

# For folders that have no hot loop of their own.
function(suffice_optimise_less target level)
  foreach(name ${ARGN})
    set(unit ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${name}_cxx.cxx)
    set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
  endforeach()
endfunction()

if(SUFFICE_QUICK_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # The compiler then seldom collects its garbage, and still stays below 1 GB.
  add_compile_options(--param=ggc-min-heapsize=500000)
endif()
