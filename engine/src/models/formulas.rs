//! Models whose operations are given by a formula, so that only its few parameters are sought.
//!
//! An *affine* operation is `a x + b y + c` on a module. A *twisted power* has tuples over a tiny
//! algebra as its elements, and an operation rotates each argument before it acts on the coordinates.
//! Either way, each operation has *first* parameters (the coefficients; the tiny table), which must
//! satisfy the identities while the *second* ones (the constant; the rotations) are all zero.
//!
//! The parameters are counted through like the digits of a number. An identity is tested on a few
//! random assignments once its operations are chosen, and what passes is checked in full.

use std::ops::Range;

use itertools::Itertools;

use super::limits::MAX_CELLS;
use super::problem::{labels_among, with_numerals_in_place};
use super::search::Step;
use crate::algebra::{Algebra, Element, Labels, Operation, next_tuple};
use crate::arithmetic::prime_divisors;
use crate::context::Context;
use crate::error::Result;
use crate::field::Field;
use crate::random::Random;
use crate::relation::Structure;
use crate::term::Term;
use crate::theory::{Formula, MAX_VARIABLES, Theory};

/// The most elements, and the most scalars.
pub(super) const LARGEST: usize = 1 << 10;

/// The most arguments of an operation.
const ARITY: usize = 4;

/// The random assignments on which an identity is tested.
const ASSIGNMENTS: usize = 32;

#[derive(Clone, Copy, Debug)]
pub(super) enum Family {
    /// Affine over the integers modulo the size.
    Residues,
    /// Affine over the field of that size.
    Field,
    /// Affine on vectors of residues, with matrices as coefficients.
    Matrices {
        modulus: usize,
        dimension: usize,
    },
    Twisted {
        base: usize,
        exponent: usize,
    },
}

impl Family {
    /// Those that may have a model of this size.
    pub fn all(theory: &Theory, size: usize) -> Vec<Self> {
        let fits = |arity: usize| arity <= ARITY && size.pow(arity as u32) <= MAX_CELLS;
        if !(2..=LARGEST).contains(&size)
            || !theory.signature().iter().all(|f| fits(f.arity))
            || !theory.relations().is_empty()
            || theory.flags().any()
        {
            return Vec::new();
        }
        let mut all = vec![Self::Residues];
        all.extend(matches!(prime_divisors(size)[..], [p] if p < size).then_some(Self::Field));
        for (base, exponent) in (2..=5usize).cartesian_product(2..=10) {
            if base.pow(exponent as u32) == size {
                let are_few =
                    base.checked_pow((exponent * exponent) as u32).is_some_and(|n| n <= LARGEST);
                all.extend(
                    are_few.then_some(Self::Matrices { modulus: base, dimension: exponent }),
                );
                all.extend((base <= 3).then_some(Self::Twisted { base, exponent }));
            }
        }
        all
    }
}

/// The tables from which the operations of a family are computed.
enum Rule {
    Affine { sums: Vec<Element>, scalars: Vec<Vec<Element>> },
    Twisted { base: usize, coordinates: Vec<Vec<usize>> },
}

impl Rule {
    fn new(family: Family, size: usize, context: &Context) -> Result<Self> {
        let affine =
            |count, add: &dyn Fn(usize, usize) -> usize, scale: &dyn Fn(usize, usize) -> usize| {
                let row = |f: &dyn Fn(usize, usize) -> usize, a| {
                    (0..size).map(|x| f(a, x) as Element).collect_vec()
                };
                let sums = (0..size).flat_map(|x| row(add, x)).collect();
                Self::Affine { sums, scalars: (0..count).map(|a| row(scale, a)).collect() }
            };
        let digit = |number: usize, base: usize, at: usize| number / base.pow(at as u32) % base;
        Ok(match family {
            Family::Residues => affine(size, &|x, y| (x + y) % size, &|a, x| a * x % size),
            Family::Field => {
                let field = Field::new(size, context)?;
                affine(size, &|x, y| field.add(x, y), &|a, x| field.multiply(a, x))
            }
            Family::Matrices { modulus: m, dimension: d } => {
                let vector =
                    |entry: &dyn Fn(usize) -> usize| (0..d).rfold(0, |x, i| x * m + entry(i) % m);
                let add = |x, y| vector(&|i| digit(x, m, i) + digit(y, m, i));
                let scale = |a, x| {
                    vector(&|i| (0..d).map(|j| digit(a, m, i * d + j) * digit(x, m, j)).sum())
                };
                affine(size.pow(d as u32), &add, &scale)
            }
            Family::Twisted { base, exponent } => {
                let coordinates = |x| (0..exponent).map(|at| digit(x, base, at)).collect();
                Self::Twisted { base, coordinates: (0..size).map(coordinates).collect() }
            }
        })
    }

