// The loader's entry points, and the way down to the next layer.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vk_layer.h>

#include "_cgo_export.h"
#include "process.h"
#include "stack.h"

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

// A dispatchable handle starts with a key, which it shares with its instance or its device.
#define KEY(handle) (*(void **)(handle))

#define MEMBER(result, name, parameters, arguments) result(VKAPI_PTR *name) parameters;
typedef struct Next {
	void *key;
	struct Next *older;
	VkInstance instance;
	VkDebugUtilsMessengerEXT messenger;
	PFN_vkGetInstanceProcAddr findOnInstance;
	PFN_vkGetDeviceProcAddr findOnDevice;
	HOOKED(MEMBER) HOOKED_ON_INSTANCE(MEMBER) DEVICE_CALLS(MEMBER) INSTANCE_CALLS(MEMBER)
} Next;

// The list only grows, so that it can be read without a lock. A key that is used again is found at its newest.
static Next *newest;

static Next *nextOf(void *handle) {
	Next *next = __atomic_load_n(&newest, __ATOMIC_ACQUIRE);
	while (next && next->key != KEY(handle)) next = next->older;
	return next;
}

static void publish(Next *next, void *handle) {
	next->key = KEY(handle);
	next->older = __atomic_load_n(&newest, __ATOMIC_ACQUIRE);
	while (!__atomic_compare_exchange_n(&newest, &next->older, next, 0, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE)) {}
}

#define DEFINE(result, name, parameters, arguments) result next##name parameters { OUT_OF_GO; return nextOf(d)->name arguments; }
HOOKED(DEFINE) HOOKED_ON_INSTANCE(DEFINE) DEVICE_CALLS(DEFINE) INSTANCE_CALLS(DEFINE)

