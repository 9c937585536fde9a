//! Users' labels, made fit for one line of a picture or a table, and told apart.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::{Label, Labels};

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

/// The text as a reader takes it in, who sees neither the number of spaces nor blank characters.
pub(super) fn reading(text: &str) -> String {
    let is_blank = |c: char| {
        matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}')
            || matches!(c, '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
    };
    text.replace(is_blank, "").split_whitespace().join(" ")
}

/// The texts, [`abridged`] so that two read alike only if they come with the same number. Where the
/// cut would hide how some differ, it moves to their common part. Any that still read alike end in
/// their numbers, as in `a #3`.
pub(super) fn told_apart(texts: &[(String, usize)], most: usize) -> Vec<String> {
    let mut shown = texts.iter().map(|(text, _)| abridged(text, most)).collect_vec();
    let twins = |shown: &[String]| {
        let groups = (0..shown.len()).into_group_map_by(|&index| reading(&shown[index]));
        let differ = |group: &Vec<usize>| !group.iter().map(|&index| texts[index].1).all_equal();
        groups.into_values().filter(differ).collect_vec()
    };
    let mut groups = twins(&shown);
    if groups.is_empty() {
        return shown;
    }
    for group in &groups {
        let chars = |index: usize| texts[index].0.chars();
        let agree = |&index: &usize| chars(index).zip(chars(group[0])).take_while(|(a, b)| a == b);
        let common = group.iter().map(|index| agree(index).count()).min().unwrap_or(0);
        let (head, lead) = (most / 3, most / 6);
        for &index in group {
            let length = chars(index).count();
            if length > most && common > head + lead {
                let start = (common - lead).min(length - (most - head - 1));
                let moved = chars(index).take(head).chain(['…']).chain(chars(index).skip(start));
                shown[index] = abridged(&moved.collect::<String>(), most);
            }
        }
    }
    // Texts that end in different numbers differ, so each round numbers some for the first time.
    let mut is_numbered = vec![false; texts.len()];
    loop {
        groups = twins(&shown);
        if groups.is_empty() {
            return shown;
        }
        for index in groups.concat() {
            if !std::mem::replace(&mut is_numbered[index], true) {
                shown[index] += &format!(" #{}", texts[index].1);
            }
        }
    }
}

/// Gives equal texts the number of the first of them, so that they may read alike.
pub(super) fn numbered_by_text(
    texts: impl Iterator<Item = (String, usize)>,
) -> Vec<(String, usize)> {
    let mut first = FxHashMap::default();
    texts.map(|(text, number)| (text.clone(), *first.entry(text).or_insert(number))).collect()
}

/// A label as text, in quotes if it would pass for the integer that labels another element.
pub(super) fn element_name(labels: &Labels, label: &Label) -> String {
    match label {
        Label::Text(text) => match Label::parse(text) {
            twin @ Label::Integer(_) if labels.position(&twin).is_some() => format!("\"{text}\""),
            _ => text.to_string(),
        },
        Label::Integer(number) => number.to_string(),
    }
}

/// The labels of all elements, [`told_apart`].
pub(super) fn element_names(labels: &Labels, most: usize) -> Vec<String> {
    let names = labels.iter().map(|label| element_name(labels, &label)).zip(1..).collect_vec();
    told_apart(&names, most)
}

/// A number with its noun, as in "1 block" and "3 blocks".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
