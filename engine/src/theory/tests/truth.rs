//! The compiled check against Tarski's definition, and the pairing of symbols with operations.

use fastrand::Rng;
use proptest::prelude::*;

use super::{parse, random_formula};
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::{ErrorKind, Result};
use crate::relation::Structure;
use crate::term::Term;
use crate::testing;
use crate::theory::{Formula, Theory, evaluate};

struct Tarski<'a>(&'a Theory, &'a Structure);

impl Tarski<'_> {
    fn value(&self, term: &Term, values: &[Element]) -> Element {
        match term {
            Term::Variable(x) => values[*x],
            Term::Apply(f, terms) => {
                let name = self.0.signature()[*f].name();
                let f = self.1.algebra().operations().iter().find(|f| f.name() == name).unwrap();
                f.apply(&terms.iter().map(|t| self.value(t, values)).collect::<Vec<_>>())
            }
        }
    }

    fn is_true(&self, formula: &Formula, values: &[Element]) -> bool {
        let holds = |p| self.is_true(p, values);
        let holds_at = |p, x: usize, value| {
            let mut values = values.to_vec();
            values[x] = value;
            self.is_true(p, &values)
        };
        match formula {
            Formula::Equal(s, t) => self.value(s, values) == self.value(t, values),
            Formula::Related(r, terms) => {
                let tuple: Vec<_> = terms.iter().map(|t| self.value(t, values)).collect();
                self.1
                    .relation(self.0.relations()[*r - self.0.signature().len()].name(), tuple.len())
                    .unwrap()
                    .contains(&tuple)
            }
            Formula::Not(p) => !holds(p),
            Formula::And(parts) => parts.iter().all(holds),
            Formula::Or(parts) => parts.iter().any(holds),
            Formula::Implies(p, q) => !holds(p) || holds(q),
            Formula::Iff(p, q) => holds(p) == holds(q),
            Formula::All(x, p) => self.1.algebra().elements().all(|a| holds_at(p, *x, a)),
            Formula::Exists(x, p) => self.1.algebra().elements().any(|a| holds_at(p, *x, a)),
        }
    }
}

proptest! {
    #![proptest_config(testing::config(1500))]

    #[test]
    fn truth_in_a_structure_is_tarskis(size in 1..4usize, seed: u64) {
        let structure = testing::structure(size, [&[2, 0], &[2, 1, 3]], seed);
        let (symbols, relations) = (&[("f0", 2), ("f1", 0)], &[("R0", 2), ("R1", 1), ("R2", 3)]);
        let text = testing::Writer { random: Rng::with_seed(seed), symbols, relations }.formula(3);
        let (context, theory) = (&Context::new(), parse(&text));
        let axiom = &theory.axioms()[0];
        let truth = Tarski(&theory, &structure).is_true(&axiom.formula, &vec![0; axiom.variables.len()]);
        prop_assert_eq!(theory.holds_in(&testing::relabelled(&structure, seed), context), Ok(truth));
        prop_assert_eq!(parse(&theory.to_string()).holds_in(&structure, context), Ok(truth));
        prop_assert_eq!(theory.counterexample_in(&structure, context).unwrap().is_none(), truth);
    }

    #[test]
    fn truth_is_tarskis(algebra in testing::algebras(3), seed: u64) {
        let (context, mut rng) = (Context::new(), Rng::with_seed(seed));
        let arities: Vec<_> = algebra.operations().iter().map(Operation::arity).collect();
        let theory = parse(&random_formula(&mut rng, &arities, 3));
        let structure = algebra.clone().into();
        let (tarski, axiom) = (Tarski(&theory, &structure), &theory.axioms()[0]);
        let mut values = vec![0; axiom.variables.len()];
        let truth = tarski.is_true(&axiom.formula, &values);
        prop_assert_eq!(theory.holds(&algebra, &context), Ok(truth));
        prop_assert_eq!(theory.holds(&testing::shuffled(&algebra, seed), &context), Ok(truth));
        prop_assert_eq!(parse(&theory.to_string()).holds(&algebra, &context), Ok(truth));

        let other = parse(&random_formula(&mut rng, &arities, 1));
        let also = other.holds(&algebra, &context).unwrap();
        let both = other.and(&theory).unwrap();
        prop_assert_eq!(both.holds(&algebra, &context), Ok(also && truth));
        prop_assert_eq!(other.denying(&both).unwrap().holds(&algebra, &context), Ok(also && !truth));

        let counterexample = theory.counterexample(&algebra, &context).unwrap();
        prop_assert_eq!(counterexample.is_none(), truth);
        if let Some(counterexample) = counterexample {
            let (variables, body) = axiom.formula.universal_prefix();
            for (x, (_, label)) in variables.into_iter().zip(counterexample.assignment()) {
                values[x] = algebra.labels().position(label).unwrap();
            }
            prop_assert!(!tarski.is_true(body, &values));
        }
    }
}

