package course

import (
	"slices"

	"depthtutor/lessons/course/internal/tomltree"
	"depthtutor/vkcore/state"
)

func (b block) into(text *Text) func(*tomltree.Node) {
	return func(node *tomltree.Node) { *text = b.parseText(b.value(node), b.lineOf(node)) }
}

func (b block) claims(node *tomltree.Node) (claims []Claim) {
	if node.Kind == tomltree.Table {
		b.failAt(node, node.Key+` takes claims in quotation marks, and no table: write `+node.Key+` = "NAME = VALUE"`)
		return nil
	}
	for _, text := range b.values(node) {
		if claim, err := parseClaim(text); b.check(node, err) {
			claims = append(claims, claim)
		}
	}
	return claims
}

func (b block) readQuestion(table *tomltree.Node) {
	question := &Question{}
	isSound := b.readTable(table, keys{
		"ask":      b.into(&question.Ask),
		"formerly": b.intoFormerly(&question.formerly),
		"change":   func(node *tomltree.Node) { question.Change = b.change(node, optionNames()) },
		"answers": func(list *tomltree.Node) {
			for _, node := range list.Children {
				question.Answers = append(question.Answers, b.answer(node))
			}
		},
	})
	switch {
	case !isSound:
	case b.step == &b.shared:
		b.failAt(table, "a question belongs to a step: move this block below a ## heading")
	case len(question.Ask) == 0:
		b.failAt(table, `the question needs ask = "…"`)
	case len(question.Answers) < 2 || len(question.Answers) > 9:
		b.failAt(table, `the question needs 2 to 9 answers: answers = [{ text = "…", why = "…", right = true }, …]`)
	case !slices.ContainsFunc(question.Answers, func(a Answer) bool { return a.Right }):
		b.failAt(table, "no answer is right: add right = true to one")
	}
	b.tellAnswersApart(question, b.lineOf(table))
	b.step.Question = question
}

func (b block) answer(table *tomltree.Node) (answer Answer) {
	isSound := b.readTable(table, keys{
		"text": func(node *tomltree.Node) {
			answer.Text = b.parseLine(b.value(node), b.lineOf(node))
			if written, differs := savedSpelling(b.value(node), answer.Text); differs {
				answer.formerly = append(answer.formerly, written)
			}
		},
		"why":      b.into(&answer.Why),
		"formerly": b.intoFormerly(&answer.formerly),
		"expect":   func(node *tomltree.Node) { answer.Expect = b.claims(node) },
		"right":    func(node *tomltree.Node) { answer.Right = b.isOn("right", node) },
	})
	if isSound && len(answer.Text) == 0 {
		b.failAt(table, `the answer needs text = "…"`)
	}
	return answer
}

func (b block) readTask(table *tomltree.Node) {
	task := &Task{}
	var fixed []Claim
	isSound := b.readTable(table, keys{
		"do":       b.into(&task.Do),
		"formerly": b.intoFormerly(&task.formerly),
		"hint":     b.into(&task.Hint),
		"done":     b.into(&task.Done),
		"goal":     func(node *tomltree.Node) { task.Goal = b.claims(node) },
		"fixed":    func(node *tomltree.Node) { fixed = b.claims(node) },
		"hidden":   b.into(&task.Hidden),
		"calls": func(node *tomltree.Node) {
			task.Calls = int(b.number("calls", node, state.Range{Min: 1, Max: 50, Whole: true}))
			task.Solution = Change{{"fragments", "all"}}
		},
		"endings": func(list *tomltree.Node) {
			for _, node := range list.Children {
				task.Endings = append(task.Endings, b.ending(node))
			}
		},
		"solution": func(node *tomltree.Node) { task.Solution = b.change(node, optionNames()) },
	})
	switch {
	case !isSound:
	case b.step == &b.shared:
		b.failAt(table, "a task belongs to a step: move this block below a ## heading")
	case len(task.Do) == 0:
		b.failAt(table, `the task needs do = "…"`)
	case len(task.Solution) == 0:
		b.failAt(table, "the task needs a solution, such as solution = { depthTestEnable = true }")
	case fixed == nil && (task.Endings != nil || task.Hidden != nil):
		b.failAt(table, `hidden and endings need to know what a real fix is: add fixed = "NAME = VALUE"`)
	}
	if len(task.Goal) == 0 {
		task.Goal = []Claim{{Kind: Equals, Text: task.Solution.String(), Change: task.Solution}}
	}
	if fixed != nil {
		task.Endings = slices.Insert(task.Endings, 0, Ending{When: fixed, Text: task.Done, Fixes: true})
	}
	b.step.Task = task
}

func (b block) ending(table *tomltree.Node) (ending Ending) {
	var done, hidden Text
	isSound := b.readTable(table, keys{
		"when":   func(node *tomltree.Node) { ending.When = b.claims(node) },
		"done":   b.into(&done),
		"hidden": b.into(&hidden),
	})
	if isSound && (ending.When == nil || (done == nil) == (hidden == nil)) {
		b.failAt(table, `an ending needs when = "…", and either done = "…" or hidden = "…"`)
	}
	ending.Text, ending.Fixes = append(done, hidden...), done != nil
	return ending
}
