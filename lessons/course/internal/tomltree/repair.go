package tomltree

import (
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/formula"
)

var (
	typography   = strings.NewReplacer("“", `"`, "”", `"`, "„", `"`, "\u00a0", " ", "−", "-")
	singleQuotes = strings.NewReplacer("‘", "'", "’", "'")
	bareValue    = regexp.MustCompile(`^(\s*[\w.]+\s*=\s*)([A-Za-z.][\w.]*)(\s*(?:#.*)?)$`)
	dashedNumber = regexp.MustCompile(`([=\[,]\s*)[–—‑‐](\.?\d)`)
	// cNumber also takes .5 and 1., which TOML does not.
	cNumber      = regexp.MustCompile(`([=\[,]\s*)([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?[fF]|[-+]?\.\d+|[-+]?\d+\.)(\s*(?:[,\]}#]|$))`)
	decimalComma = regexp.MustCompile(`=\s*-?\d+,\d`)
	backslash    = regexp.MustCompile(`"[^"]*\\[^"]*"`)
)

// Parse reads TOML. A line that fails only through curly quotes, no-break spaces, a dash for a minus,
// a number as C writes it, TeX or an unquoted word is read as its writer meant it.
func Parse(text string) (*Node, *Error) {
	const mostRepairs = 200
	root, err := parse([]byte(text))
	if err == nil {
		return root, nil
	}
	lines, original := strings.Split(text, "\n"), strings.Split(text, "\n")
	for repairs := 0; err != nil; repairs++ {
		line := &lines[err.Line-1]
		repaired := repair(*line)
		if repaired == *line || repairs == mostRepairs {
			err.Message = advice(original[err.Line-1], err.Message)
			return nil, err
		}
		*line = repaired
		root, err = parse([]byte(strings.Join(lines, "\n")))
	}
	return root, nil
}

// repair makes the first repair that changes a line.
func repair(line string) string {
	for _, repaired := range []string{
		typography.Replace(line),
		singleQuotes.Replace(line),
		dashedNumber.ReplaceAllString(line, "$1-$2"),
		cNumber.ReplaceAllString(line, `$1"$2"$3`),
		keepTeX(line),
	} {
		if repaired != line {
			return repaired
		}
	}
	return bareValue.ReplaceAllString(line, `$1"$2"$3`)
}

var (
	escapeOrMath = regexp.MustCompile(`\\(?:[a-zA-Z]+|.)|\$\$[^$]+\$\$|\$[^\s$](?:[^$"]*[^\s$"])?\$`)
	escape       = regexp.MustCompile(`\\(?:[a-zA-Z]+|.)`)
	unicodePoint = regexp.MustCompile(`^\\(u[[:xdigit:]]|U$)`)
)

// keepTeX doubles the backslashes of TeX in a double-quoted string, where \frac would be a form feed and "rac".
func keepTeX(quoted string) string {
	if !strings.Contains(quoted, `\`) {
		return quoted
	}
	return escapeOrMath.ReplaceAllStringFunc(quoted, func(found string) string {
		return escape.ReplaceAllStringFunc(keepRowEnds(found), func(command string) string {
			isTOML := command == `\\` || command == `\"` || command == `\n` || command == `\u` || unicodePoint.MatchString(command)
			isTeX := formula.IsCommand(command) || strings.ContainsAny(command[1:2], "fb()") || found[0] == '$' && !isTOML
			if isTeX {
				return `\` + command
			}
			return command
		})
	})
}

var (
	singleCommand = regexp.MustCompile(`(?:^|[^\\])(?:\\\\)*(\\[a-zA-Z]+)`)
	afterDouble   = regexp.MustCompile(`\\\\(?:[a-zA-Z]+|[,;!{}|])?`)
)

// keepRowEnds doubles the \\ of a formula whose commands have single backslashes. TOML would make one of it, which is a space.
func keepRowEnds(tex string) string {
	canHaveRows := strings.HasPrefix(tex, "$$") || strings.Contains(tex, `\begin`)
	isCommand := func(match []string) bool { return formula.IsCommand(match[1]) }
	if !canHaveRows || !slices.ContainsFunc(singleCommand.FindAllStringSubmatch(tex, -1), isCommand) {
		return tex
	}
	return afterDouble.ReplaceAllStringFunc(tex, func(found string) string {
		if formula.IsCommand(found[1:]) || strings.ContainsAny(found, ",;!{}|") {
			return found
		}
		return `\\` + found
	})
}

func advice(line, message string) string {
	switch {
	case strings.HasSuffix(message, "keep one"), strings.HasSuffix(message, "remove some"):
		return message
	case decimalComma.MatchString(line):
		return "a number has a decimal comma: write a decimal point, as in 0.5"
	case strings.ContainsAny(line, "“”„‘’"):
		return `this line has curly quotes: put straight ones (") around the value`
	case backslash.MatchString(line):
		return `a backslash starts an escape inside "double quotes": write / instead, or use 'single quotes'`
	}
	return "this is not valid TOML (" + message + `): write name = value, with text in "double quotes"`
}
