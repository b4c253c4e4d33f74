package source

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// searched writes some files, and searches from the line of main.cpp that is marked CALL. It returns the line that is found.
func searched(t *testing.T, files map[string]string, q Query) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	program := New(nil, folder, nil)
	main := program.own(filepath.Join(folder, "main.cpp"))
	call := slices.IndexFunc(main.lines, func(line string) bool { return strings.Contains(line, "CALL") })
	return (&search{Program: program, Query: q, calls: []place{{main, call}}}).find().Text()
}

func TestTheLineThatGivesAMemberItsValueIsFound(t *testing.T) {
	mask := Query{Structure: "pipelinecolorblendattachmentstate", Members: []string{"colorwritemask"}}
	format := Query{Structure: "attachmentdescription", Members: []string{"format"}, Topic: "depth"}
	position := Query{Members: []string{"format"}, Value: Value{"format", "r32g32sfloat"}, Topic: "pos"}
	for name, c := range map[string]struct {
		query Query
		code  string
	}{
		"never set": {mask, `void make() {
			VkPipelineColorBlendAttachmentState output{}; // HERE
			output.blendEnable = VK_FALSE;
			create(&output); // CALL
		}`},
		"never set, in Vulkan-Hpp and in another function": {mask, `void fill() {
			vk::PipelineColorBlendAttachmentState output; // HERE
		}
		void make() {
			create(); // CALL
		}`},
		"set after all": {mask, `void make() {
			VkPipelineColorBlendAttachmentState output{};
			output.colorWriteMask = 0; // HERE
			create(&output); // CALL
		}`},
		"set from a variable": {format, `void make() {
			VkFormat chosen = VK_FORMAT_D16_UNORM; // HERE
			depth.format = chosen;
			create(&depth); // CALL
		}`},
		"set from a variable that a function fills": {format, `void make() {
			VkFormat chosen = findDepthFormat();
			depth.format = chosen; // HERE
			create(&depth); // CALL
		}`},
		"the length of an array": {Query{Members: []string{"attachmentcount"}}, `void make() {
			std::array<VkImageView, 1> views{color}; // HERE
			info.attachmentCount = static_cast<uint32_t>(views.size());
			create(&info); // CALL
		}`},
		"filled in by a helper": {Query{Structure: "viewport", Members: []string{"mindepth"}}, `VkViewport make(float least) {
			made.minDepth = least;
		}
		void draw() {
			VkViewport viewport = init::Viewport(width, 1.0f, 0.0f); // HERE
			set(&viewport); // CALL
		}`},
		"the first of two dependencies": {Query{Members: []string{"srcaccessmask"}, Topic: "depth", PrefersFirst: true}, `void make() {
			both[0].srcAccessMask = 0; // HERE
			both[1].srcAccessMask = 0;
			create(both); // CALL
		}`},
		"given by position, twice": {position, `void describe() {
			all.push_back({0, 0, VK_FORMAT_R32G32_SFLOAT, offsetof(Vertex, uv)});
			all.push_back({1, 0, VK_FORMAT_R32G32_SFLOAT, offsetof(Vertex, pos)}); // HERE
		}
		void make() {
			create(); // CALL
		}`},
	} {
		if line := searched(t, map[string]string{"main.cpp": c.code}, c.query); !strings.Contains(line, "HERE") {
			t.Errorf("%s: found %s", name, line)
		}
	}
}

func TestAmongSeveralShadersTheOneThatTheProgramNamesIsTaken(t *testing.T) {
	files := map[string]string{"old.vert": "gl_Position = a * b;", "new.vert": "gl_Position = b * a;"}
	query := Query{InShader: regexp.MustCompile(`glposition=`)}
	for loaded, want := range map[string]string{"shaders/new.vert.spv": "b * a", "shaders/vert.spv": "CALL"} {
		files["main.cpp"] = `load("` + loaded + `"); // CALL`
		if line := searched(t, files, query); !strings.Contains(line, want) {
			t.Errorf("with %s, found %s", loaded, line)
		}
	}
}
