package formula

import (
	"maps"
	"strings"
	"sync"
)

// Pairs reads names of commands, each followed by what it stands for.
func Pairs(list string) map[string]string {
	fields, entries := strings.Fields(list), map[string]string{}
	for i := 0; i < len(fields); i += 2 {
		entries[`\`+fields[i]] = fields[i+1]
	}
	return entries
}

var signsByClass = [...]string{
	ordinary: `alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
		lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ
		chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
		infty ∞ infin ∞ partial ∂ nabla ∇ forall ∀ exists ∃ neg ¬ lnot ¬ emptyset ∅ varnothing ∅ angle ∠ degree ° prime ′
		ell ℓ hbar ℏ imath ı jmath ȷ Re ℜ Im ℑ top ⊤ intercal ⊤ bot ⊥ dagger † triangle △ square □ checkmark ✓
		ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ vert | Vert ‖ | ‖ backslash \ % % $ $ # # & & _ _`,
	operator: `sum ∑ prod ∏ bigcup ⋃ bigcap ⋂ int ∫ iint ∬ iiint ∭ oint ∮`,
	binary: `times × cdot · centerdot · div ÷ pm ± mp ∓ ast ∗ star ⋆ circ ∘ bullet ∙ cup ∪ cap ∩ setminus ∖
		land ∧ wedge ∧ lor ∨ vee ∨ oplus ⊕ ominus ⊖ otimes ⊗ odot ⊙`,
	relation: `le ≤ leq ≤ leqslant ⩽ ge ≥ geq ≥ geqslant ⩾ lt < gt > ne ≠ neq ≠ ll ≪ gg ≫ lesssim ≲ gtrsim ≳
		approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ doteq ≐ triangleq ≜ coloneqq ≔ propto ∝ in ∈ notin ∉
		subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ perp ⊥ parallel ∥ mid | therefore ∴ because ∵
		to → rightarrow → leftarrow ← gets ← leftrightarrow ↔ uparrow ↑ downarrow ↓ mapsto ↦
		Rightarrow ⇒ implies ⇒ Leftarrow ⇐ impliedby ⇐ Leftrightarrow ⇔ iff ⇔
		longrightarrow ⟶ longleftarrow ⟵ longmapsto ⟼ Longrightarrow ⟹ Longleftarrow ⟸ Longleftrightarrow ⟺`,
	opening:     `{ { lbrace { lbrack [ lfloor ⌊ lceil ⌈ langle ⟨ lvert | lVert ‖`,
	closing:     `} } rbrace } rbrack ] rfloor ⌋ rceil ⌉ rangle ⟩ rvert | rVert ‖`,
	punctuation: `colon :`,
}

const (
	functionNames = "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth log lg ln exp arg deg dim ker"
	limitNames    = "min max lim sup inf det gcd"
	integrals     = "∫∬∭∮"
	brackets      = "()[]{}|‖⌊⌋⌈⌉⟨⟩"
)

// symbols holds commands, and the characters that are not ordinary. Lessons without formulas never build it.
var symbols = sync.OnceValue(func() map[string]symbol {
	all := map[string]symbol{}
	for signClass, list := range signsByClass {
		for command, text := range Pairs(list) {
			sign := symbol{text: text, class: class(signClass)}
			sign.takesLimits = sign.class == operator && !strings.Contains(integrals, text)
			all[command] = sign
			if sign.class != ordinary && text != "|" && text != "‖" {
				all[text] = sign
			}
		}
	}
	for name := range strings.FieldsSeq(functionNames) {
		all[`\`+name] = symbol{text: name, class: operator, alphabet: upright}
	}
	for name := range strings.FieldsSeq(limitNames) {
		all[`\`+name] = symbol{text: name, class: operator, alphabet: upright, takesLimits: true}
	}
	maps.Copy(all, map[string]symbol{
		"+": {text: "+", class: binary}, "-": {text: "−", class: binary}, "−": {text: "−", class: binary}, "*": {text: "*", class: binary},
		"=": {text: "=", class: relation}, ":": {text: ":", class: relation}, "(": {text: "(", class: opening}, ")": {text: ")", class: closing},
		",": {text: ",", class: punctuation}, ";": {text: ";", class: punctuation}, "!": {text: "!", class: closing},
		`\bmod`: {text: "mod", class: binary, alphabet: upright}, `\mod`: {text: "mod", class: binary, alphabet: upright},
	})
	return all
})

var (
	negations = map[string]string{"=": "≠", "<": "≮", ">": "≯", "≤": "≰", "≥": "≱", "∈": "∉", "≡": "≢", "≈": "≉", "⊂": "⊄", "⊆": "⊈", "∥": "∦"}
	spaces    = map[string]float32{
		`\,`: thinSpace, `\:`: mediumSpace, `\>`: mediumSpace, `\;`: thickSpace, `\!`: -thinSpace, `\ `: wordSpace, "~": wordSpace,
		`\space`: wordSpace, `\thinspace`: thinSpace, `\enspace`: 0.5, `\quad`: 1, `\qquad`: 2,
	}
	styles = map[string]style{`\displaystyle`: displayStyle, `\textstyle`: textStyle, `\scriptstyle`: scriptStyle, `\scriptscriptstyle`: scriptScriptStyle}
	// bracketHeights are in ems. Each command may also end in l, r or m.
	bracketHeights = map[string]float32{`\big`: 1.2, `\Big`: 1.8, `\bigg`: 2.4, `\Bigg`: 3}
)

type accentShape uint8

const (
	glyphAbove accentShape = iota
	hatAbove
	tildeAbove
	arrowAbove
	lineAbove
	lineBelow
	braceAbove
	braceBelow
	frame
)

type accent struct {
	shape accentShape
	// mark stands by itself, and combining follows a letter. name is for what one line cannot draw.
	mark, combining, name string
	stretches             bool
}

func (a accent) isBrace() bool { return a.shape == braceAbove || a.shape == braceBelow }

var accents = map[string]accent{
	`\hat`:            {glyphAbove, "ˆ", "\u0302", "hat", false},
	`\tilde`:          {glyphAbove, "˜", "\u0303", "tilde", false},
	`\bar`:            {glyphAbove, "¯", "\u0304", "bar", false},
	`\dot`:            {glyphAbove, "˙", "\u0307", "dot", false},
	`\ddot`:           {glyphAbove, "¨", "\u0308", "ddot", false},
	`\check`:          {glyphAbove, "ˇ", "\u030c", "check", false},
	`\breve`:          {glyphAbove, "˘", "\u0306", "breve", false},
	`\acute`:          {glyphAbove, "´", "\u0301", "acute", false},
	`\grave`:          {glyphAbove, "`", "\u0300", "grave", false},
	`\vec`:            {arrowAbove, "→", "\u20d7", "vec", false},
	`\overrightarrow`: {arrowAbove, "→", "\u20d7", "vec", true},
	`\widehat`:        {hatAbove, "\u0302", "\u0302", "hat", true},
	`\widetilde`:      {tildeAbove, "\u0303", "\u0303", "tilde", true},
	`\overline`:       {lineAbove, "", "\u0305", "bar", true},
	`\underline`:      {lineBelow, "", "\u0332", "underline", true},
	`\overbrace`:      {braceAbove, "", "", "", true},
	`\underbrace`:     {braceBelow, "", "", "", true},
	`\boxed`:          {frame, "", "", "", true},
}

// IsCommand reports whether Parse knows a word with its backslash.
func IsCommand(command string) bool {
	_, isSymbol := symbols()[command]
	_, isSpace := spaces[command]
	_, isStyle := styles[command]
	_, isAccent := accents[command]
	_, isAlphabet := alphabets[command]
	_, isText := textAlphabets[command]
	isStructure := structures[command] != nil || command == `\right` || command == `\end`
	return len(command) > 2 && (isSymbol || isSpace || isStyle || isAccent || isAlphabet || isText || isStructure)
}
