//! LaTeX's formulas in Unicode, as near as one line of text comes, for the formats that have no TeX.

use crate::escape;
use crate::escape::symbols::{LATEX_SYMBOLS, LATEX_VARIANTS, LOWERED, RAISED, Script};

/// The commands that only choose a font or a size.
const STYLES: &str = "mathrm mathit mathbf mathsf mathtt mathcal mathbb mathfrak boldsymbol text \
                      textrm textit textbf operatorname left right big Big displaystyle";
/// The commands that the tables of symbols have under another name.
const ALIASES: [(char, &str); 5] =
    [('≤', "le"), ('≥', "ge"), ('≠', "ne"), ('…', "dots"), ('′', "prime")];
/// The accents, as combining characters.
const ACCENTS: [(char, &str); 5] = [
    ('\u{304}', "bar"),
    ('\u{305}', "overline"),
    ('\u{302}', "hat"),
    ('\u{303}', "tilde"),
    ('\u{307}', "dot"),
];

/// The text with each `$…$` in Unicode, if it has such formulas.
pub(super) fn in_unicode(text: &str) -> Option<String> {
    let draw = |(part, is_formula): (&str, _)| if is_formula { draw(part) } else { part.into() };
    Some(escape::formulas(text)?.into_iter().map(draw).collect())
}

/// What becomes of the next character or group.
enum Effect {
    Script(&'static Script, char),
    Accent(char),
    Numerator,
    Denominator,
}

impl Effect {
    /// Changes the end of the text from `start` on, and gives the effect on what follows.
    fn apply(self, text: &mut String, start: usize) -> Option<Self> {
        let argument = text.split_off(start);
        let is_single = argument.chars().count() == 1;
        let bracketed = if is_single { argument.clone() } else { format!("({argument})") };
        *text += &match self {
            Self::Script(..) if argument == "′" => argument,
            Self::Script(script, sign) => {
                script.small(&argument).unwrap_or_else(|| format!("{sign}{bracketed}"))
            }
            Self::Accent(accent) => argument.chars().flat_map(|c| [c, accent]).collect(),
            Self::Numerator => bracketed + "/",
            Self::Denominator => bracketed,
        };
        matches!(self, Self::Numerator).then_some(Self::Denominator)
    }
}

fn draw(mut rest: &str) -> String {
    let (mut text, mut groups, mut effect) = (String::new(), Vec::new(), None);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let mut start = text.len();
        match c {
            '^' => effect = Some(Effect::Script(&RAISED, c)),
            '_' => effect = Some(Effect::Script(&LOWERED, c)),
            '{' => groups.push((start, effect.take())),
            '}' => (start, effect) = groups.pop().unwrap_or((start, None)),
            ' ' if effect.is_some() => {}
            '~' => text.push(' '),
            '\\' => effect = command(&mut rest, &mut text).or(effect),
            _ => text.push(c),
        }
        if text.len() > start {
            effect = effect.and_then(|effect| effect.apply(&mut text, start));
        }
    }
    text
}

/// Reads what follows a backslash. A command that is not known stands for its name, as `\dim` does.
fn command(rest: &mut &str, text: &mut String) -> Option<Effect> {
    let length = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
    let length = if length == 0 { rest.chars().next()?.len_utf8() } else { length };
    let name;
    (name, *rest) = rest.split_at(length);
    let named = |table: &[(char, &str)]| Some(table.iter().find(|entry| entry.1 == name)?.0);
    let variant = || LATEX_VARIANTS.iter().find(|entry| entry.1.strip_prefix('\\') == Some(name));
    match named(LATEX_SYMBOLS).or(named(&ALIASES)).or_else(|| Some(variant()?.0)) {
        Some(symbol) => text.push(symbol),
        None if name == "frac" => return Some(Effect::Numerator),
        None if named(&ACCENTS).is_some() => return named(&ACCENTS).map(Effect::Accent),
        None if STYLES.split(' ').any(|style| style == name) => *rest = rest.trim_start(),
        None if matches!(name, "," | ";" | ":" | "quad") => text.push(' '),
        None if name == "!" => {}
        None => text.push_str(name),
    }
    None
}
