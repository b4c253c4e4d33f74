package handout

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"html/template"
	"image"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"depthtutor/assets"
	"depthtutor/internal/teaching/controlwords"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

var (
	frameSize = image.Pt(800, 600)
	frameName = regexp.MustCompile(`^frame-[0-9a-f]{16}\.(png|svg)$`)
)

// frame is a shot as a page shows it. Its words are text and not pixels, so that they stay readable on a phone.
type frame struct {
	Title    string
	Pictures []picture
	Layout   layout
	reading
}

// layout is a class of the style sheet, which arranges a frame's pictures.
type layout string

const (
	onePicture  layout = "one"
	pair        layout = "pair"
	withOutside layout = "outside"
	withRefusal layout = "refused"
	gallery     layout = "gallery"
)

func layoutOf(panes []view.Pane, pictures []picture) layout {
	switch {
	case len(panes) > 2:
		return gallery
	case slices.ContainsFunc(pictures, func(p picture) bool { return p.Refusal != "" }):
		return withRefusal
	case len(panes) == 1:
		return onePicture
	case panes[1].View == view.Outside:
		return withOutside
	}
	return pair
}

// picture has an address within the site, or a grid, or else a refusal.
type picture struct {
	Label, Source, Refusal string
	Size                   image.Point
	Grid                   *grid
	// Marker places a ring on the picked pixel.
	Marker template.CSS
	Labels []label
}

// frames stores each distinct picture once, under a hash of its pixels.
type frames struct {
	Exporter
	shelf  lessons.Shelf
	folder string
	// used maps the files that the page needs to whether this export made them.
	used map[string]bool
	// messages keeps what the validation layer said about each invalid program.
	messages map[string]string
	// step is the one being rendered, and rendered its shots so far: its start and its changes are among its controls' too.
	step     *course.Step
	start    view.Shot
	rendered map[view.Shot]frame
	picked   map[view.Pick]image.Point
	listings map[state.Settings]cpp.Listing
	// isForTest is set while a question's frame is drawn for paper, or for a page with no answers.
	// Its captions then say what was measured, and never why.
	isForTest bool
}

func (f *frames) beginStep(step *course.Step) {
	f.step = step
	f.rendered = map[view.Shot]frame{}
	f.picked = map[view.Pick]image.Point{}
	f.listings = map[state.Settings]cpp.Listing{}
}

func openFrames(e Exporter, site string) (*frames, error) {
	f := &frames{Exporter: e, messages: map[string]string{}, folder: filepath.Join(site, "frames"), used: map[string]bool{}}
	if err := os.MkdirAll(f.folder, 0o755); err != nil {
		return nil, fmt.Errorf("cannot make the folder %s (%w): choose a writable place", site, errors.Unwrap(err))
	}
	return f, assets.CheckWritable(filepath.Join(site, "index.html"))
}

// finish removes an earlier export's frames after success, and this one's after failure.
func (f *frames) finish(succeeded bool) {
	entries, _ := os.ReadDir(f.folder) // leftovers are harmless, so errors here are not worth reporting
	for _, entry := range entries {
		made, needed := f.used[entry.Name()]
		if succeeded && !needed && frameName.MatchString(entry.Name()) || !succeeded && made {
			_ = os.Remove(filepath.Join(f.folder, entry.Name()))
		}
	}
	_ = os.Remove(f.folder) // only if it is empty
}

func (f *frames) panes(shot view.Shot) (panes []view.Pane, isCase bool) {
	shown, isCase := f.step.BesideWanted(f.start, shot)
	if shown.View == view.ColorAndShadow && !shot.Settings.Shadows { // the step is about to add the map
		shown.View = view.Color
	}
	if shot.Compare == view.Wipe { // paper has nothing to drag
		shown.Compare = view.SideBySide
	}
	return shown.Panes(image.Rectangle{Max: frameSize}, 0), isCase
}

// paneSize is that of the attachments of each of a shot's pictures.
func (f *frames) paneSize(shot view.Shot) image.Point {
	if shot.View == view.Grid {
		return view.GridSize
	}
	panes, _ := f.panes(shot)
	return sizeOf(panes)
}

// sizeOf is that of each picture. The view from outside has thin lines, and is drawn in full.
func sizeOf(panes []view.Pane) image.Point {
	if len(panes) == 1 || len(panes) == 2 && panes[1].View == view.Outside {
		return frameSize
	}
	return frameSize.Div(2)
}

