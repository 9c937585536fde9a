//! The symbols that Mace4 adds for existential quantifiers and for the variables of a goal:
//! constants `c1`, `c2`, ... and functions `f1`, `f2`, ....

use rustc_hash::FxHashSet;

use crate::formats::report;

/// Whether Mace4 would give a Skolem symbol of this arity this name.
pub(super) fn is_name(name: &str, arity: usize) -> bool {
    name.strip_prefix(if arity == 0 { 'c' } else { 'f' }).is_some_and(|number| {
        !number.starts_with('0') && !number.is_empty() && number.bytes().all(|x| x.is_ascii_digit())
    })
}

/// Such names that the input of a run uses itself, and that Mace4 therefore avoids.
#[derive(Default)]
pub(super) struct Taken(FxHashSet<String>);

impl Taken {
    pub fn add_input(&mut self, text: &str) {
        let code = text.lines().filter_map(|line| line.split('%').next());
        let code = code.filter(|line| line.bytes().any(|byte| byte.is_ascii_digit()));
        let names = code.flat_map(report::tokens).map(|name| name.trim_end_matches('.'));
        self.0.extend(names.filter(|name| is_name(name, 0) || is_name(name, 1)).map(String::from));
    }

    /// The test for the Skolem symbols of a model, by name and arity. `has` tells its names.
    pub fn test(&self, has: &dyn Fn(&str) -> bool) -> impl Fn(&str, usize) -> bool + use<'_> {
        // Unnamed operations are saved as `c`, `c2`, ... and `f`, `f2`, ....
        let are_unnamed = [has("c") && !has("c1"), has("f") && !has("f1")];
        move |name, arity| {
            is_name(name, arity) && !self.0.contains(name) && !are_unnamed[arity.min(1)]
        }
    }
}
