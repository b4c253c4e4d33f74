package course

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"path/filepath"
	"strings"
	"testing"
)

func shown(t *testing.T, markup string) Text {
	t.Helper()
	return loaded(t, "## Step\n\n"+markup).Steps[0].Text
}

// loaded reads a lesson beside a figure and a model.
func loaded(t *testing.T, text string) *Lesson {
	t.Helper()
	c, err := Load(lessonFolder(t, text))
	if err != nil {
		t.Fatal(err)
	}
	return c.Lessons[0]
}

func lessonFolder(t *testing.T, text string) string {
	t.Helper()
	var figure bytes.Buffer
	if err := png.Encode(&figure, image.NewGray(image.Rect(0, 0, 4, 4))); err != nil {
		t.Fatal(err)
	}
	return writeFiles(t, map[string]string{"a.md": text, "my plot.png": figure.String(), "vector.svg": "<svg/>", "teapot.obj": ""})
}

// outline spells the structure of a text.
func outline(text Text) string {
	var parts []string
	for _, block := range text {
		part := block.Marker + plain(block.Spans)
		switch {
		case block.Figure != "":
			part = filepath.Base(block.Figure) + ":" + part
		case block.Table != nil:
			part = fmt.Sprintf("%d", block.Table.Columns)
			for _, row := range block.Table.Rows {
				for _, cell := range row {
					part += "|" + plain(cell)
				}
			}
		case block.IsQuote:
			part = ">"
		}
		if block.Inner != nil {
			part += "{" + outline(block.Inner) + "}"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ";")
}

func TestNotesKeepTheirStructure(t *testing.T) {
	for markup, want := range map[string]string{
		"| a | b |\n|---|--:|\n| `x\\|y` | 2 |\n| 3 |":      "[0 2]|a|b|x|y|2|3|",
		"3. one\n4. two\n   - in\n     - deeper\n\n   more": "3.one;4.two{•in{•deeper};more}",
		"> said\n> - so\n> > twice":                         ">{said;•so;>{twice}}",
		"Steps:\n•\tone\n◦\tinner\n\uf0b7 two":              "Steps:;•one{•inner};•two",
		"```\n• kept\n```":                                  "• kept",
		"See ![a plot](my%20plot.png) here.":                "See  here.;my plot.png:a plot",
		"![](<MY PLOT.PNG>)":                                "my plot.png:",
		"one<br>two <!-- mine --> three":                    "one\ntwo  three",
		"<!-- mine --> theirs":                              "theirs",
		"$5 or $6, and $HOME/$USER \\(sic\\)":               "$5 or $6, and $HOME/$USER (sic)",
		`$d = \frac{f}{f-n} * (1 - n/z) * 1$`:               "d = (f/(f − n)) · (1 − n/z) · 1",
		"$$\n\\Delta z \\le 2^{-24}\n$$":                    "Δz ≤ 2⁻²⁴",
		`\(z_{clip} \in [-w, w]\), $x_1^2$.`:                "z_clip ∈ [−w, w], x₁².",
		`$\frac{a+b}{2n} = \frac12 + \sqrt{x^{k+1}}$`:       "(a + b)/(2n) = 1/2 + √(x^(k + 1))",
		`$1/\frac{a}{b}$, $\frac{1}{z}^2$`:                  "1/(a/b), (1/z)²",
		`$\tan\theta \text{ per sub-pixel}$`:                "tan θ per sub-pixel",
	} {
		if lesson := loaded(t, "## Step\n\n"+markup); outline(lesson.Steps[0].Text) != want || lesson.Warnings != nil {
			t.Errorf("%q\n reads %q\n  want %q %v", markup, outline(lesson.Steps[0].Text), want, lesson.Warnings)
		}
	}
}

func TestWhatCannotBeShownIsReportedAndTheLessonOpens(t *testing.T) {
	for markup, want := range map[string]string{
		`$\begin{tikzcd} 1 \end{tikzcd}$`:    `3: this formula shows as typed, because the tutor does not know \begin{tikzcd}`,
		`$\frac{1}{z$`:                       "3: this formula shows as typed, because a { is not closed",
		"x\n2 \\times 3":                     `4: \times is TeX outside a formula`,
		"![x](missing.png)":                  "3: a figure shows only as its description: there is no such file",
		"![x](vector.svg)":                   "save it as PNG",
		"![x](../a.png)":                     "outside the lesson's folder",
		"![x](https://example.org/a.png)":    "3: a figure on the web",
		"H<sub>2</sub>":                      "3: HTML such as <sub>",
		"\n深度":                               "4: the window's fonts lack U+6DF1",
		"עומק":                               "3: the window cannot lay out",
		"| a |\n|---|\n| 1 | 2 |":            "5: this row has more cells",
		"It is 2*n*f.":                       "3: Markdown takes the * here for emphasis",
		"(a+b)*c and d*e":                    "3: Markdown takes the * here",
		"Print __FILE__.":                    "3: Markdown takes the _ here",
		"x\nnot ~~this~~ one":                "4: the tutor cannot strike text out",
		"very ==bright== text":               "3: the tutor cannot highlight",
		"A claim.[^1]":                       "3: the tutor has no footnotes",
		"[^1]: Reed":                         "3: the tutor has no footnotes",
		"Ops:\n\t- LOAD\n\t- CLEAR":          "4: this list is indented too far",
		"See [[2.6 Planes]].":                "3: the tutor has no wiki links",
		"- [x] Yes":                          "3: the tutor has no check boxes",
		"> [!NOTE]\n> Mind.":                 "3: the tutor has no alert boxes",
		"See [planes](02-planes.md).":        `3: the link to "02-planes.md" shows as plain text`,
		"```tutor\nfar = 5\n```\nnear = 0.5": `6: "near = 0.5" is outside the tutor block`,
		"```tutor\nfar = 5\n```\n\n[question]\nask = '?'": `7: "[question]" is outside the tutor block`,
		"The end of it.\n---":                             "3: the dashes under this text make it a step's title",
		"\xcf\xf0\xe8\xe2\xe5\xf2":                        "3: this text is neither Unicode nor Windows-1252",
		"G\xb3\xeabia":                                    "3: this text is neither Unicode",
		"```tutor\n[question]\nask = '?'\nanswers = [{ text = 'Yes', right = true }, { text = ' Yes' }]\n```":  "4: answers 1 and 2 both read",
		"```tutor\n[question]\nask = '?'\nanswers = [{ text = '*v*', right = true }, { text = '**v**' }]\n```": "4: answers 1 and 2 both read",
		"Café, na\xefve":                        "3: a byte here is not UTF-8",
		"```toml\n[question]\nask = \"?\"\n```": "3: this block is fenced as ```toml",
		"```toml\nscene = \"cycle\"\n```":       "3: this block is fenced as ```toml",
		"```tutor\n\npixel = [400, 600]\n```":   "5: pixel 400,600 is outside the picture",
	} {
		if warnings := loaded(t, "## Step\n\n"+markup).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0].String(), want) {
			t.Errorf("%q gave %v, want %q", markup, warnings, want)
		}
	}
	for _, clean := range []string{
		"`2*n*f`, 2 * n * f, *so* and un**believ**able, __bold__", "`a[^b]`, $a ~~ b ~~ c$, a == b == c, m[[0]]", "With near = 0.5 it works.\nw = 4",
		"Gr\xf6\xdfe, \xe9t\xe9, cr\xe9\xe9e, 2 m\xb3, \xbfQu\xe9? \x93\xc9\x85\x94", "Title\n---",
	} {
		if warnings := loaded(t, "## Step\n\n"+clean).Warnings; warnings != nil {
			t.Errorf("%q gave %v", clean, warnings)
		}
	}
	if warnings := loaded(t, "## Step\n\nd ∈ [0, 1] ✓ std::vector<T>\n\n```toml\n[package]\nname = 'x'\n```").Warnings; warnings != nil {
		t.Errorf("a clean lesson gave %v", warnings)
	}
}

