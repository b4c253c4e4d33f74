// What the test programs share. Each takes its arguments as a set of words, and asks for them with does.
#include <unistd.h>
#include <vulkan/vulkan.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iterator>
#include <set>
#include <string>
#include <vector>

#define S(name) .sType = VK_STRUCTURE_TYPE_##name

static std::set<std::string> ways;
static bool does(const char *way) { return ways.count(way); }

static void check(VkResult result) {
    if (result != VK_SUCCESS) fprintf(stderr, "failed with %d\n", result), _exit(9);
}

static VkInstance instance;
static VkPhysicalDevice physical;
static VkDevice device;

// The software drivers have one type of memory, which serves for all.
static VkDeviceMemory allocate(VkDeviceSize bytes) {
    VkMemoryAllocateInfo info{S(MEMORY_ALLOCATE_INFO), .allocationSize = bytes};
    VkDeviceMemory memory;
    check(vkAllocateMemory(device, &info, nullptr, &memory));
    return memory;
}

struct Buffer {
    VkBuffer handle;
    void *mapped;
};

template <class T> static Buffer bufferOf(const std::vector<T> &items, VkBufferUsageFlags usage) {
    Buffer made;
    VkBufferCreateInfo info{S(BUFFER_CREATE_INFO), .size = items.size() * sizeof(T), .usage = usage};
    check(vkCreateBuffer(device, &info, nullptr, &made.handle));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(device, made.handle, &needs);
    VkDeviceMemory memory = allocate(needs.size);
    check(vkBindBufferMemory(device, made.handle, memory, 0));
    check(vkMapMemory(device, memory, 0, info.size, 0, &made.mapped));
    memcpy(made.mapped, items.data(), info.size);
    return made;
}

static VkPipelineShaderStageCreateInfo stageOf(VkShaderStageFlagBits stage, const char *name) {
    std::ifstream file(name, std::ios::binary);
    std::vector<char> code(std::istreambuf_iterator<char>(file), {});
    VkShaderModuleCreateInfo info{S(SHADER_MODULE_CREATE_INFO), .codeSize = code.size(), .pCode = (const uint32_t *)code.data()};
    VkPipelineShaderStageCreateInfo made{S(PIPELINE_SHADER_STAGE_CREATE_INFO), .stage = stage, .pName = "main"};
    check(vkCreateShaderModule(device, &info, nullptr, &made.module));
    return made;
}
