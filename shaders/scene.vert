#version 450

// scene.frag has the constants before these, which are mistakes.
layout(constant_id = 8) const bool inputW0 = false;
layout(constant_id = 9) const bool outputW1 = false;
layout(constant_id = 10) const bool remapsZ = false;
// A replay has another program's gl_Position in the normal and the texture coordinate.
layout(constant_id = 11) const bool isGiven = false;
layout(constant_id = 12) const bool dropsGivenZ = false;

layout(push_constant) uniform Draw {
    mat4 modelViewProjection;
    vec4 color;
    vec4 light;
} draw;
#ifdef SHADOWED
layout(set = 1, binding = 1) uniform Sun { mat4 viewProjection; } sun;
#endif

#ifdef POSITION_2D
layout(location = 0) in vec2 inPosition;
#else
layout(location = 0) in vec3 inPosition;
#endif
layout(location = 1) in vec3 inColor;
layout(location = 2) in vec2 inTexCoord;
layout(location = 3) in vec3 inNormal;

layout(location = 0) out vec4 color;
layout(location = 1) out vec2 texCoord;
layout(location = 2) out vec3 normal;
layout(location = 3) out vec3 position;
// These are handed on as they are. A software driver fetches a constant once for each fragment, which takes far longer than a flat input.
layout(location = 4) flat out vec4 light;
#ifdef SHADOWED
layout(location = 5) flat out mat4 sunViewProjection;
#endif

// EQUAL after a pre-pass needs two pipelines to compute the very same depth.
invariant gl_Position;

void main() {
#ifdef POSITION_2D
    position = vec3(inPosition, 0.0);
#else
    position = inPosition;
#endif
    vec4 given = vec4(inNormal.xy, dropsGivenZ ? 1.0 : inNormal.z, inTexCoord.x);
    gl_Position = draw.modelViewProjection * (isGiven ? given : vec4(position, inputW0 ? 0.0 : 1.0));
    if (outputW1) gl_Position.w = 1.0;
    if (remapsZ) gl_Position.z = (gl_Position.z + gl_Position.w) / 2.0;
    color = vec4(inColor, 1.0) * draw.color;
    texCoord = isGiven ? vec2(0.0) : inTexCoord;
    normal = isGiven ? vec3(0.0) : inNormal;
    light = draw.light;
#ifdef SHADOWED
    sunViewProjection = sun.viewProjection;
#endif
}
