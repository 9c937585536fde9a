//! The declaration of a built-in, from which dispatch, argument errors and help all come.

use std::ops::RangeInclusive;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::call::Call;
use super::error::{Error, Result};
use super::name::Name;
use super::suggest;
use super::value::{Edit, Value};

/// One built-in. See [`builtin`].
pub struct Builtin {
    /// The ways to call it.
    pub signatures: &'static [&'static str],
    /// What it gives, in a sentence or two.
    pub about: &'static str,
    /// Code that runs in a fresh session.
    pub example: &'static str,
    pub(super) body: fn(&Call) -> Result<Value>,
    guard: Option<fn(&[Value]) -> bool>,
    pub(super) edit: Option<Editor>,
    words: fn(&str) -> Vec<&'static str>,
}

/// Gives the result of a call as an edit of the argument at an index, where it is one.
type Editor = fn(&Call, usize) -> Result<Option<Edit>>;

/// Declares a built-in. Its signatures all start with its name, and fix what it accepts:
///
/// | signature | accepts |
/// |---|---|
/// | `Cg(A, a, b)` | three arguments |
/// | `load(path, base: 1)` | one argument, and perhaps the option `base` |
/// | `algebra(table, ...)` | one argument or more |
/// | `evaluate(A, term, x: a, ...)` | two arguments, and options of any name |
/// | `fail` | nothing: it is a constant, computed wherever it is named |
pub const fn builtin(
    signatures: &'static [&'static str],
    about: &'static str,
    example: &'static str,
    body: fn(&Call) -> Result<Value>,
) -> Builtin {
    Builtin { signatures, about, example, body, guard: None, edit: None, words: |_| Vec::new() }
}

/// What stands between the commas of a signature: names, `...`, and options with their examples.
pub fn parameters(signature: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut quoted) = (0, false);
    let pieces = signature.split(move |c| {
        quoted ^= c == '"';
        depth += i32::from(!quoted && matches!(c, '(' | '['));
        let separates = !quoted && depth == 1 && matches!(c, '(' | ',' | ')');
        depth -= i32::from(!quoted && matches!(c, ')' | ']'));
        separates
    });
    pieces.skip(1).map(str::trim).filter(|parameter| !parameter.is_empty())
}

/// The words of what [`Call::choice`] chooses among, for [`Builtin::offering`].
pub fn words<T>(choices: &[(&'static str, T)]) -> Vec<&'static str> {
    choices.iter().map(|choice| choice.0).collect()
}

impl Builtin {
    /// Shares the name with other declarations. This one is chosen when one of its signatures has
    /// the right number of arguments and `guard` holds of them; one without a guard comes last.
    pub const fn when(self, guard: fn(&[Value]) -> bool) -> Self {
        Self { guard: Some(guard), ..self }
    }

    /// Lets `s := f(s, x)` change `s` where it stands.
    pub const fn in_place(self, edit: Editor) -> Self {
        Self { edit: Some(edit), ..self }
    }

    /// Gives Tab the words that each option can be.
    pub const fn offering(self, words: fn(&str) -> Vec<&'static str>) -> Self {
        Self { words, ..self }
    }

    /// The first sentence of what it gives, as plain text.
    pub fn summary(&self) -> String {
        self.about.split_inclusive(". ").next().unwrap_or_default().trim().replace('`', "")
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.signatures[0].split('(').next().unwrap_or_default()
    }
}

/// The built-ins of one subject, as `help` and the reference page group them.
pub struct Topic {
    /// One word in lower case.
    pub name: &'static str,
    /// What it covers.
    pub about: &'static str,
    /// The declarations, file by file.
    pub builtins: &'static [&'static [Builtin]],
}

impl Topic {
    /// The declarations.
    pub fn iter(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        self.builtins.iter().copied().flatten()
    }
}

/// All the declarations of one name.
pub struct Entry {
    /// The name.
    pub name: &'static str,
    forms: Vec<Form>,
}

/// One signature, taken apart.
struct Form {
    builtin: &'static Builtin,
    arguments: RangeInclusive<usize>,
    options: Vec<&'static str>,
    any_option: bool,
}

impl Form {
    fn new(builtin: &'static Builtin, signature: &'static str) -> Self {
        let mut form = Self { builtin, arguments: 0..=0, options: Vec::new(), any_option: false };
        for parameter in parameters(signature) {
            let least = *form.arguments.start();
            match parameter.split_once(':') {
                Some((option, _)) => form.options.push(option),
                None if parameter != "..." => form.arguments = least + 1..=least + 1,
                None if form.options.is_empty() => form.arguments = least..=usize::MAX,
                None => form.any_option = true,
            }
        }
        form
    }
}

impl Entry {
    /// The declarations.
    pub fn declarations(&self) -> impl Iterator<Item = &'static Builtin> {
        self.forms.iter().map(|form| form.builtin).dedup_by(|a, b| std::ptr::eq(*a, *b))
    }

    /// The names of the options.
    pub fn options(&self) -> impl Iterator<Item = &'static str> {
        self.forms.iter().flat_map(|form| form.options.iter().copied()).unique()
    }

    /// The words that an option can be.
    pub fn words(&self, option: &str) -> Vec<&'static str> {
        self.declarations().flat_map(|builtin| (builtin.words)(option)).unique().collect()
    }

    /// Whether naming it gives a value, not a function.
    pub fn is_constant(&self) -> bool {
        self.forms[0].builtin.signatures[0].len() == self.name.len()
    }

    /// The ways to call it, as a hint.
    pub(super) fn usage(&self) -> String {
        format!("write {}", self.declarations().flat_map(|b| b.signatures).join(" or "))
    }

    /// What it is for, as a hint to one who has given the right number of arguments.
    pub(super) fn purpose(&self, arguments: usize) -> String {
        let fitting = self.forms.iter().filter(|form| form.arguments.contains(&arguments));
        let summaries = fitting.map(|form| form.builtin.summary()).unique();
        format!("?{} says: {}", self.name, summaries.format(" Or: "))
    }

    /// The declaration that takes these arguments and options.
    pub(super) fn choose<'o>(
        &self,
        arguments: &[Value],
        options: impl Iterator<Item = &'o str>,
    ) -> Result<&'static Builtin> {
        let fits = |form: &&Form| form.arguments.contains(&arguments.len());
        let admits = |form: &&Form| form.builtin.guard.is_none_or(|guard| guard(arguments));
        let Some(chosen) = self.forms.iter().filter(fits).find(admits).map(|f| f.builtin) else {
            let count = arguments.len();
            let (given, hint) = match self.forms.iter().find(fits) {
                Some(_) => (arguments.iter().map(Value::noun).join(" and "), self.purpose(count)),
                None => (suggest::counted(count, "argument"), self.usage()),
            };
            return Err(Error::new(format!("{} does not take {given}", self.name)).with_hint(hint));
        };
        let forms = || self.forms.iter().filter(|form| std::ptr::eq(form.builtin, chosen));
        for (index, option) in options.enumerate() {
            if !forms().any(|form| form.any_option || form.options.contains(&option)) {
                let known = forms().flat_map(|form| &form.options).unique().collect_vec();
                let hint = match suggest::nearest(option, &known) {
                    Some(near) => format!("did you mean {near}?"),
                    None if known.is_empty() => "it takes none".to_owned(),
                    None => format!("it takes {}", suggest::some_of(known)),
                };
                let error = Error::new(format!("{} has no option {option}", self.name));
                return Err(error.with_hint(hint).at_argument(arguments.len() + index));
            }
        }
        Ok(chosen)
    }
}

