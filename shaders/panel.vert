#version 450

layout(push_constant) uniform Window {
    vec2 size;
} window;

layout(location = 0) in vec2 inPosition;
layout(location = 1) in vec2 inTexCoord;
layout(location = 2) in vec4 inColor;

layout(location = 0) noperspective out vec4 color;
layout(location = 1) noperspective out vec2 texCoord;

void main() {
    gl_Position = vec4(2.0 * inPosition / window.size - 1.0, 0.0, 1.0);
    color = inColor;
    texCoord = inTexCoord;
}
