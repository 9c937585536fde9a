//! How a proof and a counterexample are shown.

use congrua_engine::consequence::{Proof, Refutation, Verdict};

use crate::builtins::pictures;
use crate::interpreter::suggest::counted;
use crate::interpreter::{Object, Result, Run, Shown, Value};

const CUSTOMARY: &str = "It lacks an identity, inverse or division that the conjecture speaks of, or the conjecture fails with it.";

pub fn shown(verdict: &Verdict, run: &Run) -> Result<Vec<Shown>> {
    match verdict {
        Verdict::Proved(proof) => proof.show(run),
        Verdict::Refuted(refutation) => refuted("It does not follow.", refutation, run),
        Verdict::Open(attempt) => Ok(vec![Shown::Text(format!("It is open: {attempt}."))]),
    }
}

/// A sentence, and then the counterexample.
pub fn refuted(sentence: &str, refutation: &Refutation, run: &Run) -> Result<Vec<Shown>> {
    let size = counted(refutation.model().size(), "element");
    let least = if refutation.is_smallest() { ", and none is smaller" } else { "" };
    let failure = refutation.failure().map_or(CUSTOMARY.to_owned(), ToString::to_string);
    let text = format!("{sentence} This counterexample has {size}{least}.\n{failure}");
    let model = pictures(refutation.model(), run.context)?;
    Ok(std::iter::once(Shown::Text(text)).chain(model).collect())
}

impl Object for Proof {
    fn noun(&self) -> &'static str {
        "a proof"
    }

    fn spell(&self) -> String {
        format!("<a proof of {}>", counted(self.steps(), "step"))
    }

    fn lines(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        Ok(vec![Shown::Text(self.to_string())])
    }

    fn key(&self) -> Option<Value> {
        Some(self.to_string().into())
    }
}
