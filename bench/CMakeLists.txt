add_library(baseline_main OBJECT baseline.cpp)

foreach(name alternation one_mip paper_mips)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE baseline_main suffice_internal)
endforeach()
