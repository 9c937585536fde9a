//! The first things to ask of a binary operation, each with a witness where the answer is no.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::verdict::{Reason, Verdict};
use super::wording::Speller;
use crate::algebra::{Algebra, Element, Label, Operation};
use crate::context::Context;
use crate::error::Result;
use crate::loops::{Repeat, any_repeat};

const ASSOCIATIVE: &str = "(x * y) * z = x * (y * z)";
const COMMUTATIVE: &str = "x * y = y * x";
const IDEMPOTENT: &str = "x * x = x";

/// A binary operation of an algebra.
pub(super) struct Table<'a> {
    pub algebra: &'a Algebra,
    pub f: &'a Operation,
    pub context: &'a Context,
    pub identity: Option<Element>,
    pub non_associative: Option<[Element; 3]>,
    pub non_commutative: Option<[Element; 2]>,
    pub non_idempotent: Option<Element>,
    /// Why it is no Latin square.
    pub repeat: Option<Repeat>,
}

impl<'a> Table<'a> {
    pub fn new(algebra: &'a Algebra, f: &'a Operation, context: &'a Context) -> Result<Self> {
        let mut table = Self {
            algebra,
            f,
            context,
            identity: f.identity(),
            non_associative: None,
            non_commutative: None,
            non_idempotent: algebra.elements().find(|&x| f.times(x, x) != x),
            repeat: any_repeat(f, context)?,
        };
        table.non_commutative = table.find_pair(|x, y| f.times(x, y) != f.times(y, x))?;
        if !f.is_known_associative() && !f.is_trivial() && !table.is_intersection()? {
            table.non_associative = f.non_associative_triple(context)?;
        }
        Ok(table)
    }

    /// Whether it is a semilattice, seen from the sets below the elements. A chain needs all its
    /// elements as generators, and this compares 64 triples in a step where Light's test takes one.
    fn is_intersection(&self) -> Result<bool> {
        if self.non_commutative.is_some() || self.non_idempotent.is_some() {
            return Ok(false);
        }
        let size = self.algebra.size();
        self.context.reserve::<u8>(size * size / 8, "the order")?;
        let mut below = vec![FixedBitSet::with_capacity(size); size];
        for (x, set) in self.all().zip(&mut below) {
            self.context.check()?;
            set.extend(self.all().filter(|&y| self.times(x, y) == y).map(usize::from));
        }
        let words = |x: Element| below[usize::from(x)].as_slice().iter();
        let differs = |x, y| {
            y < x
                && words(x)
                    .zip(words(y))
                    .zip(words(self.times(x, y)))
                    .any(|((a, b), c)| a & b != *c)
        };
        Ok(self.find_pair(differs)?.is_none())
    }

    pub fn all(&self) -> Range<Element> {
        self.algebra.elements()
    }

    #[inline]
    pub fn times(&self, x: Element, y: Element) -> Element {
        self.f.times(x, y)
    }

    pub fn name(&self) -> &str {
        self.f.name()
    }

    pub fn label(&self, x: Element) -> Label {
        self.algebra.label(x)
    }

