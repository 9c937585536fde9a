//! The order of implication among some laws, as a value.

use congrua_engine::consequence::{Implication, Implications, Inquiry};
use congrua_engine::draw::{Hasse, Marking, Table};
use congrua_engine::order::Poset;
use congrua_engine::theory::{NAMED, Theory};
use congrua_engine::{Context, Element, Labels};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::verdict;
use crate::builtins::theories::{NoneFound, beside};
use crate::interpreter::suggest::counted;
use crate::interpreter::{Builtin, Call, Error, Object, Result, Run, Shown, Value, builtin};

/// The effort for each search, unless another is given.
const EFFORT: u64 = 250;

/// The most rows of the table of reasons.
const ROWS: usize = 60;

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["implications(laws, given: T, effort: 250)"],
        "Which of some laws or theories imply which, in the models of `given`. It shows as a Hasse \
         diagram with the strong laws below, and a table of reasons. Of the result `I`, `I(a, b)` is \
         `true`, `false`, or `fail` if it is still open after the `effort`; `I[\"open\"]` lists those \
         pairs, `I[\"classes\"]` the equivalent laws, and `poset(I)` is their order.",
        "implications([\"x * y = x\", \"x * y * x = x\", \"x * x = x\", \"x * y = y * x\"], given: Semigroups)",
        implications,
    ),
    builtin(
        &["explain(I, a, b)"],
        "The proofs or the counterexample for a pair of `implications`. A law is given as in the list, \
         or by its position.",
        "explain(implications([Bands, Semilattices]), Bands, Semilattices)",
        explain,
    )
    .when(|arguments| arguments[0].downcast::<ImplicationsValue>().is_some()),
];

pub struct ImplicationsValue {
    order: Implications,
    /// The laws as they were given, and what each is called.
    laws: Vec<Value>,
    names: Vec<String>,
    classes: Vec<Vec<usize>>,
}

fn implications(call: &Call) -> Result<Value> {
    if crate::builtins::theories::is_axioms(&call.arguments[0]) {
        let error =
            Error::new("the laws must be a list").with_hint("axioms(T) lists those of a theory");
        return Err(error.at_argument(0));
    }
    let (laws, given): (Vec<Value>, Option<Theory>) = (call.get(0)?, call.option("given")?);
    if laws.is_empty() {
        return Err(Error::new("there are no laws to compare").at_argument(0));
    }
    let read = |(number, law): (usize, &Value)| {
        let theory =
            given.as_ref().map_or_else(|| law.get(call.run), |given| beside(given, law, call.run));
        theory.map_err(|error: Error| match error.is_interrupt() {
            true => error,
            false => Error::new(format!("in law {number}, {}", error.message))
                .with_any_hint(error.hint.as_deref())
                .at_argument(0),
        })
    };
    let theories: Vec<Theory> = (1..).zip(&laws).map(read).try_collect()?;
    let effort = super::effort(call)?.unwrap_or(EFFORT);
    let order =
        call.blame(0, Implications::new(&theories, given.as_ref(), effort, call.context))?;
    let names = laws.iter().zip(&theories).map(|(law, theory)| name(law, theory)).collect();
    Ok(Value::object(ImplicationsValue { classes: order.classes(), order, laws, names }))
}

/// A law's label or its text. A theory goes by the largest named one that it starts with.
fn name(law: &Value, theory: &Theory) -> String {
    if let Some(text) = law.as_text().filter(|text| !text.contains(['#', '%'])) {
        return text.split_whitespace().join(" ").trim_end_matches('.').to_owned();
    }
    let texts = |theory: &Theory| theory.axioms().iter().map(ToString::to_string).collect_vec();
    let own = texts(theory);
    let named = NAMED.iter().filter(|_| !matches!(law, Value::Text(_)));
    let named = named.filter_map(|named| Some((named.name, texts(&Theory::named(named.name)?))));
    let start = named
        .filter(|(_, axioms)| own.starts_with(axioms))
        .rev()
        .max_by_key(|(_, axioms)| axioms.len());
    let rest = theory.axioms()[start.as_ref().map_or(0, |start| start.1.len())..].iter();
    let rest = rest.map(|axiom| axiom.label().map_or_else(|| axiom.to_string(), str::to_owned));
    start.map(|start| start.0.to_owned()).into_iter().chain(rest).join(", ")
}

