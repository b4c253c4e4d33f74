package tomltree

import (
	"regexp"
	"strings"
)

var (
	typography   = strings.NewReplacer("“", `"`, "”", `"`, "„", `"`, "\u00a0", " ", "−", "-")
	singleQuotes = strings.NewReplacer("‘", "'", "’", "'")
	bareValue    = regexp.MustCompile(`^(\s*[\w.]+\s*=\s*)([A-Za-z.][\w.]*)(\s*(?:#.*)?)$`)
	decimalComma = regexp.MustCompile(`=\s*-?\d+,\d`)
	backslash    = regexp.MustCompile(`"[^"]*\\[^"]*"`)
)

// Parse reads TOML. A line that fails only through curly quotes, no-break spaces or an unquoted
// word is read as its writer meant it.
func Parse(text string) (*Node, *Error) {
	const mostRepairs = 200
	lines := strings.Split(text, "\n")
	original := strings.Split(text, "\n")
	for repairs := 0; ; repairs++ {
		root, err := parse([]byte(strings.Join(lines, "\n")))
		if err == nil {
			return root, nil
		}
		line := &lines[err.Line-1]
		repaired := repair(*line)
		if repaired == *line || repairs == mostRepairs {
			err.Message = advice(original[err.Line-1], err.Message)
			return nil, err
		}
		*line = repaired
	}
}

func repair(line string) string {
	if repaired := typography.Replace(line); repaired != line {
		return repaired
	}
	if repaired := singleQuotes.Replace(line); repaired != line {
		return repaired
	}
	return bareValue.ReplaceAllString(line, `$1"$2"$3`)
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
