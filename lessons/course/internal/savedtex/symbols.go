package savedtex

import "depthtutor/internal/formula"

var (
	symbols = formula.Pairs(`
		alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν
		xi ξ pi π rho ρ sigma σ tau τ phi ϕ varphi φ chi χ psi ψ omega ω
		Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω
		infty ∞ partial ∂ nabla ∇ sum ∑ prod ∏ int ∫ forall ∀ exists ∃ neg ¬ emptyset ∅ angle ∠ degree ° prime ′ ell ℓ top ⊤
		lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ langle ⟨ rangle ⟩ lvert | rvert | | ‖ ldots … dots … cdots ⋯ checkmark ✓
		{ { } } % % $ $ # # & & _ _`)
	// operators stand between spaces.
	operators = formula.Pairs(`
		times × cdot · div ÷ pm ± mp ∓ ast ∗ circ ∘ le ≤ leq ≤ ge ≥ geq ≥ lt < gt > ne ≠ neq ≠ ll ≪ gg ≫
		approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ in ∈ notin ∉ subset ⊂ subseteq ⊆ cup ∪ cap ∩ land ∧ lor ∨ perp ⊥ parallel ∥ mid |
		to → rightarrow → leftarrow ← gets ← mapsto ↦ Rightarrow ⇒ implies ⇒ Leftrightarrow ⇔ iff ⇔`)
	functions  = formula.Pairs(`sin sin cos cos tan tan cot cot arctan arctan log log ln ln exp exp min min max max lim lim det det`)
	numberSets = map[string]string{"N": "ℕ", "Z": "ℤ", "Q": "ℚ", "R": "ℝ", "C": "ℂ"}
)
