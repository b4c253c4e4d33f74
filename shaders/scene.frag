#version 450

layout(constant_id = 0) const bool lit = false;
layout(constant_id = 1) const bool counting = false;
layout(constant_id = 2) const bool invertDepth = false;
layout(constant_id = 3) const bool cutout = false;
layout(constant_id = 4) const bool sunlit = false;
layout(constant_id = 5) const bool showDepth = false;
layout(constant_id = 6) const bool showDistance = false;
layout(constant_id = 7) const bool orthographic = false;
// scene.vert has the constants between. A software driver takes long to sample even a white texture.
layout(constant_id = 13) const bool untextured = false;

#ifdef EARLY_TESTS
layout(early_fragment_tests) in;

#endif
layout(push_constant) uniform Draw {
    mat4 modelViewProjection;
    vec4 color;
} draw;

layout(binding = 0) uniform sampler2D surface;
#ifdef SHADOWED
layout(set = 1, binding = 0) uniform sampler2DShadow shadowMap;
#endif
#ifdef COUNTS_RUNS
layout(set = 2, binding = 0) buffer Counter { uint runs; };
#endif

layout(location = 0) in vec4 color;
layout(location = 1) in vec2 texCoord;
layout(location = 2) in vec3 normal;
layout(location = 3) in vec3 position;
// A direction and the ambient share. With showDistance: near, far, and the distance that is white.
layout(location = 4) flat in vec4 light;
#ifdef SHADOWED
layout(location = 5) flat in mat4 sunViewProjection;
#endif

layout(location = 0) out vec4 outColor;

float distanceOf(float depth, float near, float far) {
    if (orthographic) return mix(near, far, depth);
    return 1.0 / mix(1.0 / near, 1.0 / far, depth);
}

// 1 where the sun reaches this fragment, and 0 where it does not.
float sunshine() {
#ifdef SHADOWED
    vec4 fromSun = sunViewProjection * vec4(position, 1.0); // orthographic, so W is 1
    return texture(shadowMap, vec3(fromSun.xy * 0.5 + 0.5, fromSun.z));
#else
    return 1.0;
#endif
}

float brightness() {
    vec3 face = cross(dFdy(position), dFdx(position));
    vec3 direction = dot(normal, normal) > 1e-12 ? normal : face;
    float facing = dot(direction, light.xyz) / max(length(direction), 1e-30);
    // Without the sun both sides are lit alike, so that a model looks right whichever way its normals point.
    return sunlit ? sqrt(max(facing, 0.0)) : facing * facing;
}

void main() {
#ifdef COUNTS_RUNS
    atomicAdd(runs, 1u);
#endif
    if (counting) {
        outColor = draw.color;
    } else if (showDepth || showDistance) {
        float grey = showDepth ? gl_FragCoord.z : min(distanceOf(gl_FragCoord.z, light.x, light.y) / light.z, 1.0);
        outColor = vec4(vec3(pow(grey, 2.2)), color.a); // the attachment's sRGB encoding undoes the power
    } else {
        outColor = color;
        if (!untextured) outColor.rgb *= texture(surface, texCoord).rgb;
        if (lit || sunlit) {
            outColor.rgb *= mix(light.w, 1.0, (lit ? brightness() : 1.0) * sunshine());
        }
    }
    if (cutout) {
        if (all(greaterThan(fract(texCoord * 5.25), vec2(0.25)))) discard;
    }
#ifdef WRITES_DEPTH
    gl_FragDepth = invertDepth ? 1.0 - gl_FragCoord.z : gl_FragCoord.z;
#endif
}
