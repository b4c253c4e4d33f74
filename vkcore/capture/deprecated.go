package capture

// Brief is Config's released name.
//
// Deprecated: use Config.
type Brief = Config
