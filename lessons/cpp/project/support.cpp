// The chapters before depth buffering: instance, device, buffers, textures, swapchain and the frame loop.
#include "support.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <fstream>

VkPhysicalDevice physicalDevice;
VkDevice device;
VkPipelineLayout pipelineLayout;
VkExtent2D extent;
VkFormat colorFormat = VK_FORMAT_R8G8B8A8_SRGB;
std::vector<VkImage> colorImages;
std::vector<VkImageView> colorViews;
VkImageLayout finishedLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;

namespace {

constexpr int framesInFlight = 2;
constexpr float degreesPerSecond = 90, degreesPerEarlierFrame = 6;

Program program;
GLFWwindow *window;
VkInstance instance;
VkSurfaceKHR surface;
VkSwapchainKHR swapchain;
VkColorSpaceKHR colorSpace;
uint32_t queueFamily;
VkQueue queue;
VkCommandPool commandPool;
VkDescriptorSetLayout textureSetLayout, shadowSetLayout;
VkSampler sampler;
std::vector<bool> hasBeenDrawn;
// Presentation holds its semaphore until the same image is acquired again, so each image has one.
std::vector<VkSemaphore> drawn;

// Objects are destroyed in the reverse order of their creation.
using Cleanup = std::vector<std::function<void()>>;
Cleanup atExit, atResize;

void destroyAll(Cleanup &cleanup) {
    for (; !cleanup.empty(); cleanup.pop_back()) cleanup.back()();
}

template <class Handle, class Create, class Info, class Destroy>
Handle make(Cleanup &cleanup, Create create, const Info &info, Destroy destroy) {
    Handle handle;
    check(create(device, &info, nullptr, &handle));
    cleanup.push_back([=] { destroy(device, handle, nullptr); });
    return handle;
}

template <class Item, class Call, class... Arguments>
std::vector<Item> list(Call call, Arguments... arguments) {
    uint32_t count = 0;
    call(arguments..., &count, nullptr);
    std::vector<Item> items(count);
    call(arguments..., &count, items.data());
    return items;
}

bool lists(const std::vector<VkExtensionProperties> &extensions, const char *name) {
    return std::any_of(extensions.begin(), extensions.end(), [&](auto &e) { return !strcmp(e.extensionName, name); });
}

std::ifstream open(const std::string &path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path);
    return file;
}

void createInstance() {
    std::vector<const char *> layers, extensions;
    for (auto &layer : list<VkLayerProperties>(vkEnumerateInstanceLayerProperties)) {
        if (!strcmp(layer.layerName, "VK_LAYER_KHRONOS_validation")) layers = {"VK_LAYER_KHRONOS_validation"};
    }
    if (window) {
        uint32_t count = 0;
        const char **names = glfwGetRequiredInstanceExtensions(&count);
        extensions.assign(names, names + count);
    }
    VkApplicationInfo application{VK_STRUCTURE_TYPE_APPLICATION_INFO};
    application.apiVersion = program.apiVersion;
    VkInstanceCreateInfo info{VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO};
    const char *properties2 = VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME; // the portability subset depends on it
    if (lists(list<VkExtensionProperties>(vkEnumerateInstanceExtensionProperties, nullptr), properties2)) extensions.push_back(properties2);
#ifdef __APPLE__
    extensions.push_back("VK_KHR_portability_enumeration");
    info.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
#endif
    info.pApplicationInfo = &application;
    info.enabledLayerCount = uint32_t(layers.size());
    info.ppEnabledLayerNames = layers.data();
    info.enabledExtensionCount = uint32_t(extensions.size());
    info.ppEnabledExtensionNames = extensions.data();
    check(vkCreateInstance(&info, nullptr, &instance));
    atExit.push_back([] { vkDestroyInstance(instance, nullptr); });
    if (!window) return;
    check(glfwCreateWindowSurface(instance, window, nullptr, &surface));
    atExit.push_back([] { vkDestroySurfaceKHR(instance, surface, nullptr); });
}

