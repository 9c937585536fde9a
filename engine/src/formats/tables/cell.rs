//! The label that a cell spells, and the cell that spells a label.
//!
//! As in a spreadsheet, a leading apostrophe marks as text what would pass for a number or a formula.

use crate::algebra::Label;

/// Without the padding, which may be invisible.
pub(super) fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a'))
}

/// The label of a trimmed cell.
pub(super) fn parse(cell: &str) -> Label {
    match cell.strip_prefix('\'') {
        Some(text) if is_guarded(text) => text.into(),
        _ => whole_number(cell).map_or_else(|| cell.into(), Label::Integer),
    }
}

/// The cell for a label, unless no cell reads back as it. A formula is marked only on request,
/// since documents would show the mark.
pub(super) fn spell(label: &Label, mark_formulas: bool) -> Option<String> {
    let Label::Text(text) = label else { return Some(label.to_string()) };
    if text.is_empty() || trim(text) != &**text || text.contains(char::is_control) {
        return None;
    }
    let is_marked = is_number(text.trim_start_matches('\''))
        || (is_guarded(text) && (mark_formulas || text.starts_with('\'')));
    Some(if is_marked { format!("'{text}") } else { text.to_string() })
}

/// Whether an apostrophe before this text is a mark, and no part of the label.
fn is_guarded(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    is_number(text) || (text.len() > 1 && text.starts_with(['=', '+', '-', '@']))
}

/// Whether the text is a whole number, with a decimal point, a decimal comma or neither.
pub(super) fn is_number(text: &str) -> bool {
    whole_number(&text.replacen(',', ".", 1)).is_some()
}

/// The value of `3`, `−3`, `3.0` or `3.00e+00`. A leading zero, as in `01`, makes it a word.
fn whole_number(cell: &str) -> Option<i64> {
    if let Some(digits) = cell.strip_prefix('−') {
        return whole_number(&format!("-{digits}"));
    }
    // Without a point, only a signed exponent tells a number from a word such as `1e2`.
    let end = cell.find('.').or_else(|| cell.find("e+")).or_else(|| cell.find("E+"));
    let (whole, rest) = cell.split_at(end.unwrap_or(cell.len()));
    let Label::Integer(number) = Label::parse(whole) else { return None };
    if rest.contains(['e', 'E']) {
        let value = cell.parse::<f64>().ok().filter(|x| x.fract() == 0.0 && x.abs() < 1e15)?;
        return Some(value as i64);
    }
    (rest != "." && rest.bytes().skip(1).all(|digit| digit == b'0')).then_some(number)
}
