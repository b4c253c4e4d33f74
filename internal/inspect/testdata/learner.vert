#version 460
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 color;
layout(location = 0) out vec4 tint;

layout(binding = 0) uniform Camera {
#ifdef PADDED
    vec2 pointer;
#endif
    mat4 view;
    mat4 proj;
} camera;
layout(push_constant) uniform Object {
    vec3 offset;
    float alpha;
} object;

void main() {
#ifdef W_OF_ZERO
    gl_Position = camera.proj * camera.view * vec4(position + object.offset, 0.0);
#else
    gl_Position = camera.proj * camera.view * vec4(position + object.offset, 1.0);
#endif
#ifdef CONSTANT_DEPTH
    gl_Position.z = (0.5 - 0.1 * object.offset.x) * gl_Position.w;
#endif
#ifdef BASE_VERTEX // as Slang's plain vertex id does, this declares the capability DrawParameters
    gl_Position.x += float(gl_BaseVertex);
#endif
#ifdef ZERO_DEPTH
    gl_Position.z = 0.0;
#endif
    tint = vec4(color * (0.8 + 0.2 * object.offset.x), object.alpha);
}
