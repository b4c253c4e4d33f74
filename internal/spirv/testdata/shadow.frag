#version 450
layout(early_fragment_tests) in;
layout(binding = 0) uniform sampler2DShadow map;
layout(location = 0) out vec4 color;

void main() {
    if (texture(map, gl_FragCoord.xyz) < 0.5) discard;
    color = vec4(1.0);
}
