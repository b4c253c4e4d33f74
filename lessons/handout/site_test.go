package handout

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/browser"
	"depthtutor/internal/teaching/glossary"
	"depthtutor/internal/teaching/search"
	"depthtutor/lessons/course"
	"depthtutor/lessons/marks"
)

// site is an exported plan, open in Chromium.
type site struct {
	*browser.Page
	t        *testing.T
	address  string
	warnings []string
}

func openSite(t *testing.T, e Exporter, plan *course.Plan) *site {
	s := &site{t: t}
	e.Warn = func(step *course.Step, warning string) { s.warnings = append(s.warnings, step.Address()+": "+warning) }
	s.address = newHost(t).export(e, plan)
	s.Page = browser.Open(t, browser.Chromium, 390, 844)
	s.Visit(s.address)
	return s
}

func planOf(t *testing.T, addresses ...string) *course.Plan {
	return must(course.LoadPlan(writeFile(t, "week.plan", "# Week\n"+strings.Join(addresses, "\n")), ""))
}

func in(address, selector string) string {
	return fmt.Sprintf("[data-address='%s'] %s", address, selector)
}

func (s *site) expect(expression, want string) {
	s.t.Helper()
	if got := s.Eval(expression); got != want {
		s.t.Errorf("%s is %q, and not %q", expression, got, want)
	}
}

func box(selector, side string) string {
	return "Math.round(" + browser.Element(selector) + ".getBoundingClientRect()." + side + ")"
}

// isInSight is true of an element whose upper part is on the screen, and uncovered.
func isInSight(selector string) string {
	return "((e) => { const r = e.getBoundingClientRect(); return r.top >= 0 && e.contains(document.elementFromPoint(r.x + r.width / 2, r.top + 20)); })(" + browser.Element(selector) + ")"
}

func (s *site) nameTheCause(step *course.Step) {
	right := slices.IndexFunc(step.Question.Answers, func(a course.Answer) bool { return a.Right })
	s.Click(in(step.Address(), fmt.Sprintf(".answer:nth-child(%d)", right+1)))
	s.Click(in(step.Address(), ".confirm"))
}

