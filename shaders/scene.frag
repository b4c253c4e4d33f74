#version 450

layout(constant_id = 0) const bool lit = false;
layout(constant_id = 1) const bool counting = false;
layout(constant_id = 2) const bool invertDepth = false;

layout(push_constant) uniform Draw {
    mat4 modelViewProjection;
    vec4 color;
    vec4 light;
} draw;

layout(binding = 0) uniform sampler2D surface;

layout(location = 0) in vec4 color;
layout(location = 1) in vec2 texCoord;
layout(location = 2) in vec3 normal;
layout(location = 3) in vec3 position;

layout(location = 0) out vec4 outColor;

// Lights both sides alike, so that a model looks right whichever way its normals point.
float brightness() {
    vec3 face = cross(dFdx(position), dFdy(position));
    vec3 direction = dot(normal, normal) > 1e-12 ? normal : face;
    float facing = abs(dot(direction, draw.light.xyz)) / max(length(direction), 1e-30);
    return mix(draw.light.w, 1.0, facing * facing);
}

void main() {
    if (counting) {
        outColor = draw.color;
    } else {
        outColor = vec4(texture(surface, texCoord).rgb, 1.0) * color;
        if (lit) {
            outColor.rgb *= brightness();
        }
    }
#ifdef WRITES_DEPTH
    gl_FragDepth = invertDepth ? 1.0 - gl_FragCoord.z : gl_FragCoord.z;
#endif
}
