// What every Vulkan program needs before depth comes into it. support.hpp says what each function does.
#include "support.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <string>

#ifdef __GLIBC__
#include <execinfo.h>
#include <fcntl.h>
#include <unistd.h>

#include <csignal>
extern char __executable_start, etext;
#endif

VkInstance instance;
VkPhysicalDevice physicalDevice;
VkDevice device;
VkExtent2D swapChainExtent;
VkFormat swapChainImageFormat = VK_FORMAT_R8G8B8A8_UNORM;
std::vector<VkImage> swapChainImages;
std::vector<VkImageView> swapChainImageViews;
VkImageLayout finishedLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;

namespace {

namespace fs = std::filesystem;

constexpr uint32_t framesInFlight = 2;

Program program;
fs::path programFolder, scriptFolder;
GLFWwindow *window;
VkExtent2D windowSize{800, 600};
VkSurfaceKHR surface;
VkSwapchainKHR swapChain;
VkColorSpaceKHR colorSpace;
uint32_t queueFamily;
VkQueue queue;
VkCommandPool commandPool;
// Without a window, the program's own images stand in for the swap chain's.
std::vector<VkDeviceMemory> standInMemory;
// Presentation holds its semaphore until the same image is acquired again, so each image has one.
std::vector<VkSemaphore> renderFinished;

struct Buffer {
    VkBuffer handle;
    VkDeviceMemory memory;
    void *mapped;
};
std::vector<Buffer> buffers;

Scene scene;
float eye[3], swayDegrees;

template <class Item, class Call, class... Arguments>
std::vector<Item> enumerate(Call call, Arguments... arguments) {
    uint32_t count = 0;
    call(arguments..., &count, nullptr);
    std::vector<Item> items(count);
    call(arguments..., &count, items.data());
    return items;
}

bool has(const std::vector<VkExtensionProperties> &extensions, const char *name) {
    return std::any_of(extensions.begin(), extensions.end(), [&](auto &offered) { return !strcmp(offered.extensionName, name); });
}

std::ifstream openFile(const fs::path &path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path.string());
    return file;
}

uint32_t apiVersion() { return program.usesDynamicRendering ? VK_API_VERSION_1_3 : VK_API_VERSION_1_1; }

void createInstance() {
    const char *validation = "VK_LAYER_KHRONOS_validation", *portability = "VK_KHR_portability_enumeration";
    VkApplicationInfo application{VK_STRUCTURE_TYPE_APPLICATION_INFO};
    application.apiVersion = apiVersion();
    VkInstanceCreateInfo info{VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, nullptr, 0, &application, 0, &validation};
    for (auto &layer : enumerate<VkLayerProperties>(vkEnumerateInstanceLayerProperties)) {
        if (!strcmp(layer.layerName, validation)) info.enabledLayerCount = 1;
    }
    uint32_t count = 0;
    const char **required = window ? glfwGetRequiredInstanceExtensions(&count) : nullptr;
    std::vector<const char *> extensions(required, required + count);
    if (has(enumerate<VkExtensionProperties>(vkEnumerateInstanceExtensionProperties, nullptr), portability)) { // MoltenVK is hidden without it
        extensions.push_back(portability);
        info.flags = 1; // VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR, which older headers lack
    }
    info.enabledExtensionCount = uint32_t(extensions.size());
    info.ppEnabledExtensionNames = extensions.data();
    check(vkCreateInstance(&info, nullptr, &instance));
    if (window) check(glfwCreateWindowSurface(instance, window, nullptr, &surface));
}

bool isSuitable(VkPhysicalDevice candidate) {
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(candidate, &properties);
    auto families = enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, candidate);
    for (queueFamily = 0; queueFamily < families.size(); queueFamily++) {
        VkBool32 canPresent = VK_TRUE;
        if (window) vkGetPhysicalDeviceSurfaceSupportKHR(candidate, queueFamily, surface, &canPresent);
        if (canPresent && families[queueFamily].queueFlags & VK_QUEUE_GRAPHICS_BIT) return properties.apiVersion >= apiVersion();
    }
    return false;
}

