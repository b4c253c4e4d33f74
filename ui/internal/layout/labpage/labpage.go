// Package labpage is the page on which a student's lab is checked each time that they save it.
package labpage

import (
	"cmp"
	"context"
	"image"
	"sync"

	"depthtutor/internal/lab"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// Page has a folder that is being watched, or one that it asks about, or neither.
type Page struct {
	door door
	// folder is the one in hand. It is watched if there is a way to stop.
	folder *lab.Folder
	stop   context.CancelFunc

	// result is the last of a program that was built. buildError, crash or problem say why a later save has none.
	result     *lab.Result
	buildError *lab.BuildError
	crash      *lab.Stop
	problem    string
	isChecking bool

	// chosen is the number of the stage that the student has clicked, or 0 to follow the next one.
	chosen      int
	hasNewStage bool
	hints       int
	showsReplay bool
	wanted, got panel.Photo
}

// Offer opens a folder. Nothing is built until the student has agreed to that, now or on an earlier day. An empty path changes nothing.
func (p *Page) Offer(ui *panel.Context, path string) {
	if path == "" {
		return
	}
	p.close(ui)
	folder, err := lab.Open(path)
	if err != nil {
		p.door.problem = err.Error() + "."
		return
	}
	p.folder = &folder
	if folder.IsAllowed(ui.Progress) {
		p.watch(ui)
	}
}

// close returns to the door.
func (p *Page) close(ui *panel.Context) {
	if p.stop != nil {
		p.stop()
	}
	p.wanted.Set(ui, nil, 0)
	p.got.Set(ui, nil, 0)
	p.door.problem = ""
	*p = Page{door: p.door}
}

// watch judges on a device of its own, since the window's belongs to its goroutine.
func (p *Page) watch(ui *panel.Context) {
	if p.stop != nil {
		p.stop()
	}
	watching, stop := context.WithCancel(context.Background())
	p.stop = stop
	folder, options := *p.folder, vkcore.Options{GPU: ui.GPU.Device().Name}
	post := func(work func()) {
		ui.Post(func() {
			if watching.Err() == nil {
				work()
			}
		})
	}
	ui.Background(func(closing context.Context) func() {
		defer context.AfterFunc(closing, stop)()
		var device *vkcore.GPU
		open := sync.OnceValues(func() (_ view.GPU, err error) {
			device, err = vkcore.Open(options)
			return device, err
		})
		for range folder.Saves(watching) {
			post(func() { p.isChecking = true })
			result, err := check(watching, folder, open)
			post(func() { p.take(ui, result, err) })
		}
		if device != nil {
			device.Close()
		}
		return func() {}
	})
}

func check(ctx context.Context, folder lab.Folder, gpu lab.GPU) (*lab.Result, error) {
	workshop, err := lab.UsersWorkshop()
	if err != nil {
		return nil, err
	}
	return workshop.CheckFolder(ctx, folder, gpu)
}

func (p *Page) take(ui *panel.Context, result *lab.Result, err error) {
	p.isChecking = false
	p.problem = ""
	p.buildError = nil
	p.crash = nil
	switch {
	case err != nil:
		p.problem = err.Error() + "."
	case result.BuildError != nil:
		p.buildError = result.BuildError
	case result.Stop != nil:
		p.crash = result.Stop
	default:
		if !result.HasSameNext(p.result) {
			p.choose(0)
		}
		p.result = result
		p.folder.Record(ui.Progress, result.PassedIDs())
	}
}

func (p *Page) choose(number int) {
	p.chosen = number
	p.hasNewStage = true
	p.hints = 0
}

// stage is the one whose words and pictures are shown. When all have passed, it is the last. It is nil before the first result.
func (p *Page) stage() *lab.StageResult {
	switch {
	case p.result == nil:
		return nil
	case p.chosen > 0:
		return p.result.Stages[p.chosen-1]
	}
	return cmp.Or(p.result.Next(), p.result.Stages[len(p.result.Stages)-1])
}

// ShowHint opens the stage's next hint.
func (p *Page) ShowHint() {
	if stage := p.stage(); stage != nil {
		p.hints = min(p.hints+1, len(stage.Hints))
	}
}

func (p *Page) hasFrame() bool {
	return p.result != nil && p.result.Report.Replay != state.Settings{}
}

// Replay is the settings that draw the student's frame again, while they have asked for it.
func (p *Page) Replay() (s state.Settings, isWanted bool) {
	if !p.showsReplay || !p.hasFrame() {
		return s, false
	}
	return p.result.Report.Replay, true
}

// Draw is for a page without the replay. In a wide window, the pictures and the list of stages stand beside the words.
func (p *Page) Draw(ui *panel.Context, area image.Rectangle) {
	if p.stop == nil {
		ui.Panel("lab door", widget.Centred(area, image.Pt(ui.Px(720), area.Dy())), widget.V(20, 16), func() {
			if p.folder == nil {
				p.drawDoor(ui)
			} else {
				p.drawQuestion(ui)
			}
		})
		return
	}
	if area.Dx() < ui.Px(880) {
		p.drawPictures(ui, widget.CutTop(&area, min(area.Dx()*3/8+ui.Px(30), area.Dy()/3)))
		ui.RuleAbove(area)
		p.DrawColumn(ui, area)
		return
	}
	words := widget.CutLeft(&area, min(area.Dx()*40/100, ui.Px(640)))
	ui.RuleLeft(area)
	area.Min.X++
	list := widget.CutBottom(&area, max(area.Dy()-area.Dx()*3/8-ui.Px(110), min(ui.Px(230), area.Dy()/2)))
	p.drawPictures(ui, area)
	ui.RuleAbove(list)
	ui.Panel("lab stages", list, widget.V(16, 12), func() { p.drawList(ui, 2) })
	p.drawWords(ui, words, false)
}

func (p *Page) drawPictures(ui *panel.Context, area image.Rectangle) {
	widget.Fill(area, ui.Sunken)
	stage := p.stage()
	if stage == nil {
		return
	}
	p.wanted.Set(ui, stage.Wanted, panel.LabTextures)
	p.got.Set(ui, stage.Got, panel.LabTextures+1)
	first := widget.CutLeft(&area, area.Dx()/2)
	p.wanted.Draw(ui, "wanted", first.Inset(ui.Px(4)), "Wanted, when the lab is finished")
	p.got.Draw(ui, "got", area.Inset(ui.Px(4)), "Your program's picture")
}

// DrawOwnPicture shows the frame that is being replayed, as the program itself drew it.
func (p *Page) DrawOwnPicture(ui *panel.Context, area image.Rectangle) {
	p.got.Set(ui, p.result.Report.Color, panel.LabTextures+1)
	p.got.Draw(ui, "got", area, "Your program")
}
