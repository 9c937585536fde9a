//! Users' text as XML and as LaTeX, so that it stays text.

mod latex;
pub(crate) mod symbols;

pub(crate) use latex::Latex;
#[cfg(feature = "draw")]
pub(crate) use latex::formulas;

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        assert_eq!(xml("</svg>a&b\"\0"), "&lt;/svg&gt;a&amp;b&quot;\u{fffd}");
    }
}
