//! Theories in TPTP's languages `cnf` and `fof`, which most provers read.
//!
//! A text is read into trees, its included files are put in, its symbols get names that our syntax
//! can print, and the trees become formulas. Each step takes time about proportional to the text.

mod goal;
mod include;
mod lex;
mod names;
mod numerals;
mod parse;
mod read;
mod symbols;
#[cfg(test)]
mod tests;
mod tree;
mod write;

use std::path::Path;

use super::Theory;
use crate::context::Context;
use crate::error::{Error, Result};
use include::Files;

impl Theory {
    /// Reads TPTP's `cnf` and `fof`. The formulas with the role `conjecture` make one goal, and so
    /// do those with the role `negated_conjecture`. An error points at bytes of `text`.
    ///
    /// ```
    /// use congrua_engine::{Context, theory::Theory};
    ///
    /// let text = "cnf(swap, negated_conjecture, f(a, b) != f(b, a)).";
    /// let theory = Theory::from_tptp(text, &Context::new())?;
    /// assert!(theory.axioms()[0].is_goal());
    /// assert_eq!(theory.axioms()[0].to_string(), "f(a, b) = f(b, a)");
    /// # Ok::<(), congrua_engine::Error>(())
    /// ```
    pub fn from_tptp(text: &str, context: &Context) -> Result<Self> {
        read::theory(include::statements(text, None, context)?, context)
    }

    /// The same for the text of the file at `path`, which may `include` others. Those are looked for
    /// in its folder, in the folders above that, and in `$TPTP`, and `read` gives their text.
    pub fn from_tptp_file(
        text: &str,
        path: &Path,
        read: impl Fn(&Path) -> Result<String>,
        context: &Context,
    ) -> Result<Self> {
        let files = Files::new(path, std::env::var_os("TPTP").map(Into::into), &read);
        read::theory(include::statements(text, Some(files), context)?, context)
    }

    /// A problem in `fof` that has the same models. The last goal is its conjecture.
    pub fn to_tptp(&self, context: &Context) -> Result<String> {
        if let Some(flag) = self.settings().next() {
            let message = format!("set({flag}) depends on the size of a model, and TPTP lacks it");
            return Err(Error::invalid(message).with_hint("an input for Mace4 can hold it"));
        }
        write::problem(&self.expanded(context)?.0.plain, context)
    }
}