func TestTheBuiltinLessonsHaveNoWarning(t *testing.T) {
	fromDisk, err := Load("builtin")
	if err != nil || fromDisk.Warnings() != nil {
		t.Fatal(err, fromDisk.Warnings())
	}
}

func TestTeXSurvivesTOMLsEscapes(t *testing.T) {
	for quoted, want := range map[string]string{
		`"$\frac{1}{z} \times \beta \neq \rho$"`: "(1/z) × β ≠ ρ",
		`"$\Delta z \, \le 1$"`:                  "Δz ≤ 1",
		`"$\\frac{1}{z}$ \u00e9\n\nnext"`:        "1/z é\nnext",
		`'$\frac{1}{z}$'`:                        "1/z",
		"\"\"\"\n$\\theta$\n$\\alpha$\"\"\"":     "θ α",
	} {
		if got := loaded(t, lessonWith("[task]\nsolution = { spin = true }\ndo = "+quoted)).Steps[0].Task.Do.Plain(); got != want {
			t.Errorf("%s reads %q, want %q", quoted, got, want)
		}
	}
}

func TestProgressStillNamesAStepAndAnAnswerWithTeXInThem(t *testing.T) {
	step := loaded(t, "## Why $z^2$\n```tutor\n[question]\nask = '?'\nanswers = [{ text = '$1-z$', right = true }, { text = 'b' }]\n```").Steps[0]
	if step.Title != "Why z²" || step.Key() != "a/Why $z^2$" || !step.Question.Answers[0].IsSavedAs("$1-z$") {
		t.Errorf("%q has the key %q", step.Title, step.Key())
	}
}

