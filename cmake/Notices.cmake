# Puts the licence of each part that a wheel carries beside its LICENSE and NOTICE. The texts come from
# the wheels that the parts come from, so they follow the pinned versions.

function(suffice_install_licence name file)
  install(FILES "${file}" DESTINATION "${SKBUILD_METADATA_DIR}/licenses/third-party" RENAME ${name}.txt
          COMPONENT python EXCLUDE_FROM_ALL)
endfunction()

# For a part whose licence is only in the comment that opens a header.
function(suffice_install_licence_comment name header)
  file(READ "${header}" text LIMIT 4000)
  string(FIND "${text}" "*/" end)
  string(SUBSTRING "${text}" 0 ${end} comment)
  if(end EQUAL -1 OR NOT comment MATCHES "Copyright")
    message(FATAL_ERROR "${header} does not open with the licence of ${name}")
  endif()
  file(WRITE "${PROJECT_BINARY_DIR}/licences/${name}.txt" "${comment}*/\n")
  suffice_install_licence(${name} "${PROJECT_BINARY_DIR}/licences/${name}.txt")
endfunction()

# For a part whose licence is in the metadata of the wheel that has the Python package `module`.
function(suffice_install_wheel_licence name module path)
  suffice_get_wheel(package ${module} ${module} "")
  file(GLOB file "${package}-*.dist-info/licenses/${path}")
  if(NOT file)
    message(FATAL_ERROR "The wheel of ${module} lacks the licence of ${name}")
  endif()
  suffice_install_licence(${name} "${file}")
endfunction()

suffice_install_licence(HiGHS "${SUFFICE_BUNDLED_HIGHS}/share/doc/HIGHS/LICENSE.txt")
suffice_install_licence_comment(pdqsort "${SUFFICE_BUNDLED_HIGHS}/include/highs/pdqsort/pdqsort.h")
suffice_install_wheel_licence(Boost pgm_build_deps LICENSES/boost)
suffice_get_wheel(headers pgm_build_deps pgm-build-deps "")
suffice_install_licence(CLI11 "${headers}/cli11/LICENSE")
suffice_install_licence(nlohmann-json "${headers}/nlohmann_json/LICENSE.MIT")
suffice_install_wheel_licence(nanobind nanobind LICENSE)
suffice_install_licence_comment(robin-map "${NB_DIR}/ext/robin_map/include/tsl/robin_map.h")