void createDevice() {
    auto candidates = enumerate<VkPhysicalDevice>(vkEnumeratePhysicalDevices, instance);
    auto chosen = std::find_if(candidates.begin(), candidates.end(), isSuitable);
    if (chosen == candidates.end()) throw std::runtime_error("no device has the Vulkan version that this program needs");
    physicalDevice = *chosen;

    std::vector<const char *> extensions;
    if (window) extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    if (has(enumerate<VkExtensionProperties>(vkEnumerateDeviceExtensionProperties, physicalDevice, nullptr), "VK_KHR_portability_subset")) {
        extensions.push_back("VK_KHR_portability_subset");
    }
    VkPhysicalDeviceVulkan12Features features12{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
    features12.separateDepthStencilLayouts = VK_TRUE;
    VkPhysicalDeviceVulkan13Features features13{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, &features12};
    features13.dynamicRendering = VK_TRUE;
    features13.synchronization2 = VK_TRUE;
    const float priority = 1;
    VkDeviceQueueCreateInfo queueInfo{VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, queueFamily, 1, &priority};
    VkDeviceCreateInfo info{VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, program.usesDynamicRendering ? &features13 : nullptr, 0, 1, &queueInfo};
    info.enabledExtensionCount = uint32_t(extensions.size());
    info.ppEnabledExtensionNames = extensions.data();
    check(vkCreateDevice(physicalDevice, &info, nullptr, &device));
    vkGetDeviceQueue(device, queueFamily, 0, &queue);
    VkCommandPoolCreateInfo pool{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, queueFamily};
    check(vkCreateCommandPool(device, &pool, nullptr, &commandPool));
}

void chooseSurfaceFormat() {
    auto offered = enumerate<VkSurfaceFormatKHR>(vkGetPhysicalDeviceSurfaceFormatsKHR, physicalDevice, surface);
    VkSurfaceFormatKHR chosen = offered.at(0);
    for (auto &one : offered) {
        if (one.format == VK_FORMAT_B8G8R8A8_UNORM && one.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) chosen = one;
    }
    swapChainImageFormat = chosen.format;
    colorSpace = chosen.colorSpace;
    finishedLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
}

VkDeviceMemory allocateFor(const VkMemoryRequirements &needs, VkMemoryPropertyFlags properties) {
    VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, findMemoryType(needs.memoryTypeBits, properties)};
    VkDeviceMemory memory;
    check(vkAllocateMemory(device, &info, nullptr, &memory));
    return memory;
}

Buffer createMappedBuffer(size_t bytes, VkBufferUsageFlags usage) {
    Buffer buffer;
    VkBufferCreateInfo info{VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, nullptr, 0, bytes, usage};
    check(vkCreateBuffer(device, &info, nullptr, &buffer.handle));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device, buffer.handle, &needs);
    buffer.memory = allocateFor(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    check(vkBindBufferMemory(device, buffer.handle, buffer.memory, 0));
    check(vkMapMemory(device, buffer.memory, 0, VK_WHOLE_SIZE, 0, &buffer.mapped));
    buffers.push_back(buffer);
    return buffer;
}

