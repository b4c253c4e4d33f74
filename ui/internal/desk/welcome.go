package desk

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/staging"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/ui/internal/stage"
	"depthtutor/ui/internal/strip"
	"depthtutor/vkcore/state"
)

var welcomeDirections = staging.Directions{Labels: []staging.Label{
	{Text: "nearer", Object: "first square", At: [3]float32{0, 0, 0.2}},
	{Text: "farther", Object: "second square", At: [3]float32{0, 0, -0.25}},
}}

// HasWelcome reports whether the start page belongs to the session's course.
func HasWelcome(session *lessons.Session) bool {
	return session.Course.Path == "" && session.Plan == nil
}

// OpenStartPage shows that page afresh.
func (d *Desk) OpenStartPage(r *room.Room) {
	d.ShowLesson(r)
	sandbox, err := r.Session.Course.Find(course.SandboxName)
	if !r.Succeeded(err) {
		return
	}
	d.start = lessons.NewSession(r.Session.Course, sandbox, r.GPU.Device(), &progress.Store{})
	d.Show(r, StartPage)
	shot := r.Session.Start()
	shot.Instrument, shot.Settings.DepthTest, shot.Settings.Spin = view.NoInstrument, false, true
	shot.Settings.FOV, shot.Settings.Distance, shot.Settings.LookAtZ, shot.Settings.Angle = 36, 2.6, -0.25, 30
	r.Session.Begin(shot)
}

// ConfirmStartPage is Enter: it fixes the picture, and then starts the lessons.
func (d *Desk) ConfirmStartPage(r *room.Room) {
	if r.Shot().Settings.DepthTest {
		d.ShowLesson(r)
	} else {
		flipTest(r)
	}
}

func flipTest(r *room.Room) {
	r.Shot().Settings.DepthTest = !r.Shot().Settings.DepthTest
	r.Redraw()
}

// drawWelcome draws its words last, since their buttons leave the page.
func (d *Desk) drawWelcome(r *room.Room, area image.Rectangle) {
	var words, toggles image.Rectangle
	if isWide(r, area) {
		words, toggles = cutColumnAndStrip(r, &area, min(max(area.Dx()*33/100, r.Px(300)), r.Px(480), area.Dx()/2))
	} else {
		words = kit.CutBottom(&area, min(area.Dy()*44/100, r.Px(310)))
		toggles = strip.Cut(r, &area)
		r.RuleAbove(words)
	}
	strip.Draw(r, toggles)
	status := stage.CutStatus(r, &area)
	r.MarkArea("stage", area)
	d.Stage.Draw(r, area)
	d.Stage.DrawStatus(r, status)
	r.Panel("welcome", words, kit.V(24, 16), func() {
		if r.Width() >= r.U(twoColumns) {
			r.Columns(2, func(column int) { [...]func(*room.Room){drawInvitation, d.drawDoors}[column](r) })
			return
		}
		imgui.Dummy(kit.V(1, max((imgui.WindowHeight()-r.U(640))/2, 0)))
		drawInvitation(r)
		r.Gap(14)
		d.drawDoors(r)
	})
}

// drawInvitation keeps one height, so that the click which mends the picture moves no button.
func drawInvitation(r *room.Room) {
	title, text := "What is wrong here?", "The orange square is farther away, yet it covers the blue one. It is drawn last, and nothing checks which is nearer."
	button := kit.Button{ID: "mend", Label: "Turn the depth test on", Primary: true, Large: true, Width: r.Width()}
	if r.Shot().Settings.DepthTest {
		title, text = "That is the depth test", "Every pixel remembers a depth, and each new fragment is compared with it. The toggles change a real Vulkan pipeline: try them."
		button.Label, button.Primary = "Turn it off again", false
	}
	isExploring := withOtherTogglesReset(r.Shot().Settings) != r.Shot().Settings
	if isExploring {
		title, text = "Over to you", "Each toggle changes the pipeline. The line under the picture says what your last change did, and why."
		button.Label, button.Primary = "Put the toggles back", false
	}
	face := kit.Display
	if r.Measure(face, "That is the depth test") > r.Width() {
		face = kit.Title
	}
	r.Write(face, r.Ink, title)
	top := imgui.CursorPosY()
	r.Write(kit.Body, r.Ink, text)
	imgui.SetCursorPosY(max(imgui.CursorPosY(), top+4*r.LineHeight(kit.Body)+r.U(8)))
	switch {
	case !r.Button(button):
	case isExploring:
		r.Shot().Settings = withOtherTogglesReset(r.Shot().Settings)
	default:
		flipTest(r)
	}
}

// withOtherTogglesReset has the chapter's values for all but the test.
func withOtherTogglesReset(s state.Settings) state.Settings {
	chapter := state.Defaults()
	for _, toggle := range room.Toggles[1:] {
		toggle.Field.Copy(&s, &chapter)
	}
	return s
}

func (d *Desk) drawDoors(r *room.Room) {
	lessonsDoor := kit.Tile{ID: "start", Icon: kit.School, Title: "Start the lessons", Text: "From a flat square to a depth buffer", Primary: r.Shot().Settings.DepthTest}
	if student := d.student; d.page == StartPage && slices.ContainsFunc(student.Course.Steps(), student.Done) {
		lessonsDoor.Title, lessonsDoor.Text = "Go on with the lessons", student.Step.Lesson.Title
	}
	if r.Tile(lessonsDoor) {
		d.ShowLesson(r)
	}
	d.drawOtherDoors(r)
	if r.Tile(kit.Tile{ID: "go present", Icon: kit.Screen, Title: "Present", Text: "Full screen, for a class"}) {
		r.SetPresenting(true)
	}
}

func (d *Desk) drawOtherDoors(r *room.Room) {
	if r.Tile(kit.Tile{ID: "go sandbox", Icon: kit.Sliders, Title: "Sandbox", Text: "Every control, and no questions"}) {
		d.openSandbox(r)
	}
	if r.Tile(kit.Tile{ID: "go my bug", Icon: kit.Bug, Title: "My bug", Text: "Find what is wrong in your program"}) {
		d.OpenMyBug(r)
	}
}
