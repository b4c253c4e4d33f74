// The chapters before depth buffering: instance, device, swap chain, buffers and the frame loop. support.cpp defines them.
// You need not change either file, and the tutor checks your work with its own copies.
#pragma once

#include <vulkan/vulkan.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

extern VkInstance instance;
extern VkPhysicalDevice physicalDevice;
extern VkDevice device;

extern VkExtent2D swapChainExtent;
extern VkFormat swapChainImageFormat;
extern std::vector<VkImage> swapChainImages;
extern std::vector<VkImageView> swapChainImageViews;
// The layout in which a frame must leave its colour image. With a window, it is VK_IMAGE_LAYOUT_PRESENT_SRC_KHR.
extern VkImageLayout finishedLayout;

// A scene is made of quads. Each has four corners and six indices.
struct Corner {
    float x, y, z;
    float red, green, blue;
};
struct Scene {
    std::vector<Corner> corners;
    std::vector<uint32_t> indices;
};

struct Frame {
    uint32_t imageIndex;
    float eyeX, eyeY, eyeZ;
};

// Your functions, which run() calls.
struct Program {
    // Once, after the device and the first swap chain are made.
    void (*initVulkan)();
    // Once for each scene. The tutor tries several in one run.
    void (*createGeometry)(const Scene &scene);
    // For each frame. Two frames are in flight at a time.
    void (*recordCommandBuffer)(VkCommandBuffer commandBuffer, const Frame &frame);
    // When the window's size has changed. The device is idle.
    void (*recreateSwapChain)();
    // At the end. The device is idle.
    void (*cleanup)();
    bool usesDynamicRendering;
};
int run(const Program &program, int argc, char **argv);

// Throws an exception if a Vulkan call has failed.
void check(VkResult result);
// Replaces the swap chain, its images and their views with ones of the window's present size.
void createSwapChain();
// Returns the first memory type that is one of allowedTypes and has all the properties.
uint32_t findMemoryType(uint32_t allowedTypes, VkMemoryPropertyFlags properties);
// Returns a buffer with a copy of the data. run() destroys it at the end.
VkBuffer createBuffer(const void *data, size_t bytes, VkBufferUsageFlags usage);
// Loads a compiled shader, such as "shader.vert".
VkShaderModule createShaderModule(const char *name);
// For commands that are run once, and waited for.
VkCommandBuffer beginSingleTimeCommands();
void endSingleTimeCommands(VkCommandBuffer commandBuffer);
// Calls your findDepthFormat, prints the format that it has chosen, and returns that format.
VkFormat callAndPrint(VkFormat (*findDepthFormat)());
