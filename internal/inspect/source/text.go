package source

import (
	"os"
	"regexp"
	"strings"
	"time"

	"depthtutor/assets"
)

// file is a source file's text, as it was written and as it is searched.
type file struct {
	path  string
	saved time.Time
	lines []string
	// code has each line without its comments and strings, and then Squeezed.
	code []string
}

// readFile is nil for a file that is missing, or is too large to have been written by hand.
func readFile(path string) *file {
	const mostBytes = 1 << 20
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > mostBytes {
		return nil
	}
	data, err := os.ReadFile(path)
	if err == nil {
		data, err = assets.DecodeText(data)
	}
	if err != nil {
		return nil
	}
	text := strings.ReplaceAll(string(data), "\r\n", "\n")
	onlyLineEnds := func(match string) string { return strings.Repeat("\n", strings.Count(match, "\n")) }
	f := &file{path: path, saved: info.ModTime(), lines: strings.Split(text, "\n")}
	for line := range strings.SplitSeq(commentOrString.ReplaceAllStringFunc(text, onlyLineEnds), "\n") {
		f.code = append(f.code, Squeezed(line))
	}
	return f
}

var (
	commentOrString = regexp.MustCompile(`//.*|(?s:/\*.*?\*/)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'`)
	hppEnumerator   = regexp.MustCompile(`(?:FlagBits2?|Flags)?(?:KHR|EXT)?::e([A-Z0-9])`)
	separators      = strings.NewReplacer("_", "", " ", "", "\t", "")
)

// Squeezed spells code so that C and Vulkan-Hpp read alike: VK_COMPARE_OP_LESS and vk::CompareOp::eLess both end in compareopless.
func Squeezed(code string) string {
	return strings.ToLower(separators.Replace(hppEnumerator.ReplaceAllString(code, "$1")))
}

// span is some lines of a file. Both ends count from 0, and belong to it.
type span struct {
	*file
	first, last int
}

// longestStatement is the most lines that one statement is taken to have.
const longestStatement = 24

func endsStatement(code string) bool {
	return strings.HasSuffix(code, ";") || strings.HasSuffix(code, "){") || code == "{" || code == "}" || strings.HasPrefix(code, "#")
}

// statementAt returns the lines of the statement that a line is a part of.
func (f *file) statementAt(line int) span {
	s := span{f, line, line}
	for s.first > max(line-longestStatement, 0) && !endsStatement(f.code[s.first-1]) {
		s.first--
	}
	for s.last < min(line+longestStatement, len(f.code)-1) && !endsStatement(f.code[s.last]) {
		s.last++
	}
	return s
}

var (
	functionHead = regexp.MustCompile(`\)(const|noexcept|override|try|->[\w:<>&*]+)*$`)
	blockHead    = regexp.MustCompile(`^}?(else)?(if|ifconstexpr|for|while|switch|catch)\(|\[[&=this,]*\]\(`)
)

// functionUpTo returns the lines from the start of a function to the end of the statement at one of its lines.
func (f *file) functionUpTo(line int) span {
	const longestFunction = 600
	s := f.statementAt(line)
	depth := 0
	for at := s.first - 1; at >= max(line-longestFunction, 0); at-- {
		s.first = at
		depth += strings.Count(f.code[at], "}") - strings.Count(f.code[at], "{")
		if depth >= 0 {
			continue
		}
		depth = 0
		start := f.statementAt(max(at-1, 0)).first
		if !strings.HasPrefix(f.code[at], "{") {
			start = f.statementAt(at).first
		}
		head := strings.Join(f.code[start:at+1], "")
		head = head[:strings.LastIndex(head, "{")]
		if functionHead.MatchString(head) && !blockHead.MatchString(head) {
			break
		}
	}
	return s
}

func (f *file) whole() span { return span{f, 0, len(f.code) - 1} }

// isAbout reports whether a line, or else the nearest above it that says, speaks of a topic and not of colour.
func (f *file) isAbout(line int, topic string) bool {
	const reach = 14
	for at := line; at >= max(line-reach, 0); at-- {
		code := strings.ReplaceAll(f.code[at], "stencil", "")
		if strings.Contains(code, topic) {
			return true
		}
		if strings.Contains(code, "color") || strings.Contains(code, "colour") {
			return false
		}
	}
	return false
}
