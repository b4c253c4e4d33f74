// A correct Vulkan 1.3 program that draws and behaves in the ways that its arguments name. It writes its last picture to picture.raw.
#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "common.hpp"

constexpr VkExtent2D size{320, 240};
constexpr VkFormat colorFormat = VK_FORMAT_R8G8B8A8_UNORM;
static VkFormat depthFormat = VK_FORMAT_D32_SFLOAT;

static void createInstance() {
    VkApplicationInfo application{S(APPLICATION_INFO), .apiVersion = VK_API_VERSION_1_3};
    VkInstanceCreateInfo info{S(INSTANCE_CREATE_INFO), .pApplicationInfo = &application};
    check(vkCreateInstance(&info, nullptr, &instance));
    uint32_t count = 1;
    vkEnumeratePhysicalDevices(instance, &count, &physical);
}

static void createDevice() {
    VkPhysicalDeviceVulkan11Features v11{S(PHYSICAL_DEVICE_VULKAN_1_1_FEATURES), .shaderDrawParameters = does("drawid")};
    VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT parts{S(PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT), .pNext = &v11, .graphicsPipelineLibrary = true};
    VkPhysicalDeviceVulkan12Features v12{S(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES), .pNext = does("libraries") ? (void *)&parts : &v11,
                                         .drawIndirectCount = does("counted"), .separateDepthStencilLayouts = true, .timelineSemaphore = true};
    VkPhysicalDeviceVulkan13Features v13{S(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES), .pNext = &v12, .synchronization2 = true, .dynamicRendering = true, .maintenance4 = true};
    VkPhysicalDeviceDepthClipControlFeaturesEXT clipControl{S(PHYSICAL_DEVICE_DEPTH_CLIP_CONTROL_FEATURES_EXT), .depthClipControl = true};
    if (does("openglrange")) v11.pNext = &clipControl;
    VkPhysicalDeviceFeatures features{.geometryShader = does("geometry"), .multiDrawIndirect = true, .drawIndirectFirstInstance = true, .depthClamp = true};
    std::vector<const char *> extensions;
    if (does("libraries")) extensions = {"VK_KHR_pipeline_library", "VK_EXT_graphics_pipeline_library"};
    if (does("openglrange")) extensions = {"VK_EXT_depth_clip_control"};
    const float priority = 1;
    VkDeviceQueueCreateInfo queue{S(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1, .pQueuePriorities = &priority};
    VkDeviceCreateInfo info{S(DEVICE_CREATE_INFO), .pNext = &v13, .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue,
                            .enabledExtensionCount = uint32_t(extensions.size()), .ppEnabledExtensionNames = extensions.data(), .pEnabledFeatures = &features};
    check(vkCreateDevice(physical, &info, nullptr, &device));
}

struct Image {
    VkImage handle;
    VkImageView view;
    VkImageAspectFlags aspects;
};

// It asks for the size before the image exists, and has a structure that the layer has no use for before one that it changes.
static Image createImage(VkFormat format, VkImageUsageFlags usage, VkImageAspectFlags aspects) {
    Image made{.aspects = aspects};
    VkImageFormatListCreateInfo formats{S(IMAGE_FORMAT_LIST_CREATE_INFO), .viewFormatCount = 1, .pViewFormats = &format};
    VkExternalMemoryImageCreateInfo external{S(EXTERNAL_MEMORY_IMAGE_CREATE_INFO), .pNext = &formats};
    VkImageCreateInfo info{S(IMAGE_CREATE_INFO), .pNext = &external, .imageType = VK_IMAGE_TYPE_2D, .format = format, .extent = {size.width, size.height, 1},
                           .mipLevels = 1, .arrayLayers = 1, .samples = VK_SAMPLE_COUNT_1_BIT, .usage = usage};
    VkDeviceImageMemoryRequirements question{S(DEVICE_IMAGE_MEMORY_REQUIREMENTS), .pCreateInfo = &info};
    VkMemoryRequirements2 needs{S(MEMORY_REQUIREMENTS_2)};
    vkGetDeviceImageMemoryRequirements(device, &question, &needs);
    check(vkCreateImage(device, &info, nullptr, &made.handle));
    check(vkBindImageMemory(device, made.handle, allocate(needs.memoryRequirements.size), 0));
    VkImageViewCreateInfo view{S(IMAGE_VIEW_CREATE_INFO), .image = made.handle, .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = format, .subresourceRange = {aspects, 0, 1, 0, 1}};
    check(vkCreateImageView(device, &view, nullptr, &made.view));
    return made;
}

static VkPipeline create(const VkGraphicsPipelineCreateInfo &info) {
    VkPipeline made;
    check(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &made));
    return made;
}

