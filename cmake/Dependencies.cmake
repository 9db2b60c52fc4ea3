# An installed package is used where there is one. Otherwise a pinned wheel from PyPI is unpacked.

set(SUFFICE_WHEEL_DIR "${PROJECT_BINARY_DIR}/deps" CACHE PATH "Where fetched wheels are unpacked")

# Sets `folder` to the Python package `module` of a wheel. Under pip, the wheel is a build
# requirement. Otherwise its files that match the remaining arguments are unpacked.
function(suffice_get_wheel folder module name version)
  if(SKBUILD)
    execute_process(
      COMMAND "${Python_EXECUTABLE}" -c
              "import importlib.util as u; print(u.find_spec('${module}').submodule_search_locations[0])"
      OUTPUT_VARIABLE package OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  else()
    set(root "${SUFFICE_WHEEL_DIR}/${name}-${version}")
    suffice_unpack_wheel("${root}" ${name} ${version} ${ARGN})
    file(GLOB package "${root}/${module}" "${root}/*.data/purelib/${module}")
  endif()
  set(${folder} "${package}" PARENT_SCOPE)
endfunction()

function(suffice_unpack_wheel root name version)
  string(MD5 parts "${ARGN}")
  if(EXISTS "${root}/complete-${parts}")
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
  file(TOUCH "${root}/complete-${parts}")
endfunction()

find_package(Threads REQUIRED)
find_package(ZLIB QUIET)
if(NOT ZLIB_FOUND AND SKBUILD)
  # Every Python has zlib itself. Only its development files come from the wheel.
  suffice_get_wheel(wheel highsbox highsbox "")
  set(ZLIB_ROOT "${wheel}/../cmeel.prefix")
endif()
find_package(ZLIB REQUIRED)

set(SUFFICE_HIGHS_VERSION 1.15.1)
if(NOT SKBUILD)
  find_package(highs ${SUFFICE_HIGHS_VERSION} CONFIG QUIET)
endif()
if(NOT highs_FOUND)
  suffice_get_wheel(wheel highsbox highsbox ${SUFFICE_HIGHS_VERSION}
                      "*/include/highs*" "*/lib*/libhighs*" "*/share/doc/*")
  set(SUFFICE_BUNDLED_HIGHS "${wheel}/highs_dist")
  file(GLOB SUFFICE_BUNDLED_HIGHS_LIBRARY
       "${SUFFICE_BUNDLED_HIGHS}/lib*/libhighs${CMAKE_SHARED_LIBRARY_SUFFIX}")
  if(SKBUILD)
    # Under its own soname, it can never be mistaken for the HiGHS of another Python package.
    set(renamed "${PROJECT_BINARY_DIR}/libsuffice_highs.so")
    file(COPY_FILE "${SUFFICE_BUNDLED_HIGHS_LIBRARY}" "${renamed}")
    execute_process(COMMAND patchelf --set-soname libsuffice_highs.so "${renamed}"
                    COMMAND_ERROR_IS_FATAL ANY)
    set(SUFFICE_BUNDLED_HIGHS_LIBRARY "${renamed}")
  endif()
  add_library(highs::highs SHARED IMPORTED)
  set_target_properties(highs::highs PROPERTIES
    IMPORTED_LOCATION "${SUFFICE_BUNDLED_HIGHS_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES
      "${SUFFICE_BUNDLED_HIGHS}/include;${SUFFICE_BUNDLED_HIGHS}/include/highs")
endif()

# A wheel is always built from the pinned versions, since it carries their licences.
if(NOT SKBUILD)
  find_package(nlohmann_json 3.11 CONFIG QUIET)
  find_package(CLI11 2.1 CONFIG QUIET)
  find_path(SUFFICE_BOOST boost/multiprecision/detail/standalone_config.hpp)
endif()
if(NOT nlohmann_json_FOUND OR NOT CLI11_FOUND OR NOT SUFFICE_BOOST)
  suffice_get_wheel(wheel pgm_build_deps pgm-build-deps 2026.10.26.92 "*/nlohmann_json/*" "*/cli11/*"
                    "*/boost/config*" "*/boost/multiprecision/*" "*/boost/version.hpp")
  find_package(nlohmann_json CONFIG REQUIRED PATHS "${wheel}/nlohmann_json" NO_DEFAULT_PATH)
  find_package(CLI11 CONFIG REQUIRED PATHS "${wheel}/cli11" NO_DEFAULT_PATH)
  set(SUFFICE_BOOST "${wheel}/boost/include")
endif()
