package launch

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"depthtutor/vkcore/capture"
)

// LayerVariable names the layer's library, where it is not beside the tutor.
const LayerVariable = "TUTOR_LAYER"

const validationLog = "validation.log"

func libraryName() string {
	switch runtime.GOOS {
	case "windows":
		return "tutorlayer.dll"
	case "darwin":
		return "libtutorlayer.dylib"
	}
	return "libtutorlayer.so"
}

// ErrNoLayer means that the tutor's own layer is missing.
var ErrNoLayer = errors.New("the layer that inspects programs is not installed")

// FindLayer looks beside the tutor, and where the Debian package puts it.
func FindLayer() (string, error) {
	self, _ := os.Executable()
	if resolved, err := filepath.EvalSymlinks(self); err == nil {
		self = resolved
	}
	beside := filepath.Join(filepath.Dir(self), libraryName())
	for _, path := range []string{os.Getenv(LayerVariable), beside, filepath.Join(filepath.Dir(self), "..", "lib", "depth-tutor", libraryName())} {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return filepath.Abs(path)
		}
	}
	return "", fmt.Errorf("%w: in the tutor's source folder, run go build -buildmode=c-shared -o %q ./cmd/tutorlayer", ErrNoLayer, beside)
}

// strideOfZero is the portability subset's objection to the binding that the tutor's layer adds. MoltenVK takes such a binding
// as a constant, and the message must not pass for the student's.
const strideOfZero = "VUID-VkVertexInputBindingDescription-stride-04456"

// environment fills the config's folder with what the loader and both layers read, and returns the variables that point to it.
func environment(library string, config capture.Config) ([]string, error) {
	quoted, _ := json.Marshal(library)
	manifest := fmt.Sprintf(`{"file_format_version": "1.2.0", "layer": {"name": %q, "type": "GLOBAL", "library_path": %s, "api_version": "1.4.0",
		"implementation_version": "1", "description": "Depth Tutor's recorder", "functions": {"vkNegotiateLoaderLayerInterfaceVersion": "tutorNegotiate"}}}`, capture.LayerName, quoted)
	settings := "khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG\nkhronos_validation.report_flags = error\n" +
		"khronos_validation.enable_message_limit = true\nkhronos_validation.duplicate_message_limit = 10\n" +
		"khronos_validation.message_id_filter = " + strideOfZero + "\n" +
		"khronos_validation.log_filename = " + filepath.Join(config.Folder, validationLog) + "\n"
	settingsFile := filepath.Join(config.Folder, "vk_layer_settings.txt")
	orders, err := json.Marshal(config)
	err = errors.Join(err, os.WriteFile(filepath.Join(config.Folder, "layer.json"), []byte(manifest), 0o600), os.WriteFile(settingsFile, []byte(settings), 0o600))

	searched := "VK_ADD_LAYER_PATH"
	if os.Getenv("VK_LAYER_PATH") != "" { // which makes the loader ignore the other
		searched = "VK_LAYER_PATH"
	}
	return []string{
		prepended(searched, config.Folder), prepended("VK_INSTANCE_LAYERS", capture.LayerName, "VK_LAYER_KHRONOS_validation"),
		"VK_LAYER_SETTINGS_PATH=" + settingsFile, capture.Variable + "=" + string(orders),
	}, err
}

func prepended(variable string, values ...string) string {
	return variable + "=" + strings.Join(append(values, filepath.SplitList(os.Getenv(variable))...), string(filepath.ListSeparator))
}
