//! Finds the brace that closes `algebra {`, `theory {` and their kin.
//!
//! Braces in quotes and comments do not count. A pasted file has other uses for the signs of both.

/// The length of the block that `text` starts with, braces included. `comment` starts a comment.
pub fn length(text: &str, comment: u8) -> Option<usize> {
    let (body, may_be_pasted) = (text[1..].trim_start(), comment == b'#');
    let starts_with =
        |tag: &&str| body.get(..tag.len()).is_some_and(|x| x.eq_ignore_ascii_case(tag));
    // In HTML, `#` starts a colour or an entity.
    let is_html = ["<table", "<!doctype", "<html"].iter().any(starts_with);
    // The strings of JSON have escapes, which a label in quotes has not.
    let is_json = may_be_pasted && body.starts_with(['[', '{', '%']);
    let (mut depth, mut in_comment, mut in_quotes, mut is_escaped) = (0usize, false, false, false);
    for (index, byte) in text.bytes().enumerate() {
        // LaTeX has `\"` and `\#`, and Markdown `&#`.
        let follows = |marks: &[u8]| may_be_pasted && marks.contains(&text.as_bytes()[index - 1]);
        let is_closed = || text[index + 1..].matches(['"', '\n']).next() == Some("\"");
        match byte {
            b'\n' => (in_comment, in_quotes, is_escaped) = (false, false, false),
            _ if in_comment || std::mem::take(&mut is_escaped) => {}
            b'"' => in_quotes = !in_quotes && !follows(b"\\") && is_closed(),
            _ if in_quotes => is_escaped = is_json && byte == b'\\',
            b'#' if is_html || follows(b"\\&") => {}
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(index + 1),
            b'}' => depth -= 1,
            _ => in_comment = byte == comment,
        }
    }
    None
}