VkSemaphore createSemaphore() {
    VkSemaphoreCreateInfo info{VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    VkSemaphore semaphore;
    check(vkCreateSemaphore(device, &info, nullptr, &semaphore));
    return semaphore;
}

void createWindowImages() {
    VkSurfaceCapabilitiesKHR limits;
    check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(physicalDevice, surface, &limits));
    if (limits.currentExtent.width != UINT32_MAX) swapChainExtent = limits.currentExtent;
    VkSwapchainCreateInfoKHR info{VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR, nullptr, 0, surface, limits.minImageCount, swapChainImageFormat, colorSpace, swapChainExtent, 1,
                                  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    info.preTransform = limits.currentTransform;
    info.compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR;
    info.presentMode = VK_PRESENT_MODE_FIFO_KHR;
    check(vkCreateSwapchainKHR(device, &info, nullptr, &swapChain));
    swapChainImages = enumerate<VkImage>(vkGetSwapchainImagesKHR, device, swapChain);
}

void createStandInImages() {
    VkImageCreateInfo info{VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, nullptr, 0, VK_IMAGE_TYPE_2D, swapChainImageFormat, {swapChainExtent.width, swapChainExtent.height, 1}, 1, 1,
                           VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_TILING_OPTIMAL, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
    swapChainImages.resize(framesInFlight);
    for (VkImage &image : swapChainImages) {
        check(vkCreateImage(device, &info, nullptr, &image));
        VkMemoryRequirements needs;
        vkGetImageMemoryRequirements(device, image, &needs);
        standInMemory.push_back(allocateFor(needs, 0));
        check(vkBindImageMemory(device, image, standInMemory.back(), 0));
    }
}

void destroySwapChain() {
    for (VkImageView view : swapChainImageViews) vkDestroyImageView(device, view, nullptr);
    for (VkSemaphore semaphore : renderFinished) vkDestroySemaphore(device, semaphore, nullptr);
    for (size_t i = 0; i < standInMemory.size(); i++) {
        vkDestroyImage(device, swapChainImages[i], nullptr);
        vkFreeMemory(device, standInMemory[i], nullptr);
    }
    if (swapChain) vkDestroySwapchainKHR(device, swapChain, nullptr);
    swapChainImageViews.clear();
    renderFinished.clear();
    standInMemory.clear();
}

void resize(VkExtent2D size) {
    check(vkDeviceWaitIdle(device));
    windowSize = size;
    program.recreateSwapChain();
}

VkCommandBuffer allocateCommandBuffer() {
    VkCommandBufferAllocateInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, commandPool, VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    VkCommandBuffer commandBuffer;
    check(vkAllocateCommandBuffers(device, &info, &commandBuffer));
    return commandBuffer;
}

// Draws the scene from the eye, turned about the Z axis.
void submitFrame(VkCommandBuffer commandBuffer, uint32_t imageIndex, float degrees, VkSemaphore acquired, VkFence fence) {
    const float sine = std::sin(degrees / 57.29578f), cosine = std::cos(degrees / 57.29578f);
    VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    check(vkBeginCommandBuffer(commandBuffer, &begin));
    program.recordCommandBuffer(commandBuffer, {imageIndex, cosine * eye[0] - sine * eye[1], sine * eye[0] + cosine * eye[1], eye[2]});
    check(vkEndCommandBuffer(commandBuffer));
    const VkPipelineStageFlags waitStage = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const uint32_t semaphores = window ? 1 : 0;
    VkSubmitInfo info{VK_STRUCTURE_TYPE_SUBMIT_INFO, nullptr, semaphores, &acquired, &waitStage, 1, &commandBuffer, semaphores, &renderFinished[imageIndex]};
    check(vkQueueSubmit(queue, 1, &info, fence));
}

void mainLoop() {
    struct InFlight {
        VkCommandBuffer commandBuffer = allocateCommandBuffer();
        VkSemaphore acquired = createSemaphore();
        VkFence fence;
    } frames[framesInFlight];
    VkFenceCreateInfo signalled{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr, VK_FENCE_CREATE_SIGNALED_BIT};
    for (auto &frame : frames) check(vkCreateFence(device, &signalled, nullptr, &frame.fence));

    VkResult result = VK_SUCCESS;
    for (uint32_t number = 0; !glfwWindowShouldClose(window) && !glfwGetKey(window, GLFW_KEY_ESCAPE); glfwPollEvents()) {
        int width, height;
        glfwGetFramebufferSize(window, &width, &height);
        if (width == 0 || height == 0) { // it is minimised
            glfwWaitEvents();
            continue;
        }
        if (result != VK_SUCCESS || uint32_t(width) != windowSize.width || uint32_t(height) != windowSize.height) resize({uint32_t(width), uint32_t(height)});

        InFlight &frame = frames[number++ % framesInFlight];
        check(vkWaitForFences(device, 1, &frame.fence, VK_TRUE, UINT64_MAX));
        uint32_t imageIndex;
        result = vkAcquireNextImageKHR(device, swapChain, UINT64_MAX, frame.acquired, VK_NULL_HANDLE, &imageIndex);
        if (result == VK_ERROR_OUT_OF_DATE_KHR) continue;
        check(result);
        check(vkResetFences(device, 1, &frame.fence));
        submitFrame(frame.commandBuffer, imageIndex, swayDegrees * float(std::sin(glfwGetTime() / 2)), frame.acquired, frame.fence);
        VkPresentInfoKHR present{VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, nullptr, 1, &renderFinished[imageIndex], 1, &swapChain, &imageIndex};
        result = vkQueuePresentKHR(queue, &present);
        if (result != VK_ERROR_OUT_OF_DATE_KHR) check(result);
    }
    check(vkDeviceWaitIdle(device));
    for (auto &frame : frames) {
        vkDestroySemaphore(device, frame.acquired, nullptr);
        vkDestroyFence(device, frame.fence, nullptr);
    }
}

// Draws two frames that are in flight together, as a window's are, and saves the second.
void savePicture(const fs::path &path) {
    program.createGeometry(scene);
    submitFrame(allocateCommandBuffer(), 0, -10, VK_NULL_HANDLE, VK_NULL_HANDLE);
    submitFrame(allocateCommandBuffer(), 1, 0, VK_NULL_HANDLE, VK_NULL_HANDLE);

    const size_t pixels = size_t(swapChainExtent.width) * swapChainExtent.height;
    const Buffer copy = createMappedBuffer(4 * pixels, VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    VkCommandBuffer commandBuffer = beginSingleTimeCommands();
    VkImageMemoryBarrier toCopy{VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT, VK_ACCESS_TRANSFER_READ_BIT, finishedLayout, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED, swapChainImages[1], {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(commandBuffer, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0, nullptr, 0, nullptr, 1, &toCopy);
    VkBufferImageCopy whole{0, 0, 0, {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {}, {swapChainExtent.width, swapChainExtent.height, 1}};
    vkCmdCopyImageToBuffer(commandBuffer, swapChainImages[1], toCopy.newLayout, copy.handle, 1, &whole);
    VkMemoryBarrier toRead{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_TRANSFER_WRITE_BIT, VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commandBuffer, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &toRead, 0, nullptr, 0, nullptr);
    endSingleTimeCommands(commandBuffer);

    std::vector<char> colors(3 * pixels);
    const char *from = static_cast<const char *>(copy.mapped);
    for (char *to = colors.data(), *end = to + colors.size(); to < end; to += 3, from += 4) memcpy(to, from, 3);
    std::ofstream file(path, std::ios::binary);
    file << "P6\n" << swapChainExtent.width << " " << swapChainExtent.height << "\n255\n";
    if (!file.write(colors.data(), colors.size()).flush()) throw std::runtime_error("cannot write " + path.string());
}

void readQuad(std::istream &file) {
    Corner color;
    file >> color.red >> color.green >> color.blue;
    for (uint32_t corner : {0, 1, 2, 2, 3, 0}) scene.indices.push_back(uint32_t(scene.corners.size()) + corner);
    for (int i = 0; i < 4; i++) {
        file >> color.x >> color.y >> color.z;
        scene.corners.push_back(color);
    }
}

// scene.txt describes one scene. The tutor's own scripts also begin others, change the size and save pictures.
void readScript(const fs::path &path) {
    std::ifstream file = openFile(path);
    for (std::string word; file >> word;) {
        VkExtent2D size;
        if (word == "scene") scene = {};
        else if (word == "eye") file >> eye[0] >> eye[1] >> eye[2];
        else if (word == "sway") file >> swayDegrees;
        else if (word == "quad") readQuad(file);
        else if (word == "size" && file >> size.width >> size.height) resize(size);
        else if (word == "save" && file >> word) savePicture(scriptFolder / word);
        else throw std::runtime_error(path.string() + " has a word that is not known: " + word);
    }
}

void openWindow() {
    if (!glfwInit()) throw std::runtime_error("there is no display: use -o FILE.ppm to draw without one");
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    window = glfwCreateWindow(windowSize.width, windowSize.height, "Depth lab", nullptr, nullptr);
    if (!window) throw std::runtime_error("cannot open a window");
}

void destroyEverything() {
    destroySwapChain();
    for (Buffer buffer : buffers) {
        vkDestroyBuffer(device, buffer.handle, nullptr);
        vkFreeMemory(device, buffer.memory, nullptr);
    }
    vkDestroyCommandPool(device, commandPool, nullptr);
    vkDestroyDevice(device, nullptr);
    if (window) vkDestroySurfaceKHR(instance, surface, nullptr);
    vkDestroyInstance(instance, nullptr);
    if (window) glfwTerminate();
}

#ifdef __GLIBC__
int stackFile;

// Writes where each call on the stack is in this program's file. It allocates nothing, since the heap may be what is broken.
void saveStack() {
    void *returns[64];
    const int depth = backtrace(returns, 64);
    for (int i = 0; i < depth; i++) {
        const char *address = static_cast<char *>(returns[i]);
        char line[32];
        if (address > &__executable_start && address < &etext) write(stackFile, line, snprintf(line, sizeof line, "%td\n", address - &__executable_start));
    }
}

void saveStackOnCrash() {
    stackFile = open((scriptFolder / "stack.txt").c_str(), O_WRONLY | O_CREAT, 0600);
    void *first;
    backtrace(&first, 1); // the first call loads a library, which a signal handler must not do
    struct sigaction action {};
    action.sa_flags = SA_RESETHAND | SA_ONSTACK;
    action.sa_handler = [](int signal) {
        saveStack();
        raise(signal);
    };
    for (int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL}) sigaction(signal, &action, nullptr);
}
#else
void saveStack() {}
void saveStackOnCrash() {}
#endif

void printException() {
    try {
        if (std::current_exception()) throw;
    } catch (const std::exception &error) {
        fprintf(stderr, "lab: %s\n", error.what());
    } catch (...) {
        fputs("lab: something was thrown that is no std::exception\n", stderr);
    }
    if (!scriptFolder.empty()) saveStack();
    std::_Exit(1);
}

} // namespace

void check(VkResult result) {
    if (result < 0) throw std::runtime_error("a Vulkan call failed with VkResult " + std::to_string(result));
}

void createSwapChain() {
    destroySwapChain();
    swapChainExtent = windowSize;
    window ? createWindowImages() : createStandInImages();
    for (VkImage image : swapChainImages) {
        VkImageViewCreateInfo info{VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, nullptr, 0, image, VK_IMAGE_VIEW_TYPE_2D, swapChainImageFormat, {}, {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
        check(vkCreateImageView(device, &info, nullptr, &swapChainImageViews.emplace_back()));
        renderFinished.push_back(createSemaphore());
    }
}

uint32_t findMemoryType(uint32_t allowedTypes, VkMemoryPropertyFlags properties) {
    VkPhysicalDeviceMemoryProperties offered;
    vkGetPhysicalDeviceMemoryProperties(physicalDevice, &offered);
    for (uint32_t type = 0; type < offered.memoryTypeCount; type++) {
        const bool isAllowed = allowedTypes & (1u << type);
        if (isAllowed && (offered.memoryTypes[type].propertyFlags & properties) == properties) return type;
    }
    throw std::runtime_error("no allowed memory type has those properties");
}

VkBuffer createBuffer(const void *data, size_t bytes, VkBufferUsageFlags usage) {
    const Buffer buffer = createMappedBuffer(bytes, usage);
    memcpy(buffer.mapped, data, bytes);
    return buffer.handle;
}

VkShaderModule createShaderModule(const char *name) {
    std::ifstream file = openFile(programFolder / (std::string(name) + ".spv"));
    const std::vector<char> code(std::istreambuf_iterator<char>(file), {});
    VkShaderModuleCreateInfo info{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, code.size(), reinterpret_cast<const uint32_t *>(code.data())};
    VkShaderModule module;
    check(vkCreateShaderModule(device, &info, nullptr, &module));
    return module;
}

VkCommandBuffer beginSingleTimeCommands() {
    VkCommandBuffer commandBuffer = allocateCommandBuffer();
    VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr, VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    check(vkBeginCommandBuffer(commandBuffer, &begin));
    return commandBuffer;
}

void endSingleTimeCommands(VkCommandBuffer commandBuffer) {
    check(vkEndCommandBuffer(commandBuffer));
    VkSubmitInfo info{VK_STRUCTURE_TYPE_SUBMIT_INFO, nullptr, 0, nullptr, nullptr, 1, &commandBuffer};
    check(vkQueueSubmit(queue, 1, &info, VK_NULL_HANDLE));
    check(vkQueueWaitIdle(queue));
    vkFreeCommandBuffers(device, commandPool, 1, &commandBuffer);
}

VkFormat callAndPrint(VkFormat (*findDepthFormat)()) {
    VkFormat format = VK_FORMAT_UNDEFINED;
    try {
        format = findDepthFormat();
    } catch (const std::exception &error) {
        if (scriptFolder.empty()) throw;
        std::ofstream(scriptFolder / "thrown.txt") << error.what(); // the tutor still wants the picture, for the stage before
    }
    const char *names[] = {"D16_UNORM", "X8_D24_UNORM_PACK32", "D32_SFLOAT", "S8_UINT", "D16_UNORM_S8_UINT", "D24_UNORM_S8_UINT", "D32_SFLOAT_S8_UINT"};
    if (!scriptFolder.empty()) std::ofstream(scriptFolder / "format.txt") << format;
    else if (format == VK_FORMAT_UNDEFINED) puts("No depth format has been chosen yet.");
    else if (format < VK_FORMAT_D16_UNORM || format > VK_FORMAT_D32_SFLOAT_S8_UINT) printf("Format %d is not a depth format.\n", format);
    else printf("The depth format is VK_FORMAT_%s.\n", names[format - VK_FORMAT_D16_UNORM]);
    return format;
}

// No exception is caught here. One that ends the program then leaves its call stack in place, for a debugger and for the tutor.
int run(const Program &given, int argc, char **argv) {
    std::set_terminate(printException);
    setvbuf(stdout, nullptr, _IONBF, 0); // the validation layer prints there, and an invalid program may crash right after
    program = given;
    programFolder = fs::path(argv[0]).parent_path();
    const std::string option = argc == 3 ? argv[1] : "";
    if (argc > 1 && option != "-o" && option != "--script") throw std::runtime_error("run it with no arguments for a window, or with -o FILE.ppm");
    if (option == "--script") {
        scriptFolder = fs::absolute(argv[2]).parent_path();
        saveStackOnCrash();
    }
    if (option.empty()) openWindow();
    createInstance();
    createDevice();
    if (window) chooseSurfaceFormat();
    createSwapChain();
    program.initVulkan();
    readScript(option == "--script" ? fs::path(argv[2]) : programFolder / "scene.txt");
    if (option == "-o") savePicture(argv[2]);
    if (window) {
        program.createGeometry(scene);
        mainLoop();
    }
    check(vkDeviceWaitIdle(device));
    program.cleanup();
    destroyEverything();
    return 0;
}
