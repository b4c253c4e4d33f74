package mistake

// The mistakes of when things are made and destroyed. Most show only when the window is resized or closed.
const (
	FramebufferBeforeView ID = "framebuffer-before-view"
	DestroyedView         ID = "destroyed-view"
	LeakedOnResize        ID = "leaked-on-resize"
	LeakedAtExit          ID = "leaked-at-exit"
	FailsOnResize         ID = "fails-on-resize"
	StaleViewport         ID = "stale-viewport"
	FailsAtExit           ID = "fails-at-exit"
	UnawaitedFence        ID = "unawaited-fence"
	EndlessWait           ID = "endless-wait"
)

// undestroyed is what the layer says of any object that outlives its device.
const undestroyed MessageIDs = "vkDestroyDevice-device-00378 vkDestroyDevice-device-05137"

var lifetimeEntries = []*Entry{
	{
		ID: FramebufferBeforeView, Name: "The framebuffers are made before the depth view",
		Words:  "A framebuffer keeps the views that it is given, so the depth view must exist first",
		Fix:    "Create the depth image and its view before the framebuffers, at the start and after each resize.",
		Member: "VkFramebufferCreateInfo::pAttachments", Lesson: "depth-buffer/4",
		Echoes: "flags-02778",
		Brings: []ID{ViewMissing, Unattached, NoDepthImage},
	},
	{
		ID: DestroyedView, Name: "The depth view is destroyed, and not made again",
		Words:  "The depth image is destroyed with the old swapchain, so a new one must be made before anything is drawn with it",
		Fix:    "After each new swapchain, create the depth image and its view again. With a render pass, do that before the framebuffers.",
		Member: "vkCreateImageView", Lesson: "resize/2",
		Echoes: "flags-02778 imageView-parameter pAttachments-parameter",
		Brings: []ID{FailsOnResize, ViewMissing},
	},
	{
		ID: LeakedOnResize, Name: "The old depth image is not destroyed at a resize",
		Words:  "Each resize makes a new depth image, so the old ones pile up in the device's memory",
		Fix:    "Destroy the depth view and the depth image, and free its memory, wherever the swapchain is destroyed.",
		Member: "vkDestroyImage", Lesson: "resize/1",
		Echoes: undestroyed,
		Brings: []ID{LeakedAtExit},
	},
	{
		ID: LeakedAtExit, Name: "The depth image outlives its device",
		Words:  "All that was made on a device must be destroyed before the device is",
		Fix:    "Destroy the depth view and the depth image, and free its memory, before vkDestroyDevice.",
		Member: "vkDestroyImage", Lesson: "resize/1",
		Echoes: undestroyed,
	},
	{
		ID: FailsOnResize, Name: "The program does not outlive a resize", IsValid: true,
		Words:  "A window can change its size at any time, and the swapchain is then out of date",
		Fix:    "On VK_ERROR_OUT_OF_DATE_KHR, wait for the device. Then make the swapchain, the depth image and the framebuffers again, in that order.",
		Member: "vkCreateSwapchainKHR", Lesson: "resize/1",
	},
	{
		ID: StaleViewport, Name: "The viewport keeps its first size", IsValid: true,
		Words:  "After a resize, the scene then fills only a part of the window, or runs past its edge",
		Fix:    "Take the viewport's width and height from the swapchain's present extent. One that is baked into a pipeline needs a new pipeline.",
		Member: "VkViewport::width, height", Lesson: "resize/1",
	},
	{
		ID: FailsAtExit, Name: "The program fails as it closes", IsValid: true,
		Words:  "Nothing that the device still uses may be destroyed, and nothing may be destroyed twice",
		Fix:    "Call vkDeviceWaitIdle, and then destroy each object once, in the reverse order of their creation.",
		Member: "vkDestroyDevice", Lesson: "resize/1",
	},
	{
		ID: UnawaitedFence, Name: "A frame's fence is reset without a wait",
		Words:  "The GPU may still be drawing that frame, while the program changes its command buffer and its uniforms",
		Fix:    "Call vkWaitForFences on the frame's fence before you reset it.",
		Member: "vkResetFences", Lesson: "render-pass/9",
		Echoes: "vkResetFences-pFences-01123",
	},
	{
		ID: EndlessWait, Name: "The program waits for a fence that nothing will signal", IsValid: true,
		Words:  "A fence is signalled when the work that was submitted with it is done. With no such work, the wait never ends",
		Fix:    "Create each frame's fence with VK_FENCE_CREATE_SIGNALED_BIT, so that the first frame does not wait.",
		Member: "VkFenceCreateInfo::flags", Lesson: "render-pass/9",
	},
}
