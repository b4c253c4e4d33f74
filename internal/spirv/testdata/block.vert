#version 450
// gl_Position is a member of a block here, and main returns in two places.
layout(location = 0) in vec3 position;
layout(location = 5) in mat4 unfed;
layout(location = 0) out float shade;

void main() {
    shade = float(gl_VertexIndex);
    if (gl_InstanceIndex > 3) {
        gl_Position = vec4(0.0);
        return;
    }
    gl_Position = unfed * vec4(position, 1.0);
}
