//! Cuts the text between a literal's braces into lines of words.

use std::sync::Arc;

use congrua_engine::{Context, Label};

use crate::interpreter::error::{Error, Result, Source, Span};

/// A label, a name or a separator.
#[derive(Clone, Debug)]
pub struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
    quoted: bool,
}

impl Word<'_> {
    /// Whether it is this separator, and not a quoted label that looks like it.
    pub fn is(&self, separator: &str) -> bool {
        !self.quoted && self.text == separator
    }

    pub fn label(&self) -> Label {
        if self.quoted { self.text.into() } else { Label::parse(self.text) }
    }
}

/// From the first word to the last.
pub fn span_of(words: &[Word]) -> Span {
    words[0].span.start..words[words.len() - 1].span.end
}

/// The non-empty lines, which end at a line end or a semicolon. Each of the `separators` is a word
/// of its own, save within quotes or the brackets of a label such as `(1,2)`.
pub fn lines<'a>(
    source: &'a Arc<Source>,
    body: &Span,
    separators: &[char],
    context: &Context,
) -> Result<Vec<Vec<Word<'a>>>> {
    let (mut lines, mut line) = (Vec::new(), Vec::new());
    let mut at = body.start;
    while let Some(c) = source.text[at..body.end].chars().next() {
        context.check()?;
        let rest = &source.text[at..body.end];
        let mut len = c.len_utf8();
        match c {
            '\n' | ';' if !line.is_empty() => lines.push(std::mem::take(&mut line)),
            '#' => len = rest.find('\n').unwrap_or(rest.len()),
            _ if c == ';' || c.is_whitespace() => {}
            '"' => {
                let close =
                    rest[1..].find(['"', '\n']).filter(|&end| rest[1 + end..].starts_with('"'));
                let unclosed =
                    || Error::new("this label has no closing \"").at(source, &(at..at + 1));
                len = close.ok_or_else(unclosed)? + 2;
                line.push(Word { text: &rest[1..len - 1], span: at..at + len, quoted: true });
            }
            _ => {
                if !separators.contains(&c) {
                    len = word_len(rest, separators);
                }
                line.push(Word { text: &rest[..len], span: at..at + len, quoted: false });
            }
        }
        at += len;
    }
    lines.extend((!line.is_empty()).then_some(line));
    Ok(lines)
}

fn word_len(text: &str, separators: &[char]) -> usize {
    let mut depth = 0usize;
    let ends = |c: char| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c.is_whitespace() || (depth == 0 && (matches!(c, ';' | '#') || separators.contains(&c)))
    };
    text.find(ends).unwrap_or(text.len())
}
