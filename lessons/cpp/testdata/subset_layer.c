// A layer that stands in for MoltenVK on any driver. It offers VK_KHR_portability_subset, and fails the pipelines that MoltenVK would.
// With STAND_IN_REFUSES_ADDRESSES set, it also fails those whose shaders use buffer addresses. It serves one instance and one device.
#define VK_ENABLE_BETA_EXTENSIONS
#include <stdlib.h>
#include <string.h>
#include <vulkan/vk_layer.h>
#include <vulkan/vulkan.h>

static PFN_vkGetInstanceProcAddr nextOfInstance;
static PFN_vkGetDeviceProcAddr nextOfDevice;
static PFN_vkCreateDevice nextCreateDevice;
static PFN_vkEnumerateDeviceExtensionProperties nextEnumerate;
static PFN_vkGetPhysicalDeviceProperties2KHR nextGetProperties;
static PFN_vkGetPhysicalDeviceFeatures2KHR nextGetFeatures;
static VkBool32 readsBeyondStride;
static VkShaderModule refusedModules[64];
static uint32_t refusedCount;

#define NEXT(instance, name) ((PFN_##name)nextOfInstance(instance, #name))

static VkResult createInstance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator, VkInstance *instance) {
    VkLayerInstanceCreateInfo *link = (void *)info->pNext;
    while (link->sType != VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO || link->function != VK_LAYER_LINK_INFO) link = (void *)link->pNext;
    nextOfInstance = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    VkResult result = NEXT(NULL, vkCreateInstance)(info, allocator, instance);
    if (result != VK_SUCCESS) return result;
    nextCreateDevice = NEXT(*instance, vkCreateDevice);
    nextEnumerate = NEXT(*instance, vkEnumerateDeviceExtensionProperties);
    nextGetProperties = NEXT(*instance, vkGetPhysicalDeviceProperties2KHR);
    nextGetFeatures = NEXT(*instance, vkGetPhysicalDeviceFeatures2KHR);
    return result;
}

static void *find(VkBaseOutStructure *chain, VkStructureType type) {
    while (chain && chain->sType != type) chain = chain->pNext;
    return chain;
}

static VkResult createDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *allocator, VkDevice *device) {
    VkLayerDeviceCreateInfo *link = (void *)info->pNext;
    while (link->sType != VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO || link->function != VK_LAYER_LINK_INFO) link = (void *)link->pNext;
    nextOfDevice = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    VkPhysicalDevicePortabilitySubsetFeaturesKHR *subset = find((void *)info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR);
    readsBeyondStride = subset && subset->vertexAttributeAccessBeyondStride;
    return nextCreateDevice(physical, info, allocator, device);
}

// MoltenVK before 1.4.2 cannot translate the built-in DrawIndex.
static VkResult createShaderModule(VkDevice device, const VkShaderModuleCreateInfo *info, const VkAllocationCallbacks *allocator, VkShaderModule *module) {
    enum { opCapability = 17, opDecorate = 71, builtIn = 11, drawIndex = 4426, physicalAddresses = 5347 };
    VkResult result = ((PFN_vkCreateShaderModule)nextOfDevice(device, "vkCreateShaderModule"))(device, info, allocator, module);
    VkBool32 isRefused = VK_FALSE;
    for (const uint32_t *word = info->pCode + 5; word < info->pCode + info->codeSize / 4; word += word[0] >> 16) {
        isRefused |= (word[0] & 0xffff) == opDecorate && word[2] == builtIn && word[3] == drawIndex;
        isRefused |= (word[0] & 0xffff) == opCapability && word[1] == physicalAddresses && getenv("STAND_IN_REFUSES_ADDRESSES");
    }
    for (uint32_t i = 0; i < refusedCount; i++) {
        if (refusedModules[i] == *module) refusedModules[i] = VK_NULL_HANDLE; // the handle is used again
    }
    if (isRefused && refusedCount < 64) refusedModules[refusedCount++] = *module;
    return result;
}

// MoltenVK counts vertex bindings down from Metal's last buffer, so that high ones meet the descriptors.
static VkBool32 canTranslate(const VkGraphicsPipelineCreateInfo *info) {
    const VkPipelineVertexInputStateCreateInfo *input = info->pVertexInputState;
    for (uint32_t i = 0; input && i < input->vertexBindingDescriptionCount; i++) {
        const VkVertexInputBindingDescription *binding = &input->pVertexBindingDescriptions[i];
        if (binding->binding >= 8 || (binding->stride == 0 && !readsBeyondStride)) return VK_FALSE;
    }
    for (uint32_t stage = 0; stage < info->stageCount; stage++) {
        for (uint32_t i = 0; i < refusedCount; i++) {
            if (refusedModules[i] == info->pStages[stage].module) return VK_FALSE;
        }
    }
    return VK_TRUE;
}

static VkResult createPipelines(VkDevice device, VkPipelineCache cache, uint32_t count, const VkGraphicsPipelineCreateInfo *infos,
                                const VkAllocationCallbacks *allocator, VkPipeline *pipelines) {
    memset(pipelines, 0, count * sizeof *pipelines);
    for (uint32_t i = 0; i < count; i++) {
        if (!canTranslate(&infos[i])) return VK_ERROR_INITIALIZATION_FAILED;
    }
    return ((PFN_vkCreateGraphicsPipelines)nextOfDevice(device, "vkCreateGraphicsPipelines"))(device, cache, count, infos, allocator, pipelines);
}

static VkResult enumerate(VkPhysicalDevice physical, const char *layer, uint32_t *count, VkExtensionProperties *extensions) {
    VkResult result = nextEnumerate(physical, layer, count, extensions);
    if (extensions) extensions[*count] = (VkExtensionProperties){VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, 1};
    *count += 1;
    return result;
}

static void getProperties(VkPhysicalDevice physical, VkPhysicalDeviceProperties2 *properties) {
    nextGetProperties(physical, properties);
    VkPhysicalDevicePortabilitySubsetPropertiesKHR *subset = find(properties->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR);
    if (subset) subset->minVertexInputBindingStrideAlignment = 4;
}

static void getFeatures(VkPhysicalDevice physical, VkPhysicalDeviceFeatures2 *features) {
    nextGetFeatures(physical, features);
    VkPhysicalDevicePortabilitySubsetFeaturesKHR *subset = find(features->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR);
    if (subset) subset->mutableComparisonSamplers = subset->vertexAttributeAccessBeyondStride = VK_TRUE;
}

PFN_vkVoidFunction subsetDeviceProcAddr(VkDevice device, const char *name) {
    if (!strcmp(name, "vkCreateShaderModule")) return (PFN_vkVoidFunction)createShaderModule;
    if (!strcmp(name, "vkCreateGraphicsPipelines")) return (PFN_vkVoidFunction)createPipelines;
    return nextOfDevice(device, name);
}

PFN_vkVoidFunction subsetInstanceProcAddr(VkInstance instance, const char *name) {
    if (!strcmp(name, "vkCreateInstance")) return (PFN_vkVoidFunction)createInstance;
    if (!strcmp(name, "vkCreateDevice")) return (PFN_vkVoidFunction)createDevice;
    if (!strcmp(name, "vkEnumerateDeviceExtensionProperties")) return (PFN_vkVoidFunction)enumerate;
    if (strstr(name, "vkGetPhysicalDeviceProperties2")) return (PFN_vkVoidFunction)getProperties;
    if (strstr(name, "vkGetPhysicalDeviceFeatures2")) return (PFN_vkVoidFunction)getFeatures;
    return nextOfInstance ? nextOfInstance(instance, name) : NULL;
}
