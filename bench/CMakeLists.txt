add_library(baseline_main OBJECT baseline.cpp)

foreach(name alternation clarkson kernel_peak one_mip paper_mips recourse_generation row_generation
             warm_lps)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE baseline_main suffice_internal)
endforeach()
add_library(robust_model OBJECT robust_model.cpp)
target_link_libraries(robust_model PRIVATE suffice_internal)
target_link_libraries(row_generation PRIVATE robust_model)
target_link_libraries(warm_lps PRIVATE robust_model)
target_link_libraries(recourse_generation PRIVATE highs::highs)
target_compile_options(kernel_peak PRIVATE -ffp-contract=fast)
