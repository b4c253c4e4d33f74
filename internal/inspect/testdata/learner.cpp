// A program as a learner writes one, which draws two boxes. Each argument names a mistake, and the line that asks for it makes it.
#define GLM_FORCE_DEPTH_ZERO_TO_ONE
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "common.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <utility>

struct Vertex {
    glm::vec3 position;
    glm::vec3 color;
};

constexpr uint32_t boxIndices = 36, framesInFlight = 2;
static VkExtent2D extent{320, 240};
static VkFormat colorFormat = VK_FORMAT_B8G8R8A8_UNORM, depthFormat;
static GLFWwindow *window;
static VkSurfaceKHR surface;
static VkSwapchainKHR swapchain;
static VkQueue queue;
static VkRenderPass renderPass;
static VkPipelineLayout layout;
static VkDescriptorSet cameraSet;
static Buffer vertexBuffer, indexBuffer, uniformBuffer;

struct Attachment {
    VkImage image;
    VkDeviceMemory memory;
    VkImageView view;
};
static Attachment depth;
static std::vector<Attachment> colors;
static std::vector<VkFramebuffer> framebuffers;

static void createDevice() {
    uint32_t count = 0;
    const char **extensions = window ? glfwGetRequiredInstanceExtensions(&count) : nullptr;
    VkApplicationInfo application{S(APPLICATION_INFO), .apiVersion = VK_API_VERSION_1_3};
    VkInstanceCreateInfo instanceInfo{S(INSTANCE_CREATE_INFO), .pApplicationInfo = &application, .enabledExtensionCount = count, .ppEnabledExtensionNames = extensions};
    check(vkCreateInstance(&instanceInfo, nullptr, &instance));
    if (window) check(glfwCreateWindowSurface(instance, window, nullptr, &surface));
    count = 1;
    vkEnumeratePhysicalDevices(instance, &count, &physical);
    const float priority = 1;
    std::vector<const char *> wanted;
    if (window) wanted.push_back("VK_KHR_swapchain");
    if (does("subset")) wanted.push_back("VK_KHR_portability_subset");
    VkPhysicalDeviceVulkan11Features v11{S(PHYSICAL_DEVICE_VULKAN_1_1_FEATURES), .shaderDrawParameters = does("basevertex")};
    VkPhysicalDeviceVulkan12Features v12{S(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES), .pNext = &v11, .timelineSemaphore = true};
    VkPhysicalDeviceVulkan13Features v13{S(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES), .pNext = &v12, .dynamicRendering = true};
    VkDeviceQueueCreateInfo queueInfo{S(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1, .pQueuePriorities = &priority};
    VkDeviceCreateInfo info{S(DEVICE_CREATE_INFO), .pNext = &v13, .queueCreateInfoCount = 1, .pQueueCreateInfos = &queueInfo,
                            .enabledExtensionCount = uint32_t(wanted.size()), .ppEnabledExtensionNames = wanted.data()};
    check(vkCreateDevice(physical, &info, nullptr, &device));
    vkGetDeviceQueue(device, 0, 0, &queue);
}

static VkFormat findDepthFormat() {
    for (VkFormat format : {VK_FORMAT_D32_SFLOAT, VK_FORMAT_D16_UNORM}) {
        VkFormatProperties support;
        vkGetPhysicalDeviceFormatProperties(physical, format, &support);
        if (does("oneformat") || support.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) return format;
    }
    _exit(7);
}

static VkImageView createView(VkImage image, VkFormat format, VkImageAspectFlags aspects) {
    VkImageViewCreateInfo info{S(IMAGE_VIEW_CREATE_INFO), .image = image, .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = format, .subresourceRange = {aspects, 0, 1, 0, 1}};
    VkImageView view;
    check(vkCreateImageView(device, &info, nullptr, &view));
    return view;
}

static Attachment createAttachment(VkExtent2D size, VkFormat format, VkImageUsageFlags usage, VkImageAspectFlags aspects) {
    Attachment made;
    VkImageCreateInfo info{S(IMAGE_CREATE_INFO), .imageType = VK_IMAGE_TYPE_2D, .format = format, .extent = {size.width, size.height, 1},
                           .mipLevels = 1, .arrayLayers = 1, .samples = VK_SAMPLE_COUNT_1_BIT, .usage = usage};
    check(vkCreateImage(device, &info, nullptr, &made.image));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(device, made.image, &needs);
    made.memory = allocate(needs.size);
    check(vkBindImageMemory(device, made.image, made.memory, 0));
    made.view = createView(made.image, format, aspects);
    return made;
}

static void destroyAttachment(const Attachment &attachment) {
    vkDestroyImageView(device, attachment.view, nullptr);
    if (!attachment.memory) return; // the swapchain owns it
    vkDestroyImage(device, attachment.image, nullptr);
    vkFreeMemory(device, attachment.memory, nullptr);
}

static void createDepth() {
    depth = createAttachment(does("fixedsize") ? VkExtent2D{320, 240} : extent, depthFormat, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, VK_IMAGE_ASPECT_DEPTH_BIT);
}

static void createColors() {
    if (!window) {
        for (uint32_t i = 0; i < framesInFlight; i++) colors.push_back(createAttachment(extent, colorFormat, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, VK_IMAGE_ASPECT_COLOR_BIT));
        return;
    }
    VkSurfaceCapabilitiesKHR offered;
    check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(physical, surface, &offered));
    extent = offered.currentExtent;
    VkSwapchainCreateInfoKHR info{S(SWAPCHAIN_CREATE_INFO_KHR), .surface = surface, .minImageCount = offered.minImageCount, .imageFormat = colorFormat, .imageExtent = extent,
                                  .imageArrayLayers = 1, .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, .preTransform = offered.currentTransform,
                                  .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR, .presentMode = VK_PRESENT_MODE_FIFO_KHR};
    check(vkCreateSwapchainKHR(device, &info, nullptr, &swapchain));
    uint32_t count = 0;
    vkGetSwapchainImagesKHR(device, swapchain, &count, nullptr);
    std::vector<VkImage> images(count);
    vkGetSwapchainImagesKHR(device, swapchain, &count, images.data());
    for (VkImage image : images) colors.push_back({image, nullptr, createView(image, colorFormat, VK_IMAGE_ASPECT_COLOR_BIT)});
}

