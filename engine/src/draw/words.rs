//! The texts of a picture, with what the formats need to know of them.

use std::ops::Deref;

use itertools::Itertools;

use super::wording::told_apart;
use super::{font, formula};

/// The most characters of a caption.
const CAPTION: usize = 400;

/// A text of a picture.
#[derive(Clone, Debug, Default)]
pub(super) struct Words {
    text: String,
    width: f32,
    /// The LaTeX that the text was drawn from, which TikZ sets in its place.
    pub source: Option<String>,
    /// Whether it is a sentence, whose short words are no variables.
    pub is_prose: bool,
}

impl Words {
    pub fn prose(text: impl Into<String>) -> Self {
        Self { is_prose: true, ..Self::from(text) }
    }

    /// Its width in pixels.
    pub fn width(&self) -> f32 {
        self.width
    }

    pub fn caption(text: &str, formulas: bool) -> Self {
        Self { is_prose: true, ..Self::single(text, CAPTION, formulas) }
    }

    /// A text of at most so many characters. With `formulas`, any `$…$` in it is one.
    pub fn single(text: &str, most: usize, formulas: bool) -> Self {
        Self::several(&[(text.to_owned(), 0)], most, formulas).remove(0)
    }

    /// The same for several texts, which are [`told_apart`].
    pub fn several(texts: &[(String, usize)], most: usize, formulas: bool) -> Vec<Self> {
        let draw = |(text, number): &(String, usize)| {
            let drawn = if formulas { formula::in_unicode(text) } else { None };
            (drawn.unwrap_or_else(|| text.clone()), *number)
        };
        let drawn = texts.iter().map(draw).collect_vec();
        let words = |(text, ((typed, _), (drawn, _))): (String, (&(String, _), &(String, _)))| {
            // A formula that was cut short is text again.
            let suffix = text.strip_prefix(drawn).filter(|_| typed != drawn);
            Self { source: suffix.map(|suffix| format!("{typed}{suffix}")), ..Self::from(text) }
        };
        told_apart(&drawn, most).into_iter().zip(texts.iter().zip(&drawn)).map(words).collect()
    }
}

impl<T: Into<String>> From<T> for Words {
    fn from(text: T) -> Self {
        let text = text.into();
        Self { width: font::width(&text), text, source: None, is_prose: false }
    }
}

impl Deref for Words {
    type Target = str;
    fn deref(&self) -> &str {
        &self.text
    }
}

/// The text in lines of at most `width` pixels, broken at its spaces. A formula stays on one line.
pub(super) fn wrapped(words: &Words, width: f32) -> Vec<Words> {
    if words.source.is_some() || words.width() <= width {
        return vec![words.clone()];
    }
    let mut lines: Vec<String> = Vec::new();
    for word in words.split(' ') {
        match lines.last_mut() {
            Some(line) if font::width(line) + font::width(" ") + font::width(word) <= width => {
                line.extend([" ", word]);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines.into_iter().map(|line| Words { is_prose: words.is_prose, ..line.into() }).collect()
}
