#version 450

// Panel colours are already sRGB, and an sRGB swapchain would encode them a second time.
layout(constant_id = 0) const bool srgbTarget = false;

// The pipeline for pictures does not blend, and takes no colour from the vertices.
layout(constant_id = 1) const bool copies = false;

// A picture is opaque, whatever alpha the lesson's render pass left in it: its least alpha is 1.
layout(push_constant) uniform Batch {
    layout(offset = 8) float leastAlpha;
} batch;

layout(binding = 0) uniform sampler2D image;

layout(location = 0) noperspective in vec4 color;
layout(location = 1) noperspective in vec2 texCoord;

layout(location = 0) out vec4 outColor;

void main() {
    vec4 texel = texture(image, texCoord);
    outColor = copies ? vec4(texel.rgb, 1.0) : vec4(texel.rgb, max(texel.a, batch.leastAlpha)) * color;
    if (srgbTarget) {
        vec3 c = outColor.rgb;
        outColor.rgb = mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c));
    }
}
