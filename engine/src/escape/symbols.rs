//! How LaTeX spells the characters beyond ASCII.

/// The characters that pdfLaTeX sets only by a command of math mode. Where a character has two
/// commands, the first is the one that is written.
#[rustfmt::skip]
pub(crate) const LATEX_SYMBOLS: &[(char, &str)] = &[
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
    ('ϵ', "epsilon"), ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"),
    ('λ', "lambda"), ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"),
    ('σ', "sigma"), ('τ', "tau"), ('υ', "upsilon"), ('φ', "varphi"), ('ϕ', "phi"), ('χ', "chi"),
    ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"),
    ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
    ('·', "cdot"), ('∘', "circ"), ('×', "times"), ('÷', "div"), ('±', "pm"), ('⋆', "star"),
    ('•', "bullet"), ('⋄', "diamond"), ('⊕', "oplus"), ('⊖', "ominus"), ('⊗', "otimes"),
    ('⊙', "odot"), ('∧', "wedge"), ('∧', "land"), ('∨', "vee"), ('∨', "lor"), ('∩', "cap"),
    ('∪', "cup"), ('⊓', "sqcap"), ('⊔', "sqcup"), ('¬', "neg"), ('¬', "lnot"), ('⊥', "bot"),
    ('⊤', "top"), ('∅', "emptyset"), ('∅', "varnothing"), ('∞', "infty"), ('∇', "nabla"),
    ('→', "to"), ('→', "rightarrow"), ('←', "leftarrow"), ('↔', "leftrightarrow"),
    ('⇒', "Rightarrow"), ('↦', "mapsto"), ('▷', "triangleright"), ('◁', "triangleleft"),
    ('≤', "leq"), ('≥', "geq"), ('⟨', "langle"), ('⟩', "rangle"), ('…', "ldots"), ('ℓ', "ell"),
];

/// The characters that have a meaning in LaTeX, or that its default fonts set as others.
#[rustfmt::skip]
pub(crate) const LATEX_WORDS: &[(char, &str)] = &[
    ('\\', "textbackslash"), ('^', "textasciicircum"), ('~', "textasciitilde"), ('<', "textless"),
    ('>', "textgreater"), ('|', "textbar"), ('`', "textasciigrave"),
];

/// The letters and signs beyond ASCII that pdfLaTeX sets with no package.
pub(super) const LATEX_LETTERS: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                             ĆćČčĚěĞğıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž–—‘’“”¡¿§¶†‡°";

/// Further characters of math mode. Their spellings may be those of other characters, as `\mu` is,
/// so a table that is to be read back wraps them in `\mathord`.
#[rustfmt::skip]
pub(crate) const LATEX_VARIANTS: &[(char, &str)] = &[
    ('ϑ', r"\vartheta"), ('ϖ', r"\varpi"), ('ϱ', r"\varrho"), ('ς', r"\varsigma"), ('ο', "o"),
    ('µ', r"\mu"), ('ϰ', r"\kappa"), ('Υ', r"\Upsilon"), ('Α', r"\mathrm{A}"), ('Β', r"\mathrm{B}"),
    ('Ε', r"\mathrm{E}"), ('Ζ', r"\mathrm{Z}"), ('Η', r"\mathrm{H}"), ('Ι', r"\mathrm{I}"),
    ('Κ', r"\mathrm{K}"), ('Μ', r"\mathrm{M}"), ('Ν', r"\mathrm{N}"), ('Ο', r"\mathrm{O}"),
    ('Ρ', r"\mathrm{P}"), ('Τ', r"\mathrm{T}"), ('Χ', r"\mathrm{X}"), ('ℕ', r"\mathbf{N}"),
    ('ℤ', r"\mathbf{Z}"), ('ℚ', r"\mathbf{Q}"), ('ℝ', r"\mathbf{R}"), ('ℂ', r"\mathbf{C}"),
    ('𝔽', r"\mathbf{F}"), ('𝟘', r"\mathbf{0}"), ('𝟙', r"\mathbf{1}"), ('ℵ', r"\aleph"),
    ('∂', r"\partial"), ('∆', r"\Delta"), ('−', "-"), ('∗', r"\ast"), ('⋅', r"\cdot"),
    ('∖', r"\setminus"), ('∓', r"\mp"), ('⊘', r"\oslash"), ('⊎', r"\uplus"), ('≀', r"\wr"),
    ('⋀', r"\bigwedge"), ('⋁', r"\bigvee"), ('⋂', r"\bigcap"), ('⋃', r"\bigcup"), ('∑', r"\sum"),
    ('∏', r"\prod"), ('√', r"\surd"), ('∈', r"\in"), ('∉', r"\notin"), ('∋', r"\ni"),
    ('⊂', r"\subset"), ('⊃', r"\supset"), ('⊆', r"\subseteq"), ('⊇', r"\supseteq"),
    ('⊑', r"\sqsubseteq"), ('⊒', r"\sqsupseteq"), ('≺', r"\prec"), ('≻', r"\succ"),
    ('⪯', r"\preceq"), ('⪰', r"\succeq"), ('≠', r"\neq"), ('≈', r"\approx"), ('≅', r"\cong"),
    ('≃', r"\simeq"), ('≡', r"\equiv"), ('∼', r"\sim"), ('∣', r"\mid"), ('∥', r"\parallel"),
    ('⊢', r"\vdash"), ('⊨', r"\models"), ('∀', r"\forall"), ('∃', r"\exists"), ('↑', r"\uparrow"),
    ('↓', r"\downarrow"), ('⇐', r"\Leftarrow"), ('⇔', r"\Leftrightarrow"), ('△', r"\triangle"),
    ('⊳', r"\triangleright"), ('⊲', r"\triangleleft"), ('⋊', r"\times\mkern-4.5mu\vrule height1.1ex"),
    ('⋉', r"\vrule height1.1ex\mkern-4.5mu\times"), ('⌊', r"\lfloor"), ('⌋', r"\rfloor"),
    ('⌈', r"\lceil"), ('⌉', r"\rceil"), ('⋯', r"\cdots"), ('⋮', r"\vdots"), ('⋱', r"\ddots"),
    ('♯', r"\sharp"), ('♭', r"\flat"), ('½', r"\frac12"), ('′', r"{}'"), ('″', r"{}''"),
];

/// Unicode's raised or lowered characters, and beneath each the one that it stands for.
pub(crate) struct Script([&'static str; 2]);

#[rustfmt::skip]
pub(crate) const RAISED: Script = Script([
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂ",
    "0123456789+-=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUW",
]);

#[rustfmt::skip]
pub(crate) const LOWERED: Script = Script([
    "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ",
    "0123456789+-=()aehijklmnoprstuvx",
]);

impl Script {
    fn pairs(&self) -> impl Iterator<Item = (char, char)> {
        self.0[0].chars().zip(self.0[1].chars())
    }

    /// The character on the line that a small one stands for.
    pub(super) fn plain(&self, small: char) -> Option<char> {
        if small.is_ascii() { None } else { Some(self.pairs().find(|pair| pair.0 == small)?.1) }
    }

    /// The text in small characters, if Unicode has them all.
    pub(crate) fn small(&self, text: &str) -> Option<String> {
        text.chars().map(|c| Some(self.pairs().find(|pair| pair.1 == c)?.0)).collect()
    }
}
