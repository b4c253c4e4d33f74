#version 450

// A multisampled image cannot be copied, so this reads one sample of each pixel in an area.
layout(local_size_x = 8, local_size_y = 8) in;

layout(push_constant) uniform Read {
    ivec2 corner, size;
    int firstWord, index, isDepth;
} read;

layout(binding = 0) uniform sampler2DMS image;
layout(set = 2, binding = 0) writeonly buffer Transfer { uint words[]; };

void main() {
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(at, read.size))) {
        vec4 texel = texelFetch(image, read.corner + at, read.index);
        words[read.firstWord + at.y * read.size.x + at.x] = read.isDepth != 0 ? floatBitsToUint(texel.r) : packUnorm4x8(texel);
    }
}
