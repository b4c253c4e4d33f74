// gl_Position is a variable of its own here, and the index is unsigned.
float4 main(uint vertex : SV_VertexID) : SV_Position { return float4(vertex, 0, 0, 1); }
