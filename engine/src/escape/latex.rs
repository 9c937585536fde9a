//! Users' text for LaTeX's text mode, in a table's cell or a TikZ node. It compiles with pdfLaTeX
//! and no package; a character that has no glyph there shows as its code, such as `U+4E2D`.
//!
//! A word with an exponent, an index or a Greek letter is set as mathematics. Then so are the plain
//! variables of the same document, so that `r` looks the same in `r²s` as in `rs`.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::symbols::{LATEX_LETTERS, LATEX_SYMBOLS, LATEX_VARIANTS, LATEX_WORDS, LOWERED, RAISED};

/// The most letters in a row that pass for a product of variables, and not for a word.
const PRODUCT: usize = 3;

/// The way in which the labels of one table or picture are set.
#[derive(Default)]
pub(crate) struct Latex {
    /// Whether every character must be told from the output, as when a table is loaded again.
    pub reversible: bool,
    /// Whether what stands between dollar signs is passed on as it is.
    pub formulas: bool,
    /// Whether `r^2` is a power. It is not where `r²` might be another label.
    carets: bool,
    /// If any word is mathematical, the letters of such words and those that stand alone.
    variables: Option<BTreeSet<char>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Line,
    Raised,
    Lowered,
    /// Raised by a caret before it.
    Exponent,
}

type Glyph = (Level, char);

impl Latex {
    /// The way for a document with these labels.
    pub(crate) fn new(labels: impl Iterator<Item = impl AsRef<str>> + Clone) -> Self {
        let is_raised = |c| RAISED.plain(c).is_some();
        let carets = !labels.clone().any(|label| label.as_ref().contains(is_raised));
        let mut latex = Self { carets, ..Self::default() };
        let (mut variables, mut has_mathematics) = (BTreeSet::new(), false);
        for label in labels {
            let glyphs = latex.glyphs(label.as_ref());
            for word in words(&glyphs).filter(|word| word.len() == 1 || is_mathematical(word)) {
                has_mathematics |= is_mathematical(word);
                let letters = word.iter().filter(|glyph| glyph.0 == Level::Line);
                variables.extend(letters.map(|glyph| glyph.1));
            }
        }
        latex.variables = has_mathematics.then_some(variables);
        latex
    }

    /// A label, or with `is_prose` a sentence, in which a lone `a` is no variable.
    pub(crate) fn set(&self, text: &str, is_prose: bool) -> String {
        let Some(parts) = formulas(text).filter(|_| self.formulas) else {
            return self.plain(text, is_prose);
        };
        let set = |(part, is_formula)| match is_formula {
            true => format!("${part}$"),
            false => self.plain(part, is_prose),
        };
        parts.into_iter().map(set).collect()
    }

    fn glyphs(&self, text: &str) -> Vec<Glyph> {
        let (mut glyphs, mut rest) = (Vec::<Glyph>::new(), text);
        while let Some(c) = rest.chars().next() {
            rest = &rest[c.len_utf8()..];
            let is_base = |&(level, c): &Glyph| level == Level::Line && (is_letter(c) || c == ')');
            if c == '^' && self.carets && glyphs.last().is_some_and(is_base) {
                let unsigned = rest.strip_prefix('-').unwrap_or(rest);
                let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
                if after.len() < unsigned.len() {
                    let exponent = rest[..rest.len() - after.len()].chars();
                    glyphs.extend(exponent.map(|c| (Level::Exponent, c)));
                    rest = after;
                    continue;
                }
            }
            let raised = RAISED.plain(c).map(|c| (Level::Raised, c));
            let lowered = LOWERED.plain(c).map(|c| (Level::Lowered, c));
            glyphs.push(raised.or(lowered).unwrap_or((Level::Line, c)));
        }
        glyphs
    }

    fn plain(&self, text: &str, is_prose: bool) -> String {
        let (mut set, mut previous) = (String::with_capacity(text.len()), ' ');
        // Such signs make it code, whose letters are no variables either.
        let has_variables = !is_prose && !text.contains(['$', '\\', '&', '_', '<', '>', '@']);
        for word in words(&self.glyphs(text)) {
            if is_mathematical(word) || (has_variables && self.is_variable(word)) {
                set += &self.math(&self.word(word));
                previous = '$';
                continue;
            }
            for &(_, c) in word {
                self.character(c, std::mem::replace(&mut previous, c), &mut set);
            }
        }
        set
    }

    fn is_variable(&self, word: &[Glyph]) -> bool {
        self.variables.as_ref().is_some_and(|known| {
            let is_letter = |&(_, c): &Glyph| {
                c.is_ascii_alphabetic() && (word.len() == 1 || known.contains(&c))
            };
            word.len() <= PRODUCT && word.iter().all(is_letter)
        })
    }

    fn math(&self, formula: &str) -> String {
        if self.reversible { format!("\\ensuremath{{{formula}}}") } else { format!("${formula}$") }
    }

    /// A word in math mode.
    fn word(&self, word: &[Glyph]) -> String {
        let mut set = String::new();
        // Whether the last base has an exponent, and an index. TeX refuses a second of either.
        let mut taken = [true; 2];
        let kind = |&(level, c): &Glyph| (level, level == Level::Line && c.is_ascii_alphabetic());
        for run in word.chunk_by(|a, b| kind(a) == kind(b)) {
            let text: String = run.iter().map(|glyph| glyph.1).collect();
            let (level, is_latin) = kind(&run[0]);
            if level == Level::Line {
                taken = [false; 2];
                if is_latin && run.len() > PRODUCT {
                    set += &format!("\\mathrm{{{text}}}");
                } else {
                    // A space ends a command's name.
                    set.extend((is_latin && set.ends_with(char::is_alphabetic)).then_some(' '));
                    set.extend(text.chars().map(|c| self.symbol(c).unwrap_or_else(|| c.into())));
                }
                continue;
            }
            let side = usize::from(level == Level::Lowered);
            if taken[side] {
                set += "{}";
                taken = [false; 2];
            }
            taken[side] = true;
            // LaTeX's other names for the two signs tell `r²` from `r^2` when they are read back.
            let is_marked = self.reversible && level != Level::Exponent;
            let sign = if is_marked { ["\\sp", "\\sb"] } else { ["^", "_"] }[side];
            set += &format!("{sign}{{{text}}}");
        }
        set
    }

