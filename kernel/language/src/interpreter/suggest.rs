//! Words for error messages: the near name, and counted nouns.

/// A name without its case and its underscores.
pub fn folded(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

/// The words of a phrase or a name such as `is_simple` or `IsSimple`, in lower case.
pub fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut after_lower) = (String::new(), false);
    for c in text.chars() {
        spaced.extend((after_lower && c.is_uppercase()).then_some(' '));
        spaced.extend(if c == '_' { ' ' } else { c }.to_lowercase());
        after_lower = c.is_lowercase();
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// The candidate that `word` is most likely a slip for, if any is near.
pub fn nearest<S: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let plain = folded(word);
    let length = plain.chars().count();
    if length > 64 {
        return None;
    }
    let scored = candidates.into_iter().filter_map(|candidate| {
        let other = folded(candidate.as_ref());
        let reach = (length / 3).min(3);
        if other.chars().count().abs_diff(length) > reach {
            return None;
        }
        let distance = strsim::osa_distance(&plain, &other);
        let exact = strsim::osa_distance(word, candidate.as_ref());
        (distance <= reach).then_some((distance, exact, candidate))
    });
    scored.min_by(|a, b| (a.0, a.1, a.2.as_ref()).cmp(&(b.0, b.1, b.2.as_ref()))).map(|best| best.2)
}

/// A number with its noun, as in `1 row` and `3 entries`.
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ies"),
        _ if noun.ends_with('s') => format!("{count} {noun}es"),
        (_, None) => format!("{count} {noun}s"),
    }
}

/// The first few words with commas between, and an ellipsis if there are more.
pub fn some_of(words: impl IntoIterator<Item = impl ToString>) -> String {
    const SHOWN: usize = 10;
    let mut words: Vec<String> = words.into_iter().take(SHOWN + 1).map(|w| w.to_string()).collect();
    if let Some(last) = words.get_mut(SHOWN) {
        *last = "…".to_owned();
    }
    words.join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_and_underscores_do_not_count() {
        let names = ["symmetric_group", "size", "Con", "count"];
        assert_eq!(nearest("SymmetricGroup", names), Some("symmetric_group"));
        assert_eq!(nearest("con", names), Some("Con"));
        assert_eq!(nearest("szie", names), Some("size"));
        assert_eq!(nearest("lattice", names), None);
    }
}