func (f *frames) render(shot view.Shot) (frame, error) {
	if known, isKnown := f.rendered[shot]; isKnown {
		return known, nil
	}
	rendered, err := f.renderAfresh(shot)
	f.rendered[shot] = rendered
	return rendered, err
}

func (f *frames) renderAfresh(shot view.Shot) (rendered frame, err error) {
	panes, isCase := f.panes(shot)
	var legend view.Legend
	var closeUps []picture
	readsPixel := shot.Pick.Set && shot.Gallery == nil && slices.ContainsFunc(f.instruments(shot), view.Instrument.FollowsPick)
	for _, pane := range panes {
		if isCase {
			pane.Caption = course.CaseCaption(pane)
		}
		pane.Caption = controlwords.Caption(f.step, shot.Gallery, pane.Caption)
		drawn, err := f.draw(pane, sizeOf(panes), &legend)
		isOfTheEye := drawn.Refusal == "" && pane.View != view.Outside && pane.View != view.ShadowMap
		if err == nil && isOfTheEye && readsPixel && !pane.IsPinned {
			drawn.Marker, err = f.marker(shot)
		}
		if err == nil && isOfTheEye && drawn.Source != "" && f.step.Shows().Magnify > 1 && shot.Gallery == nil {
			var closeUp picture
			closeUp, err = f.closeUp(pane, shot)
			closeUps = append(closeUps, closeUp)
		}
		if err != nil {
			return frame{}, err
		}
		rendered.Pictures = append(rendered.Pictures, drawn)
	}
	rendered.Layout = layoutOf(panes, rendered.Pictures)
	rendered.reading, err = f.read(shot, legend)
	rendered.CloseUps = closeUps
	if err == nil && f.step.Shows().Diagram != stepview.NoDiagram {
		err = f.addDiagram(&rendered, shot)
	}
	if grid := rendered.Pictures[0].Grid; grid != nil && !f.isForTest {
		rendered.Caption = strings.TrimSpace(grid.Line + "\n" + rendered.Caption)
	}
	return rendered, err
}

func (f *frames) draw(pane view.Pane, size image.Point, legend *view.Legend) (drawn picture, err error) {
	drawn = picture{Label: pane.Caption, Size: size}
	if _, refusal := view.Compile(f.GPU, pane.Settings, size); refusal != nil {
		drawn.Refusal = f.refusalCaption(pane.Settings, refusal)
		return drawn, nil
	}
	if pane.View == view.Grid {
		drawn.Grid, err = f.grid(pane.Content)
		return drawn, err
	}
	pixels, err := pane.Borrow(f.GPU, size)
	if refusal, refused := errors.AsType[*state.Refusal](err); refused {
		drawn.Refusal = "No picture. " + refusal.Rule + "."
		return drawn, nil
	} else if err != nil {
		return drawn, err
	}
	*legend = pixels.Legend
	drawn.Source, err = f.store(pixels.RGBA)
	drawn.Labels = f.labelsOf(pane)
	return drawn, err
}

// store returns the picture's address within the site.
func (f *frames) store(pixels *image.RGBA) (string, error) {
	hash := sha256.New()
	hash.Write(pixels.Pix)
	fmt.Fprint(hash, pixels.Rect)
	return f.storeAs(fmt.Sprintf("frame-%x.png", hash.Sum(nil)[:8]), func(path string) error { return assets.WritePNG(path, pixels) })
}

func (f *frames) storeAs(name string, write func(path string) error) (string, error) {
	if _, known := f.used[name]; !known {
		path := filepath.Join(f.folder, name)
		_, missing := os.Stat(path)
		f.used[name] = missing != nil
		if missing != nil {
			if err := write(path); err != nil {
				return "", err
			}
		}
	}
	return "frames/" + name, nil
}

// figure stores a lesson's image, on white and no larger than a page needs.
func (f *frames) figure(path string) (string, error) {
	const longestSide = 1600
	source, err := assets.LoadTexture(path)
	if err != nil {
		return "", err
	}
	size := source.Rect.Size()
	if longest := max(size.X, size.Y); longest > longestSide {
		size = image.Pt(max(size.X*longestSide/longest, 1), max(size.Y*longestSide/longest, 1))
	}
	return f.store(view.Figure(source, size))
}
