package cpp

import (
	"fmt"
	"strings"
	"text/template"
	"text/template/parse"

	"depthtutor/vkcore/compile"
)

// BranchesMissedBy lists the templates' branches that none of the pictures takes.
func BranchesMissedBy(pictures []*compile.Picture) (missed []string) {
	marked := template.Must(template.New("").Funcs(helpers).ParseFS(files, "templates/*.tmpl"))
	var marks []string
	var mark func(*parse.Tree, *parse.ListNode)
	mark = func(tree *parse.Tree, list *parse.ListNode) {
		if list == nil {
			return
		}
		for _, node := range list.Nodes {
			var branch *parse.BranchNode
			switch node := node.(type) {
			case *parse.IfNode:
				branch = &node.BranchNode
			case *parse.WithNode:
				branch = &node.BranchNode
			case *parse.RangeNode:
				branch = &node.BranchNode
			default:
				continue
			}
			mark(tree, branch.List)
			mark(tree, branch.ElseList)
		}
		place, _ := tree.ErrorContext(list)
		marks = append(marks, fmt.Sprintf("<%s>", place))
		list.Nodes = append(list.Nodes, &parse.TextNode{NodeType: parse.NodeText, Text: []byte(marks[len(marks)-1])})
	}
	for _, t := range marked.Templates() {
		if !strings.HasSuffix(t.Name(), ".tmpl") && t.Tree != nil {
			mark(t.Tree, t.Root)
		}
	}
	var printed strings.Builder
	for _, picture := range pictures {
		printed.WriteString(write(marked, newProgram(picture)).String())
	}
	for _, text := range marks {
		if !strings.Contains(printed.String(), text) {
			missed = append(missed, text)
		}
	}
	return missed
}
