//! What has been found about an algebra, as sentences.

/// A name, what it means here, and what the algebra is not.
pub(super) struct Verdict {
    /// With its article.
    pub name: String,
    pub facts: Vec<String>,
    /// The nearest first.
    pub misses: Vec<String>,
}

impl Verdict {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), facts: Vec::new(), misses: Vec::new() }
    }

    /// The name that the words make, with "a" or "an". Empty words are left out.
    pub fn of_words(words: &[&str]) -> Self {
        let words = words.iter().copied().filter(|word| !word.is_empty());
        let name = words.collect::<Vec<_>>().join(" ");
        let article = if name.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" };
        Self::new(format!("{article} {name}"))
    }

    pub fn fact(&mut self, sentence: impl Into<String>) {
        self.facts.push(sentence.into());
    }

    pub fn miss(&mut self, class: &str, reason: Reason) {
        self.misses.push(reason.against(class));
    }
}

/// The word, if the condition holds.
pub(super) fn word_if(condition: bool, word: &str) -> &str {
    if condition { word } else { "" }
}

/// Why an algebra is not in some class.
pub(super) struct Reason {
    /// What fails, if the name of the class does not say so.
    cause: Option<String>,
    /// What the reader can check in the table.
    witness: String,
}

impl Reason {
    pub fn new(witness: String) -> Self {
        Self { cause: None, witness }
    }

    pub fn since(self, cause: impl Into<String>) -> Self {
        Self { cause: Some(cause.into()), ..self }
    }

    pub fn against(self, class: &str) -> String {
        let cause = self.cause.map(|cause| format!(", since {cause}")).unwrap_or_default();
        format!("It is not {class}{cause}:\n  {}.", self.witness)
    }
}