    /// The number of an operation's first parameters and of the values of each; then the second.
    fn parameters(&self, arity: usize, size: usize) -> [(usize, usize); 2] {
        match self {
            Self::Affine { scalars, .. } => [(arity, scalars.len()), (1, size)],
            Self::Twisted { base, coordinates } => {
                [(base.pow(arity as u32), *base), (arity, coordinates[0].len())]
            }
        }
    }

    fn apply(&self, [first, second]: [&[Element]; 2], arguments: &[Element]) -> Element {
        match self {
            Self::Affine { sums, scalars } => {
                first.iter().zip(arguments).fold(second[0], |sum, (&a, &x)| {
                    let scalar = &scalars[usize::from(a)];
                    sums[usize::from(sum) * scalar.len() + usize::from(scalar[usize::from(x)])]
                })
            }
            Self::Twisted { base, coordinates } => {
                let len = coordinates[0].len();
                (0..len).rfold(0, |result, at| {
                    let cell = second.iter().zip(arguments).fold(0, |cell, (&turn, &x)| {
                        cell * base + coordinates[usize::from(x)][(at + usize::from(turn)) % len]
                    });
                    result * *base as Element + first[cell]
                })
            }
        }
    }
}

/// The search through one family at one size.
pub(super) struct Formulas {
    theory: Theory,
    size: usize,
    rule: Rule,
    /// The parameters that are chosen together, with the number of values of each: the first ones of
    /// each operation, and then the second ones.
    groups: Vec<(Range<usize>, usize)>,
    parameters: Vec<Element>,
    /// The groups before this one pass their tests, and those after it are zero.
    group: Option<usize>,
    /// The identities by their last operation, and those that must fail.
    identities: Vec<Vec<[Term; 2]>>,
    goals: Vec<[Term; 2]>,
    assignments: Vec<[Element; MAX_VARIABLES]>,
    pub work: u64,
}

/// The work of checking a model of this size. A goal is left out, since it ends at its first failure.
pub(super) fn checking(theory: &Theory, size: usize) -> u64 {
    fn instances(formula: &Formula, size: u64) -> u64 {
        let parts = formula.parts().into_iter().map(|part| instances(part, size));
        let factor = if let Formula::All(..) | Formula::Exists(..) = formula { size } else { 1 };
        parts.fold(0, u64::saturating_add).max(1).saturating_mul(factor)
    }
    let axioms = theory.axioms().iter().filter(|axiom| !axiom.is_goal());
    let axioms = axioms.map(|axiom| instances(&axiom.formula, size as u64));
    axioms.fold((size * size) as u64, u64::saturating_add)
}