/// The built-ins by name.
pub struct Library {
    topics: &'static [Topic],
    entries: FxHashMap<Name, &'static Entry>,
}

impl Library {
    /// Indexes the declarations, for the life of the process.
    pub fn new(topics: &'static [Topic]) -> Self {
        let mut forms: FxHashMap<&str, Vec<Form>> = FxHashMap::default();
        for builtin in topics.iter().flat_map(Topic::iter) {
            let parsed = builtin.signatures.iter().map(|signature| Form::new(builtin, signature));
            forms.entry(builtin.name()).or_default().extend(parsed);
        }
        let entries = forms.into_iter().map(|(name, mut forms)| {
            forms.sort_by_key(|form| form.builtin.guard.is_none());
            (Name::new(name), &*Box::leak(Box::new(Entry { name, forms })))
        });
        Self { topics, entries: entries.collect() }
    }

    /// The declarations in whose name or description each of these words stands, in any case.
    /// Those that have them all in the name come first.
    pub fn search(&self, words: &[String]) -> Vec<&'static Builtin> {
        let has_all = |text: &str| {
            let text = text.to_lowercase();
            words.iter().all(|word| text.contains(word))
        };
        let all = self.topics.iter().flat_map(Topic::iter);
        let found = all.filter(|builtin| has_all(&format!("{} {}", builtin.name(), builtin.about)));
        found.sorted_by_cached_key(|builtin| !has_all(builtin.name())).collect()
    }

    /// The subjects, in the order of the manual.
    pub fn topics(&self) -> &'static [Topic] {
        self.topics
    }

    /// The declarations of a name.
    pub fn get(&self, name: &str) -> Option<&'static Entry> {
        self.entry(Name::existing(name)?)
    }

    pub(super) fn entry(&self, name: Name) -> Option<&'static Entry> {
        self.entries.get(&name).copied()
    }

    /// The names, in no order.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.entries.values().map(|entry| entry.name)
    }

    /// A signature that an earlier declaration without a guard makes unreachable, if there is one.
    pub fn shadowed(&self) -> Option<&'static str> {
        let clash = |[a, b]: [&Form; 2]| {
            a.builtin.guard.is_none()
                && !std::ptr::eq(a.builtin, b.builtin)
                && a.arguments.contains(b.arguments.start())
        };
        let mut entries = self.entries.values();
        entries.find(|entry| entry.forms.iter().array_combinations().any(clash)).map(|e| e.name)
    }
}
