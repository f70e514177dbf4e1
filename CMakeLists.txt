# For add_subdirectory and FetchContent: defines pfact::pfact, the static library, and on ELF
# systems pfact::shared. The work is done inside the host's build tree: by the Makefile, or for
# MSVC, which has no GNU make, by Cargo alone.
cmake_minimum_required(VERSION 3.16)
project(pfact LANGUAGES C)

include(packaging/target.cmake)
pfact_guess_target(guessed_target guessed_cross)
set(PFACT_TARGET "${guessed_target}" CACHE STRING "Rust's name for the target; empty for this machine")
set(PFACT_CROSS "${guessed_cross}" CACHE STRING "The prefix of the target's GNU binutils")
set(PFACT_PROFILE release CACHE STRING "The Cargo profile")
set(PFACT_CARGO_FLAGS "" CACHE STRING "More arguments for Cargo")
set(PFACT_TARGET_DIR "${CMAKE_CURRENT_BINARY_DIR}/target" CACHE PATH "Where Cargo builds")
if(CMAKE_CROSSCOMPILING AND NOT PFACT_TARGET)
  message(WARNING "pfact is built for this machine: set PFACT_TARGET to Rust's name for the target")
endif()

find_program(PFACT_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
if(NOT PFACT_CARGO)
  message(FATAL_ERROR "Building pfact needs cargo")
endif()
string(REGEX REPLACE "^dev$" debug profile_dir "${PFACT_PROFILE}")
get_filename_component(built "${PFACT_TARGET_DIR}/${PFACT_TARGET}/${profile_dir}" ABSOLUTE)

set(shared "")
if(PFACT_TARGET MATCHES "-msvc$")
  set(static "${built}/pfact.lib")
  separate_arguments(cargo_flags NATIVE_COMMAND "${PFACT_CARGO_FLAGS}")
  set(build "${PFACT_CARGO}" rustc --locked --target-dir "${PFACT_TARGET_DIR}" ${cargo_flags}
    --profile "${PFACT_PROFILE}" --target "${PFACT_TARGET}" --lib --crate-type staticlib
    --no-default-features --features capi,panic-handler -- -C panic=abort)
  if(PFACT_PROFILE STREQUAL "small")
    list(APPEND build --cfg pfact_small)
  endif()
else()
  find_program(PFACT_MAKE NAMES gmake make mingw32-make NO_CMAKE_FIND_ROOT_PATH)
  if(NOT PFACT_MAKE)
    message(FATAL_ERROR "Building pfact needs GNU make")
  endif()
  set(static "${built}/c/libpfact.a")
  set(make "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${PFACT_MAKE}" --no-print-directory
    -C "${CMAKE_CURRENT_SOURCE_DIR}" "CARGO=${PFACT_CARGO}" "CARGO_FLAGS=${PFACT_CARGO_FLAGS}"
    "CC=${CMAKE_C_COMPILER}" "PROFILE=${PFACT_PROFILE}" "TARGET_DIR=${PFACT_TARGET_DIR}"
    "TARGET=${PFACT_TARGET}" "CROSS=${PFACT_CROSS}")
  set(build ${make} lib)
  get_property(can_share GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
  if(can_share AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    set(shared "${built}/c/libpfact.so")
    list(APPEND build shared)
  endif()
endif()

add_custom_target(pfact_build ALL
  COMMAND ${build}
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  BYPRODUCTS "${static}" ${shared}
  USES_TERMINAL VERBATIM)

function(pfact_import library kind path)
  add_library(${library} ${kind} IMPORTED GLOBAL)
  set_target_properties(${library} PROPERTIES IMPORTED_LOCATION "${path}")
  add_dependencies(${library} pfact_build)
  target_include_directories(${library} INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/include")
endfunction()
pfact_import(pfact::pfact STATIC "${static}")
if(shared)
  pfact_import(pfact::shared SHARED "${shared}")
endif()

if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  return()
elseif(PFACT_TARGET MATCHES "-msvc$")
  file(STRINGS Cargo.toml VERSION REGEX "^version = " LIMIT_COUNT 1)
  string(REGEX REPLACE ".*\"(.*)\"" "\\1" VERSION "${VERSION}")
  set(STATIC pfact.lib)
  set(LIBDIR "${CMAKE_INSTALL_PREFIX}/lib")
  set(INCLUDEDIR "${CMAKE_INSTALL_PREFIX}/include")
  foreach(name pfactConfig.cmake pfactConfigVersion.cmake)
    configure_file(packaging/${name}.in ${name} @ONLY)
    install(FILES "${CMAKE_CURRENT_BINARY_DIR}/${name}" DESTINATION lib/cmake/pfact)
  endforeach()
  install(FILES "${static}" DESTINATION lib)
  install(DIRECTORY include/ DESTINATION include)
else()
  # The command needs a linker for the target, which Cargo would have to be told of.
  set(goal install)
  if(CMAKE_CROSSCOMPILING)
    set(goal install-lib)
  endif()
  install(CODE "
    set(make \"${make}\")
    execute_process(COMMAND \${make} ${goal} \"PREFIX=\${CMAKE_INSTALL_PREFIX}\" RESULT_VARIABLE failed)
    if(failed)
      message(FATAL_ERROR \"make ${goal} failed\")
    endif()")
endif()
