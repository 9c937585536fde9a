//! Words for error messages: the near name, and counted nouns.

/// The candidate that `word` is most likely a slip for, if any is near.
pub fn nearest<S: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let fold = |word: &str| word.to_lowercase().replace('_', "");
    let folded = fold(word);
    let length = folded.chars().count();
    if length > 64 {
        return None;
    }
    let scored = candidates.into_iter().filter_map(|candidate| {
        let other = fold(candidate.as_ref());
        let reach = (length / 3).min(3);
        if other.chars().count().abs_diff(length) > reach {
            return None;
        }
        let distance = strsim::osa_distance(&folded, &other);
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

/// What to write here for a name from GAP or Python.
pub(super) fn foreign(name: &str) -> Option<&'static str> {
    Some(match name {
        "len" | "length" | "Number" | "Count" => {
            "count(xs) counts a list or a sequence, and size(A) measures an algebra"
        }
        "Size" | "Order" | "order" => "write size(A): names are in lower case",
        "True" | "False" => "write true and false in lower case",
        "range" => "write [1..n] for the integers from 1 to n",
        "Print" | "Display" | "display" | "View" => "write print(x), or just x to show it",
        "List" | "map" => "write [f(x) for x in xs]",
        "Filtered" | "filter" => "write [x for x in xs if p(x)]",
        "ForAll" => "write all(p(x) for x in xs)",
        "ForAny" => "write any(p(x) for x in xs)",
        "Collected" | "Counter" => "write tally(xs)",
        "Set" | "set" => "write distinct(xs), or sorted(distinct(xs))",
        "Sort" | "sort" | "SortedList" => "write sorted(xs)",
        "Add" | "Append" | "append" | "Concatenation" => "xs + [x] is a longer list",
        "Maximum" | "Minimum" | "maximum" | "minimum" => "write max(xs) or min(xs)",
        "str" | "String" => "write string(x)",
        "AutomorphismGroup" | "automorphism_group" => "write Aut(A)",
        "CongruenceLattice" | "LatticeOfCongruences" | "congruence_lattice" => "write Con(A)",
        "CongruencesOfSemigroup" => "write congruences(A)",
        "StructureDescription" => "write structure(G)",
        "IdGroup" | "IdSmallGroup" => "write group_id(G)",
        "AllSmallGroups" => "write small_groups(n)",
        "DirectProduct" => "write A * B",
        "GF" => "write galois_field(q)",
        "ZmodnZ" => "write integers_mod(n)",
        "Read" | "import" | "from" | "LoadPackage" => {
            "everything is built in; include(\"defs.cg\") runs a script of your own"
        }
        "def" | "lambda" | "function" | "return" => "write a function as f := x -> x + 1",
        "while" | "repeat" => "loop with for x in xs { ... }, or search with first(...)",
        "quit" | "exit" => "press Ctrl-D to leave the prompt",
        _ => return None,
    })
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