// Go's own prototypes lack const, hence the cast.
#define ENTER(result, name, parameters, arguments) \
	static VKAPI_ATTR result VKAPI_CALL enter##name parameters { \
		if (isForked) return nextOf(d)->name arguments; \
		WITH_STACK(!strncmp(#name, "Cmd", 3)); \
		IN_GO; \
		return ((result(*) parameters)hook##name) arguments; \
	}
HOOKED(ENTER) HOOKED_ON_INSTANCE(ENTER)

// A call that came from an extension has the same hook under each of its names.
static const char *suffixes[] = {"KHR", "EXT", ""};

static int isNamed(const char *asked, const char *name) {
	size_t length = strlen(name);
	for (int i = 0; i < 3 && !strncmp(asked, name, length); i++) {
		if (!strcmp(asked + length, suffixes[i])) return 1;
	}
	return 0;
}

static PFN_vkVoidFunction findBelow(Next *next, VkDevice device, const char *name) {
	PFN_vkVoidFunction found = NULL;
	for (int i = 0; i < 3 && !found; i++) {
		char full[80];
		snprintf(full, sizeof full, "%s%s", name, suffixes[i]);
		found = next->findOnDevice(device, full);
	}
	return found;
}

// findLink finds the loader's chain of layers. Its instance and device structures begin alike.
static void *findLink(const void *chain, VkStructureType type) {
	const VkLayerInstanceCreateInfo *info = chain;
	while (info && (info->sType != type || info->function != VK_LAYER_LINK_INFO)) info = info->pNext;
	return (void *)info;
}

static void announce(void) {
	if (isForked) return reportFork();
	IN_GO;
	instanceWanted();
}

// The validation layer calls this from within the call that it objects to, so the stack leads to the program's own line.
static VKAPI_ATTR VkBool32 VKAPI_CALL hear(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types, const VkDebugUtilsMessengerCallbackDataEXT *data, void *user) {
	if (isForked) return VK_FALSE;
	WITH_STACK(0);
	IN_GO;
	messageHeard((char *)data->pMessageIdName, (char *)data->pMessage);
	return VK_FALSE;
}

static void listenToValidation(Next *next) {
	PFN_vkCreateDebugUtilsMessengerEXT create = (PFN_vkCreateDebugUtilsMessengerEXT)next->findOnInstance(next->instance, "vkCreateDebugUtilsMessengerEXT");
	VkDebugUtilsMessengerCreateInfoEXT info = {
		.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
		.messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
		.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
		.pfnUserCallback = hear,
	};
	if (!create || create(next->instance, &info, NULL, &next->messenger) != VK_SUCCESS) next->messenger = VK_NULL_HANDLE;
}

static VKAPI_ATTR void VKAPI_CALL destroyInstance(VkInstance instance, const VkAllocationCallbacks *allocator) {
	Next *next = nextOf(instance);
	if (next->messenger) ((PFN_vkDestroyDebugUtilsMessengerEXT)next->findOnInstance(instance, "vkDestroyDebugUtilsMessengerEXT"))(instance, next->messenger, NULL);
	((PFN_vkDestroyInstance)next->findOnInstance(instance, "vkDestroyInstance"))(instance, allocator);
}

// The window systems' create-infos all begin so. Their own headers are not needed for one member.
typedef struct {
	VkStructureType sType;
	const void *pNext;
	VkFlags flags;
	void *connection;
	union {
		uint32_t ofXcb;
		uintptr_t ofOthers;
	} window;
} SurfaceInfo;

static VkResult createSurface(const char *name, VkInstance instance, const SurfaceInfo *info, const VkAllocationCallbacks *allocator, VkSurfaceKHR *out) {
	typedef VkResult(VKAPI_PTR * Create)(VkInstance, const SurfaceInfo *, const VkAllocationCallbacks *, VkSurfaceKHR *);
	VkResult result = ((Create)nextOf(instance)->findOnInstance(instance, name))(instance, info, allocator, out);
	if (result != VK_SUCCESS || isForked) return result;
	IN_GO;
	surfaceCreated(*out, info->sType == VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR ? info->window.ofXcb : info->window.ofOthers);
	return result;
}

#define SURFACES(X) X(Xlib) X(Xcb) X(Win32)
#define DEFINE_SURFACE(system) \
	static VKAPI_ATTR VkResult VKAPI_CALL create##system##Surface(VkInstance instance, const SurfaceInfo *info, const VkAllocationCallbacks *allocator, VkSurfaceKHR *out) { \
		return createSurface("vkCreate" #system "SurfaceKHR", instance, info, allocator, out); \
	}
SURFACES(DEFINE_SURFACE)

static VKAPI_ATTR VkResult VKAPI_CALL createInstance(const VkInstanceCreateInfo *given, const VkAllocationCallbacks *allocator, VkInstance *out) {
	VkLayerInstanceCreateInfo *chain = findLink(given->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
	Next *next = chain ? calloc(1, sizeof *next) : NULL;
	if (!next) return VK_ERROR_INITIALIZATION_FAILED;
	next->findOnInstance = chain->u.pLayerInfo->pfnNextGetInstanceProcAddr;
	chain->u.pLayerInfo = chain->u.pLayerInfo->pNext;
	announce();

	// Some drivers have buffer addresses only as a part of Vulkan 1.2.
	VkApplicationInfo application = given->pApplicationInfo ? *given->pApplicationInfo : (VkApplicationInfo){VK_STRUCTURE_TYPE_APPLICATION_INFO};
	if (application.apiVersion < VK_API_VERSION_1_2) application.apiVersion = VK_API_VERSION_1_2;
	VkInstanceCreateInfo info = *given;
	info.pApplicationInfo = &application;
	const char *extensions[given->enabledExtensionCount + 1];
	extensions[0] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
	info.ppEnabledExtensionNames = extensions;
	info.enabledExtensionCount = 1;
	for (uint32_t i = 0; i < given->enabledExtensionCount; i++) {
		if (strcmp(given->ppEnabledExtensionNames[i], extensions[0])) extensions[info.enabledExtensionCount++] = given->ppEnabledExtensionNames[i];
	}
	VkResult result = ((PFN_vkCreateInstance)next->findOnInstance(NULL, "vkCreateInstance"))(&info, allocator, out);
	if (result != VK_SUCCESS) return free(next), result;
	next->instance = *out;
#define FIND_ON_INSTANCE(result, name, parameters, arguments) next->name = (result(VKAPI_PTR *) parameters)next->findOnInstance(*out, "vk" #name);
	HOOKED_ON_INSTANCE(FIND_ON_INSTANCE) INSTANCE_CALLS(FIND_ON_INSTANCE)
	publish(next, *out);
	listenToValidation(next);
	return result;
}

VkResult nextCreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *allocator, VkDevice *out) {
	OUT_OF_GO;
	VkLayerDeviceCreateInfo *chain = findLink(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
	Next *next = chain ? calloc(1, sizeof *next) : NULL;
	if (!next) return VK_ERROR_INITIALIZATION_FAILED;
	PFN_vkCreateDevice create = (PFN_vkCreateDevice)chain->u.pLayerInfo->pfnNextGetInstanceProcAddr(nextOf(physical)->instance, "vkCreateDevice");
	next->findOnDevice = chain->u.pLayerInfo->pfnNextGetDeviceProcAddr;
	chain->u.pLayerInfo = chain->u.pLayerInfo->pNext;
	VkResult result = create(physical, info, allocator, out);
	if (result != VK_SUCCESS) return free(next), result;
#define FIND_ON_DEVICE(result, name, parameters, arguments) next->name = (result(VKAPI_PTR *) parameters)findBelow(next, *out, "vk" #name);
	HOOKED(FIND_ON_DEVICE) DEVICE_CALLS(FIND_ON_DEVICE)
	publish(next, *out);
	return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL createDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *allocator, VkDevice *out) {
	if (isForked) return reportFork(), nextCreateDevice(physical, info, allocator, out);
	WITH_STACK(0);
	IN_GO;
	return hookCreateDevice(physical, (VkDeviceCreateInfo *)info, (VkAllocationCallbacks *)allocator, out);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL findOnDevice(VkDevice device, const char *asked) {
	if (!strcmp(asked, "vkGetDeviceProcAddr")) return (PFN_vkVoidFunction)findOnDevice;
	PFN_vkVoidFunction below = nextOf(device)->findOnDevice(device, asked);
#define OFFER(result, name, parameters, arguments) if (below && isNamed(asked, "vk" #name)) return (PFN_vkVoidFunction)enter##name;
	HOOKED(OFFER)
	return below;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL findOnInstance(VkInstance instance, const char *asked) {
	if (!strcmp(asked, "vkGetInstanceProcAddr")) return (PFN_vkVoidFunction)findOnInstance;
	if (!strcmp(asked, "vkGetDeviceProcAddr")) return (PFN_vkVoidFunction)findOnDevice;
	if (!strcmp(asked, "vkCreateInstance")) return (PFN_vkVoidFunction)createInstance;
	if (!strcmp(asked, "vkCreateDevice")) return (PFN_vkVoidFunction)createDevice;
	if (!strcmp(asked, "vkDestroyInstance")) return (PFN_vkVoidFunction)destroyInstance;
	Next *next = instance ? nextOf(instance) : NULL;
	PFN_vkVoidFunction below = next ? next->findOnInstance(instance, asked) : NULL;
#define OFFER_SURFACE(system) if (below && !strcmp(asked, "vkCreate" #system "SurfaceKHR")) return (PFN_vkVoidFunction)create##system##Surface;
	HOOKED_ON_INSTANCE(OFFER) SURFACES(OFFER_SURFACE)
	return below;
}

EXPORTED VKAPI_ATTR VkResult VKAPI_CALL tutorNegotiate(VkNegotiateLayerInterface *offer) {
	settleIn();
	if (offer->loaderLayerInterfaceVersion < 2) return VK_ERROR_INITIALIZATION_FAILED;
	offer->loaderLayerInterfaceVersion = 2;
	offer->pfnGetInstanceProcAddr = findOnInstance;
	offer->pfnGetDeviceProcAddr = findOnDevice;
	offer->pfnGetPhysicalDeviceProcAddr = NULL;
	return VK_SUCCESS;
}