void pickPhysicalDevice() {
    for (VkPhysicalDevice candidate : list<VkPhysicalDevice>(vkEnumeratePhysicalDevices, instance)) {
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(candidate, &properties);
        auto families = list<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, candidate);
        for (queueFamily = 0; queueFamily < families.size() && properties.apiVersion >= program.apiVersion; queueFamily++) {
            VkBool32 presents = !window;
            if (window) vkGetPhysicalDeviceSurfaceSupportKHR(candidate, queueFamily, surface, &presents);
            physicalDevice = candidate;
            if (presents && families[queueFamily].queueFlags & VK_QUEUE_GRAPHICS_BIT) return;
        }
    }
    throw std::runtime_error("no device has the Vulkan version and the queue that this program needs");
}

// VkPhysicalDevicePortabilitySubsetFeaturesKHR, whose header is provisional and not always installed whole.
struct SubsetFeatures {
    VkStructureType sType = VkStructureType(1000163000);
    const void *pNext = nullptr;
    VkBool32 features[15]{};
};

// MoltenVK keeps each of these off unless asked, and a shadow map's sampler needs mutableComparisonSamplers.
SubsetFeatures offeredSubset() {
    SubsetFeatures subset;
    VkPhysicalDeviceFeatures2 features{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &subset};
    auto getFeatures = PFN_vkGetPhysicalDeviceFeatures2KHR(vkGetInstanceProcAddr(instance, "vkGetPhysicalDeviceFeatures2KHR"));
    getFeatures(physicalDevice, &features);
    return subset;
}

void createLogicalDevice() {
    std::vector<const char *> extensions;
    if (window) extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    const float priority = 1;
    VkDeviceQueueCreateInfo queueInfo{VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, queueFamily, 1, &priority};
    program.features13.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES;
    VkDeviceCreateInfo info{VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO};
    if (program.apiVersion >= VK_API_VERSION_1_3) info.pNext = &program.features13;
    SubsetFeatures subset;
    if (lists(list<VkExtensionProperties>(vkEnumerateDeviceExtensionProperties, physicalDevice, nullptr), "VK_KHR_portability_subset")) {
        extensions.push_back("VK_KHR_portability_subset");
        subset = offeredSubset();
        subset.pNext = info.pNext;
        info.pNext = &subset;
    }
    info.queueCreateInfoCount = 1;
    info.pQueueCreateInfos = &queueInfo;
    info.enabledExtensionCount = uint32_t(extensions.size());
    info.ppEnabledExtensionNames = extensions.data();
    info.pEnabledFeatures = &program.features;
    check(vkCreateDevice(physicalDevice, &info, nullptr, &device));
    atExit.push_back([] { vkDestroyDevice(device, nullptr); });
    vkGetDeviceQueue(device, queueFamily, 0, &queue);

    VkCommandPoolCreateInfo pool{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, queueFamily};
    commandPool = make<VkCommandPool>(atExit, vkCreateCommandPool, pool, vkDestroyCommandPool);
}

VkDescriptorSetLayout createSetLayout(const std::vector<VkDescriptorSetLayoutBinding> &bindings) {
    VkDescriptorSetLayoutCreateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, uint32_t(bindings.size()), bindings.data()};
    return make<VkDescriptorSetLayout>(atExit, vkCreateDescriptorSetLayout, info, vkDestroyDescriptorSetLayout);
}

void createLayouts() {
    const VkDescriptorSetLayoutBinding image{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT};
    const VkDescriptorSetLayoutBinding uniforms{1, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, VK_SHADER_STAGE_FRAGMENT_BIT};
    textureSetLayout = createSetLayout({image});
    shadowSetLayout = createSetLayout({image, uniforms});
    VkPushConstantRange range{VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT, 0, 96};
    const VkDescriptorSetLayout sets[] = {textureSetLayout, shadowSetLayout};
    VkPipelineLayoutCreateInfo layout{VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 2, sets, 1, &range};
    pipelineLayout = make<VkPipelineLayout>(atExit, vkCreatePipelineLayout, layout, vkDestroyPipelineLayout);
    VkSamplerCreateInfo smooth{VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, nullptr, 0, VK_FILTER_LINEAR, VK_FILTER_LINEAR};
    sampler = createSampler(smooth);
}