func TestValuesAsPeopleKnowThem(t *testing.T) {
	for typed, clean := range map[string]string{
		"secondZ = –0.5": "secondZ = -0.5", "near = 0.5f": "near = 0.5", "near = .5": "near = 0.5", "far = 20.F # C": "far = 20", "firstZ = —.25f": "firstZ = -0.25",
		"compare = { near = 1e-1f, far = 9.0f }": "compare = { near = 0.1, far = 9 }", "pixel = [1.f,2.f]": "pixel = [1, 2]",
		"depthCompareOp = 'LEQUAL'": "depthCompareOp = 'LESS_OR_EQUAL'", "depthCompareOp = GL_GEQUAL": "depthCompareOp = 'GREATER_OR_EQUAL'",
		"depthCompareOp = 'D3D12_COMPARISON_FUNC_LESS_EQUAL'": "depthCompareOp = 'LESS_OR_EQUAL'", "depthCompareOp = 'GL_ALWAYS'": "depthCompareOp = 'ALWAYS'",
		"depthFormat = 'DXGI_FORMAT_D32_FLOAT'": "depthFormat = 'D32_SFLOAT'", "depthFormat = 'GL_DEPTH24_STENCIL8'": "depthFormat = 'D24_UNORM_S8_UINT'",
	} {
		if loaded(t, lessonWith(typed)).Steps[0].shot != loaded(t, lessonWith(clean)).Steps[0].shot {
			t.Errorf("%s is not %s", typed, clean)
		}
	}
}

func TestSlipsOfStructureAreNamed(t *testing.T) {
	for block, want := range map[string]string{
		"[task]\ncontrols = ['spin']":                                    "a.md:9: controls does not belong in task: move it above [task]",
		"[[object]]\nshape = 'cube'\nneeds = 'x'":                        "a.md:10: needs does not belong in object: move it above the first [[object]]",
		"spin = true\n\n## Next\n\nText\n```tutor":                       "a.md:7: this tutor block is not closed",
		"model = 'bunny.obj'":                                            `no such file as "bunny.obj" in the lesson's folder: copy it there`,
		"```\n" + strings.Repeat("|-", 999) + strings.Repeat("\n|", 999): "cells, which is the limit",
		"model = 'a.obj'":                                                "copy it there",
		"model = 'teapott.obj'":                                          "did you mean teapot.obj?",
	} {
		if _, err := Load(lessonFolder(t, lessonWith(block))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", block, err, want)
		}
	}
}

func TestWordsForOneMedium(t *testing.T) {
	text := shown(t, "<window>Drag **it**.</window> Look<handout> below</handout>.\n\n<window>Press C.</window>")
	if window, handout := outline(text.For(Window)), outline(text.For(Handout)); window != "Drag it. Look.;Press C." || handout != "Look below." {
		t.Errorf("got %q and %q", window, handout)
	}
}

func TestTitlesPastedFromATerminalOrAWebPage(t *testing.T) {
	lesson := loaded(t, "\x1b[32m# Near\u00a0planes\x1b[0m\n## The\u00a0first\n")
	if step := lesson.Steps[0]; lesson.Title != "Near planes" || step.Title != "The first" || step.Key() != "a/The\u00a0first" {
		t.Errorf("got %q, and %q under %q", lesson.Title, step.Title, step.Key())
	}
}
