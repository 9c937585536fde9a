//! Which axioms of a theory follow from the others.

use congrua_engine::consequence::{self, Verdict};
use congrua_engine::draw::Table;
use congrua_engine::theory::Theory;
use itertools::Itertools;

use crate::builtins::theories::NoneFound;
use crate::interpreter::suggest::counted;
use crate::interpreter::{Builtin, Object, Result, Run, Sequence, Shown, Value, builtin};

/// The effort for each axiom, unless another is given.
const EFFORT: u64 = 2000;

pub const BUILTINS: &[Builtin] = &[builtin(
    &["independence(T, effort: 2000)"],
    "For each axiom, a model that fails only it, or its proof from the others, or `fail` if that is \
     still open after the `effort`. It shows as a table, and `independence(T)[k]` is the model or the \
     proof for axiom `k`.",
    "independence(Groups)",
    |call| {
        let theory = call.blame(0, call.get::<Theory>(0)?.expanded(call.context))?;
        let effort = super::effort(call)?.unwrap_or(EFFORT);
        let verdicts =
            call.blame(0, consequence::independence(&theory, Some(effort), call.context))?;
        Ok(Value::object(Independence { theory, verdicts }))
    },
)];

struct Independence {
    theory: Theory,
    verdicts: Vec<Verdict>,
}

impl Independence {
    fn table(&self) -> Table {
        let axioms = (1..).zip(self.theory.axioms());
        let row = |((number, axiom), verdict): ((usize, _), &Verdict)| {
            let (answer, why) = match verdict {
                Verdict::Refuted(why) => {
                    ("yes", format!("it alone fails in a model of size {}", why.model().size()))
                }
                Verdict::Proved(proof) if proof.axioms().is_empty() => {
                    ("no", "it is always true".to_owned())
                }
                Verdict::Proved(proof) => {
                    let used = proof.axioms().iter().map(|axiom| axiom + 1).join(", ");
                    ("no", format!("it follows from {used} in {}", counted(proof.steps(), "step")))
                }
                Verdict::Open(_) => ("?", "it is still open".to_owned()),
            };
            vec![number.to_string(), format!("{axiom}"), answer.to_owned(), why]
        };
        let table = Table::new(axioms.zip(&self.verdicts).map(row).collect())
            .with_header(["", "axiom", "independent", "why"].map(String::from).to_vec());
        match self.verdicts.iter().filter(|verdict| matches!(verdict, Verdict::Proved(_))).count() {
            0 | 1 => table,
            _ => {
                table.with_note("Any one of those that follow can be dropped, but perhaps not two.")
            }
        }
    }
}

impl Object for Independence {
    fn noun(&self) -> &'static str {
        "a table of independence"
    }

    fn spell(&self) -> String {
        format!("<the independence of {}>", counted(self.verdicts.len(), "axiom"))
    }

    fn lines(&self) -> Option<String> {
        Some(self.table().text())
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        Ok(vec![Shown::Table(self.table())])
    }

    fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        let value = |verdict: &Verdict| match verdict {
            Verdict::Proved(proof) => Value::object(proof.clone()),
            Verdict::Refuted(refutation) => refutation.model().clone().into(),
            Verdict::Open(attempt) => Value::object(NoneFound(attempt.to_string())),
        };
        Value::list(self.verdicts.iter().map(value)).items(run)
    }
}
