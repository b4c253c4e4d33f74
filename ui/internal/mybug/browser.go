package mybug

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

const mostListed = 500

// browser lists a folder's folders and programs. It is closed while it has no folder.
type browser struct {
	folder  string
	entries []entry
	problem string
}

type entry struct {
	name     string
	isFolder bool
}

// startNear opens the nearest folder that exists.
func (b *browser) startNear(path string) {
	folder, _ := filepath.Abs(panel.TypedPath(path))
	for filepath.Dir(folder) != folder {
		if info, err := os.Stat(folder); err == nil && info.IsDir() {
			break
		}
		folder = filepath.Dir(folder)
	}
	b.open(folder)
}

func (b *browser) open(folder string) {
	*b = browser{folder: folder}
	listed, err := os.ReadDir(folder)
	if err != nil {
		b.problem = "This folder cannot be read."
	}
	var programs, folders []entry
	for _, one := range listed {
		path := filepath.Join(folder, one.Name())
		info, err := os.Stat(path)
		switch {
		case err != nil || strings.HasPrefix(one.Name(), "."):
		case info.IsDir():
			folders = append(folders, entry{one.Name(), true})
		case isProgram(path):
			programs = append(programs, entry{one.Name(), false})
		}
	}
	b.entries = slices.Concat(programs, folders)
	if len(b.entries) > mostListed {
		b.entries, b.problem = b.entries[:mostListed], fmt.Sprintf("Only the first %d are listed: type the path of any other.", mostListed)
	}
}

// draw returns the program that was picked, if any.
func (b *browser) draw(ui *panel.Context) (picked string) {
	row := func(id string, icon widget.Icon, color widget.Color, text string) bool {
		return ui.Row(widget.Row{ID: id, Icon: icon, IconColor: color, Face: widget.Small, Spans: widget.Plain(finding.Printable(text))})
	}
	ui.Write(widget.Title, ui.Ink, "Choose your program")
	ui.Write(widget.SmallCode, ui.Muted, finding.Printable(b.folder))
	folder, entries := b.folder, b.entries
	if ui.Button(widget.Button{ID: "folder above", Label: "Up", Before: widget.Up}) {
		b.open(filepath.Dir(folder))
	}
	if ui.Beside(widget.Button{ID: "stop browsing", Label: "Cancel", Flat: true}) {
		*b = browser{}
	}
	ui.Write(widget.Small, ui.Muted, b.problem)
	if len(entries) == 0 {
		ui.Write(widget.Small, ui.Muted, "It has no folder and no program.")
	}
	ui.Tight(func() {
		for i, one := range entries {
			if one.isFolder && row(fmt.Sprint("entry ", i), widget.Folder, ui.Muted, one.name) {
				b.open(filepath.Join(folder, one.name))
			}
			if !one.isFolder && row(fmt.Sprint("entry ", i), widget.Play, ui.Accent, one.name) {
				picked, *b = filepath.Join(folder, one.name), browser{}
			}
		}
	})
	return picked
}
