//! Users' text as XML and as LaTeX, so that it stays text.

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

/// The letters beyond ASCII that pdfLaTeX sets with no package.
const LATEX_LETTERS: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                             ĆćČčĚěĞğıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž";

/// Whether XML can hold the character, even as a reference.
pub(crate) fn is_xml(c: char) -> bool {
    !matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// The text as the content or a quoted attribute of an XML, SVG or HTML element. A character that
/// XML cannot hold becomes U+FFFD.
pub(crate) fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' | '\t' | '\n' | '\r' => escaped.push_str(&format!("&#{};", u32::from(c))),
            _ => escaped.push(if is_xml(c) { c } else { char::REPLACEMENT_CHARACTER }),
        }
    }
    escaped
}

/// The text for LaTeX's text mode, in a table's cell or a TikZ node. It compiles with pdfLaTeX and
/// no package; a character that has no glyph there shows as its code, such as `U+4E2D`.
pub(crate) fn latex(text: &str) -> String {
    let command = |table: &[(char, &'static str)], c| Some(table.iter().find(|x| x.0 == c)?.1);
    let mut escaped = String::with_capacity(text.len());
    let mut previous = ' ';
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            // A line break just before would take these as its own arguments.
            '[' | '*' if escaped.is_empty() => escaped.extend(['{', c, '}']),
            // Pairs of these are ligatures.
            '-' | '\'' | ',' if previous == c => escaped.extend(['{', '}', c]),
            ' ' if previous == ' ' => escaped.push_str("\\ "),
            '"' => escaped.push_str("\\texttt{\"}"),
            _ => match (command(LATEX_WORDS, c), command(LATEX_SYMBOLS, c)) {
                (Some(word), _) => escaped.push_str(&format!("\\{word}{{}}")),
                (_, Some(symbol)) => escaped.push_str(&format!("\\ensuremath{{\\{symbol}}}")),
                _ if matches!(c, ' '..='~') || LATEX_LETTERS.contains(c) => escaped.push(c),
                _ => escaped.push_str(&format!("\\fbox{{U+{:04X}}}", u32::from(c))),
            },
        }
        previous = c;
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        assert_eq!(xml("</svg>a&b\"\0"), "&lt;/svg&gt;a&amp;b&quot;\u{fffd}");
        assert_eq!(latex("\\input $x_1$"), "\\textbackslash{}input \\$x\\_1\\$");
        assert_eq!(latex("[α--中]"), "{[}\\ensuremath{\\alpha}-{}-\\fbox{U+4E2D}]");
    }
}
