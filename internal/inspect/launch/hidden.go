package launch

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"depthtutor/internal/inspect/finding"
)

// whyLayerIsHidden names what makes the Vulkan loader ignore the layers that the environment asks for, if anything here does.
func whyLayerIsHidden() string {
	const disabling = "VK_LOADER_LAYERS_DISABLE"
	if isElevated() {
		return "The tutor runs as Administrator, and the loader then ignores added layers: start it as an ordinary user."
	}
	if os.Getenv(disabling) != "" {
		return disabling + " is set, which may turn the layer off: unset it."
	}
	for _, path := range loaderOverrides() {
		if _, err := os.Stat(path); err == nil {
			return finding.Printable(path) + " tells the loader which layers to use, and may hide the tutor's: close Vulkan Configurator, or move that file away."
		}
	}
	return ""
}

// loaderOverrides are where Vulkan Configurator leaves its override layer, and its later settings file.
func loaderOverrides() (paths []string) {
	home, _ := os.UserHomeDir()
	roots := []string{
		cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(home, ".config")), "/etc",
	}
	roots = append(roots, strings.Split(cmp.Or(os.Getenv("XDG_DATA_DIRS"), "/usr/local/share:/usr/share"), ":")...)
	for _, root := range roots {
		paths = append(paths, filepath.Join(root, "vulkan", "implicit_layer.d", "VkLayer_override.json"), filepath.Join(root, "vulkan", "loader_settings.d", "vk_loader_settings.json"))
	}
	if local := os.Getenv("LOCALAPPDATA"); local != "" {
		paths = append(paths, filepath.Join(local, "LunarG", "vkconfig", "override", "VkLayer_override.json"), filepath.Join(local, "LunarG", "vulkan", "vk_loader_settings.json"))
	}
	return paths
}
