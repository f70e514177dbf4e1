# For add_subdirectory and FetchContent: defines pfact::pfact, the static library, and
# pfact::shared. The Makefile does the work, inside the host's build tree.
cmake_minimum_required(VERSION 3.16)
project(pfact LANGUAGES C)

find_program(PFACT_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin")
find_program(PFACT_MAKE NAMES gmake make)
if(NOT PFACT_CARGO OR NOT PFACT_MAKE)
  message(FATAL_ERROR "Building pfact needs cargo and GNU make")
endif()

set(built "${CMAKE_CURRENT_BINARY_DIR}/target/release/c")
set(make "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${PFACT_MAKE}" --no-print-directory
  -C "${CMAKE_CURRENT_SOURCE_DIR}" "CARGO=${PFACT_CARGO}" "CC=${CMAKE_C_COMPILER}" PROFILE=release
  "TARGET_DIR=${CMAKE_CURRENT_BINARY_DIR}/target" TARGET=)

add_custom_target(pfact_build ALL
  COMMAND ${make} lib shared
  BYPRODUCTS "${built}/libpfact.a" "${built}/libpfact.so"
  USES_TERMINAL VERBATIM)

add_library(pfact::pfact STATIC IMPORTED GLOBAL)
set_target_properties(pfact::pfact PROPERTIES IMPORTED_LOCATION "${built}/libpfact.a")
add_library(pfact::shared SHARED IMPORTED GLOBAL)
set_target_properties(pfact::shared PROPERTIES IMPORTED_LOCATION "${built}/libpfact.so")

foreach(library pfact::pfact pfact::shared)
  add_dependencies(${library} pfact_build)
  target_include_directories(${library} INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/include")
endforeach()

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  install(CODE "
    set(make \"${make}\")
    execute_process(COMMAND \${make} install \"PREFIX=\${CMAKE_INSTALL_PREFIX}\" RESULT_VARIABLE failed)
    if(failed)
      message(FATAL_ERROR \"make install failed\")
    endif()")
endif()
