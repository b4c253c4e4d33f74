#version 460
#extension GL_EXT_buffer_reference : require
#pragma use_vulkan_memory_model
#extension GL_KHR_memory_scope_semantics : require
layout(buffer_reference, std430) readonly buffer Vertices { vec4 positions[]; };
layout(push_constant) uniform Constants { Vertices vertices; };

void main() { gl_Position = vertices.positions[gl_VertexIndex + gl_DrawID]; }
