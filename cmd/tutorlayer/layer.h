// The calls that the layer takes or makes. nextNAME goes on to the layer below, or to the driver.
#include <vulkan/vulkan.h>

// Each of these has a Go function, hookNAME.
#define HOOKED(X) \
	X(VkResult, CreateImage, (VkDevice d, const VkImageCreateInfo *info, const VkAllocationCallbacks *a, VkImage *out), (d, info, a, out)) \
	X(void, DestroyImage, (VkDevice d, VkImage image, const VkAllocationCallbacks *a), (d, image, a)) \
	X(VkResult, CreateImageView, (VkDevice d, const VkImageViewCreateInfo *info, const VkAllocationCallbacks *a, VkImageView *out), (d, info, a, out)) \
	X(void, DestroyImageView, (VkDevice d, VkImageView view, const VkAllocationCallbacks *a), (d, view, a)) \
	X(void, GetImageMemoryRequirements, (VkDevice d, VkImage image, VkMemoryRequirements *out), (d, image, out)) \
	X(void, GetImageMemoryRequirements2, (VkDevice d, const VkImageMemoryRequirementsInfo2 *info, VkMemoryRequirements2 *out), (d, info, out)) \
	X(VkResult, AllocateMemory, (VkDevice d, const VkMemoryAllocateInfo *info, const VkAllocationCallbacks *a, VkDeviceMemory *out), (d, info, a, out)) \
	X(void, FreeMemory, (VkDevice d, VkDeviceMemory memory, const VkAllocationCallbacks *a), (d, memory, a)) \
	X(VkResult, BindImageMemory, (VkDevice d, VkImage image, VkDeviceMemory memory, VkDeviceSize offset), (d, image, memory, offset)) \
	X(VkResult, BindImageMemory2, (VkDevice d, uint32_t count, const VkBindImageMemoryInfo *infos), (d, count, infos)) \
	X(VkResult, CreateSwapchainKHR, (VkDevice d, const VkSwapchainCreateInfoKHR *info, const VkAllocationCallbacks *a, VkSwapchainKHR *out), (d, info, a, out)) \
	X(VkResult, GetSwapchainImagesKHR, (VkDevice d, VkSwapchainKHR swapchain, uint32_t *count, VkImage *out), (d, swapchain, count, out)) \
	X(VkResult, CreateRenderPass, (VkDevice d, const VkRenderPassCreateInfo *info, const VkAllocationCallbacks *a, VkRenderPass *out), (d, info, a, out)) \
	X(VkResult, CreateRenderPass2, (VkDevice d, const VkRenderPassCreateInfo2 *info, const VkAllocationCallbacks *a, VkRenderPass *out), (d, info, a, out)) \
	X(VkResult, CreateFramebuffer, (VkDevice d, const VkFramebufferCreateInfo *info, const VkAllocationCallbacks *a, VkFramebuffer *out), (d, info, a, out)) \
	X(VkResult, CreateShaderModule, (VkDevice d, const VkShaderModuleCreateInfo *info, const VkAllocationCallbacks *a, VkShaderModule *out), (d, info, a, out)) \
	X(VkResult, CreateGraphicsPipelines, (VkDevice d, VkPipelineCache cache, uint32_t count, const VkGraphicsPipelineCreateInfo *infos, const VkAllocationCallbacks *a, VkPipeline *out), (d, cache, count, infos, a, out)) \
	X(void, GetDeviceImageMemoryRequirements, (VkDevice d, const VkDeviceImageMemoryRequirements *info, VkMemoryRequirements2 *out), (d, info, out)) \
	X(VkResult, CreateBuffer, (VkDevice d, const VkBufferCreateInfo *info, const VkAllocationCallbacks *a, VkBuffer *out), (d, info, a, out)) \
	X(void, GetDeviceBufferMemoryRequirements, (VkDevice d, const VkDeviceBufferMemoryRequirements *info, VkMemoryRequirements2 *out), (d, info, out)) \
	X(VkResult, CreateSampler, (VkDevice d, const VkSamplerCreateInfo *info, const VkAllocationCallbacks *a, VkSampler *out), (d, info, a, out)) \
	X(VkResult, CreateSemaphore, (VkDevice d, const VkSemaphoreCreateInfo *info, const VkAllocationCallbacks *a, VkSemaphore *out), (d, info, a, out)) \
	X(void, DestroyDevice, (VkDevice d, const VkAllocationCallbacks *a), (d, a)) \
	X(VkResult, BeginCommandBuffer, (VkCommandBuffer d, const VkCommandBufferBeginInfo *info), (d, info)) \
	X(void, CmdBeginRenderPass, (VkCommandBuffer d, const VkRenderPassBeginInfo *info, VkSubpassContents contents), (d, info, contents)) \
	X(void, CmdBeginRenderPass2, (VkCommandBuffer d, const VkRenderPassBeginInfo *info, const VkSubpassBeginInfo *subpass), (d, info, subpass)) \
	X(void, CmdNextSubpass, (VkCommandBuffer d, VkSubpassContents contents), (d, contents)) \
	X(void, CmdNextSubpass2, (VkCommandBuffer d, const VkSubpassBeginInfo *begin, const VkSubpassEndInfo *end), (d, begin, end)) \
	X(void, CmdEndRenderPass, (VkCommandBuffer d), (d)) \
	X(void, CmdEndRenderPass2, (VkCommandBuffer d, const VkSubpassEndInfo *end), (d, end)) \
	X(void, CmdBeginRendering, (VkCommandBuffer d, const VkRenderingInfo *info), (d, info)) \
	X(void, CmdEndRendering, (VkCommandBuffer d), (d)) \
	X(void, CmdExecuteCommands, (VkCommandBuffer d, uint32_t count, const VkCommandBuffer *buffers), (d, count, buffers)) \
	X(void, CmdBindPipeline, (VkCommandBuffer d, VkPipelineBindPoint point, VkPipeline pipeline), (d, point, pipeline)) \
	X(void, CmdBindShaders, (VkCommandBuffer d, uint32_t count, const VkShaderStageFlagBits *stages, const uint64_t *shaders), (d, count, stages, shaders)) \
	X(void, CmdBindIndexBuffer, (VkCommandBuffer d, VkBuffer buffer, VkDeviceSize offset, VkIndexType type), (d, buffer, offset, type)) \
	X(void, CmdBindIndexBuffer2, (VkCommandBuffer d, VkBuffer buffer, VkDeviceSize offset, VkDeviceSize size, VkIndexType type), (d, buffer, offset, size, type)) \
	X(void, CmdBindVertexBuffers, (VkCommandBuffer d, uint32_t first, uint32_t count, const VkBuffer *buffers, const VkDeviceSize *offsets), (d, first, count, buffers, offsets)) \
	X(void, CmdBindVertexBuffers2, (VkCommandBuffer d, uint32_t first, uint32_t count, const VkBuffer *buffers, const VkDeviceSize *offsets, const VkDeviceSize *sizes, const VkDeviceSize *strides), (d, first, count, buffers, offsets, sizes, strides)) \
	X(void, CmdSetDepthClipNegativeOneToOneEXT, (VkCommandBuffer d, VkBool32 value), (d, value)) \
	X(void, CmdSetPrimitiveTopology, (VkCommandBuffer d, VkPrimitiveTopology value), (d, value)) \
	X(void, CmdSetPrimitiveRestartEnable, (VkCommandBuffer d, VkBool32 value), (d, value)) \
	X(void, CmdSetScissor, (VkCommandBuffer d, uint32_t first, uint32_t count, const VkRect2D *scissors), (d, first, count, scissors)) \
	X(void, CmdSetScissorWithCount, (VkCommandBuffer d, uint32_t count, const VkRect2D *scissors), (d, count, scissors)) \
	X(void, CmdSetViewport, (VkCommandBuffer d, uint32_t first, uint32_t count, const VkViewport *viewports), (d, first, count, viewports)) \
	X(void, CmdSetViewportWithCount, (VkCommandBuffer d, uint32_t count, const VkViewport *viewports), (d, count, viewports)) \
	X(void, CmdSetDepthTestEnable, (VkCommandBuffer d, VkBool32 value), (d, value)) \
	X(void, CmdSetDepthWriteEnable, (VkCommandBuffer d, VkBool32 value), (d, value)) \
	X(void, CmdSetDepthCompareOp, (VkCommandBuffer d, VkCompareOp value), (d, value)) \
	X(void, CmdSetStencilTestEnable, (VkCommandBuffer d, VkBool32 value), (d, value)) \
	X(void, CmdSetCullMode, (VkCommandBuffer d, VkCullModeFlags value), (d, value)) \
	X(void, CmdSetFrontFace, (VkCommandBuffer d, VkFrontFace value), (d, value)) \
	X(void, CmdSetDepthBias, (VkCommandBuffer d, float constant, float clamp, float slope), (d, constant, clamp, slope)) \
	X(void, CmdDraw, (VkCommandBuffer d, uint32_t count, uint32_t instances, uint32_t first, uint32_t firstInstance), (d, count, instances, first, firstInstance)) \
	X(void, CmdDrawIndexed, (VkCommandBuffer d, uint32_t count, uint32_t instances, uint32_t first, int32_t offset, uint32_t firstInstance), (d, count, instances, first, offset, firstInstance)) \
	X(void, CmdDrawIndirect, (VkCommandBuffer d, VkBuffer buffer, VkDeviceSize offset, uint32_t count, uint32_t stride), (d, buffer, offset, count, stride)) \
	X(void, CmdDrawIndexedIndirect, (VkCommandBuffer d, VkBuffer buffer, VkDeviceSize offset, uint32_t count, uint32_t stride), (d, buffer, offset, count, stride)) \
	X(void, CmdDrawIndirectCount, (VkCommandBuffer d, VkBuffer buffer, VkDeviceSize offset, VkBuffer counts, VkDeviceSize countOffset, uint32_t most, uint32_t stride), (d, buffer, offset, counts, countOffset, most, stride)) \
	X(void, CmdDrawIndexedIndirectCount, (VkCommandBuffer d, VkBuffer buffer, VkDeviceSize offset, VkBuffer counts, VkDeviceSize countOffset, uint32_t most, uint32_t stride), (d, buffer, offset, counts, countOffset, most, stride)) \
	X(void, CmdDrawMultiEXT, (VkCommandBuffer d, uint32_t count, const VkMultiDrawInfoEXT *draws, uint32_t instances, uint32_t firstInstance, uint32_t stride), (d, count, draws, instances, firstInstance, stride)) \
	X(void, CmdDrawMultiIndexedEXT, (VkCommandBuffer d, uint32_t count, const VkMultiDrawIndexedInfoEXT *draws, uint32_t instances, uint32_t firstInstance, uint32_t stride, const int32_t *offset), (d, count, draws, instances, firstInstance, stride, offset)) \
	X(void, CmdClearAttachments, (VkCommandBuffer d, uint32_t count, const VkClearAttachment *attachments, uint32_t rectCount, const VkClearRect *rects), (d, count, attachments, rectCount, rects)) \
	X(void, CmdClearDepthStencilImage, (VkCommandBuffer d, VkImage image, VkImageLayout layout, const VkClearDepthStencilValue *value, uint32_t count, const VkImageSubresourceRange *ranges), (d, image, layout, value, count, ranges)) \
	X(void, CmdPipelineBarrier, (VkCommandBuffer d, VkPipelineStageFlags src, VkPipelineStageFlags dst, VkDependencyFlags flags, uint32_t memoryCount, const VkMemoryBarrier *memory, uint32_t bufferCount, const VkBufferMemoryBarrier *buffers, uint32_t imageCount, const VkImageMemoryBarrier *images), (d, src, dst, flags, memoryCount, memory, bufferCount, buffers, imageCount, images)) \
	X(void, CmdPipelineBarrier2, (VkCommandBuffer d, const VkDependencyInfo *info), (d, info)) \
	X(VkResult, QueueSubmit, (VkQueue d, uint32_t count, const VkSubmitInfo *submits, VkFence fence), (d, count, submits, fence)) \
	X(VkResult, QueueSubmit2, (VkQueue d, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence), (d, count, submits, fence)) \
	X(VkResult, QueuePresentKHR, (VkQueue d, const VkPresentInfoKHR *info), (d, info)) \
	X(VkResult, QueueWaitIdle, (VkQueue d), (d)) \
	X(VkResult, DeviceWaitIdle, (VkDevice d), (d)) \
	X(VkResult, WaitForFences, (VkDevice d, uint32_t count, const VkFence *fences, VkBool32 all, uint64_t timeout), (d, count, fences, all, timeout)) \
	X(VkResult, ResetFences, (VkDevice d, uint32_t count, const VkFence *fences), (d, count, fences)) \
	X(VkResult, GetFenceStatus, (VkDevice d, VkFence fence), (d, fence)) \
	X(VkResult, SignalSemaphore, (VkDevice d, const VkSemaphoreSignalInfo *info), (d, info)) \
	X(VkResult, GetSemaphoreCounterValue, (VkDevice d, VkSemaphore semaphore, uint64_t *out), (d, semaphore, out)) \
	X(VkResult, WaitSemaphores, (VkDevice d, const VkSemaphoreWaitInfo *info, uint64_t timeout), (d, info, timeout))

