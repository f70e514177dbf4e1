# A host that finds pfact installed, or fetches it from PFACT_URL.
cmake_minimum_required(VERSION 3.16)
project(host C CXX)

if(PFACT_URL)
  include(FetchContent)
  FetchContent_Declare(pfact GIT_REPOSITORY "${PFACT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(pfact)
else()
  find_package(pfact 0.1 REQUIRED)
endif()

add_compile_options(-Wall -Wextra -Werror)
add_executable(static factor.c)
target_link_libraries(static PRIVATE pfact::pfact)
add_executable(shared factor.c)
target_link_libraries(shared PRIVATE pfact::shared)
add_executable(wrapper wrapper.cpp)
target_link_libraries(wrapper PRIVATE pfact::pfact)
