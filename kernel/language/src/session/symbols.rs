//! The symbols that can be typed by their TeX names.

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ \
    lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω \
    varepsilon ε varphi φ vartheta ϑ Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ \
    Psi Ψ Omega Ω";

const OTHERS: &str = "wedge ∧ land ∧ meet ∧ vee ∨ lor ∨ join ∨ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ \
    times × cdot · in ∈ notin ∉ neg ¬ to → mapsto ↦ _0 ₀ _1 ₁ _2 ₂ _3 ₃ _4 ₄ _5 ₅ _6 ₆ _7 ₇ _8 ₈ _9 ₉";

/// Each name, without its backslash, with its symbol.
pub fn symbols() -> impl Iterator<Item = (&'static str, &'static str)> {
    itertools::Itertools::tuples(GREEK.split_whitespace().chain(OTHERS.split_whitespace()))
}
