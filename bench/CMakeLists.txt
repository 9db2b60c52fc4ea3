add_library(baseline_main OBJECT baseline.cpp)

foreach(name alternation clarkson kernel_peak one_mip paper_mips)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE baseline_main suffice_internal)
endforeach()
target_compile_options(kernel_peak PRIVATE -ffp-contract=fast)
