//! Our names in TPTP, whose quotes hold only ASCII and whose symbols have one arity each.
//! `∧` is `'{U+2227}'`, and a `-` with two arities is `'-{1}'` and `'-{2}'`.

use std::fmt::Write;

use super::lex::is_in_word;

/// A name as it stands in a file. The arity is given if it must tell two symbols apart.
pub(super) fn written(name: &str, arity: Option<usize>) -> String {
    let text = encoded(name, arity);
    if text.starts_with(|c: char| c.is_ascii_lowercase()) && text.chars().all(is_in_word) {
        return text;
    }
    format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'"))
}

fn encoded(name: &str, arity: Option<usize>) -> String {
    let mut text = String::new();
    for c in name.chars() {
        match c {
            ' '..='~' if c != '{' => text.push(c),
            _ => _ = write!(text, "{{U+{:04X}}}", u32::from(c)),
        }
    }
    text.extend(arity.map(|arity| format!("{{{arity}}}")));
    text
}

/// The name that [`written`] gives this text for, inside the quotes. Any other text is itself.
pub(super) fn decoded(text: &str, arity: Option<usize>) -> String {
    let stem = arity.and_then(|arity| text.strip_suffix(&format!("{{{arity}}}")));
    let decode = || {
        let mut pieces = stem.unwrap_or(text).split("{U+");
        let mut name = pieces.next()?.to_owned();
        for piece in pieces {
            let (code, rest) = piece.split_once('}')?;
            name.push(char::from_u32(u32::from_str_radix(code, 16).ok()?)?);
            name.push_str(rest);
        }
        (!name.is_empty() && encoded(&name, stem.and(arity)) == text).then_some(name)
    };
    decode().unwrap_or_else(|| text.to_owned())
}