fn explain(call: &Call) -> Result<Value> {
    let this = call.arguments[0].downcast::<ImplicationsValue>().expect("the guard has seen it");
    let [a, b] = [1, 2].map(|at| call.blame(at, this.position(&call.arguments[at], call.run)));
    let (a, b, laws, names) = (a?, b?, this.order.laws(), &this.names);
    let mut parts = Vec::new();
    match this.order.reason(a, b, call.context)? {
        Implication::Holds(path) if path.len() == 1 => {
            parts.push(Shown::Text("Every law implies itself.".to_owned()))
        }
        Implication::Holds(path) => {
            for (a, b) in path.into_iter().tuple_windows() {
                parts.push(Shown::Text(format!("{} implies {}.", names[a], names[b])));
                let proof =
                    Inquiry::new(&laws[a], &laws[b], call.context)?.run(None, call.context)?;
                parts.extend(verdict::shown(&proof, call.run)?);
            }
        }
        Implication::Fails(why) => {
            let sentence = format!("{} does not imply {}.", names[a], names[b]);
            parts.extend(verdict::refuted(&sentence, &why, call.run)?);
        }
        Implication::Open => {
            let text = format!(
                "It is open whether {} implies {}; follows goes on with it.",
                names[a], names[b]
            );
            parts.push(Shown::Text(text));
        }
    }
    Ok(Value::shown(parts))
}

impl ImplicationsValue {
    /// The law that a value is, or whose position from 1 it is.
    fn position(&self, value: &Value, run: &Run) -> Result<usize> {
        let len = self.laws.len();
        if !crate::builtins::theories::is_axioms(value) {
            let number = value.get::<usize>(run).ok().filter(|number| (1..=len).contains(number));
            return number.map(|number| number - 1).ok_or_else(|| {
                Error::new(format!(
                    "a law or a position from 1 to {len} is wanted, not {}",
                    value.described()
                ))
            });
        }
        let wanted = name(value, &value.get(run)?).replace(' ', "");
        self.names.iter().position(|name| name.replace(' ', "") == wanted).ok_or_else(|| {
            Error::new(format!("{} is not among the laws", value.spelled(60)))
                .with_hint("follows(T, conjecture) takes any two")
        })
    }

    /// The classes of equivalent laws, each by its first, with the strong ones below.
    pub fn poset(&self, context: &Context) -> Result<Poset> {
        let firsts = self.classes.iter().map(|class| class[0]).collect_vec();
        context.reserve::<[Element; 2]>(
            self.order.counts()[0].min(firsts.len().pow(2)),
            "the order",
        )?;
        let pairs = (0..firsts.len()).cartesian_product(0..firsts.len());
        let pairs = pairs
            .filter(|&(a, b)| a != b && self.order.implies(firsts[a], firsts[b]) == Some(true));
        let pairs = pairs.map(|(a, b)| (a as Element, b as Element)).collect_vec();
        let labels = Labels::new(firsts.iter().map(|&law| self.names[law].as_str()))?;
        Ok(Poset::new(labels, &pairs, context)?)
    }

    fn summary(&self) -> String {
        let [holding, failing, open] = self.order.counts();
        let (laws, classes) =
            (counted(self.laws.len(), "law"), counted(self.classes.len(), "class"));
        format!("{laws} in {classes}; implications: {holding} true, {failing} false, {open} open")
    }