VkDeviceMemory allocate(Cleanup &cleanup, VkMemoryRequirements needs, VkMemoryPropertyFlags properties) {
    VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, findMemoryType(needs.memoryTypeBits, properties)};
    return make<VkDeviceMemory>(cleanup, vkAllocateMemory, info, vkFreeMemory);
}

VkBuffer createMappedBuffer(size_t bytes, VkBufferUsageFlags usage, char **mapped) {
    VkBufferCreateInfo info{VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, nullptr, 0, bytes, usage};
    auto buffer = make<VkBuffer>(atExit, vkCreateBuffer, info, vkDestroyBuffer);
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device, buffer, &needs);
    VkDeviceMemory memory = allocate(atExit, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    check(vkBindBufferMemory(device, buffer, memory, 0));
    check(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, reinterpret_cast<void **>(mapped)));
    return buffer;
}

VkImage createImage(Cleanup &cleanup, VkFormat format, VkExtent2D size, VkSampleCountFlagBits samples, VkImageUsageFlags usage) {
    VkImageCreateInfo info{VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, nullptr, 0, VK_IMAGE_TYPE_2D, format};
    info.extent = {size.width, size.height, 1};
    info.mipLevels = info.arrayLayers = 1;
    info.samples = samples;
    info.usage = usage;
    auto image = make<VkImage>(cleanup, vkCreateImage, info, vkDestroyImage);
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(device, image, &needs);
    check(vkBindImageMemory(device, image, allocate(cleanup, needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT), 0));
    return image;
}

VkImage createColorImage(Cleanup &cleanup, VkExtent2D size, VkImageUsageFlags usage) {
    return createImage(cleanup, VK_FORMAT_R8G8B8A8_SRGB, size, VK_SAMPLE_COUNT_1_BIT, usage | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
}

// Each set has a pool of its own, and an image at binding 0.
VkDescriptorSet createSet(Cleanup &cleanup, VkDescriptorSetLayout layout, VkDescriptorImageInfo image) {
    const VkDescriptorPoolSize sizes[] = {{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1}, {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1}};
    VkDescriptorPoolCreateInfo poolInfo{VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 1, 2, sizes};
    auto pool = make<VkDescriptorPool>(cleanup, vkCreateDescriptorPool, poolInfo, vkDestroyDescriptorPool);
    VkDescriptorSetAllocateInfo allocation{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pool, 1, &layout};
    VkDescriptorSet set;
    check(vkAllocateDescriptorSets(device, &allocation, &set));
    VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set, 0, 0, 1, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, &image};
    vkUpdateDescriptorSets(device, 1, &write, 0, nullptr);
    return set;
}

VkImageView createView(Cleanup &cleanup, VkImage image, VkFormat format, VkImageAspectFlags aspects = VK_IMAGE_ASPECT_COLOR_BIT) {
    VkImageViewCreateInfo info{VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, nullptr, 0, image, VK_IMAGE_VIEW_TYPE_2D, format};
    info.subresourceRange = {aspects, 0, 1, 0, 1};
    return make<VkImageView>(cleanup, vkCreateImageView, info, vkDestroyImageView);
}

