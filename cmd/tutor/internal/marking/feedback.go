package marking

import (
	"bytes"
	"cmp"
	_ "embed" // for the page
	"encoding/base64"
	"fmt"
	"html/template"
	"image"
	"strings"
	"unicode"

	"depthtutor/assets"
	"depthtutor/internal/lab"
)

//go:embed feedback.html
var feedbackPage string

var feedbackFunctions = template.FuncMap{
	"class": func(stage *lab.StageResult) string {
		return map[lab.Standing]string{lab.Passed: "passed", lab.Failed: "failed"}[stage.Standing]
	},
	"picture": func(picture *image.RGBA) (template.URL, error) {
		encoded, err := assets.EncodePNG(picture)
		return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(encoded)), err
	},
}

// Feedback is a page for the student, which needs no other file.
func (r Rules) Feedback(mark Mark) ([]byte, error) {
	var page bytes.Buffer
	err := template.Must(template.New("").Funcs(feedbackFunctions).Parse(feedbackPage)).Execute(&page, struct {
		Mark
		Title string
	}{mark, r.Lab.Title})
	return page.Bytes(), err
}

// PageNames gives each hand-in a file name that no other has, on any system.
func PageNames(handIns []HandIn) (names []string) {
	const longest = 50
	isTaken := map[string]bool{}
	for _, handIn := range handIns {
		letters := []rune(strings.Map(func(char rune) rune {
			if unicode.In(char, unicode.Letter, unicode.Mark, unicode.Digit) {
				return char
			}
			return '-'
		}, handIn.Student))
		stem := cmp.Or(strings.Trim(string(letters[:min(len(letters), longest)]), "-"), "student")
		name := stem
		for number := 2; isTaken[strings.ToLower(name)]; number++ {
			name = fmt.Sprint(stem, "-", number)
		}
		isTaken[strings.ToLower(name)] = true
		names = append(names, name+".html")
	}
	return names
}
