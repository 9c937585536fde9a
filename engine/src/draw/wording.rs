//! Users' labels, made fit for one line of a picture or a table.

/// The text with each character that would break or reorder a line spelt as its escape.
pub(super) fn visible(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => {
                line.extend(c.escape_unicode());
            }
            _ if c.is_control() => line.extend(c.escape_default()),
            _ => line.push(c),
        }
    }
    line
}

/// The visible text, ending in `…` if it had more than `most` characters.
pub(super) fn abridged(text: &str, most: usize) -> String {
    let mut starts = text.char_indices().map(|(start, _)| start).skip(most - 1);
    match (starts.next(), starts.next()) {
        (Some(end), Some(_)) => visible(&text[..end]) + "…",
        _ => visible(text),
    }
}

/// A number with its noun, as in "1 block" and "3 blocks".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
