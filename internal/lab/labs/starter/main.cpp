// A Depth Tutor lab. README.md is its sheet. Do the TODOs in the order of their numbers. Save when all the parts of a number are done.

// TODO 8: GLM makes projections for OpenGL, whose depths run from -1 to 1. Vulkan's run from 0 to 1.
//   GLM has a macro that chooses Vulkan's range. Define it here, before GLM is included.
#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include "support.hpp"

struct Vertex {
    // TODO 1a: Give the position a third number, z.
    glm::vec2 pos;
    glm::vec3 color;
};

//#if renderPass
VkRenderPass renderPass;
std::vector<VkFramebuffer> swapChainFramebuffers;
//#endif
VkPipelineLayout pipelineLayout;
VkPipeline graphicsPipeline;
VkBuffer vertexBuffer;
VkBuffer indexBuffer;
uint32_t quadCount;

VkFormat depthFormat;
VkImage depthImage;
VkDeviceMemory depthImageMemory;
VkImageView depthImageView;

void createGeometry(const Scene &scene) {
    std::vector<Vertex> vertices;
    for (const Corner &corner : scene.corners) {
        Vertex vertex;
        // TODO 1b: Copy corner.z too.
        vertex.pos = {corner.x, corner.y};
        vertex.color = {corner.red, corner.green, corner.blue};
        vertices.push_back(vertex);
    }
    vertexBuffer = createBuffer(vertices.data(), vertices.size() * sizeof(Vertex), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    indexBuffer = createBuffer(scene.indices.data(), scene.indices.size() * sizeof(uint32_t), VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
    quadCount = uint32_t(scene.indices.size() / 6);
}

std::array<VkVertexInputAttributeDescription, 2> getAttributeDescriptions() {
    std::array<VkVertexInputAttributeDescription, 2> attributes{};
    attributes[0].location = 0;
    // TODO 1c: This format tells Vulkan to fetch two floats for the position. Make it three.
    attributes[0].format = VK_FORMAT_R32G32_SFLOAT;
    attributes[0].offset = offsetof(Vertex, pos);
    attributes[1].location = 1;
    attributes[1].format = VK_FORMAT_R32G32B32_SFLOAT;
    attributes[1].offset = offsetof(Vertex, color);
    return attributes;
}

VkFormat findDepthFormat() {
    // TODO 2: Devices differ in the depth formats that they have. Go through some candidates, such as VK_FORMAT_D32_SFLOAT,
    //   VK_FORMAT_D32_SFLOAT_S8_UINT and VK_FORMAT_D24_UNORM_S8_UINT. Ask vkGetPhysicalDeviceFormatProperties about each,
    //   and return the first that can be a depth attachment with optimal tiling.
    return VK_FORMAT_UNDEFINED;
}

void createDepthResources() {
    // TODO 3: Make the three objects that are declared at the top of this file.
    //   depthImage: a 2D image of depthFormat and swapChainExtent, whose usage is a depth attachment.
    //   depthImageMemory: device-local memory that meets the image's requirements. findMemoryType helps. Bind it to the image.
    //   depthImageView: a view of the image's depth aspect.
}

//#if renderPass
void createRenderPass() {
    VkAttachmentDescription colorAttachment{};
    colorAttachment.format = swapChainImageFormat;
    colorAttachment.samples = VK_SAMPLE_COUNT_1_BIT;
    colorAttachment.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    colorAttachment.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
    colorAttachment.stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE;
    colorAttachment.stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE;
    colorAttachment.initialLayout = VK_IMAGE_LAYOUT_UNDEFINED;
    colorAttachment.finalLayout = finishedLayout;

    VkAttachmentReference colorAttachmentRef{};
    colorAttachmentRef.attachment = 0;
    colorAttachmentRef.layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;

    // TODO 4a: Describe a depth attachment and a reference to it, as is done for colour above. It is cleared when the pass begins,
    //   and nothing needs it afterwards. Add it to the list of attachments, and point the subpass at the reference.
    std::vector<VkAttachmentDescription> attachments = {colorAttachment};

    VkSubpassDescription subpass{};
    subpass.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS;
    subpass.colorAttachmentCount = 1;
    subpass.pColorAttachments = &colorAttachmentRef;

    // TODO 7: Two frames are in flight, and they share one depth image. This dependency makes a frame wait only for colour.
    //   Add to its masks, so that this frame's depth tests (dst) also wait for the last frame's depth writes (src).
    VkSubpassDependency dependency{};
    dependency.srcSubpass = VK_SUBPASS_EXTERNAL;
    dependency.dstSubpass = 0;
    dependency.srcStageMask = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    dependency.srcAccessMask = 0;
    dependency.dstStageMask = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    dependency.dstAccessMask = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT;

    VkRenderPassCreateInfo renderPassInfo{VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO};
    renderPassInfo.attachmentCount = uint32_t(attachments.size());
    renderPassInfo.pAttachments = attachments.data();
    renderPassInfo.subpassCount = 1;
    renderPassInfo.pSubpasses = &subpass;
    renderPassInfo.dependencyCount = 1;
    renderPassInfo.pDependencies = &dependency;
    check(vkCreateRenderPass(device, &renderPassInfo, nullptr, &renderPass));
}

void createFramebuffers() {
    swapChainFramebuffers.resize(swapChainImageViews.size());
    for (size_t i = 0; i < swapChainImageViews.size(); i++) {
        // TODO 4b: A framebuffer needs a view for each of the render pass's attachments, in the same order.
        std::vector<VkImageView> views = {swapChainImageViews[i]};

        VkFramebufferCreateInfo framebufferInfo{VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO};
        framebufferInfo.renderPass = renderPass;
        framebufferInfo.attachmentCount = uint32_t(views.size());
        framebufferInfo.pAttachments = views.data();
        framebufferInfo.width = swapChainExtent.width;
        framebufferInfo.height = swapChainExtent.height;
        framebufferInfo.layers = 1;
        check(vkCreateFramebuffer(device, &framebufferInfo, nullptr, &swapChainFramebuffers[i]));
    }
}

void beginDrawing(VkCommandBuffer commandBuffer, uint32_t imageIndex) {
    // TODO 5: Each attachment that is cleared needs a clear value, at the attachment's own index, so make room for a second.
    //   Clear depth to the depth of the far plane, so that anything which is drawn is nearer.
    std::array<VkClearValue, 1> clearValues{};
    clearValues[0].color = {{0.08f, 0.1f, 0.14f, 1.0f}};

    VkRenderPassBeginInfo beginInfo{VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO};
    beginInfo.renderPass = renderPass;
    beginInfo.framebuffer = swapChainFramebuffers[imageIndex];
    beginInfo.renderArea.extent = swapChainExtent;
    beginInfo.clearValueCount = uint32_t(clearValues.size());
    beginInfo.pClearValues = clearValues.data();
    vkCmdBeginRenderPass(commandBuffer, &beginInfo, VK_SUBPASS_CONTENTS_INLINE);
}

void endDrawing(VkCommandBuffer commandBuffer, uint32_t) {
    vkCmdEndRenderPass(commandBuffer);
}
//#else
void beginDrawing(VkCommandBuffer commandBuffer, uint32_t imageIndex) {
    VkImageMemoryBarrier colorBarrier{VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER};
    colorBarrier.srcAccessMask = 0;
    colorBarrier.dstAccessMask = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT;
    colorBarrier.oldLayout = VK_IMAGE_LAYOUT_UNDEFINED;
    colorBarrier.newLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    colorBarrier.image = swapChainImages[imageIndex];
    colorBarrier.subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    const VkPipelineStageFlags colorStage = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    vkCmdPipelineBarrier(commandBuffer, colorStage, colorStage, 0, 0, nullptr, 0, nullptr, 1, &colorBarrier);

    // TODO 7: The depth image needs a barrier too, for two reasons. It must be moved into its attachment layout. And two frames
    //   are in flight that share it, so this frame's depth tests (dst) must wait for the last frame's depth writes (src).

    VkRenderingAttachmentInfo colorAttachment{VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO};
    colorAttachment.imageView = swapChainImageViews[imageIndex];
    colorAttachment.imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    colorAttachment.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    colorAttachment.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
    colorAttachment.clearValue.color = {{0.08f, 0.1f, 0.14f, 1.0f}};

    // TODO 4a: Describe a depth attachment, as is done for colour above, and point renderingInfo at it.
    //   Give it its view and its layout. Nothing needs its contents afterwards.

    // TODO 5: Have the depth attachment cleared to the depth of the far plane, so that anything which is drawn is nearer.

    VkRenderingInfo renderingInfo{VK_STRUCTURE_TYPE_RENDERING_INFO};
    renderingInfo.renderArea.extent = swapChainExtent;
    renderingInfo.layerCount = 1;
    renderingInfo.colorAttachmentCount = 1;
    renderingInfo.pColorAttachments = &colorAttachment;
    vkCmdBeginRendering(commandBuffer, &renderingInfo);
}

void endDrawing(VkCommandBuffer commandBuffer, uint32_t imageIndex) {
    vkCmdEndRendering(commandBuffer);

    VkImageMemoryBarrier barrier{VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER};
    barrier.srcAccessMask = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT;
    barrier.oldLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    barrier.newLayout = finishedLayout;
    barrier.image = swapChainImages[imageIndex];
    barrier.subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    vkCmdPipelineBarrier(commandBuffer, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}
//#endif

void createGraphicsPipeline() {
    const VkPushConstantRange constants{VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(glm::mat4)};
    VkPipelineLayoutCreateInfo layoutInfo{VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO};
    layoutInfo.pushConstantRangeCount = 1;
    layoutInfo.pPushConstantRanges = &constants;
    check(vkCreatePipelineLayout(device, &layoutInfo, nullptr, &pipelineLayout));

    const VkPipelineShaderStageCreateInfo stages[] = {
        {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, nullptr, 0, VK_SHADER_STAGE_VERTEX_BIT, createShaderModule("shader.vert"), "main"},
        {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, nullptr, 0, VK_SHADER_STAGE_FRAGMENT_BIT, createShaderModule("shader.frag"), "main"},
    };

    const VkVertexInputBindingDescription binding{0, sizeof(Vertex), VK_VERTEX_INPUT_RATE_VERTEX};
    const auto attributes = getAttributeDescriptions();
    VkPipelineVertexInputStateCreateInfo vertexInput{VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    vertexInput.vertexBindingDescriptionCount = 1;
    vertexInput.pVertexBindingDescriptions = &binding;
    vertexInput.vertexAttributeDescriptionCount = uint32_t(attributes.size());
    vertexInput.pVertexAttributeDescriptions = attributes.data();

    VkPipelineInputAssemblyStateCreateInfo inputAssembly{VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO};
    inputAssembly.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;

    VkPipelineViewportStateCreateInfo viewportState{VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO};
    viewportState.viewportCount = 1;
    viewportState.scissorCount = 1;

    VkPipelineRasterizationStateCreateInfo rasterizer{VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO};
    rasterizer.cullMode = VK_CULL_MODE_NONE; // the quads are seen from both sides
    rasterizer.lineWidth = 1.0f;

    VkPipelineMultisampleStateCreateInfo multisampling{VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO};
    multisampling.rasterizationSamples = VK_SAMPLE_COUNT_1_BIT;

    VkPipelineColorBlendAttachmentState colorOutput{};
    colorOutput.colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT;
    VkPipelineColorBlendStateCreateInfo colorBlending{VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
    colorBlending.attachmentCount = 1;
    colorBlending.pAttachments = &colorOutput;

    const VkDynamicState dynamicStates[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    VkPipelineDynamicStateCreateInfo dynamicState{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO};
    dynamicState.dynamicStateCount = 2;
    dynamicState.pDynamicStates = dynamicStates;

//#if renderPass
//#else
    // TODO 4b: A pipeline must know the format of each attachment that it draws into. Tell it the depth attachment's.
    VkPipelineRenderingCreateInfo formats{VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO};
    formats.colorAttachmentCount = 1;
    formats.pColorAttachmentFormats = &swapChainImageFormat;

//#endif
    // TODO 6: Fill in a VkPipelineDepthStencilStateCreateInfo, and point pDepthStencilState at it. Each fragment must be tested
    //   against the stored depth, a nearer one must pass, and one that passes must write its own depth.

    VkGraphicsPipelineCreateInfo pipelineInfo{VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
    pipelineInfo.stageCount = 2;
    pipelineInfo.pStages = stages;
    pipelineInfo.pVertexInputState = &vertexInput;
    pipelineInfo.pInputAssemblyState = &inputAssembly;
    pipelineInfo.pViewportState = &viewportState;
    pipelineInfo.pRasterizationState = &rasterizer;
    pipelineInfo.pMultisampleState = &multisampling;
    pipelineInfo.pDepthStencilState = nullptr;
    pipelineInfo.pColorBlendState = &colorBlending;
    pipelineInfo.pDynamicState = &dynamicState;
    pipelineInfo.layout = pipelineLayout;
//#if renderPass
    pipelineInfo.renderPass = renderPass;
//#else
    pipelineInfo.pNext = &formats;
//#endif
    check(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &pipelineInfo, nullptr, &graphicsPipeline));

    for (const auto &stage : stages) vkDestroyShaderModule(device, stage.module, nullptr);
}

// The tutor compares your pictures with its own, so change the camera only where a TODO says so.
glm::mat4 modelViewProjection(const Frame &frame) {
    const float aspect = float(swapChainExtent.width) / float(swapChainExtent.height);
    const float nearPlane = 0.1f, farPlane = 10.0f;
    glm::mat4 proj = glm::perspective(glm::radians(45.0f), aspect, nearPlane, farPlane);
    proj[1][1] *= -1; // Vulkan's Y points down
    const glm::mat4 view = glm::lookAt(glm::vec3(frame.eyeX, frame.eyeY, frame.eyeZ), glm::vec3(0.0f), glm::vec3(0.0f, 0.0f, 1.0f));
    return proj * view;
}

void recordCommandBuffer(VkCommandBuffer commandBuffer, const Frame &frame) {
    beginDrawing(commandBuffer, frame.imageIndex);
    vkCmdBindPipeline(commandBuffer, VK_PIPELINE_BIND_POINT_GRAPHICS, graphicsPipeline);

    VkViewport viewport{};
    viewport.width = float(swapChainExtent.width);
    viewport.height = float(swapChainExtent.height);
    viewport.minDepth = 0.0f;
    viewport.maxDepth = 1.0f;
    vkCmdSetViewport(commandBuffer, 0, 1, &viewport);
    const VkRect2D scissor{{0, 0}, swapChainExtent};
    vkCmdSetScissor(commandBuffer, 0, 1, &scissor);

    const VkDeviceSize offset = 0;
    vkCmdBindVertexBuffers(commandBuffer, 0, 1, &vertexBuffer, &offset);
    vkCmdBindIndexBuffer(commandBuffer, indexBuffer, 0, VK_INDEX_TYPE_UINT32);
    const glm::mat4 matrix = modelViewProjection(frame);
    vkCmdPushConstants(commandBuffer, pipelineLayout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof matrix, &matrix);
    for (uint32_t quad = 0; quad < quadCount; quad++) {
        vkCmdDrawIndexed(commandBuffer, 6, 1, 6 * quad, 0, 0);
    }
    endDrawing(commandBuffer, frame.imageIndex);
}

void initVulkan() {
    depthFormat = callAndPrint(findDepthFormat);
//#if renderPass
    createRenderPass();
//#endif
    createGraphicsPipeline();
    createDepthResources();
//#if renderPass
    createFramebuffers();
//#endif
}

// Destroys what has the size of the swap chain. It runs at each resize, and at the end.
void cleanupSwapChain() {
//#if renderPass
    for (VkFramebuffer framebuffer : swapChainFramebuffers) vkDestroyFramebuffer(device, framebuffer, nullptr);
//#endif
    // TODO 10: Destroy the depth image's view, and the image, and free its memory.
}

void recreateSwapChain() {
    // TODO 9: The window has a new size. Make the depth image again, at the right place in this function.
    cleanupSwapChain();
    createSwapChain();
//#if renderPass
    createFramebuffers();
//#endif
}

void cleanup() {
    cleanupSwapChain();
    vkDestroyPipeline(device, graphicsPipeline, nullptr);
    vkDestroyPipelineLayout(device, pipelineLayout, nullptr);
//#if renderPass
    vkDestroyRenderPass(device, renderPass, nullptr);
//#endif
}

int main(int argc, char **argv) {
    Program program{initVulkan, createGeometry, recordCommandBuffer, recreateSwapChain, cleanup};
//#if renderPass
//#else
    program.usesDynamicRendering = true;
//#endif
    return run(program, argc, argv);
}