    /// The pairs from which all others follow: equivalences, covers, the failures that no stronger
    /// premise or weaker conclusion has, and all that are open.
    fn reasons(&self, poset: &Poset, context: &Context) -> Result<Table> {
        let first = |class: Element| self.classes[usize::from(class)][0];
        let answer = |a, b| self.order.implies(first(a), first(b));
        let pairs = || poset.elements().cartesian_product(poset.elements());
        let failing = pairs().filter(|&(a, b)| {
            answer(a, b) == Some(false)
                && poset.lower_covers(a).iter().all(|&a| answer(a, b) != Some(false))
                && poset.upper_covers(b).iter().all(|&b| answer(a, b) != Some(false))
        });
        let alike =
            self.classes.iter().flat_map(|class| class[1..].iter().map(|&law| (class[0], law)));
        let between = |(a, b)| (first(a), first(b));
        let all = self
            .order
            .open()
            .chain(alike)
            .chain(poset.covers().chain(failing).map(between))
            .collect_vec();
        let row = |&(a, b): &(usize, usize)| {
            let (sign, why) = match self.order.reason(a, b, context)? {
                Implication::Holds(_) if self.order.implies(b, a) == Some(true) => {
                    ("⇔", "proved both ways".to_owned())
                }
                Implication::Holds(_) => ("⇒", "proved".to_owned()),
                Implication::Fails(why) => ("⇏", format!("a model of size {}", why.model().size())),
                Implication::Open => ("?", "open".to_owned()),
            };
            Ok(vec![
                format!("{}. {}", a + 1, self.names[a]),
                sign.to_owned(),
                format!("{}. {}", b + 1, self.names[b]),
                why,
            ])
        };
        let rest = match all.len().saturating_sub(ROWS) {
            0 => "The other pairs follow from these.".to_owned(),
            more => format!("There are {more} more."),
        };
        Ok(Table::new(all.iter().take(ROWS).map(row).collect::<Result<_>>()?)
            .with_header(["law", "", "law", "why"].map(String::from).to_vec())
            .with_note(format!("{rest} explain(I, a, b) shows a proof or a model.")))
    }
}

impl Object for ImplicationsValue {
    fn noun(&self) -> &'static str {
        "an order of implications"
    }

    fn spell(&self) -> String {
        format!("<{}>", self.summary())
    }

    fn show(&self, run: &Run) -> Result<Vec<Shown>> {
        if self.classes.len() > Hasse::READABLE {
            let rest = "poset(I) is their order, and I[\"open\"] lists the open pairs";
            return Ok(vec![Shown::Text(format!("{}\n{rest}", self.summary()))]);
        }
        let poset = self.poset(run.context)?;
        let label = |node: usize| match &self.classes[node][..] {
            [law] => self.names[*law].clone(),
            class => format!("{} (+{})", self.names[class[0]], class.len() - 1),
        };
        let open: FxHashSet<usize> = self.order.open().flat_map(<[usize; 2]>::from).collect();
        let unsettled =
            self.classes.iter().positions(|class| class.iter().any(|law| open.contains(law)));
        let mut hasse = Hasse::poset(&poset).labels(label).caption(self.summary());
        if !open.is_empty() {
            hasse =
                hasse.highlight(unsettled).meaning(Marking::Highlight, "in a pair that is open");
        }
        let table = (self.laws.len() > 1).then(|| self.reasons(&poset, run.context)).transpose()?;
        Ok(std::iter::once(Shown::Diagram(hasse.draw(run.context)?))
            .chain(table.map(Shown::Table))
            .collect())
    }

    fn index(&self, index: &Value, run: &Run) -> Result<Option<Value>> {
        let laws =
            |positions: &[usize]| Value::list(positions.iter().map(|&law| self.laws[law].clone()));
        match index.as_text().as_deref() {
            Some("classes") => Ok(Some(Value::list(self.classes.iter().map(|class| laws(class))))),
            Some("open") => {
                run.context.reserve::<[Value; 6]>(self.order.counts()[2], "the open pairs")?;
                Ok(Some(Value::list(self.order.open().map(|(a, b)| laws(&[a, b])))))
            }
            _ => Err(Error::new(format!("implications have no part {}", index.spelled(60)))
                .with_hint("write I[\"classes\"], I[\"open\"] or I(a, b)")),
        }
    }

    fn apply(&self, arguments: &[Value], run: &Run) -> Result<Option<Value>> {
        let [a, b] = arguments else {
            return Err(
                Error::new("implications are asked about two laws").with_hint("write I(a, b)")
            );
        };
        let answer = self.order.implies(self.position(a, run)?, self.position(b, run)?);
        Ok(Some(NoneFound::unless(answer.map(Value::from), "this pair is open")))
    }
}