    pub fn speller(&self) -> Speller<'a> {
        self.with_sum(self)
    }

    pub fn with_sum(&self, sum: &Self) -> Speller<'a> {
        Speller { algebra: self.algebra, product: self.f, sum: sum.f }
    }

    /// The first element that passes a test which reads a few rows or columns.
    pub fn find(&self, mut test: impl FnMut(Element) -> bool) -> Result<Option<Element>> {
        for x in self.all() {
            self.context.check()?;
            if test(x) {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }

    pub fn find_pair(
        &self,
        test: impl Fn(Element, Element) -> bool,
    ) -> Result<Option<[Element; 2]>> {
        let partner = |x| self.all().find(|&y| test(x, y));
        Ok(self.find(|x| partner(x).is_some())?.and_then(|x| Some([x, partner(x)?])))
    }

    pub fn is_group(&self) -> bool {
        self.non_associative.is_none() && self.repeat.is_none()
    }

    pub fn is_commutative(&self) -> bool {
        self.non_commutative.is_none()
    }

    /// The element that absorbs all others.
    pub fn zero(&self) -> Option<Element> {
        let z = self.all().fold(0, |z, x| self.times(z, x));
        self.all().all(|x| self.times(z, x) == z && self.times(x, z) == z).then_some(z)
    }

    /// Some `y` with `x y = y x = e`.
    pub fn inverse(&self, x: Element, e: Element) -> Option<Element> {
        self.all().find(|&y| self.times(x, y) == e && self.times(y, x) == e)
    }

    /// `a * x = x * a = ` and then `value`.
    pub fn on_both_sides(&self, a: Element, value: &str) -> String {
        let a = self.speller().operand(a);
        format!("{} = {} = {value}", self.f.spell(&[&a, "x"]), self.f.spell(&["x", &a]))
    }

    pub fn tell_associative(&self, verdict: &mut Verdict) {
        self.tell("associative", ASSOCIATIVE, verdict);
    }

    /// Adds whichever it has of the commutative law, the idempotent law, an identity and a zero.
    pub fn tell_basics(&self, verdict: &mut Verdict) {
        if self.is_commutative() {
            self.tell("commutative", COMMUTATIVE, verdict);
        }
        if self.non_idempotent.is_none() {
            self.tell("idempotent", IDEMPOTENT, verdict);
        }
        if let Some(e) = self.identity {
            verdict.fact(format!(
                "Its identity is {}: {}.",
                self.label(e),
                self.on_both_sides(e, "x")
            ));
        }
        if let Some(z) = self.zero() {
            let zero = self.label(z).to_string();
            verdict.fact(format!("Its zero is {zero}: {}.", self.on_both_sides(z, &zero)));
        }
    }

    fn tell(&self, property: &str, law: &str, verdict: &mut Verdict) {
        verdict.fact(format!("It is {property}: {}.", self.speller().law(law)));
    }

    pub fn why_not_associative(&self) -> Option<Reason> {
        let reason = self.speller().failure(ASSOCIATIVE, &self.non_associative?);
        Some(reason.since(format!("{} is not associative", self.name())))
    }

    /// The witness alone, for a class whose name says what fails.
    pub fn non_commuting(&self) -> Option<Reason> {
        Some(self.speller().failure(COMMUTATIVE, &self.non_commutative?))
    }

    pub fn why_not_commutative(&self) -> Option<Reason> {
        Some(self.non_commuting()?.since(format!("{} is not commutative", self.name())))
    }

    pub fn why_not_idempotent(&self) -> Option<Reason> {
        let reason = self.speller().failure(IDEMPOTENT, &[self.non_idempotent?]);
        Some(reason.since(format!("{} is not idempotent", self.name())))
    }

    pub fn why_not_latin(&self) -> Option<Reason> {
        let repeat = self.repeat?;
        let line = if repeat.0[0][0] == repeat.0[1][0] { "row" } else { "column" };
        let reason = Reason::new(repeat.spell(self.algebra, self.f));
        Some(reason.since(format!("a {line} of the table of {} has a repeat", self.name())))
    }

    /// Shows where the element that comes nearest to an identity fails.
    pub fn why_no_identity(&self) -> Result<Option<Reason>> {
        if self.identity.is_some() {
            return Ok(None);
        }
        let moved = |e| {
            let products = self.all().flat_map(move |x| [([e, x], x), ([x, e], x)]);
            products.filter(|&([a, b], x)| self.times(a, b) != x)
        };
        let mut nearest = (usize::MAX, 0);
        for e in self.all() {
            self.context.check()?;
            nearest = nearest.min((moved(e).count(), e));
        }
        Ok(moved(nearest.1).next().map(|(factors, x)| {
            let (e, x) = (self.label(nearest.1), self.label(x));
            let product = self.speller().worked("x * y", &factors);
            Reason::new(format!("none comes nearer than {e}, and yet {product}, not {x}"))
                .since(format!("no element is an identity for {}", self.name()))
        }))
    }

    /// Names an element other than `spared` that has no inverse, if there is an identity.
    pub fn why_no_inverses(&self, spared: Option<Element>) -> Result<Option<Reason>> {
        let Some(e) = self.identity else { return Ok(None) };
        let lacking = self.find(|x| Some(x) != spared && self.inverse(x, e).is_none())?;
        Ok(lacking.map(|a| {
            let product = self.f.spell(&[&self.speller().operand(a), "x"]);
            Reason::new(format!("{product} is never {}", self.label(e))).since(format!(
                "{} has no inverse under {}",
                self.label(a),
                self.name()
            ))
        }))
    }
}
