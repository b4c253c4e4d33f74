package handout

import (
	"html/template"
	"strings"
	"testing"

	"depthtutor/internal/formula"
	"depthtutor/lessons/course"
)

func TestAFormulaIsMathMLAndItsWordsStayText(t *testing.T) {
	parsed, err := formula.Parse(`\frac{1}{\text{"><img>}}`, true)
	if err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	parts := template.Must(template.New("page").Funcs(templateFunctions(&frames{})).ParseFS(templates, "parts.html"))
	err = parts.ExecuteTemplate(&page, "spans", []course.Span{{Text: "<b>"}, {Text: parsed.Line(), Formula: parsed}})
	html := page.String()
	if err != nil || !strings.HasPrefix(html, `&lt;b&gt;<math display="block"`) || !strings.Contains(html, "<mfrac>") || strings.Contains(html, "<img") {
		t.Errorf("got %s, %v", html, err)
	}
}