impl Formulas {
    pub fn new(theory: &Theory, size: usize, family: Family, context: &Context) -> Result<Self> {
        let (rule, mut groups, mut end) = (Rule::new(family, size, context)?, Vec::new(), 0);
        for (which, symbol) in (0..2).cartesian_product(theory.signature()) {
            let (count, values) = rule.parameters(symbol.arity, size)[which];
            groups.push((end..end + count, values));
            end += count;
        }
        let (mut identities, mut goals) = (vec![Vec::new(); theory.signature().len()], Vec::new());
        for axiom in theory.axioms() {
            let Formula::Equal(s, t) = axiom.sentence().universal_prefix().1 else { continue };
            let last =
                |term: &Term| term.fold(&|_| 0, &|f, inner| inner.into_iter().fold(f, usize::max));
            let list = if axiom.is_goal() {
                Some(&mut goals)
            } else {
                identities.get_mut(last(s).max(last(t)))
            };
            list.into_iter().for_each(|list| list.push([s.clone(), t.clone()]));
        }
        let mut random = Random::with_seed(1);
        let assignment = |_| std::array::from_fn(|_| random.u16(..size as Element));
        Ok(Self {
            theory: theory.clone(),
            assignments: (0..ASSIGNMENTS).map(assignment).collect(),
            parameters: vec![0; end],
            group: (!groups.is_empty()).then_some(0),
            work: (size * size) as u64,
            size,
            rule,
            groups,
            identities,
            goals,
        })
    }

    /// Goes on to the next model, or until the work is past `pause`.
    pub fn next(&mut self, pause: u64, context: &Context) -> Result<Step> {
        while self.work <= pause {
            context.check()?;
            let Some(group) = self.group else { return Ok(Step::Finished) };
            let mut work = 1;
            let mut identities = self.identities[group % self.identities.len()].iter();
            let passes = identities.all(|sides| self.seems_to_hold(sides, &mut work));
            let is_whole = passes && group + 1 == self.groups.len();
            let is_promising =
                is_whole && !self.goals.iter().any(|sides| self.seems_to_hold(sides, &mut work));
            self.work += work;
            if passes && !is_whole {
                self.group = Some(group + 1);
                continue;
            }
            let model = if is_promising { self.model(context)? } else { None };
            self.group = (0..=group).rfind(|&group| {
                let (range, values) = self.groups[group].clone();
                next_tuple(&mut self.parameters[range], values)
            });
            if let Some(model) = model {
                return Ok(Step::Model(model));
            }
        }
        Ok(Step::Paused)
    }

    fn seems_to_hold(&self, [s, t]: &[Term; 2], work: &mut u64) -> bool {
        self.assignments
            .iter()
            .all(|values| self.value(s, values, work) == self.value(t, values, work))
    }

    fn value(&self, term: &Term, values: &[Element], work: &mut u64) -> Element {
        let (f, terms) = match term {
            Term::Variable(x) => return values[*x],
            Term::Apply(f, terms) => (*f, terms),
        };
        let mut arguments = [0; ARITY];
        arguments.iter_mut().zip(terms.iter()).for_each(|(x, t)| *x = self.value(t, values, work));
        *work += if let Rule::Twisted { .. } = self.rule { 3 } else { 1 };
        self.apply(f, &arguments[..terms.len()])
    }

    fn apply(&self, f: usize, arguments: &[Element]) -> Element {
        let parameters = [f, f + self.identities.len()]
            .map(|group| &self.parameters[self.groups[group].0.clone()]);
        self.rule.apply(parameters, arguments)
    }

    /// The algebra of the present parameters, if it is a model.
    fn model(&mut self, context: &Context) -> Result<Option<Structure>> {
        let (theory, size) = (&self.theory, self.size);
        self.work = self.work.saturating_add(checking(theory, size) / 4 + 256);
        let operation = |(f, symbol): (usize, &crate::Symbol)| {
            let mut tuple = vec![0; symbol.arity];
            let entry = |_| {
                let entry = self.apply(f, &tuple);
                next_tuple(&mut tuple, size);
                entry
            };
            let table = (0..size.pow(symbol.arity as u32)).map(entry).collect();
            Operation::new(symbol.name(), symbol.arity, size, table)
        };
        let operations = theory.signature().iter().enumerate().map(operation).try_collect()?;
        let found = Algebra::new(Labels::numbered(0, size)?, operations)?;
        if !theory.holds(&found, context)? {
            return Ok(None);
        }
        let numerals = labels_among(0..theory.signature().len(), theory, size);
        with_numerals_in_place(found.into(), &numerals, context).map(Some)
    }
}
