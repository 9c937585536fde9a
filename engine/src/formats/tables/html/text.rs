//! The text that HTML shows, spelt as that of a LaTeX cell is: `a<sup>2</sup>` gives `a^2`.
//!
//! Sites give a formula several times over, as MathML, as TeX and as a picture. One is taken.

use html5gum::{Token, Tokenizer};
use itertools::Itertools;

use super::tokens::{self, Tag};
use crate::formats::tables::latex;

#[derive(Default)]
pub(super) struct Text {
    text: String,
    /// The element whose content is not shown, and how many of its name are open.
    hidden: Option<(String, usize)>,
    /// Where the open `<math>` starts in `text`.
    math: Option<usize>,
    /// Whether the text since then is TeX.
    is_tex: bool,
    /// For each open element of that `<math>`, the sign that is due before its second child.
    scripts: Vec<(&'static str, usize)>,
}

/// The text of a piece of HTML.
pub(in crate::formats::tables) fn plain(html: &str) -> String {
    let mut text = Text::default();
    Tokenizer::new_with_emitter(html, tokens::emitter())
        .flatten()
        .for_each(|token| text.take(&token));
    text.finish_lines()
}

impl Text {
    pub fn take(&mut self, token: &Token<usize>) {
        match (Tag::of(token), token, &mut self.hidden) {
            (Some(tag), _, Some((name, open))) if tag.name == name && !tag.is_void() => {
                *open = if tag.is_start { *open + 1 } else { *open - 1 };
                self.hidden.take_if(|hidden| hidden.1 == 0);
            }
            (_, _, Some(_)) => {}
            (Some(tag), ..) if tag.is_start => self.start(&tag),
            (Some(tag), ..) => self.end(tag.name),
            (_, Token::String(text), _) => {
                let text = String::from_utf8_lossy(&text.value);
                self.text += if self.math.is_some() { text.trim() } else { &text };
            }
            _ => {}
        }
    }

    fn start(&mut self, tag: &Tag) {
        let formula = tag.attribute("alttext");
        if is_hidden(tag) || !formula.is_empty() {
            self.text += latex::plain(formula).trim();
            self.hidden = (!tag.is_void()).then(|| (tag.name.to_owned(), 1));
            return;
        }
        if let Some((sign, children)) = self.scripts.last_mut() {
            *children += 1;
            self.text += if *children == 2 { sign } else { "" };
        }
        match (tag.name, self.math) {
            ("sup", _) => self.text.push('^'),
            ("sub", _) => self.text.push('_'),
            ("br", _) => self.text.push('\n'),
            ("img", _) => self.text += latex::plain(tag.attribute("alt")).trim(),
            ("math", None) => self.math = Some(self.text.len()),
            ("annotation", Some(start)) => {
                self.text.truncate(start);
                self.is_tex = true;
            }
            _ => {}
        }
        if self.math.is_some() && !tag.is_void() {
            let sign = match tag.name {
                "msup" => "^",
                "msub" | "msubsup" => "_",
                "mfrac" => "/",
                _ => "",
            };
            self.scripts.push((sign, 0));
        }
    }

    fn end(&mut self, name: &str) {
        self.scripts.pop();
        if let Some(start) = self.math.take_if(|_| name == "math") {
            self.scripts.clear();
            if std::mem::take(&mut self.is_tex) {
                let formula = self.text.split_off(start);
                self.text += latex::plain(&formula).trim();
            }
        }
    }

    /// The text so far, with its line ends.
    pub fn finish_lines(&mut self) -> String {
        std::mem::take(self).text
    }

    /// The text so far as a cell, with the TeX that MathJax would set.
    pub fn finish(&mut self) -> String {
        let text = self.finish_lines().split_whitespace().join(" ");
        if latex::has_formula(&text) { latex::plain(&text) } else { text }
    }
}

/// Whether the element is code, a footnote's mark, or a second copy of a formula.
fn is_hidden(tag: &Tag) -> bool {
    let class = tag.attribute("class");
    let is_undisplayed = tag.attribute("style").replace(' ', "").contains("display:none");
    matches!(tag.name, "script" | "style" | "title" | "annotation-xml")
        || (tag.name == "annotation" && !tag.attribute("encoding").contains("tex"))
        || tag.attribute("aria-hidden") == "true"
        || class.split(' ').any(|name| name == "reference" || name.starts_with("mwe-math-fallback"))
        || (is_undisplayed && !class.contains("mathml"))
}