#define HOOKED_ON_INSTANCE(X) \
	X(void, GetPhysicalDeviceMemoryProperties, (VkPhysicalDevice d, VkPhysicalDeviceMemoryProperties *out), (d, out)) \
	X(void, GetPhysicalDeviceMemoryProperties2, (VkPhysicalDevice d, VkPhysicalDeviceMemoryProperties2 *out), (d, out)) \
	X(void, GetPhysicalDeviceFormatProperties, (VkPhysicalDevice d, VkFormat format, VkFormatProperties *out), (d, format, out)) \
	X(void, GetPhysicalDeviceFormatProperties2, (VkPhysicalDevice d, VkFormat format, VkFormatProperties2 *out), (d, format, out)) \
	X(VkResult, GetPhysicalDeviceImageFormatProperties, (VkPhysicalDevice d, VkFormat format, VkImageType type, VkImageTiling tiling, VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties *out), (d, format, type, tiling, usage, flags, out)) \
	X(VkResult, GetPhysicalDeviceImageFormatProperties2, (VkPhysicalDevice d, const VkPhysicalDeviceImageFormatInfo2 *info, VkImageFormatProperties2 *out), (d, info, out))

#define DEVICE_CALLS(X) \
	X(void, DestroyShaderModule, (VkDevice d, VkShaderModule module, const VkAllocationCallbacks *a), (d, module, a)) \
	X(void, DestroyPipeline, (VkDevice d, VkPipeline pipeline, const VkAllocationCallbacks *a), (d, pipeline, a)) \
	X(VkDeviceAddress, GetBufferDeviceAddress, (VkDevice d, const VkBufferDeviceAddressInfo *info), (d, info)) \
	X(void, CmdCopyBuffer, (VkCommandBuffer d, VkBuffer from, VkBuffer to, uint32_t count, const VkBufferCopy *regions), (d, from, to, count, regions)) \
	X(void, DestroyBuffer, (VkDevice d, VkBuffer buffer, const VkAllocationCallbacks *a), (d, buffer, a)) \
	X(void, GetBufferMemoryRequirements, (VkDevice d, VkBuffer buffer, VkMemoryRequirements *out), (d, buffer, out)) \
	X(VkResult, BindBufferMemory, (VkDevice d, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset), (d, buffer, memory, offset)) \
	X(VkResult, MapMemory, (VkDevice d, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size, VkMemoryMapFlags flags, void **out), (d, memory, offset, size, flags, out)) \
	X(VkResult, CreateFence, (VkDevice d, const VkFenceCreateInfo *info, const VkAllocationCallbacks *a, VkFence *out), (d, info, a, out)) \
	X(void, DestroyFence, (VkDevice d, VkFence fence, const VkAllocationCallbacks *a), (d, fence, a)) \
	X(void, CmdCopyImageToBuffer, (VkCommandBuffer d, VkImage image, VkImageLayout layout, VkBuffer buffer, uint32_t count, const VkBufferImageCopy *regions), (d, image, layout, buffer, count, regions))

#define INSTANCE_CALLS(X) \
	X(void, GetPhysicalDeviceFeatures2, (VkPhysicalDevice d, VkPhysicalDeviceFeatures2 *out), (d, out)) \
	X(VkResult, EnumerateDeviceExtensionProperties, (VkPhysicalDevice d, const char *layer, uint32_t *count, VkExtensionProperties *out), (d, layer, count, out)) \
	X(void, GetPhysicalDeviceProperties, (VkPhysicalDevice d, VkPhysicalDeviceProperties *out), (d, out)) \
	X(VkResult, GetPhysicalDeviceSurfaceCapabilitiesKHR, (VkPhysicalDevice d, VkSurfaceKHR surface, VkSurfaceCapabilitiesKHR *out), (d, surface, out))

#define DECLARE(result, name, parameters, arguments) result next##name parameters;
HOOKED(DECLARE) HOOKED_ON_INSTANCE(DECLARE) DEVICE_CALLS(DECLARE) INSTANCE_CALLS(DECLARE)
VkResult nextCreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *allocator, VkDevice *out);
