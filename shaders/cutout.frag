#version 450

// A depth-only pass needs a fragment shader just for a cut-out's holes, which are those of scene.frag.
layout(location = 0) in vec4 color;
layout(location = 1) in vec2 texCoord;
layout(location = 2) in vec3 normal;
layout(location = 3) in vec3 position;
layout(location = 4) flat in vec4 light;

void main() {
    if (all(greaterThan(fract(texCoord * 5.25), vec2(0.25)))) discard;
}