VkBufferImageCopy wholeImage(VkExtent2D size) {
    return {0, 0, 0, {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {}, {size.width, size.height, 1}};
}

VkSemaphore createSemaphore(Cleanup &cleanup) {
    return make<VkSemaphore>(cleanup, vkCreateSemaphore, VkSemaphoreCreateInfo{VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO}, vkDestroySemaphore);
}

VkShaderModule loadShader(Cleanup &cleanup, const std::string &name) {
    std::ifstream file = open(program.shaderFolder + "/" + name + ".spv");
    std::vector<uint32_t> words;
    for (uint32_t word; file.read(reinterpret_cast<char *>(&word), 4);) words.push_back(word);
    VkShaderModuleCreateInfo info{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, 4 * words.size(), words.data()};
    return make<VkShaderModule>(cleanup, vkCreateShaderModule, info, vkDestroyShaderModule);
}

void chooseSurfaceFormat() {
    auto formats = list<VkSurfaceFormatKHR>(vkGetPhysicalDeviceSurfaceFormatsKHR, physicalDevice, surface);
    VkSurfaceFormatKHR chosen = formats.at(0);
    for (auto format : formats) {
        bool isSRGB = format.format == VK_FORMAT_B8G8R8A8_SRGB || format.format == VK_FORMAT_R8G8B8A8_SRGB;
        if (isSRGB && format.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) chosen = format;
    }
    colorFormat = chosen.format;
    colorSpace = chosen.colorSpace;
    finishedLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
}

void createSwapchain(VkExtent2D size) {
    VkSurfaceCapabilitiesKHR limits;
    check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(physicalDevice, surface, &limits));
    extent = limits.currentExtent;
    if (extent.width == UINT32_MAX) {
        extent.width = std::clamp(size.width, limits.minImageExtent.width, limits.maxImageExtent.width);
        extent.height = std::clamp(size.height, limits.minImageExtent.height, limits.maxImageExtent.height);
    }
    VkSwapchainCreateInfoKHR info{VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR, nullptr, 0, surface, limits.minImageCount, colorFormat, colorSpace, extent, 1};
    info.imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | (limits.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    info.preTransform = limits.currentTransform;
    info.compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR;
    info.presentMode = VK_PRESENT_MODE_FIFO_KHR;
    swapchain = make<VkSwapchainKHR>(atResize, vkCreateSwapchainKHR, info, vkDestroySwapchainKHR);
    colorImages = list<VkImage>(vkGetSwapchainImagesKHR, device, swapchain);
}

void recreateSwapchain(VkExtent2D size) {
    check(vkDeviceWaitIdle(device));
    destroyAll(atResize);
    if (window) {
        createSwapchain(size);
    } else {
        extent = size;
        colorImages = {createColorImage(atResize, size, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT)};
    }
    colorViews.clear();
    drawn.clear();
    for (VkImage image : colorImages) {
        colorViews.push_back(createView(atResize, image, colorFormat));
        drawn.push_back(createSemaphore(atResize));
    }
    hasBeenDrawn.assign(colorImages.size(), false);
    program.createSized();
    atResize.push_back(program.destroySized);
}

VkCommandBuffer allocateCommandBuffer() {
    VkCommandBufferAllocateInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, commandPool, VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    VkCommandBuffer commands;
    check(vkAllocateCommandBuffers(device, &info, &commands));
    return commands;
}

void submit(VkCommandBuffer commands, const std::function<void(VkCommandBuffer)> &record, VkSemaphore wait = {}, VkSemaphore signal = {}, VkFence fence = {}) {
    VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    check(vkBeginCommandBuffer(commands, &begin));
    record(commands);
    check(vkEndCommandBuffer(commands));
    const VkPipelineStageFlags stage = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const uint32_t semaphores = wait ? 1 : 0;
    VkSubmitInfo info{VK_STRUCTURE_TYPE_SUBMIT_INFO, nullptr, semaphores, &wait, &stage, 1, &commands, semaphores, &signal};
    check(vkQueueSubmit(queue, 1, &info, fence));
}

auto frameAt(uint32_t image, float angle) {
    FrameInfo frame{image, !hasBeenDrawn[image], angle};
    hasBeenDrawn[image] = true;
    return [=](VkCommandBuffer commands) { program.record(commands, frame); };
}

void mainLoop() {
    struct { VkCommandBuffer commands; VkSemaphore acquired; VkFence done; } frames[framesInFlight];
    VkFenceCreateInfo signalled{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr, VK_FENCE_CREATE_SIGNALED_BIT};
    for (auto &frame : frames) frame = {allocateCommandBuffer(), createSemaphore(atExit), make<VkFence>(atExit, vkCreateFence, signalled, vkDestroyFence)};

    int width = 0, height = 0;
    bool isStale = true;
    for (unsigned count = 0; !glfwWindowShouldClose(window) && !glfwGetKey(window, GLFW_KEY_ESCAPE); glfwPollEvents()) {
        const int oldWidth = width, oldHeight = height;
        glfwGetFramebufferSize(window, &width, &height);
        if (width == 0 || height == 0) { // minimised
            glfwWaitEvents();
            continue;
        }
        if (isStale || width != oldWidth || height != oldHeight) recreateSwapchain({uint32_t(width), uint32_t(height)});

        auto &frame = frames[count++ % framesInFlight];
        check(vkWaitForFences(device, 1, &frame.done, VK_TRUE, UINT64_MAX));
        uint32_t image;
        VkResult result = vkAcquireNextImageKHR(device, swapchain, UINT64_MAX, frame.acquired, VK_NULL_HANDLE, &image);
        isStale = result != VK_SUCCESS;
        if (result == VK_ERROR_OUT_OF_DATE_KHR) continue;
        check(result);
        check(vkResetFences(device, 1, &frame.done));
        const float angle = program.angle + (program.spins ? degreesPerSecond * float(glfwGetTime()) : 0);
        submit(frame.commands, frameAt(image, angle), frame.acquired, drawn[image], frame.done);

        VkPresentInfoKHR present{VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, nullptr, 1, &drawn[image], 1, &swapchain, &image};
        result = vkQueuePresentKHR(queue, &present);
        isStale = isStale || result != VK_SUCCESS;
        if (result != VK_ERROR_OUT_OF_DATE_KHR) check(result);
    }
}

// The frames are in flight together, as a window's are.
void saveFrame(const char *path) {
    if (program.startsSmall) recreateSwapchain({400, 300});
    recreateSwapchain({800, 600});
    for (int ago = program.earlierFrames; ago >= 0; ago--) submit(allocateCommandBuffer(), frameAt(0, program.angle - ago * degreesPerEarlierFrame));

    char *pixels;
    VkBuffer buffer = createMappedBuffer(4 * extent.width * extent.height, VK_BUFFER_USAGE_TRANSFER_DST_BIT, &pixels);
    runOnce([&](VkCommandBuffer commands) {
        VkBufferImageCopy region = wholeImage(extent);
        transitionImage(commands, colorImages[0], VK_IMAGE_ASPECT_COLOR_BIT, finishedLayout, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
        vkCmdCopyImageToBuffer(commands, colorImages[0], VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer, 1, &region);
        VkMemoryBarrier toHost{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_TRANSFER_WRITE_BIT, VK_ACCESS_HOST_READ_BIT};
        vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &toHost, 0, nullptr, 0, nullptr);
    });
    std::ofstream file(path, std::ios::binary);
    file << "P6\n" << extent.width << " " << extent.height << "\n255\n";
    for (size_t i = 0; i < extent.width * extent.height; i++) file.write(pixels + 4 * i, 3);
    if (!file.flush()) throw std::runtime_error(std::string("cannot write ") + path);
}

void openWindow() {
    if (!glfwInit()) throw std::runtime_error("there is no display: use -o FILE.ppm");
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    window = glfwCreateWindow(800, 600, "depth", nullptr, nullptr);
    atExit.push_back(glfwTerminate);
    if (!window) throw std::runtime_error("cannot open a window");
}

} // namespace

