#version 450

layout(push_constant) uniform Constants {
    mat4 modelViewProjection;
} constants;

// TODO 1d: Take a position of three numbers, and use its z in place of the 0.0 below.
layout(location = 0) in vec2 inPosition;
layout(location = 1) in vec3 inColor;

layout(location = 0) out vec3 fragColor;

void main() {
    gl_Position = constants.modelViewProjection * vec4(inPosition, 0.0, 1.0);
    fragColor = inColor;
}