static void createFramebuffers() {
    for (const Attachment &color : colors) {
        const VkImageView views[] = {color.view, depth.view};
        VkFramebufferCreateInfo info{S(FRAMEBUFFER_CREATE_INFO), .renderPass = renderPass, .pAttachments = views, .width = extent.width, .height = extent.height, .layers = 1};
        info.attachmentCount = does("viewleftout") || does("unattached") ? 1 : 2;
        framebuffers.emplace_back();
        check(vkCreateFramebuffer(device, &info, nullptr, &framebuffers.back()));
    }
}

static void destroyColors() {
    for (; !framebuffers.empty(); framebuffers.pop_back()) vkDestroyFramebuffer(device, framebuffers.back(), nullptr);
    for (; !colors.empty(); colors.pop_back()) destroyAttachment(colors.back());
    if (window) vkDestroySwapchainKHR(device, swapchain, nullptr);
}

static void recreateSwapchain() {
    if (does("abort")) abort();
    check(vkDeviceWaitIdle(device));
    destroyColors();
    if (!does("leak") && !does("keptdepth")) destroyAttachment(depth);
    createColors();
    if (!does("keptdepth") && !does("notremade")) createDepth();
    createFramebuffers();
}

static bool hasOwnWait() { return does("nodependency") || does("unrelated") || does("chained") || does("bottom"); }

