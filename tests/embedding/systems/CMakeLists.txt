# A host in C for another system. It finds pfact installed, or builds it from PFACT_SOURCE.
cmake_minimum_required(VERSION 3.16)
project(host C)

if(PFACT_SOURCE)
  add_subdirectory("${PFACT_SOURCE}" pfact)
else()
  find_package(pfact 0.1 REQUIRED)
endif()

add_executable(host host.c)
target_link_libraries(host PRIVATE pfact::pfact)
