find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE
                COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS bindings/*.cpp)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS)
suffice_add_sources(_core ${binding_sources})
target_link_libraries(_core PRIVATE suffice)
target_compile_options(nanobind-static PRIVATE -w)

# The command's own install path for HiGHS, lib/suffice beside bin, holds inside the package too.
set_target_properties(_core PROPERTIES INSTALL_RPATH "$ORIGIN/${SUFFICE_PRIVATE_LIBDIR}")
set(part COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS _core LIBRARY DESTINATION suffice ${part})
install(TARGETS suffice_command RUNTIME DESTINATION suffice/${CMAKE_INSTALL_BINDIR} ${part})
install(DIRECTORY suffice DESTINATION . ${part} PATTERN __pycache__ EXCLUDE)
install(FILES _suffice_command.py DESTINATION . ${part})
if(SUFFICE_BUNDLED_HIGHS)
  install(FILES ${SUFFICE_BUNDLED_HIGHS_LIBRARY} DESTINATION suffice/${SUFFICE_PRIVATE_LIBDIR} ${part})
endif()
if(SKBUILD)
  include(${PROJECT_SOURCE_DIR}/cmake/Notices.cmake)
endif()
