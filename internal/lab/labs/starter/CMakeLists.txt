cmake_minimum_required(VERSION 3.16)
project(lab C CXX)

# Debug information lets the tutor, and your debugger, point at a line.
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Debug)
endif()

find_package(Vulkan REQUIRED)
find_program(GLSL_COMPILER NAMES glslangValidator glslang HINTS $ENV{VULKAN_SDK}/bin)
if(NOT GLSL_COMPILER)
    message(FATAL_ERROR "glslangValidator is missing. It comes with the Vulkan SDK, or in the package glslang-tools.")
endif()

add_executable(lab main.cpp support.cpp)
target_compile_features(lab PRIVATE cxx_std_20)
target_link_libraries(lab PRIVATE Vulkan::Vulkan)
# With GCC's library, an index past the end of an array or a vector then stops the program at that very line.
target_compile_definitions(lab PRIVATE _GLIBCXX_ASSERTIONS)
# The program, its shaders and its scene go into the build folder itself, with every generator.
set_target_properties(lab PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}>)
configure_file(scene.txt scene.txt COPYONLY)
if(MINGW)
    target_link_options(lab PRIVATE -static)
endif()

foreach(SHADER shader.vert shader.frag)
    add_custom_command(OUTPUT ${SHADER}.spv DEPENDS ${SHADER} VERBATIM
        COMMAND ${GLSL_COMPILER} -V -o ${SHADER}.spv ${PROJECT_SOURCE_DIR}/${SHADER})
    target_sources(lab PRIVATE ${SHADER}.spv)
endforeach()

# GLFW and GLM are downloaded only if they are not installed.
include(FetchContent)
find_package(glfw3 3.3 QUIET)
if(NOT glfw3_FOUND)
    message(STATUS "GLFW is not installed, so it is downloaded.")
    set(GLFW_BUILD_DOCS OFF CACHE BOOL "")
    set(GLFW_BUILD_WAYLAND OFF CACHE BOOL "")
    FetchContent_Declare(glfw GIT_REPOSITORY https://github.com/glfw/glfw.git GIT_TAG 3.4 GIT_SHALLOW ON)
    FetchContent_MakeAvailable(glfw)
endif()
target_link_libraries(lab PRIVATE glfw)

find_path(GLM_FOLDER glm/glm.hpp HINTS ${Vulkan_INCLUDE_DIRS})
if(NOT GLM_FOLDER)
    message(STATUS "GLM is not installed, so it is downloaded.")
    FetchContent_Declare(glm GIT_REPOSITORY https://github.com/g-truc/glm.git GIT_TAG 1.0.1 GIT_SHALLOW ON)
    set(GLM_BUILD_LIBRARY OFF CACHE BOOL "")
    FetchContent_MakeAvailable(glm)
    set(GLM_FOLDER ${glm_SOURCE_DIR})
endif()
target_include_directories(lab PRIVATE ${GLM_FOLDER})