func TestTheSiteOnAScreen(t *testing.T) {
	plan := planOf(t, "escher/1", "escher/3", "depth-buffer/6", "vertex-to-depth/5", "precision/1", "precision/5", "precision/7", "clinic/8", "depth-buffer/7")
	s := openSite(t, exporterOn(openGPU(t)), plan)
	controlsOf := func(address string) string {
		return "steps.find((step) => step.article.dataset.address === '" + address + "').controls.values().join(' ')"
	}

	t.Log("the picture and its evidence stay in sight of the controls")
	s.nameTheCause(plan.Stops[7].Step)
	for _, size := range [][2]int{{1280, 800}, {390, 844}} {
		s.Resize(size[0], size[1])
		for _, address := range []string{"depth-buffer/6", "depth-buffer/7", "clinic/8"} {
			s.Eval(fmt.Sprintf("[...document.querySelectorAll(%q)].at(-1).id = 'last-%s'", in(address, ".control"), address))
			s.See("[id='last-" + address + "']")
			s.expect(isInSight(in(address, ".shown .picture")), "true")
			s.expect(box(in(address, ".evidence"), "bottom")+" - "+box(in(address, ".shown .pictures"), "bottom")+" > 80", "true")
		}
	}
	s.See(in("precision/5", "[data-name=reversedZ]"))
	s.expect(isInSight(in("precision/5", ".shown .cell:nth-child(2) img"))+" && "+isInSight(in("precision/5", ".evidence")), "true")
	s.expect(box(in("vertex-to-depth/5", ".shown .cell:nth-child(2) img"), "width")+" > 330", "true")

	t.Log("no change of picture moves a control")
	format := in("precision/1", "[data-name=depthFormat]")
	s.See(format + " [value='6']")
	top := s.Eval(box(format, "top"))
	for value := range 7 {
		s.ClickAt(s.Spot(fmt.Sprintf("%s [value='%d']", format, value)))
		s.expect(box(format, "top"), top)
	}

	t.Log("the changes that a step asks for add up, through every value on the way")
	s.Click(in("precision/5", "[data-name=reversedZ] [value='0']"))
	s.Click(in("precision/5", "[data-name=depthCompareOp] :checked"))
	s.Type(strings.Repeat(browser.Right, 3) + browser.TabKey + strings.Repeat(browser.Left, 6))
	s.expect(controlsOf("precision/5"), "depthCompareOp=GREATER clearDepth=0 reversedZ=true")
	s.Click(in("precision/7", "[data-name=depthBiasConstant] input"))
	s.Type(browser.Home + browser.TabKey + browser.Home)
	if values := s.Eval(controlsOf("precision/7")); strings.Count(values, "=-") != 2 {
		t.Errorf("the sliders are at %s", values)
	}

	t.Log("a control that goes back to its start is named for as long as the other is being moved")
	s.Click(in("clinic/8", "[data-name=depthWriteEnable] [value='1']"))
	s.Click(in("clinic/8", "[data-name=clearDepth] input"))
	s.Type(browser.Left + browser.Left)
	if said := s.Text(in("clinic/8", ".undone")); !strings.Contains(said, "“depthWriteEnable” went back") {
		t.Errorf("the page says %q", said)
	}

	t.Log("the code follows the controls")
	s.Click(in("depth-buffer/6", "[data-name=depthTestEnable] [value='0']"))
	s.Click(in("depth-buffer/6", "[data-name=depthWriteEnable] [value='0']"))
	s.expect("[...document.querySelectorAll(\""+in("depth-buffer/6", ".screen .excerpt ins")+"\")].map((line) => line.textContent.trim())",
		"depthStencil.depthTestEnable = VK_TRUE;,depthStencil.depthWriteEnable = VK_TRUE;")
	s.expect(browser.Element(in("depth-buffer/6", ".code"))+".textContent.match(/depth(Test|Write)Enable = \\w+/g)", "depthTestEnable = VK_TRUE,depthWriteEnable = VK_TRUE")

	t.Log("taps on Hint, however many, do not show the solution")
	s.See(in("escher/3", ".ask-hint"))
	x, y := s.Spot(in("escher/3", ".ask-hint"))
	for range 4 {
		s.ClickAt(x, y)
	}
	s.Click(in("escher/3", ".judging :is(.ask-solution, .cost):not([hidden])"))
	if said := s.Text(in("escher/3", ".judging")); !strings.Contains(said, "earns no point") || strings.Contains(said, "Solution shown") {
		t.Errorf("the page says %q", said)
	}
	s.Click(in("escher/3", ".keep-trying"))
	s.expect(controlsOf("escher/3"), "drawOrder=listed")

	t.Log("an enlarged picture keeps its labels")
	s.Click(in("escher/1", ".answer"))
	s.Click(in("escher/1", ".confirm"))
	s.ClickAt(s.Spot(in("escher/1", ".shown .picture")))
	s.expect("document.querySelector('#enlarged .picture').innerText.split('\\n')", "blue, Z = 0,orange, Z = −0.5")
	s.expect(box("#enlarged img", "width")+" >= 640", "true")
	s.Type(browser.Escape)

	t.Log("a dark system gets a dark page, and white paper")
	const background = "getComputedStyle(document.body).backgroundColor"
	s.Emulate("screen", "dark")
	s.expect(background, "rgb(21, 24, 30)")
	s.Emulate("print", "dark")
	s.expect(background, "rgb(255, 255, 255)")
	s.Emulate("screen", "light")

	t.Log("a failure to save is in sight while it lasts, and nothing is lost")
	s.Eval("window.setItem = Storage.prototype.setItem, Storage.prototype.setItem = () => { throw new Error('full'); }")
	s.Click(in("escher/3", "[data-name=drawOrder] [value='2']"))
	s.See(in("precision/7", "h3"))
	s.expect(isInSight("#not-kept"), "true")
	s.Eval("Storage.prototype.setItem = window.setItem, 0")
	s.Until("document.getElementById('not-kept').hidden")
	s.Visit(s.address)
	s.expect(controlsOf("escher/3"), "drawOrder=sorted")

	t.Log("a name keeps its letters in the hand-in's file name")
	s.expect("fileNameOf('प्रिया शर्मा')", "प्रिया-शर्मा-Week.json")
	s.expect("fileNameOf('𠮷'.repeat(70)).isWellFormed()", "true")

	t.Log("deleting the work deletes only this page's")
	s.Eval("localStorage.setItem('depth-tutor:another', '{\"answer\": \"Yes\"}'), window.confirm = () => true")
	s.Click("#forget")
	s.Until("document.querySelector('.answer :checked') === null")
	s.expect("Object.values(localStorage).filter((entry) => /answer|solved/.test(entry))", `{"answer": "Yes"}`)
}

