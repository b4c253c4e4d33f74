// What every Vulkan program needs before depth comes into it. support.cpp defines it.
#include <vulkan/vulkan.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#ifndef PROJECT_FOLDER
#define PROJECT_FOLDER "."
#define SHADER_FOLDER "shaders"
#endif

extern VkPhysicalDevice physicalDevice;
extern VkDevice device;
extern VkPipelineLayout pipelineLayout;

// The swapchain's images, or with -o one image of the program's own.
extern VkExtent2D extent;
extern VkFormat colorFormat;
extern std::vector<VkImage> colorImages;
extern std::vector<VkImageView> colorViews;
// Where a frame must leave its colour image: VK_IMAGE_LAYOUT_PRESENT_SRC_KHR for a window.
extern VkImageLayout finishedLayout;

struct FrameInfo {
    uint32_t image;
    bool isNewImage;
    float angle;
};

struct Program {
    void (*create)(), (*createSized)(), (*destroySized)(), (*destroy)();
    void (*record)(VkCommandBuffer, const FrameInfo &);
    uint32_t apiVersion;
    VkPhysicalDeviceFeatures features;
    VkPhysicalDeviceVulkan13Features features13;
    float angle;
    bool spins;
    // With -o: the frames drawn before the one that is saved, and whether to imitate a window that grows.
    int earlierFrames = 1;
    bool startsSmall = false;
    std::string folder = PROJECT_FOLDER, shaderFolder = SHADER_FOLDER;
};
int run(Program program, int argc, char **argv);

struct MeshFile {
    std::vector<std::array<float, 11>> vertices;
    std::vector<uint32_t> indices;
};
struct Geometry {
    VkBuffer buffer;
    VkDeviceSize indexOffset;
};
enum class Lifetime { UntilResize, UntilExit };
struct Attachment {
    VkImage image;
    VkImageView view;
};

void check(VkResult result);
uint32_t findMemoryType(uint32_t allowedTypes, VkMemoryPropertyFlags properties);
void runOnce(const std::function<void(VkCommandBuffer)> &record);
void transitionImage(VkCommandBuffer commands, VkImage image, VkImageAspectFlags aspects, VkImageLayout from, VkImageLayout to);
void clearColorImage(VkCommandBuffer commands, VkImage image, VkClearColorValue color, VkImageLayout to);
Attachment createAttachment(Lifetime lifetime, VkFormat format, VkExtent2D size, VkSampleCountFlagBits samples, VkImageUsageFlags usage, VkImageAspectFlags aspects);
// These two last until the next resize.
VkImageView createSampledView(VkImage image, VkFormat format, VkImageAspectFlags aspects);
VkDescriptorSet createDepthSet(VkDescriptorImageInfo depth);
// What the functions below make lasts until the program ends, except for pipelines, which it destroys itself.
VkSampler createSampler(const VkSamplerCreateInfo &info);
VkDescriptorBufferInfo uploadUniforms(const void *data, size_t bytes);
VkDescriptorSet createShadowSet(VkDescriptorImageInfo map, VkDescriptorBufferInfo sunMatrix);
MeshFile readMesh(const char *name);
Geometry uploadGeometry(const void *vertices, size_t bytes, const std::vector<uint32_t> &indices);
void bindGeometry(VkCommandBuffer commands, Geometry geometry);
VkDescriptorSet loadTexture(const char *name);
VkRenderPass anotherRenderPass(VkFormat depthFormat);
VkPipeline fillPipeline(VkGraphicsPipelineCreateInfo info, const char *vertexShader, const char *fragmentShader);
