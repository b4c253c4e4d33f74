// A driver like lavapipe, without its surface extensions.
#include <dlfcn.h>
#include <string.h>
#include <vulkan/vulkan.h>

static void *real(const char *name) { return dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), name); }

static VkResult oneExtension(const char *layer, uint32_t *count, VkExtensionProperties *extensions) {
    *count = 1;
    if (extensions) *extensions = (VkExtensionProperties){VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME, 1};
    return VK_SUCCESS;
}

VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    return ((VkResult(*)(uint32_t *))real(__func__))(version);
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
    if (strcmp(name, "vkEnumerateInstanceExtensionProperties") == 0) return (PFN_vkVoidFunction)oneExtension;
    return ((PFN_vkGetInstanceProcAddr)real(__func__))(instance, name);
}
