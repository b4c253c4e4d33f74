#version 460
// The position is not the first input. One matrix is never read, one is read in a function, and one is in a structure.
layout(location = 0) in vec3 inColor;
layout(location = 2) in vec3 inPosition;
layout(location = 0) out vec3 color;
layout(binding = 0) uniform Camera { vec2 jitter; mat4 view; mat4 unused; mat4 proj; } camera;
struct Object { mat4 model; };
layout(push_constant) uniform Constants { Object object; };

vec4 projected(vec4 seen) { return camera.proj * seen; }

void main() {
    color = inColor * float(gl_BaseVertex);
    gl_Position = projected(camera.view * object.model * vec4(inPosition, 1.0));
}