// longestSpan is a piece of a text that no tag interrupts.
func longestSpan(text course.Text) string {
	return slices.MaxFunc(text.For(course.Handout)[0].Spans, func(a, b course.Span) int { return len(a.Text) - len(b.Text) }).Text
}

func TestATestGivesNothingAway(t *testing.T) {
	e := exporterOn(openGPU(t))
	e.NoAnswers = true
	plan := planOf(t, "depth-buffer/9", "compare-op/4", "render-pass/7-8", "early-z/1", "projections/6", "clinic/6", "clinic/25", "resize/1")
	s := openSite(t, e, plan)
	page, _, _ := strings.Cut(s.Eval("document.body.innerHTML"), "<script>")
	secrets := []string{"fragment that fails is not shaded", "z ÷ w = 1", "Vulkan clips whatever is nearer", "beyond the far plane"}
	for _, stop := range plan.Stops {
		if task := stop.Step.Task; task != nil {
			secrets = append(secrets, longestSpan(task.Do), longestSpan(task.Hint))
		}
	}
	for _, secret := range secrets {
		if strings.Contains(page, secret) {
			t.Errorf("the test has %q in it", secret)
		}
	}
	for _, want := range []string{"render-pass/8: its picture is the answer to the question of render-pass/7", "resize/1: the page cannot show the calls", "compare-op/4: its task is left out"} {
		if !strings.Contains(strings.Join(s.warnings, "\n"), want) {
			t.Errorf("no warning says %q: %q", want, s.warnings)
		}
	}

	t.Log("two tabs show the answer that is handed in")
	first := s.Front()
	s.Click(in("depth-buffer/9", ".answer:nth-child(1)"))
	s.NewTab()
	s.Visit(s.address)
	s.Click(in("depth-buffer/9", ".answer:nth-child(2)"))
	s.SwitchTo(first)
	s.Until("document.querySelector('.answer :checked').value === 'An empty picture'")
	s.expect("JSON.parse(handInOf(steps, 'a')).lessons[0].steps[0].answer", "An empty picture")
}

func TestTheWorksheet(t *testing.T) {
	s := openSite(t, exporterOn(openGPU(t)), planOf(t, "z-coordinate/1", "escher/2", "escher/4", "depth-buffer/7", "depth-buffer/9", "depth-buffer/11", "multisampling/1", "shadows/2", "clinic/19", "clinic/6"))
	printed, err := exec.Command("pdftotext", writeFile(t, "sheet.pdf", string(s.Print())), "-").Output()
	if err != nil {
		t.Fatalf("this test needs pdftotext, which make test installs (%v)", err)
	}
	sheet, key, _ := strings.Cut(string(printed), "\fAnswers")
	sheet, key = strings.Join(strings.Fields(sheet), " "), strings.Join(strings.Fields(key), " ")
	for _, want := range []string{"glm::vec2 pos;", "orange is higher", "FROM THE SIDE", "SMALLEST GAP", "enlarged 16 times", "Step through all four triangles."} {
		if !strings.Contains(sheet, want) {
			t.Errorf("the worksheet lacks %q", want)
		}
	}
	for _, secret := range []string{"bring the squares back", "Clear to a value", "Vulkan clips whatever is nearer"} {
		if strings.Contains(sheet, secret) {
			t.Errorf("the worksheet has %q", secret)
		}
	}
	if !strings.Contains(key, "bring the squares back") || !strings.Contains(key, "drawing all triangles") || strings.Contains(key, "-1") {
		t.Errorf("the key is %s", key)
	}

	t.Log("no step reaches into the next")
	s.Emulate("print", "light")
	s.Resize(720, 1000)
	s.expect(`[...document.querySelectorAll('article')].filter((article) => getComputedStyle(article).display === 'grid' || [...article.querySelectorAll('*')].some(
		(part) => part.getBoundingClientRect().bottom > article.getBoundingClientRect().bottom + 1)).map((article) => article.dataset.address)`, "")
}

