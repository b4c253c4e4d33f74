#version 450

// Panel colours are already sRGB, and an sRGB swapchain would encode them a second time.
layout(constant_id = 0) const bool srgbTarget = false;

layout(binding = 0) uniform sampler2D image;

layout(location = 0) in vec4 color;
layout(location = 1) in vec2 texCoord;

layout(location = 0) out vec4 outColor;

void main() {
    outColor = texture(image, texCoord) * color;
    if (srgbTarget) {
        vec3 c = outColor.rgb;
        outColor.rgb = mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c));
    }
}
