package layout

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/viewer"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

var startPageContents = stepview.Contents{Labels: []stepview.Label{
	{Text: "nearer", Object: "first square", At: [3]float32{0, 0, 0.2}},
	{Text: "farther", Object: "second square", At: [3]float32{0, 0, -0.25}},
}}

// OpenStartPage shows that page afresh.
func (l *Layout) OpenStartPage(ui *panel.Context) {
	l.ShowLesson(ui)
	sandbox, err := ui.Session.Course.Find(course.SandboxName)
	if !ui.Succeeded(err) {
		return
	}
	l.start = lessons.NewSession(ui.Session.Course, sandbox, ui.GPU.Device(), &progress.Store{})
	l.Show(ui, StartPage)
	shot := ui.Session.Start()
	shot.Instrument, shot.Settings.DepthTest, shot.Settings.Spin = view.NoInstrument, false, true
	shot.Settings.FOV, shot.Settings.Distance, shot.Settings.LookAtZ, shot.Settings.Angle = 36, 2.6, -0.25, 30
	ui.Session.Begin(shot)
}

// ConfirmStartPage is Enter: it fixes the picture, and then starts the lessons.
func (l *Layout) ConfirmStartPage(ui *panel.Context) {
	if ui.Shot().Settings.DepthTest {
		l.ShowLesson(ui)
	} else {
		flipTest(ui)
	}
}

func flipTest(ui *panel.Context) {
	ui.Shot().Settings.DepthTest = !ui.Shot().Settings.DepthTest
	ui.Redraw()
}

// drawWelcome draws its words last, since their buttons leave the page.
func (l *Layout) drawWelcome(ui *panel.Context, area image.Rectangle) {
	var words, toggles image.Rectangle
	if isWide(ui, area) {
		words, toggles = cutColumnAndStrip(ui, &area, min(max(area.Dx()*33/100, ui.Px(300)), ui.Px(480), area.Dx()/2))
	} else {
		words = widget.CutBottom(&area, min(area.Dy()*54/100, ui.Px(370)))
		toggles = cutStrip(ui, &area)
		ui.RuleAbove(words)
	}
	drawStrip(ui, toggles)
	status := viewer.CutStatus(ui, &area)
	ui.MarkArea("viewer", area)
	l.Viewer.Draw(ui, area)
	l.Viewer.DrawStatus(ui, status)
	ui.Panel("welcome", words, widget.V(24, 16), func() {
		if ui.Width() >= ui.U(twoColumns) {
			ui.Columns(2, func(column int) { [...]func(*panel.Context){drawInvitation, l.drawDoors}[column](ui) })
			return
		}
		imgui.Dummy(widget.V(1, max((imgui.WindowHeight()-ui.U(640))/2, 0)))
		drawInvitation(ui)
		ui.Gap(14)
		l.drawDoors(ui)
	})
}

// drawInvitation keeps one height, so that the click which mends the picture moves no button.
func drawInvitation(ui *panel.Context) {
	title, text := "What is wrong here?", "The orange square is farther away, yet it covers the blue one. It is drawn last, and nothing checks which is nearer."
	button := widget.Button{ID: "mend", Label: "Turn the depth test on", Primary: true, Large: true, Width: ui.Width()}
	if ui.Shot().Settings.DepthTest {
		title, text = "That is the depth test", "Every pixel now remembers how near its surface is, and a farther surface cannot paint over it. The five toggles change a real Vulkan pipeline."
		button.Label, button.Primary = "Turn it off again", false
	}
	isExploring := withOtherTogglesReset(ui.Shot().Settings) != ui.Shot().Settings
	if isExploring {
		title, text = "Over to you", "Each toggle changes the pipeline. The line under the picture says what your last change did, and why."
		button.Label, button.Primary = "Put the toggles back", false
	}
	face := widget.Display
	if ui.Measure(face, "That is the depth test") > ui.Width() {
		face = widget.Title
	}
	ui.Write(face, ui.Ink, title)
	top := imgui.CursorPosY()
	ui.Write(widget.Body, ui.Ink, text)
	imgui.SetCursorPosY(max(imgui.CursorPosY(), top+4*ui.LineHeight(widget.Body)+ui.U(8)))
	switch {
	case !ui.Button(button):
	case isExploring:
		ui.Shot().Settings = withOtherTogglesReset(ui.Shot().Settings)
	default:
		flipTest(ui)
	}
}

// withOtherTogglesReset has the chapter's values for all but the test.
func withOtherTogglesReset(s state.Settings) state.Settings {
	chapter := state.Defaults()
	for _, toggle := range panel.Toggles[1:] {
		toggle.Field.Copy(&s, &chapter)
	}
	return s
}

func (l *Layout) drawDoors(ui *panel.Context) {
	lessonsDoor := widget.Tile{ID: "start", Icon: widget.School, Title: "Start the lessons", Text: "Twenty steps to a depth buffer", Primary: ui.Shot().Settings.DepthTest}
	if student := l.student; l.page == StartPage && slices.ContainsFunc(student.Course.Steps(), student.Done) {
		lessonsDoor.Title, lessonsDoor.Text = "Go on with the lessons", student.Step.Lesson.Title
	}
	if ui.Tile(lessonsDoor) {
		l.ShowLesson(ui)
	}
	l.drawOtherDoors(ui)
	if ui.Tile(widget.Tile{ID: "go present", Icon: widget.Screen, Title: "Present", Text: "Full screen, for a class"}) {
		ui.SetPresenting(true)
	}
}

func (l *Layout) drawLabDoor(ui *panel.Context, isPrimary bool) {
	if ui.Tile(widget.Tile{ID: "go lab", Icon: widget.Brackets, Title: "Lab", Text: "Write a depth buffer yourself, in C++", Primary: isPrimary}) {
		l.OpenLab(ui)
	}
}

func (l *Layout) drawOtherDoors(ui *panel.Context) {
	l.drawLabDoor(ui, false)
	if ui.Tile(widget.Tile{ID: "go sandbox", Icon: widget.Sliders, Title: "Sandbox", Text: "Every control, and no questions"}) {
		l.openSandbox(ui)
	}
	if ui.Tile(widget.Tile{ID: "go my bug", Icon: widget.Bug, Title: "My bug", Text: "Find what is wrong in your program"}) {
		l.OpenMyBug(ui)
	}
}
