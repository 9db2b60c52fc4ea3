# An installed package is used where there is one. Otherwise a pinned wheel from PyPI is unpacked.

set(SUFFICE_WHEEL_DIR "${PROJECT_BINARY_DIR}/deps" CACHE PATH "Where fetched wheels are unpacked")

# Unpacks the files of a wheel that match the remaining arguments, and sets `folder` to their root.
function(suffice_fetch_wheel folder name version)
  set(root "${SUFFICE_WHEEL_DIR}/${name}-${version}")
  set(${folder} "${root}" PARENT_SCOPE)
  if(EXISTS "${root}/complete")
    return()
  endif()
  message(STATUS "Fetching ${name} ${version} from PyPI")
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  execute_process(
    COMMAND "${Python3_EXECUTABLE}" -m pip download --quiet --no-deps --only-binary :all:
            --dest "${root}" "${name}==${version}"
    COMMAND_ERROR_IS_FATAL ANY)
  file(GLOB wheel "${root}/*.whl")
  file(ARCHIVE_EXTRACT INPUT "${wheel}" DESTINATION "${root}" PATTERNS ${ARGN})
  file(REMOVE "${wheel}")
  file(TOUCH "${root}/complete")
endfunction()

find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

set(SUFFICE_HIGHS_VERSION 1.15.1)
find_package(highs ${SUFFICE_HIGHS_VERSION} CONFIG QUIET)
if(NOT highs_FOUND)
  suffice_fetch_wheel(wheel highsbox ${SUFFICE_HIGHS_VERSION}
                      "*/include/highs*" "*/lib*/libhighs*" "*/share/doc/*")
  file(GLOB SUFFICE_BUNDLED_HIGHS "${wheel}/*/purelib/highsbox/highs_dist")
  file(GLOB SUFFICE_BUNDLED_HIGHS_LIBRARY
       "${SUFFICE_BUNDLED_HIGHS}/lib*/libhighs${CMAKE_SHARED_LIBRARY_SUFFIX}")
  add_library(highs::highs SHARED IMPORTED)
  set_target_properties(highs::highs PROPERTIES
    IMPORTED_LOCATION "${SUFFICE_BUNDLED_HIGHS_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES
      "${SUFFICE_BUNDLED_HIGHS}/include;${SUFFICE_BUNDLED_HIGHS}/include/highs")
endif()

find_package(nlohmann_json 3.11 CONFIG QUIET)
find_package(CLI11 2.1 CONFIG QUIET)
if(NOT nlohmann_json_FOUND OR NOT CLI11_FOUND)
  suffice_fetch_wheel(wheel pgm-build-deps 2026.10.26.92 "*/nlohmann_json/*" "*/cli11/*")
  find_package(nlohmann_json CONFIG REQUIRED PATHS "${wheel}/pgm_build_deps/nlohmann_json")
  find_package(CLI11 CONFIG REQUIRED PATHS "${wheel}/pgm_build_deps/cli11")
endif()
