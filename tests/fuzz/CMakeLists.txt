# Certificates are verified as well as read, so the whole library guides the fuzzer.
target_compile_options(suffice PRIVATE -fsanitize=fuzzer-no-link)
add_executable(fuzzer entry.cpp targets.cpp)
target_link_libraries(fuzzer PRIVATE suffice_internal)
target_compile_options(fuzzer PRIVATE -fsanitize=fuzzer)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