static VkPipeline createPipeline(uint32_t bindingNumber) {
    std::vector stages{stageOf(VK_SHADER_STAGE_VERTEX_BIT, does("drawid") ? "drawid.vert.spv" : does("openglrange") ? "opengl.vert.spv" : "ways.vert.spv"), stageOf(VK_SHADER_STAGE_FRAGMENT_BIT, does("discard") ? "discards.frag.spv" : "ways.frag.spv")};
    if (does("geometry")) stages.push_back(stageOf(VK_SHADER_STAGE_GEOMETRY_BIT, "ways.geom.spv"));
    if (does("crash")) stages[0].pSpecializationInfo = (const VkSpecializationInfo *)16;
    VkVertexInputBindingDescription binding{.binding = bindingNumber, .stride = 12};
    VkVertexInputAttributeDescription attribute{.binding = bindingNumber, .format = VK_FORMAT_R32G32B32_SFLOAT};
    VkPipelineVertexInputStateCreateInfo input{S(PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO), .vertexBindingDescriptionCount = 1, .pVertexBindingDescriptions = &binding,
                                               .vertexAttributeDescriptionCount = 1, .pVertexAttributeDescriptions = &attribute};
    VkPipelineInputAssemblyStateCreateInfo assembly{S(PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO), .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    if (does("strip") || does("fan")) assembly.topology = does("fan") ? VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, assembly.primitiveRestartEnable = true;
    VkViewport viewport{0, 0, size.width, size.height, 0, 1};
    if (does("flipped")) viewport.y = size.height, viewport.height = -viewport.height;
    VkRect2D scissor{{does("scissor") ? 150 : 0, 0}, {does("scissor") ? 100 : size.width, size.height}};
    VkPipelineViewportStateCreateInfo viewports{S(PIPELINE_VIEWPORT_STATE_CREATE_INFO), .viewportCount = 1, .pViewports = &viewport, .scissorCount = 1, .pScissors = &scissor};
    VkPipelineViewportDepthClipControlCreateInfoEXT fromMinusOne{S(PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT), .negativeOneToOne = true};
    if (does("openglrange")) viewports.pNext = &fromMinusOne;
    VkPipelineRasterizationStateCreateInfo raster{S(PIPELINE_RASTERIZATION_STATE_CREATE_INFO), .depthClampEnable = does("clamp"), .cullMode = VK_CULL_MODE_BACK_BIT,
                                                  .frontFace = VkFrontFace(does("flipped")), .lineWidth = 1};
    VkPipelineMultisampleStateCreateInfo samples{S(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO), .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    VkPipelineDepthStencilStateCreateInfo depth{S(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO), .depthTestEnable = true, .depthWriteEnable = true, .depthCompareOp = VK_COMPARE_OP_LESS};
    VkPipelineColorBlendAttachmentState output{.colorWriteMask = 15};
    VkPipelineColorBlendStateCreateInfo blend{S(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO), .attachmentCount = 1, .pAttachments = &output};
    std::vector<VkDynamicState> states;
    if (does("stride")) states = {VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE};
    if (does("halves") || does("clearedhalves")) states = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    VkPipelineDynamicStateCreateInfo dynamic{S(PIPELINE_DYNAMIC_STATE_CREATE_INFO), .dynamicStateCount = uint32_t(states.size()), .pDynamicStates = states.data()};
    VkPipelineRenderingCreateInfo rendering{S(PIPELINE_RENDERING_CREATE_INFO), .colorAttachmentCount = 1, .pColorAttachmentFormats = &colorFormat, .depthAttachmentFormat = depthFormat};
    VkPipelineLayoutCreateInfo empty{S(PIPELINE_LAYOUT_CREATE_INFO)};
    VkGraphicsPipelineCreateInfo info{S(GRAPHICS_PIPELINE_CREATE_INFO), .pNext = &rendering, .stageCount = uint32_t(stages.size()), .pStages = stages.data(), .pVertexInputState = &input,
                                      .pInputAssemblyState = &assembly, .pViewportState = &viewports, .pRasterizationState = &raster, .pMultisampleState = &samples,
                                      .pDepthStencilState = &depth, .pColorBlendState = &blend, .pDynamicState = &dynamic};
    check(vkCreatePipelineLayout(device, &empty, nullptr, &info.layout));
    if (!does("libraries")) return create(info);

    VkGraphicsPipelineLibraryCreateInfoEXT all{S(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT), .pNext = &rendering, .flags = 15};
    info.pNext = &all, info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    VkPipeline library = create(info);
    VkPipelineLibraryCreateInfoKHR link{S(PIPELINE_LIBRARY_CREATE_INFO_KHR), .pNext = &rendering, .libraryCount = 1, .pLibraries = &library};
    return create({S(GRAPHICS_PIPELINE_CREATE_INFO), .pNext = &link, .layout = info.layout});
}

struct Scene {
    Buffer vertices, indices, arguments;
    uint32_t indexCount;
};

// Two leaning squares, the nearer first. Two unused vertices and four unused indices come before them. CELLS cuts each into a grid.
static Scene createScene() {
    const uint32_t cells = getenv("CELLS") ? atoi(getenv("CELLS")) : 1, row = cells + 1, restart = ~0u;
    std::vector<float> vertices(6);
    std::vector<uint32_t> indices(4);
    for (uint32_t square = 0; square < 2; square++) {
        for (uint32_t i = 0; i < row * row; i++) {
            const float x = float(i % row) / cells - 0.5f, y = float(i / row) / cells - 0.5f;
            vertices.insert(vertices.end(), {x + 0.3f * square, y, -3.0f - square - 0.5f * x});
        }
        for (uint32_t i = 0; i < cells * cells; i++) {
            const uint32_t a = square * row * row + i / cells * row + i % cells, b = a + 1, c = a + row, d = c + 1;
            if (does("strip")) indices.insert(indices.end(), {a, b, c, d, restart});
            else if (does("fan")) indices.insert(indices.end(), {a, b, d, c, restart});
            else indices.insert(indices.end(), {a, b, d, a, d, c});
        }
    }
    const uint32_t count = indices.size() - 4;
    const std::vector<uint32_t> arguments{count, 1, 4, 2, 0, count, 2, 4, 2, 1, 1}; // two draws, and then a count of 1
    return {bufferOf(vertices, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT),
            does("short") ? bufferOf(std::vector<uint16_t>(indices.begin(), indices.end()), VK_BUFFER_USAGE_INDEX_BUFFER_BIT) : bufferOf(indices, VK_BUFFER_USAGE_INDEX_BUFFER_BIT),
            bufferOf(arguments, VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT), count};
}

static void move(VkCommandBuffer commands, const Image &image, VkImageLayout from, VkImageLayout to) {
    VkImageMemoryBarrier barrier{S(IMAGE_MEMORY_BARRIER), .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT, .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
                                 .oldLayout = from, .newLayout = to, .image = image.handle, .subresourceRange = {image.aspects, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}

static void draw(VkCommandBuffer commands, VkPipeline pipeline, const Scene &scene) {
    const VkDeviceSize start = 0, stride = 12;
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdBindVertexBuffers2(commands, 0, 1, &scene.vertices.handle, &start, nullptr, does("stride") ? &stride : nullptr);
    const bool isOffset = !does("short") && !does("indirect") && !does("counted"); // an old lavapipe ignores the offset in indirect draws
    vkCmdBindIndexBuffer(commands, scene.indices.handle, isOffset ? 8 : 0, does("short") ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32);
    if (does("counted")) vkCmdDrawIndexedIndirectCount(commands, scene.arguments.handle, 0, scene.arguments.handle, 40, 2, 20);
    else if (does("indirect")) vkCmdDrawIndexedIndirect(commands, scene.arguments.handle, 0, 2, 20);
    else if (does("unindexed")) vkCmdDraw(commands, 4, 2, 2, 0);
    else vkCmdDrawIndexed(commands, scene.indexCount, does("instanced") ? 3 : 1, isOffset ? 2 : 4, 2, does("instanced"));
    if (!does("midclear")) return;
    VkClearAttachment depth{.aspectMask = VK_IMAGE_ASPECT_DEPTH_BIT, .clearValue = {.depthStencil = {1, 0}}};
    VkClearRect whole{{{}, size}, 0, 1};
    vkCmdClearAttachments(commands, 1, &depth, 1, &whole);
    vkCmdDrawIndexed(commands, scene.indexCount, 1, 2, 2, 1);
}

// drawHalves gives each half of the picture a pass of its own, or else clears the second half's depth in the one pass.
static void drawHalves(VkCommandBuffer commands, VkRenderingInfo rendering, VkPipeline pipeline, const Scene &scene) {
    const bool isOnePass = does("clearedhalves");
    if (isOnePass) vkCmdBeginRendering(commands, &rendering);
    for (int half = 0; half < 2; half++) {
        const VkRect2D area{{half * 160, 0}, {160, size.height}};
        const VkViewport viewport{float(area.offset.x), 0, 160, size.height, 0, 1};
        const VkMemoryBarrier written{S(MEMORY_BARRIER), .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT, .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
        const VkClearAttachment depth{.aspectMask = VK_IMAGE_ASPECT_DEPTH_BIT, .clearValue = {.depthStencil = {1, 0}}};
        const VkClearRect cleared{area, 0, 1};
        rendering.renderArea = area;
        if (!isOnePass) vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 1, &written, 0, nullptr, 0, nullptr);
        if (!isOnePass) vkCmdBeginRendering(commands, &rendering);
        if (isOnePass && half == 1) vkCmdClearAttachments(commands, 1, &depth, 1, &cleared);
        vkCmdSetViewport(commands, 0, 1, &viewport);
        vkCmdSetScissor(commands, 0, 1, &area);
        draw(commands, pipeline, scene);
        if (!isOnePass || half == 1) vkCmdEndRendering(commands);
    }
}

static void onFault(int) { fputs("its own handler ran\n", stderr), _exit(42); }

static volatile sig_atomic_t ticks;

// Its handler has a large frame, and no stack of its own.
static void startTicking() {
    struct sigaction action{};
    action.sa_flags = SA_RESTART;
    action.sa_handler = [](int) {
        volatile char large[64 << 10];
        for (size_t i = 0; i < sizeof large; i += 64) large[i] = 1;
        ticks = ticks + 1;
    };
    sigaction(SIGALRM, &action, nullptr);
    itimerval often{{0, 200}, {0, 200}};
    setitimer(ITIMER_REAL, &often, nullptr);
}

static void checkSignalsAreItsOwn() {
    sigset_t blocked;
    pthread_sigmask(SIG_SETMASK, nullptr, &blocked);
    for (int one : {SIGSEGV, SIGBUS, SIGFPE, SIGPIPE, SIGURG, SIGINT, SIGABRT}) {
        struct sigaction action;
        sigaction(one, nullptr, &action);
        const bool isOwn = action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN || action.sa_handler == onFault;
        if (!isOwn || sigismember(&blocked, one)) fprintf(stderr, "signal %d is not as it was\n", one), _exit(8);
    }
}

int main(int count, char **arguments) {
    ways = {arguments + 1, arguments + count};
    if (does("d16")) depthFormat = VK_FORMAT_D16_UNORM;
    createInstance();
    if (does("fork")) {
        vkDestroyInstance(instance, nullptr);
        int status;
        if (fork() > 0) return wait(&status), status != 0;
        createInstance();
    }
    if (does("handler")) signal(SIGSEGV, onFault);
    if (does("ticks")) startTicking();
    createDevice();
    puts("about to make a pipeline"), fflush(stdout);
    const VkPipeline pipeline = createPipeline(0), ofSecondBinding = does("twobindings") ? createPipeline(1) : nullptr;
    const Scene scene = createScene();
    const Image color = createImage(colorFormat, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT, VK_IMAGE_ASPECT_COLOR_BIT);
    const Image depth = createImage(depthFormat, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, VK_IMAGE_ASPECT_DEPTH_BIT);
    const Buffer picture = bufferOf(std::vector<uint32_t>(size.width * size.height), VK_BUFFER_USAGE_TRANSFER_DST_BIT);

    VkQueue queue;
    vkGetDeviceQueue(device, 0, 0, &queue);
    VkCommandPoolCreateInfo pool{S(COMMAND_POOL_CREATE_INFO), .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT};
    VkCommandBufferAllocateInfo allocation{S(COMMAND_BUFFER_ALLOCATE_INFO), .commandBufferCount = 1};
    check(vkCreateCommandPool(device, &pool, nullptr, &allocation.commandPool));
    VkCommandBuffer commands;
    check(vkAllocateCommandBuffers(device, &allocation, &commands));
    VkFenceCreateInfo unsignalled{S(FENCE_CREATE_INFO)};
    VkFence fence;
    check(vkCreateFence(device, &unsignalled, nullptr, &fence));
    VkSemaphoreTypeCreateInfo counting{S(SEMAPHORE_TYPE_CREATE_INFO), .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
    VkSemaphoreCreateInfo semaphore{S(SEMAPHORE_CREATE_INFO), .pNext = &counting};
    VkSemaphore timeline;
    check(vkCreateSemaphore(device, &semaphore, nullptr, &timeline));

    const VkImageLayout depthLayout = does("depthonly") ? VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    for (uint64_t frame = 1; frame <= 4; frame++) {
        const bool isSplash = does("splash") && frame == 1;
        VkCommandBufferBeginInfo begin{S(COMMAND_BUFFER_BEGIN_INFO)};
        check(vkBeginCommandBuffer(commands, &begin));
        move(commands, color, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
        if (frame == 1) move(commands, depth, VK_IMAGE_LAYOUT_UNDEFINED, depthLayout); // later frames rely on the fence
        VkRenderingAttachmentInfo colors{S(RENDERING_ATTACHMENT_INFO), .imageView = color.view, .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
        VkRenderingAttachmentInfo depths{S(RENDERING_ATTACHMENT_INFO), .imageView = depth.view, .imageLayout = depthLayout, .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR, .clearValue = {.depthStencil = {1, 0}}};
        VkRenderingInfo rendering{S(RENDERING_INFO), .renderArea = {{}, size}, .layerCount = 1, .colorAttachmentCount = 1, .pColorAttachments = &colors, .pDepthAttachment = isSplash ? nullptr : &depths};
        if (does("halves") || does("clearedhalves")) {
            drawHalves(commands, rendering, pipeline, scene);
        } else {
            vkCmdBeginRendering(commands, &rendering);
            const VkDeviceSize start = 0;
            if (ofSecondBinding) vkCmdBindVertexBuffers(commands, 1, 1, &scene.vertices.handle, &start); // it must outlast the first pipeline's draw
            if (!isSplash) draw(commands, pipeline, scene);
            if (ofSecondBinding) vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, ofSecondBinding);
            if (ofSecondBinding) vkCmdDrawIndexed(commands, scene.indexCount, 1, 2, 2, 1);
            vkCmdEndRendering(commands);
        }
        move(commands, color, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
        VkBufferImageCopy whole{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, .imageExtent = {size.width, size.height, 1}};
        vkCmdCopyImageToBuffer(commands, color.handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, picture.handle, 1, &whole);
        check(vkEndCommandBuffer(commands));

        const VkPipelineStageFlags stage = VK_PIPELINE_STAGE_VERTEX_INPUT_BIT;
        VkTimelineSemaphoreSubmitInfo value{S(TIMELINE_SEMAPHORE_SUBMIT_INFO), .waitSemaphoreValueCount = does("timeline"), .pWaitSemaphoreValues = &frame};
        VkSubmitInfo submit{S(SUBMIT_INFO), .pNext = &value, .waitSemaphoreCount = does("timeline"), .pWaitSemaphores = &timeline, .pWaitDstStageMask = &stage,
                            .commandBufferCount = 1, .pCommandBuffers = &commands};
        check(vkQueueSubmit(queue, 1, &submit, fence));
        VkSemaphoreSignalInfo go{S(SEMAPHORE_SIGNAL_INFO), .semaphore = timeline, .value = frame};
        if (does("timeline")) check(vkSignalSemaphore(device, &go));
        while (does("poll") && vkGetFenceStatus(device, fence) == VK_NOT_READY) usleep(100);
        if (!does("poll")) check(vkWaitForFences(device, 1, &fence, true, ~0ull));
        check(vkResetFences(device, 1, &fence));
        if (isSplash) sleep(4);
    }
    checkSignalsAreItsOwn();
    std::ofstream("picture.raw", std::ios::binary).write((const char *)picture.mapped, 4 * size.width * size.height);
    _exit(does("ticks") && !ticks);
}
