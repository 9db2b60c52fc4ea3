include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/suffice)
# A fetched HiGHS goes into a private folder, where it cannot shadow another one.
set(SUFFICE_PRIVATE_LIBDIR ${CMAKE_INSTALL_LIBDIR}/suffice)

if(SUFFICE_BUNDLED_HIGHS)
  install(FILES ${SUFFICE_BUNDLED_HIGHS_LIBRARY} DESTINATION ${SUFFICE_PRIVATE_LIBDIR})
  install(FILES ${SUFFICE_BUNDLED_HIGHS}/share/doc/HIGHS/LICENSE.txt
          DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME HiGHS-LICENSE.txt)
  file(RELATIVE_PATH from_command /${CMAKE_INSTALL_BINDIR} /${SUFFICE_PRIVATE_LIBDIR})
  set_target_properties(suffice_command PROPERTIES INSTALL_RPATH "$ORIGIN/${from_command}")
  set(SUFFICE_BUNDLES_HIGHS TRUE)
else()
  set(SUFFICE_BUNDLES_HIGHS FALSE)
endif()

install(TARGETS suffice EXPORT suffice-targets)
install(TARGETS suffice_command)
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE NOTICE TYPE DOC)
install(EXPORT suffice-targets NAMESPACE suffice:: DESTINATION ${package_dir})

configure_package_config_file(cmake/suffice-config.cmake.in suffice-config.cmake
  INSTALL_DESTINATION ${package_dir} PATH_VARS SUFFICE_PRIVATE_LIBDIR)
write_basic_package_version_file(suffice-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/suffice-config.cmake
              ${PROJECT_BINARY_DIR}/suffice-config-version.cmake DESTINATION ${package_dir})