void check(VkResult result) {
    if (result < 0) throw std::runtime_error("a Vulkan call returned " + std::to_string(result));
}

uint32_t findMemoryType(uint32_t allowedTypes, VkMemoryPropertyFlags properties) {
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceMemoryProperties(physicalDevice, &memory);
    for (uint32_t i = 0; i < memory.memoryTypeCount; i++) {
        if (allowedTypes >> i & 1 && (memory.memoryTypes[i].propertyFlags & properties) == properties) return i;
    }
    throw std::runtime_error("the device has no suitable memory type");
}

void runOnce(const std::function<void(VkCommandBuffer)> &record) {
    VkCommandBuffer commands = allocateCommandBuffer();
    submit(commands, record);
    check(vkQueueWaitIdle(queue));
    vkFreeCommandBuffers(device, commandPool, 1, &commands);
}

// It waits for everything, which suits work that is done once.
void transitionImage(VkCommandBuffer commands, VkImage image, VkImageAspectFlags aspects, VkImageLayout from, VkImageLayout to) {
    VkImageMemoryBarrier barrier{VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT, VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
                                 from, to, VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED, image, {aspects, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}

void clearColorImage(VkCommandBuffer commands, VkImage image, VkClearColorValue color, VkImageLayout to) {
    VkImageSubresourceRange range{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    transitionImage(commands, image, range.aspectMask, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    vkCmdClearColorImage(commands, image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, &color, 1, &range);
    transitionImage(commands, image, range.aspectMask, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, to);
}

Attachment createAttachment(Lifetime lifetime, VkFormat format, VkExtent2D size, VkSampleCountFlagBits samples, VkImageUsageFlags usage, VkImageAspectFlags aspects) {
    Cleanup &cleanup = lifetime == Lifetime::UntilResize ? atResize : atExit;
    VkImage image = createImage(cleanup, format, size, samples, usage);
    return {image, createView(cleanup, image, format, aspects)};
}

VkImageView createSampledView(VkImage image, VkFormat format, VkImageAspectFlags aspects) {
    return createView(atResize, image, format, aspects);
}

VkDescriptorSet createDepthSet(VkDescriptorImageInfo depth) {
    return createSet(atResize, textureSetLayout, depth);
}

VkSampler createSampler(const VkSamplerCreateInfo &info) {
    return make<VkSampler>(atExit, vkCreateSampler, info, vkDestroySampler);
}

VkDescriptorBufferInfo uploadUniforms(const void *data, size_t bytes) {
    char *mapped;
    VkBuffer buffer = createMappedBuffer(bytes, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, &mapped);
    memcpy(mapped, data, bytes);
    return {buffer, 0, bytes};
}

VkDescriptorSet createShadowSet(VkDescriptorImageInfo map, VkDescriptorBufferInfo sunMatrix) {
    VkDescriptorSet set = createSet(atExit, shadowSetLayout, map);
    VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set, 1, 0, 1, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, nullptr, &sunMatrix};
    vkUpdateDescriptorSets(device, 1, &write, 0, nullptr);
    return set;
}

// The file has two counts, then a vertex a line (position, colour, texture coordinate, normal), then a triangle a line.
MeshFile readMesh(const char *name) {
    std::ifstream file = open(program.folder + "/" + name);
    size_t vertices = 0, triangles = 0;
    file >> vertices >> triangles;
    MeshFile mesh{std::vector<std::array<float, 11>>(vertices), std::vector<uint32_t>(3 * triangles)};
    for (auto &vertex : mesh.vertices) {
        for (float &value : vertex) file >> value;
    }
    for (uint32_t &index : mesh.indices) file >> index;
    if (!file) throw std::runtime_error(std::string(name) + " is shorter than its first line says");
    return mesh;
}

Geometry uploadGeometry(const void *vertices, size_t bytes, const std::vector<uint32_t> &indices) {
    char *mapped;
    VkBuffer buffer = createMappedBuffer(bytes + 4 * indices.size(), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT, &mapped);
    memcpy(mapped, vertices, bytes);
    memcpy(mapped + bytes, indices.data(), 4 * indices.size());
    return {buffer, bytes};
}

void bindGeometry(VkCommandBuffer commands, Geometry geometry) {
    const VkDeviceSize start = 0;
    vkCmdBindVertexBuffers(commands, 0, 1, &geometry.buffer, &start);
    vkCmdBindIndexBuffer(commands, geometry.buffer, geometry.indexOffset, VK_INDEX_TYPE_UINT32);
}

// Reads a binary PPM, which needs no library.
VkDescriptorSet loadTexture(const char *name) {
    std::ifstream file = open(program.folder + "/" + name);
    std::string magic, largest;
    VkExtent2D size{};
    if (!(file >> magic >> size.width >> size.height >> largest) || magic != "P6") throw std::runtime_error(std::string(name) + " is not a binary PPM");
    file.get();
    char *pixels;
    VkBuffer staging = createMappedBuffer(size_t(4) * size.width * size.height, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, &pixels);
    for (size_t i = 0; i < size_t(size.width) * size.height; i++) file.read(pixels + 4 * i, 3);

    VkImage image = createColorImage(atExit, size, VK_IMAGE_USAGE_SAMPLED_BIT);
    runOnce([&](VkCommandBuffer commands) {
        VkBufferImageCopy region = wholeImage(size);
        transitionImage(commands, image, VK_IMAGE_ASPECT_COLOR_BIT, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
        vkCmdCopyBufferToImage(commands, staging, image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
        transitionImage(commands, image, VK_IMAGE_ASPECT_COLOR_BIT, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    });
    return createSet(atExit, textureSetLayout, {sampler, createView(atExit, image, VK_FORMAT_R8G8B8A8_SRGB), VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL});
}

// A render pass that is not the program's own, with a depth attachment unless the format is VK_FORMAT_UNDEFINED.
VkRenderPass anotherRenderPass(VkFormat depthFormat) {
    VkAttachmentDescription attachments[2]{{0, colorFormat, VK_SAMPLE_COUNT_1_BIT}, {0, depthFormat, VK_SAMPLE_COUNT_1_BIT}};
    for (auto &attachment : attachments) attachment.initialLayout = attachment.finalLayout = VK_IMAGE_LAYOUT_GENERAL;
    VkAttachmentReference color{0, VK_IMAGE_LAYOUT_GENERAL}, depth{1, VK_IMAGE_LAYOUT_GENERAL};
    VkSubpassDescription subpass{0, VK_PIPELINE_BIND_POINT_GRAPHICS, 0, nullptr, 1, &color, nullptr, depthFormat ? &depth : nullptr};
    VkRenderPassCreateInfo info{VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, nullptr, 0, depthFormat ? 2u : 1u, attachments, 1, &subpass};
    return make<VkRenderPass>(atExit, vkCreateRenderPass, info, vkDestroyRenderPass);
}

VkPipeline fillPipeline(VkGraphicsPipelineCreateInfo info, const char *vertexShader, const char *fragmentShader) {
    Cleanup modules;
    const VkStructureType stage = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
    VkPipelineShaderStageCreateInfo stages[] = {
        {stage, nullptr, 0, VK_SHADER_STAGE_VERTEX_BIT, loadShader(modules, vertexShader), "main"},
        {stage, nullptr, 0, VK_SHADER_STAGE_FRAGMENT_BIT, fragmentShader ? loadShader(modules, fragmentShader) : VK_NULL_HANDLE, "main"},
    };
    VkPipelineInputAssemblyStateCreateInfo triangles{VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, nullptr, 0, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    VkPipelineViewportStateCreateInfo oneViewport{VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, nullptr, 1, nullptr};
    VkPipelineMultisampleStateCreateInfo oneSample{VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, nullptr, 0, VK_SAMPLE_COUNT_1_BIT};
    std::vector<VkDynamicState> states{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    if (info.pRasterizationState->depthBiasEnable) states.push_back(VK_DYNAMIC_STATE_DEPTH_BIAS);
    if (info.pDepthStencilState && info.pDepthStencilState->depthBoundsTestEnable) states.push_back(VK_DYNAMIC_STATE_DEPTH_BOUNDS);
    if (auto *given = info.pDynamicState) states.insert(states.end(), given->pDynamicStates, given->pDynamicStates + given->dynamicStateCount);
    VkPipelineDynamicStateCreateInfo dynamic{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, nullptr, 0, uint32_t(states.size()), states.data()};

    info.stageCount = fragmentShader ? 2 : 1;
    info.pStages = stages;
    info.pInputAssemblyState = &triangles;
    info.pViewportState = &oneViewport;
    if (!info.pMultisampleState) info.pMultisampleState = &oneSample;
    info.pDynamicState = &dynamic;
    info.layout = pipelineLayout;
    VkPipeline pipeline;
    check(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline));
    destroyAll(modules);
    return pipeline;
}

int run(Program chosen, int argc, char **argv) try {
    program = chosen;
    setvbuf(stdout, nullptr, _IONBF, 0); // the layer prints there, and an invalid program may crash right after
    const char *output = argc == 3 && !strcmp(argv[1], "-o") ? argv[2] : nullptr;
    if (argc > 1 && !output) throw std::runtime_error("the only option is -o FILE.ppm");
    if (!output) openWindow();
    createInstance();
    pickPhysicalDevice();
    createLogicalDevice();
    createLayouts();
    if (window) chooseSurfaceFormat();
    program.create();
    atExit.push_back(program.destroy);
    output ? saveFrame(output) : mainLoop();
    check(vkDeviceWaitIdle(device));
    destroyAll(atResize);
    destroyAll(atExit);
    return 0;
} catch (const std::exception &error) {
    fprintf(stderr, "depth: %s\n", error.what());
    return 1;
}
