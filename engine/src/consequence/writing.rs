//! A proof as a textbook has it: the axioms that it uses, numbered lemmas, and then the theorem,
//! each as a chain of equalities.

use std::collections::BTreeSet;
use std::fmt::{self, Write};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::claims::{Case, Claims, Premise};
use crate::proof::{Chain, Equation, Reason};
use crate::term::Term;
use crate::theory::MAX_VARIABLES;

/// The reasons of a chain stand in one column, unless a term is wider than this.
const WIDTH: usize = 64;

/// A proof that the checker has replayed. It displays in full.
#[derive(Clone, Debug)]
pub struct Proof {
    text: String,
    axioms: Vec<usize>,
    lemmas: usize,
    steps: usize,
}

impl Proof {
    /// `proofs` has the chains for each claim of each case.
    pub(super) fn new(claims: &Claims, proofs: &[Vec<Vec<Chain>>]) -> Self {
        let is_taken =
            |name: &Arc<str>| claims.theory.signature().iter().any(|f| f.name() == &**name);
        let letters = ["x", "y", "z", "u", "w"].map(Arc::from).into_iter();
        let names = letters.chain((1..).map(|number| format!("x{number}").into()));
        let mut writer = Writer {
            claims,
            spell: &claims.theory.speller(&claims.symbols),
            variables: names.filter(|name| !is_taken(name)).take(4 * MAX_VARIABLES).collect(),
            cited: BTreeSet::new(),
            stated: FxHashMap::default(),
            text: String::new(),
            lemmas: 0,
            steps: 0,
        };
        let is_plain = |case: &Case| case.hypotheses.is_empty() && case.witnesses.is_empty();
        if !claims.cases.iter().flatten().all(is_plain) {
            let _ = write!(writer.text, "\nClaim. {}\n", claims.theory.axioms()[claims.goal]);
        }
        for &axiom in &claims.assumed {
            let _ =
                write!(writer.text, "\n{} is axiom {}.", claims.theory.axioms()[axiom], axiom + 1);
        }
        writer.text += if claims.assumed.is_empty() { "" } else { "\n" };
        for (case, proofs) in claims.cases.iter().flatten().zip(proofs) {
            writer.case(case, proofs);
        }
        let cited = writer.cited.iter().map(|&at| &claims.identities[at]);
        let axioms =
            cited.clone().map(|premise| premise.axiom).chain(claims.assumed.iter().copied());
        let text = cited.map(|premise| writer.axiom(premise)).join("") + &writer.text;
        let text =
            if text.is_empty() { "There is nothing to prove." } else { text.trim() }.to_owned();
        Self {
            text,
            axioms: axioms.sorted().dedup().collect(),
            lemmas: writer.lemmas,
            steps: writer.steps,
        }
    }

    /// The positions of the axioms that it uses, among those of the theory.
    pub fn axioms(&self) -> &[usize] {
        &self.axioms
    }

    /// The number of its lemmas.
    pub fn lemmas(&self) -> usize {
        self.lemmas
    }

    /// The number of equalities in all its chains.
    pub fn steps(&self) -> usize {
        self.steps
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

type Speller<'a> = &'a dyn Fn(&Term, &[Arc<str>]) -> String;

struct Writer<'a> {
    claims: &'a Claims,
    spell: Speller<'a>,
    /// The names of a lemma's variables.
    variables: Vec<Arc<str>>,
    /// The identities that are cited.
    cited: BTreeSet<usize>,
    /// The number of each lemma that the present case may cite.
    stated: FxHashMap<Equation, usize>,
    text: String,
    lemmas: usize,
    steps: usize,
}

impl Writer<'_> {
    fn equation(&self, [s, t]: [&Term; 2], variables: &[Arc<str>]) -> String {
        format!("{} = {}", (self.spell)(s, variables), (self.spell)(t, variables))
    }

    fn premise(&self, Premise { sides, axiom }: &Premise) -> String {
        self.equation(sides.each_ref(), &self.claims.theory.axioms()[*axiom].variables)
    }

    fn axiom(&self, premise: &Premise) -> String {
        let (axiom, identity) =
            (&self.claims.theory.axioms()[premise.axiom], self.premise(premise));
        let label = axiom.label().map(|label| format!(" ({label})")).unwrap_or_default();
        let source =
            if axiom.identity().is_some() { String::new() } else { format!(", from {axiom}") };
        format!("Axiom {}{label}. {identity}{source}\n", premise.axiom + 1)
    }

    fn case(&mut self, Case { hypotheses, witnesses, .. }: &Case, proofs: &[Vec<Chain>]) {
        self.stated.clear();
        self.text += if hypotheses.is_empty() && witnesses.is_empty() { "" } else { "\n" };
        for (number, hypothesis) in (1..).zip(hypotheses) {
            let line = format!("Hypothesis {number}. {}\n", self.premise(hypothesis));
            self.text += &line;
        }
        let goal = &self.claims.theory.axioms()[self.claims.goal];
        for (x, term) in witnesses {
            let _ = writeln!(
                self.text,
                "Take {} for {}.",
                (self.spell)(term, &goal.variables),
                goal.variables[*x]
            );
        }
        let spare = self.variables.iter().filter(|name| !goal.variables.contains(name));
        let goal_variables = goal.variables.iter().chain(spare).cloned().collect_vec();
        for chains in proofs {
            let (theorem, lemmas) = chains.split_last().expect("the claim has a chain");
            let mut numbers = Vec::new();
            for lemma in lemmas {
                let (statement, next) =
                    ([lemma.start.clone(), lemma.end().clone()], self.lemmas + 1);
                let number = *self.stated.entry(statement).or_insert(next);
                if number == next {
                    self.lemmas = next;
                    self.chain(&format!("Lemma {next}"), lemma, &self.variables.clone(), &numbers);
                }
                numbers.push(number);
            }
            self.chain("Theorem", theorem, &goal_variables, &numbers);
        }
    }

    fn chain(&mut self, title: &str, chain: &Chain, variables: &[Arc<str>], numbers: &[usize]) {
        let terms = chain.terms().map(|term| (self.spell)(term, variables)).collect_vec();
        let widths = terms[1..].iter().map(|term| term.chars().count());
        let width = widths.filter(|&width| width <= WIDTH).max().unwrap_or(0);
        let statement = self.equation([&chain.start, chain.end()], variables);
        let _ = match chain.steps.is_empty() {
            true => write!(self.text, "\n{title}. {statement}, since its sides are the same.\n"),
            false => write!(self.text, "\n{title}. {statement}\n    {}\n", terms[0]),
        };
        for (term, (_, reason)) in terms[1..].iter().zip(&chain.steps) {
            let identities = &self.claims.identities;
            let reason = match *reason {
                Reason::Lemma(at) => format!("lemma {}", numbers[at]),
                Reason::Axiom(at) if at >= identities.len() => {
                    format!("hypothesis {}", at - identities.len() + 1)
                }
                Reason::Axiom(at) => {
                    self.cited.insert(at);
                    format!("axiom {}", identities[at].axiom + 1)
                }
            };
            let _ = writeln!(self.text, "  = {term:width$}   by {reason}");
        }
        self.steps += chain.steps.len();
    }
}
