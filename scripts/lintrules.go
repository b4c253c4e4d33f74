//go:build ruleguard

// Package rules has the project's own lint rule, which gocritic runs on new and changed lines.
package rules

import "github.com/quasilyte/go-ruleguard/dsl"

// changeInHeader refuses a header that does more than declare, since a reader looks there only for the condition.
func changeInHeader(m dsl.Matcher) {
	m.Match(`if $header; $_ { $*_ }`, `if $header; $_ { $*_ } else { $*_ }`, `if $header; $_ { $*_ } else if $*_ { $*_ }`,
		`switch $header; { $*_ }`, `switch $header; $_ { $*_ }`).
		Where(!m["header"].Node.Is("AssignStmt") || !m["header"].Contains(`$*_ := $*_`)).
		At(m["header"]).
		Report(`a change is hidden in this header: give it a line of its own`)
}