proptest! {
    #![proptest_config(testing::config(150))]

    /// Only a large algebra has its identities checked row by row.
    #[test]
    fn rows_find_the_first_failure(size in 32..36usize, law in 0..6usize, seed: u64) {
        let text = [
            "f0(x, y) = f0(y, x)",
            "f0(f0(x, y), y) = f0(x, f0(y, y))",
            "f0(f1(y), f0(y, x)) = f0(f0(x, y), f1(y))",
            "f2(x, y, f1(y)) = f2(f1(y), x, y)",
            "f0(x, y) = y",
            "f0(x, x) = f0(x, f0(x, y))",
        ][law];
        let (algebra, theory) = (testing::algebra(size, &[2, 1, 3], seed), parse(text));
        let (variables, body) = theory.axioms()[0].formula.universal_prefix();
        let mut values = vec![0; 2];
        let first = itertools::iproduct!(algebra.elements(), algebra.elements()).find(|&(a, b)| {
            (values[variables[0]], values[variables[1]]) = (a, b);
            !Tarski(&theory, &algebra.clone().into()).is_true(body, &values)
        });
        let found = theory.counterexample(&algebra, &Context::new()).unwrap().map(|found| {
            let value = |index: usize| algebra.labels().position(&found.assignment()[index].1);
            (value(0).unwrap(), value(1).unwrap())
        });
        prop_assert_eq!(found, first);
    }
}

/// The integers modulo `n`, with their sum, product and zero under these names; "" leaves one out.
fn residues(n: u16, names: [&str; 3]) -> Algebra {
    let operations = names.iter().enumerate().filter(|(_, name)| !name.is_empty());
    let operations = operations.map(|(kind, &name)| {
        Operation::from_fn(name, [2, 2, 0][kind], n.into(), &Context::new(), |xs| match kind {
            0 => (xs[0] + xs[1]) % n,
            1 => xs[0] * xs[1] % n,
            _ => 0,
        })
        .unwrap()
    });
    Algebra::new(Labels::numbered(0, n.into()).unwrap(), operations.collect()).unwrap()
}

fn why(algebra: &Algebra, theory: &str) -> Result<String> {
    let theory = Theory::named(theory).unwrap_or_else(|| parse(theory));
    let counterexample = theory.counterexample(algebra, &Context::new())?;
    Ok(counterexample.map_or("holds".to_owned(), |reason| reason.to_string()))
}

#[test]
fn symbols_find_their_meanings() {
    let ring = residues(6, ["+", "*", ""]);
    let group = residues(4, ["plus", "", ""]);
    let pointed = residues(4, ["+", "", "zero"]);
    let cases = [
        (&ring, "x * y = y * x", "holds"),
        (&ring, "x * (2 * 3) = 0", "holds"),
        (&ring, "(x - y) + y = --x", "holds"),
        (&ring, "RingsWithOne", "holds"),
        (&ring, "InverseSemigroups", "holds"),
        (&ring, "Groups", "x' * x = e fails at x = 0\n  x' * x = 0\n  e = 1"),
        (&ring, "Fields", "x != 0 -> (exists y (x * y = 1)) fails at x = 2"),
        (&ring, "(x / y) * y = x", "/ stands for the right division of *, which has none"),
        (&ring, "x + x = x # label(idle)", "x + x = x (idle) fails at x = 1\n  x + x = 2"),
        (&ring, "formulas(goals). x = x.", "the goal x = x holds, and a model must refute it"),
        (&residues(5, ["+", "*", ""]), "Fields", "holds"),
        (
            &residues(1, ["+", "*", ""]),
            "Fields",
            "the numerals 0 and 1 must differ, and both are 0",
        ),
        (&residues(5, ["*", "+", ""]), "x v y = y v x. x ^ 0 = 0.", "holds"),
        (&group, "AbelianGroups", "holds"),
        (&residues(4, ["*", "", ""]), "MoufangLoops", "holds"),
        (&pointed, "x + c = x", "holds"),
        (&pointed, "x + 0 = x", "holds"),
    ];
    for (algebra, theory, verdict) in cases {
        assert_eq!(why(algebra, theory).unwrap(), verdict, "{theory}");
    }
    let refusals = [
        (&ring, "x ^ y = y ^ x", "no operation ^/2; its signature is (+/2, */2)"),
        (&ring, "(x ^ y) * z = x", "no operation ^/2"),
        (&ring, "a * b = b * a", "no constant or element a"),
        (&pointed, "x + 1 = x", "the element 1 or the constant zero"),
    ];
    for (algebra, theory, message) in refusals {
        let error = why(algebra, theory).unwrap_err().to_string();
        assert!(error.contains(message), "{theory}: {error}");
    }
}

#[test]
fn a_named_theory_pays_no_heed_to_labels() {
    let labels = Labels::new(["a", "e", "b"]).unwrap();
    let group = residues(3, ["*", "", ""]).relabelled(labels).unwrap();
    assert_eq!(why(&group, "Groups").unwrap(), "holds");
    assert_eq!(why(&group, "x * e = x").unwrap(), "x * e = x fails at x = a\n  x * e = e");
}

#[test]
fn terms_are_evaluated() {
    let ring = residues(7, ["+", "*", "zero"]);
    let value = |term| evaluate(&ring, term, &[("x", 3), ("a", 5)], &Context::new());
    assert_eq!(value("(x * a) + 1"), Ok(2));
    assert_eq!(value("-x' + zero"), Ok(2));
    assert_eq!(value("x * y").unwrap_err().message(), "the variable y has no value");
    assert_eq!(value("x = a").unwrap_err().message(), "this is a formula, where a term is needed");
}

#[test]
fn an_endless_check_is_interrupted() {
    let (context, ring) = (Context::new(), residues(100, ["+", "", ""]));
    let theory = parse("all a all b all c all d all f all g all h exists i (a + h = i)");
    let error = std::thread::scope(|scope| {
        let check = scope.spawn(|| theory.holds(&ring, &context));
        std::thread::sleep(std::time::Duration::from_millis(20));
        context.cancel();
        check.join().unwrap().unwrap_err()
    });
    assert_eq!(error.kind(), ErrorKind::Interrupted);
}