func TestExportWarnsOfWhatAQuestionNeedsAndThePageLacks(t *testing.T) {
	const question = "[question]\nask = 'Which?'\nanswers = [{ text = 'This', right = true }, { text = 'That' }]\n"
	e := exporterOn(openGPU(t))
	for step, want := range map[string]string{
		"```tutor\n" + question:                                                          "",
		"Drag the picture.\n```tutor\n" + question:                                       `it says "Drag"`,
		"```tutor\nspin = true\n" + question:                                             "stands still",
		"```tutor\ninstrument = 'pixel'\n" + question:                                    "no pixel can be picked",
		"```tutor\nmagnify = 40\n" + question:                                            "each pixel's depth",
		"```tutor\ncontrols = ['tint']\n" + question:                                     "it has no controls",
		"```tutor\n" + strings.Replace(question, "'That'", "'<window>That</window>'", 1): "only for the window",
		"```tutor\npixel = [400, 290]\ninstrument = 'pixel'\n" + strings.Replace(question, "right", "expect = 'shows first square', right", 1): "it has no caption",
	} {
		var warnings string
		e.Warn = func(_ *course.Step, warning string) { warnings += warning }
		newHost(t).export(e, lessonIn(t, "a.md", "## Step\n"+step+"```\n").AsPlan())
		if !strings.Contains(warnings, want) || want == "" && warnings != "" {
			t.Errorf("%q gave %q, want %q", step, warnings, want)
		}
	}
}

func TestASiteSaysThatAnExerciseHasChangedAndHandsInTheEarlierWork(t *testing.T) {
	e := exporterOn(openGPU(t))
	withID := strings.Replace(quiz, "# Quiz", "# Quiz\n```tutor\nid = 'mine'\n```", 1)
	before, after := lessonIn(t, "quiz.md", withID).AsPlan(), lessonIn(t, "quiz.md", strings.Replace(withID, "True?", "Is it so?", 1)).AsPlan()
	sites, page := newHost(t), browser.Open(t, browser.Chromium, 390, 844)
	page.Visit(sites.export(e, before))
	page.Click(".answer")
	page.Click(".confirm")
	page.Visit(sites.export(e, after))
	if !strings.Contains(page.Text("article"), "has changed since") {
		t.Errorf("the step says %q", page.Text("article"))
	}
	homework := must(marks.Read(writeFile(t, "a.json", page.Eval("handInOf(steps, 'a')")), after))
	e.NoAnswers = true
	page.Visit(sites.export(e, after))
	test := must(marks.Read(writeFile(t, "b.json", page.Eval("handInOf(steps, 'b')")), after))
	remarks := marks.NewClass([]marks.Student{homework, test}, after, true).Remarks()
	if len(remarks) != 2 || !strings.Contains(remarks[0], "asked something else") || !strings.Contains(remarks[1], "a.json: other hand-ins are from a test") {
		t.Errorf("the report remarks %q", remarks)
	}
}

func TestTheSiteSearchesAsTheWindowDoesAndExplainsATerm(t *testing.T) {
	plan := planOf(t, "escher/2", "depth-buffer/7", "vertex-to-depth/1, 4", "test-and-write/3", "clinic/1-4")
	s := openSite(t, exporterOn(openGPU(t)), plan)
	var steps []*course.Step
	for _, stop := range plan.Stops {
		steps = append(steps, stop.Step)
	}
	index := search.New(steps, func(*course.Step) bool { return true }, true)
	for _, words := range []string{"my screen is black", "Depth test doesn't work", "transparent sprites", "clipped squares", "depthWriteEnable", "play a sound"} {
		var want []string
		for _, step := range index.Find(words) {
			want = append(want, step.Address())
		}
		s.Eval(browser.Element("#search input") + ".value = ''")
		s.Click("#search input")
		s.Type(words)
		s.expect("[...document.querySelectorAll('#search a')].map((link) => document.querySelector(link.hash).dataset.address).join(' ')", strings.Join(want[:min(len(want), 6)], " "))
		s.expect(browser.Element("#search .nothing")+".hidden", fmt.Sprint(words != "play a sound"))
	}

	term := in("vertex-to-depth/4", ".term[data-step='vertex-to-depth/1']")
	s.Click(term)
	if meaning := s.Text("#meaning"); !strings.Contains(meaning, glossary.Find(s.Text(term)).Meaning) {
		t.Errorf("a tap on a term shows %q", meaning)
	}
	s.Click("#meaning a")
	s.expect("document.querySelector(location.hash).dataset.address", "vertex-to-depth/1")
}