static void createRenderPass() {
    VkAttachmentDescription color{.format = colorFormat, .samples = VK_SAMPLE_COUNT_1_BIT, .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
    color.finalLayout = window ? VK_IMAGE_LAYOUT_PRESENT_SRC_KHR : VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    VkAttachmentDescription depthAttachment{.format = depthFormat, .samples = VK_SAMPLE_COUNT_1_BIT};
    depthAttachment.loadOp = does("nocleared") ? VK_ATTACHMENT_LOAD_OP_DONT_CARE : VK_ATTACHMENT_LOAD_OP_CLEAR;
    depthAttachment.finalLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    const VkAttachmentDescription attachments[] = {color, depthAttachment};
    const VkAttachmentReference colorReference{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL}, depthReference{1, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    VkSubpassDescription subpass{.colorAttachmentCount = 1, .pColorAttachments = &colorReference};
    subpass.pDepthStencilAttachment = does("unattached") ? nullptr : &depthReference;
    const VkPipelineStageFlags colorStage = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const VkPipelineStageFlags stages = hasOwnWait() ? colorStage : colorStage | VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;
    const VkAccessFlags writes = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | (hasOwnWait() ? 0 : VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT);
    const VkSubpassDependency dependency{VK_SUBPASS_EXTERNAL, 0, stages, stages, writes, writes};
    VkRenderPassCreateInfo info{S(RENDER_PASS_CREATE_INFO), .attachmentCount = does("unattached") ? 1u : 2u, .pAttachments = attachments,
                                .subpassCount = 1, .pSubpasses = &subpass, .dependencyCount = 1, .pDependencies = &dependency};
    check(vkCreateRenderPass(device, &info, nullptr, &renderPass));
}

static const char *vertexShader() {
    for (const char *name : {"padded", "wzero", "constantdepth", "zerodepth", "basevertex"}) {
        if (does(name)) return strdup((std::string(name) + ".vert.spv").c_str());
    }
    return "learner.vert.spv";
}

static VkPipeline createPipeline(bool isGlass) {
    const VkPipelineShaderStageCreateInfo stages[] = {stageOf(VK_SHADER_STAGE_VERTEX_BIT, vertexShader()), stageOf(VK_SHADER_STAGE_FRAGMENT_BIT, "learner.frag.spv")};
    VkVertexInputBindingDescription binding{};
    binding.stride = does("stride") ? sizeof(glm::vec3) : sizeof(Vertex);
    VkVertexInputAttributeDescription attributes[2]{{.location = 0}, {1, 0, VK_FORMAT_R32G32B32_SFLOAT, offsetof(Vertex, color)}};
    attributes[0].format = does("twofloats") ? VK_FORMAT_R32G32_SFLOAT : VK_FORMAT_R32G32B32_SFLOAT;
    attributes[0].offset = does("offset") ? offsetof(Vertex, color) : offsetof(Vertex, position);
    VkPipelineVertexInputStateCreateInfo input{S(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO), .vertexBindingDescriptionCount = 1, .pVertexBindingDescriptions = &binding,
                                               .vertexAttributeDescriptionCount = 2, .pVertexAttributeDescriptions = attributes};
    VkPipelineInputAssemblyStateCreateInfo assembly{S(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO)};
    assembly.topology = does("points") ? VK_PRIMITIVE_TOPOLOGY_POINT_LIST : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    VkPipelineViewportStateCreateInfo viewports{S(PIPELINE_VIEWPORT_STATE_CREATE_INFO), .viewportCount = 1, .scissorCount = 1};
    VkPipelineRasterizationStateCreateInfo raster{S(PIPELINE_RASTERIZATION_STATE_CREATE_INFO), .lineWidth = 1};
    raster.rasterizerDiscardEnable = does("discard");
    raster.cullMode = does("cullall") ? VK_CULL_MODE_FRONT_AND_BACK : does("unculled") ? VK_CULL_MODE_NONE : VK_CULL_MODE_BACK_BIT;
    raster.frontFace = does("insideout") ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE;
    VkPipelineMultisampleStateCreateInfo samples{S(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO), .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    VkPipelineDepthStencilStateCreateInfo depthStencil{S(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO)};
    depthStencil.depthTestEnable = !does("notest");
    depthStencil.depthWriteEnable = !does("nowrite");
    depthStencil.depthCompareOp = does("greater") ? VK_COMPARE_OP_GREATER : VK_COMPARE_OP_LESS;
    VkPipelineColorBlendAttachmentState output{.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA, .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA, .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE};
    output.blendEnable = isGlass || does("noalpha");
    output.colorWriteMask = does("masked") ? 0 : 15;
    VkPipelineColorBlendStateCreateInfo blend{S(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO), .attachmentCount = 1, .pAttachments = &output};
    const VkDynamicState states[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    VkPipelineDynamicStateCreateInfo dynamic{S(PIPELINE_DYNAMIC_STATE_CREATE_INFO), .dynamicStateCount = 2, .pDynamicStates = states};
    VkPipelineRenderingCreateInfo rendering{S(PIPELINE_RENDERING_CREATE_INFO), .colorAttachmentCount = 1, .pColorAttachmentFormats = &colorFormat, .depthAttachmentFormat = depthFormat};
    VkGraphicsPipelineCreateInfo info{S(GRAPHICS_PIPELINE_CREATE_INFO), .pNext = does("dynamic") ? &rendering : nullptr, .stageCount = 2, .pStages = stages, .pVertexInputState = &input,
                                      .pInputAssemblyState = &assembly, .pViewportState = &viewports, .pRasterizationState = &raster, .pMultisampleState = &samples,
                                      .pDepthStencilState = &depthStencil, .pColorBlendState = &blend, .pDynamicState = &dynamic, .layout = layout,
                                      .renderPass = does("dynamic") ? nullptr : renderPass};
    VkPipeline pipeline;
    check(vkCreateGraphicsPipelines(device, nullptr, 1, &info, nullptr, &pipeline));
    for (const auto &stage : stages) vkDestroyShaderModule(device, stage.module, nullptr);
    return pipeline;
}

// Each face has four corners and a colour of its own, and runs counter-clockwise from outside.
static void createBox() {
    std::vector<Vertex> vertices;
    std::vector<uint32_t> indices;
    for (int face = 0; face < 6; face++) {
        glm::vec3 normal(0), across(0);
        normal[face % 3] = face < 3 ? 1 : -1;
        across[(face + 1) % 3] = 1;
        const glm::vec3 up = glm::cross(normal, across), color = 0.55f + 0.45f * normal;
        for (uint32_t corner : {0, 1, 2, 2, 3, 0}) indices.push_back(vertices.size() + corner);
        for (glm::vec3 side : {-across - up, across - up, across + up, up - across}) vertices.push_back({0.5f * (normal + side), color});
    }
    if (does("uncopied")) vertices.assign(vertices.size(), {});
    if (does("shortbuffer")) vertices.resize(sizeof(vertices) / sizeof(Vertex));
    vertexBuffer = bufferOf(vertices, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    if (does("shortcopy")) memset(vertexBuffer.mapped, does("dirty") ? 0x60 : 0, vertices.size() * sizeof(Vertex));
    if (does("shortcopy")) memcpy(vertexBuffer.mapped, vertices.data(), vertices.size());
    if (does("dirty")) std::copy_n(vertices.begin(), 20, static_cast<Vertex *>(vertexBuffer.mapped));
    indexBuffer = bufferOf(indices, VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
}

static glm::mat4 projection() {
    const float aspect = does("wholeaspect") ? 4 / 3 : 4.0f / 3, near = does("nearzero") ? 0 : 0.5f, far = 20;
    glm::mat4 proj = glm::perspective(does("degrees") ? 45.0f : glm::radians(45.0f), aspect, near, far);
    if (does("ortho")) proj = glm::ortho(-2.0f, 2.0f, -1.5f, 1.5f, 0.5f, does("shortbox") ? 4.0f : 9.0f);
    proj[1][1] *= -1;
    if (does("exchanged")) std::swap(proj[2][3], proj[3][2]);
    if (does("lostsign")) proj[2][3] = 1;
    if (does("cornerone")) proj[3][3] = 1;
    return does("identity") ? glm::mat4(1) : proj;
}

static void createCamera() {
    const float angle = glm::radians(getenv("ANGLE") ? float(atof(getenv("ANGLE"))) : 20.0f);
    glm::mat4 view = glm::lookAt(glm::vec3(4 * std::sin(angle), 1.5f, 4 * std::cos(angle)), glm::vec3(0), glm::vec3(0, 1, 0)), proj = projection();
    if (does("product")) proj = proj * std::exchange(view, glm::mat4(1));
    std::vector<float> uniforms(does("padded") ? 2 : 0);
    for (const glm::mat4 &matrix : {does("reordered") ? proj : view, does("reordered") ? view : proj}) uniforms.insert(uniforms.end(), &matrix[0][0], &matrix[0][0] + 16);
    uniforms.resize(36);
    if (does("misplaced")) std::rotate(uniforms.begin(), uniforms.begin() + 13, uniforms.begin() + 16);
    if (does("unwritten")) uniforms.assign(36, 0);
    for (size_t i = 0; does("leftovers") && i < uniforms.size(); i++) uniforms[i] = i % 5 ? std::sin(float(i * i)) : 3e-41f;
    uniformBuffer = bufferOf(uniforms, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);

    const VkDescriptorSetLayoutBinding binding{0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, VK_SHADER_STAGE_VERTEX_BIT};
    VkDescriptorSetLayoutCreateInfo setInfo{S(DESCRIPTOR_SET_LAYOUT_CREATE_INFO), .bindingCount = 1, .pBindings = &binding};
    VkDescriptorSetLayout setLayout;
    check(vkCreateDescriptorSetLayout(device, &setInfo, nullptr, &setLayout));
    const VkPushConstantRange range{VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(glm::vec4)};
    VkPipelineLayoutCreateInfo layoutInfo{S(PIPELINE_LAYOUT_CREATE_INFO), .setLayoutCount = 1, .pSetLayouts = &setLayout, .pushConstantRangeCount = 1, .pPushConstantRanges = &range};
    check(vkCreatePipelineLayout(device, &layoutInfo, nullptr, &layout));
    const VkDescriptorPoolSize poolSize{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1};
    VkDescriptorPoolCreateInfo poolInfo{S(DESCRIPTOR_POOL_CREATE_INFO), .maxSets = 1, .poolSizeCount = 1, .pPoolSizes = &poolSize};
    VkDescriptorSetAllocateInfo allocation{S(DESCRIPTOR_SET_ALLOCATE_INFO), .descriptorSetCount = 1, .pSetLayouts = &setLayout};
    check(vkCreateDescriptorPool(device, &poolInfo, nullptr, &allocation.descriptorPool));
    check(vkAllocateDescriptorSets(device, &allocation, &cameraSet));
    const VkDescriptorBufferInfo whole{uniformBuffer.handle, 0, VK_WHOLE_SIZE};
    VkWriteDescriptorSet write{S(WRITE_DESCRIPTOR_SET), .dstSet = cameraSet, .descriptorCount = 1, .descriptorType = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, .pBufferInfo = &whole};
    vkUpdateDescriptorSets(device, 1, &write, 0, nullptr);
}

static void moveImage(VkCommandBuffer commands, VkImage image, VkImageAspectFlags aspects, VkImageLayout to) {
    VkImageMemoryBarrier barrier{S(IMAGE_MEMORY_BARRIER), .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT, .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
                                 .newLayout = to, .image = image, .subresourceRange = {aspects, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}

static void beginRendering(VkCommandBuffer commands, uint32_t image) {
    moveImage(commands, colors[image].image, VK_IMAGE_ASPECT_COLOR_BIT, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    moveImage(commands, depth.image, VK_IMAGE_ASPECT_DEPTH_BIT, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
    VkRenderingAttachmentInfo colorInfo{S(RENDERING_ATTACHMENT_INFO), .imageView = colors[image].view, .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
    VkRenderingAttachmentInfo depthInfo{S(RENDERING_ATTACHMENT_INFO), .imageView = depth.view, .imageLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    depthInfo.loadOp = does("uncleared") ? VK_ATTACHMENT_LOAD_OP_DONT_CARE : VK_ATTACHMENT_LOAD_OP_CLEAR;
    depthInfo.clearValue.depthStencil.depth = 1;
    VkRenderingInfo info{S(RENDERING_INFO), .renderArea = {{}, extent}, .layerCount = 1, .colorAttachmentCount = 1, .pColorAttachments = &colorInfo, .pDepthAttachment = &depthInfo};
    vkCmdBeginRendering(commands, &info);
}

static void beginRenderPass(VkCommandBuffer commands, uint32_t image) {
    VkClearValue clearValues[2]{};
    clearValues[0].color = {{0, 0, 0, 1}};
    clearValues[does("clearindex") ? 0 : 1].depthStencil = {does("clearzero") ? 0.0f : 1.0f, 0};
    VkRenderPassBeginInfo info{S(RENDER_PASS_BEGIN_INFO), .renderPass = renderPass, .framebuffer = framebuffers[image], .renderArea = {{}, extent}, .clearValueCount = 2, .pClearValues = clearValues};
    vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
}

static void drawBox(VkCommandBuffer commands, VkPipeline pipeline, glm::vec3 offset, float alpha) {
    const glm::vec4 object(offset, does("noalpha") ? 0 : alpha);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdPushConstants(commands, layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof object, &object);
    vkCmdDrawIndexed(commands, boxIndices, does("noinstances") ? 0 : 1, 0, 0, 0);
}

static void drawScene(VkCommandBuffer commands, uint32_t image, VkPipeline solid, VkPipeline glass, bool isMirrored) {
    does("dynamic") ? beginRendering(commands, image) : beginRenderPass(commands, image);
    VkViewport viewport{0, 0, float(extent.width), float(extent.height), 0, 1};
    vkCmdSetViewport(commands, 0, 1, &viewport);
    VkRect2D scissor{};
    scissor.extent = does("scissor") ? VkExtent2D{} : extent;
    if (!does("noscissor")) vkCmdSetScissor(commands, 0, 1, &scissor);
    const VkDeviceSize start = 0;
    vkCmdBindVertexBuffers(commands, 0, 1, &vertexBuffer.handle, &start);
    vkCmdBindIndexBuffer(commands, indexBuffer.handle, 0, does("shortindices") ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32);
    if (!does("unbound")) vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout, 0, 1, &cameraSet, 0, nullptr);
    const glm::vec3 front(-0.3f, 0, 0.7f), back = does("coplanar") ? glm::vec3(0.17f, 0.13f, 0.7f) : glm::vec3(0.3f, 0, -0.7f);
    if (does("backfirst")) drawBox(commands, solid, back, 1);
    drawBox(commands, does("glass") ? glass : solid, isMirrored ? front * glm::vec3(-1, 1, 1) : front, 0.5f);
    if (!does("backfirst")) drawBox(commands, solid, back, 1);
    does("dynamic") ? vkCmdEndRendering(commands) : vkCmdEndRenderPass(commands);
}

static void record(VkCommandBuffer commands, uint32_t image, VkPipeline solid, VkPipeline glass) {
    VkCommandBufferBeginInfo begin{S(COMMAND_BUFFER_BEGIN_INFO)};
    check(vkBeginCommandBuffer(commands, &begin));
    const VkMemoryBarrier written{S(MEMORY_BARRIER), .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT, .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
    if (does("bottom")) vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0, 1, &written, 0, nullptr, 0, nullptr);
    if (does("reflection")) drawScene(commands, 1 - image, solid, glass, true);
    drawScene(commands, image, solid, glass, false);
    check(vkEndCommandBuffer(commands));
}

static VkSemaphore createSemaphore(VkSemaphoreType type) {
    VkSemaphoreTypeCreateInfo kind{S(SEMAPHORE_TYPE_CREATE_INFO), .semaphoreType = type};
    VkSemaphoreCreateInfo info{S(SEMAPHORE_CREATE_INFO), .pNext = &kind};
    VkSemaphore semaphore;
    check(vkCreateSemaphore(device, &info, nullptr, &semaphore));
    return semaphore;
}

// Two frames are in flight. A timeline counts those that are done.
static void drawWithoutWindow(VkCommandBuffer *commands, VkPipeline solid, VkPipeline glass) {
    const VkSemaphore done = createSemaphore(VK_SEMAPHORE_TYPE_TIMELINE), unrelated = createSemaphore(VK_SEMAPHORE_TYPE_TIMELINE);
    for (uint64_t frame = 1; frame <= 6; frame++) {
        const uint64_t reused = frame > framesInFlight ? frame - framesInFlight : 0, awaited = does("chained") ? frame - 1 : 0;
        VkSemaphoreWaitInfo pace{S(SEMAPHORE_WAIT_INFO), .semaphoreCount = 1, .pSemaphores = &done, .pValues = &reused};
        check(vkWaitSemaphores(device, &pace, ~0ull));
        const uint32_t image = frame % framesInFlight, waits = does("chained") || does("unrelated");
        record(commands[image], image, solid, glass);
        const VkPipelineStageFlags stage = does("chained") ? VK_PIPELINE_STAGE_VERTEX_INPUT_BIT : VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
        VkTimelineSemaphoreSubmitInfo values{S(TIMELINE_SEMAPHORE_SUBMIT_INFO), .waitSemaphoreValueCount = waits, .pWaitSemaphoreValues = &awaited,
                                             .signalSemaphoreValueCount = 1, .pSignalSemaphoreValues = &frame};
        VkSubmitInfo submit{S(SUBMIT_INFO), .pNext = &values, .waitSemaphoreCount = waits, .pWaitSemaphores = does("chained") ? &done : &unrelated, .pWaitDstStageMask = &stage,
                            .commandBufferCount = 1, .pCommandBuffers = &commands[image], .signalSemaphoreCount = 1, .pSignalSemaphores = &done};
        check(vkQueueSubmit(queue, 1, &submit, nullptr));
    }
}

static void drawInWindow(VkCommandBuffer commands, VkPipeline solid, VkPipeline glass) {
    VkFenceCreateInfo unsignalled{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    VkFence acquired, drawn;
    check(vkCreateFence(device, &unsignalled, nullptr, &drawn));
    check(vkCreateFence(device, &unsignalled, nullptr, &acquired));
    if (does("unsignalled")) check(vkWaitForFences(device, 1, &acquired, true, ~0ull));
    if (does("patient") && vkWaitForFences(device, 1, &acquired, true, 700'000'000) != VK_TIMEOUT) _exit(8);
    for (; does("stubborn") || !glfwWindowShouldClose(window); glfwPollEvents()) {
        int width, height;
        glfwGetFramebufferSize(window, &width, &height);
        if (uint32_t(width) != extent.width || uint32_t(height) != extent.height) recreateSwapchain();
        uint32_t image;
        if (vkAcquireNextImageKHR(device, swapchain, ~0ull, nullptr, acquired, &image) < 0) continue;
        check(vkWaitForFences(device, 1, &acquired, true, ~0ull));
        check(vkResetFences(device, 1, &acquired));
        if (does("resetfence")) check(vkWaitForFences(device, 1, &acquired, true, ~0ull));
        record(commands, image, solid, glass);
        VkSubmitInfo submit{S(SUBMIT_INFO), .commandBufferCount = 1, .pCommandBuffers = &commands};
        check(vkQueueSubmit(queue, 1, &submit, drawn));
        if (does("unawaited")) check(vkResetFences(device, 1, &drawn));
        check(vkQueueWaitIdle(queue));
        check(vkResetFences(device, 1, &drawn));
        VkPresentInfoKHR present{S(PRESENT_INFO_KHR), .swapchainCount = 1, .pSwapchains = &swapchain, .pImageIndices = &image};
        vkQueuePresentKHR(queue, &present);
    }
}

int main(int count, char **arguments) {
    ways = {arguments + 1, arguments + count};
    if (does("window")) {
        if (!glfwInit()) return 6;
        glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
        glfwWindowHint(GLFW_RESIZABLE, !does("fixedwindow"));
        window = glfwCreateWindow(extent.width, extent.height, "learner", nullptr, nullptr);
    }
    createDevice();
    depthFormat = findDepthFormat();
    createRenderPass();
    createColors();
    if (!does("viewlate")) createDepth();
    createFramebuffers();
    if (does("viewlate")) createDepth();
    createBox();
    createCamera();
    const VkPipeline solid = createPipeline(false), glass = createPipeline(true);
    VkCommandPoolCreateInfo pool{S(COMMAND_POOL_CREATE_INFO), .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT};
    VkCommandBufferAllocateInfo allocation{S(COMMAND_BUFFER_ALLOCATE_INFO), .commandBufferCount = framesInFlight};
    check(vkCreateCommandPool(device, &pool, nullptr, &allocation.commandPool));
    VkCommandBuffer commands[framesInFlight];
    check(vkAllocateCommandBuffers(device, &allocation, commands));
    window ? drawInWindow(commands[0], solid, glass) : drawWithoutWindow(commands, solid, glass);
    check(vkDeviceWaitIdle(device));
    if (!window) _exit(0);
    // Only its attachments are tidied away, so the validation layer lists the rest.
    destroyColors();
    if (!does("leakatexit")) destroyAttachment(depth);
    vkDestroyDevice(device, nullptr);
    _exit(0);
}