    /// A character beyond ASCII in math mode.
    fn symbol(&self, c: char) -> Option<String> {
        let variant = |spelling: &str| match self.reversible {
            true => format!("\\mathord{{{spelling}}}"),
            false => format!("{spelling} "),
        };
        let named = spelling(LATEX_SYMBOLS, c).map(|name| format!("\\{name}"));
        named.or_else(|| spelling(LATEX_VARIANTS, c).map(variant))
    }

    fn character(&self, c: char, previous: char, set: &mut String) {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => set.extend(['\\', c]),
            // A line break just before would take these as its own arguments.
            '[' | '*' if set.is_empty() => set.extend(['{', c, '}']),
            // Pairs of these are ligatures.
            '-' | '\'' | ',' if previous == c => set.extend(['{', '}', c]),
            ' ' if previous == ' ' => set.push_str("\\ "),
            '"' => set.push_str("\\texttt{\"}"),
            _ => match (spelling(LATEX_WORDS, c), self.symbol(c)) {
                (Some(word), _) => set.push_str(&format!("\\{word}{{}}")),
                (_, Some(symbol)) => set.push_str(&self.math(symbol.trim_end())),
                _ if matches!(c, ' '..='~') || LATEX_LETTERS.contains(c) => set.push(c),
                _ => set.push_str(&format!("\\fbox{{U+{:04X}}}", u32::from(c))),
            },
        }
    }
}

fn spelling(table: &[(char, &'static str)], c: char) -> Option<&'static str> {
    if c.is_ascii_alphanumeric() { None } else { Some(table.iter().find(|x| x.0 == c)?.1) }
}

/// Whether math mode has it as a letter.
fn is_letter(c: char) -> bool {
    let is_known = || spelling(LATEX_SYMBOLS, c).or(spelling(LATEX_VARIANTS, c)).is_some();
    c.is_ascii_alphabetic() || (c.is_alphabetic() && is_known())
}

/// The runs of letters, digits and small characters, and each other character by itself.
fn words(glyphs: &[Glyph]) -> impl Iterator<Item = &[Glyph]> {
    let is_inside =
        |&(level, c): &Glyph| level != Level::Line || c.is_ascii_digit() || is_letter(c);
    glyphs.chunk_by(move |a, b| is_inside(a) && is_inside(b))
}

fn is_mathematical(word: &[Glyph]) -> bool {
    word.iter().any(|&(level, c)| level != Level::Line || (!c.is_ascii() && is_letter(c)))
}

/// The parts of a text between its dollar signs, each with whether it is a formula. There are none
/// if it has no formula, or one that would break the document around it.
pub(crate) fn formulas(text: &str) -> Option<Vec<(&str, bool)>> {
    let parts = text.split('$').zip([false, true].into_iter().cycle()).collect_vec();
    let are_closed = parts.iter().all(|&(part, is_formula)| !is_formula || is_closed(part));
    (parts.len() > 1 && parts.len() % 2 == 1 && are_closed).then_some(parts)
}

/// Whether the braces of a formula match, and nothing in it ends a line or a cell.
fn is_closed(formula: &str) -> bool {
    let (mut depth, mut chars) = (0usize, formula.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' if chars.next().is_none() => return false,
            '{' => depth += 1,
            '}' if depth > 0 => depth -= 1,
            '}' | '%' | '#' | '&' => return false,
            _ => {}
        }
    }
    depth == 0 && !formula.is_empty() && !formula.contains(char::is_control)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set<const N: usize>(labels: [&str; N], formulas: bool) -> [String; N] {
        let latex = Latex { formulas, ..Latex::new(labels.iter()) };
        labels.map(|label| latex.set(label, false))
    }

    #[test]
    fn markup_stays_text() {
        assert_eq!(set(["\\input $x_1$"], false), ["\\textbackslash{}input \\$x\\_1\\$"]);
        assert_eq!(set(["[α--中]"], false), ["{[}$\\alpha$-{}-\\fbox{U+4E2D}]"]);
        assert_eq!(set(["a", "rs", "a ∧ b"], false), ["a", "rs", "a $\\wedge$ b"]);
    }

    #[test]
    fn exponents_indices_and_greek_are_mathematics() {
        assert_eq!(
            set(["r²s", "rs", "e", "one", "a₁", "(ab)⁻¹", "θx", "left₁", "x²₁³", "r^2"], false),
            [
                "$r^{2}s$",
                "$rs$",
                "$e$",
                "one",
                "$a_{1}$",
                "(ab)${}^{-1}$",
                "$\\theta x$",
                "$\\mathrm{left}_{1}$",
                "$x^{2}_{1}{}^{3}$",
                "$r$\\textasciicircum{}2"
            ]
        );
        assert_eq!(set(["r^10s", "g^-1"], false), ["$r^{10}s$", "$g^{-1}$"]);
    }

    #[test]
    fn only_closed_formulas_are_passed_on() {
        assert_eq!(
            set(["$\\bar x_{12}$ & $y$$z$", "5$", "$a}$", "$5%$"], true),
            ["$\\bar x_{12}$\\ \\& $y$$z$", "5\\$", "\\$a\\}\\$", "\\$5\\%\\$"]
        );
    }
}
