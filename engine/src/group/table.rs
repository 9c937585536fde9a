//! Recognises the algebras that are groups. Light's test checks associativity on at most `log n`
//! generators, so the cost is `n^2 log n`.

use itertools::Itertools;

use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::partition::Partition;

/// The multiplication of a group, with its identity, its inverses and a few generators.
#[derive(Debug)]
pub(crate) struct GroupTable {
    pub(super) product: Operation,
    pub(crate) identity: Element,
    inverses: Vec<Element>,
    pub(crate) generators: Vec<Element>,
}

impl GroupTable {
    /// The group that an algebra is: one of its operations is a group's multiplication, and any
    /// other is the identity, the inverse, a division or that multiplication again. An error of the
    /// kind [`ErrorKind::Invalid`] says why it is none.
    pub(crate) fn new(algebra: &Algebra, context: &Context) -> Result<Self> {
        let mut refusal = None;
        for product in algebra.operations().iter().filter(|f| f.arity() == 2) {
            let group = match Self::checked(algebra, product, context) {
                Err(error) if error.kind() == ErrorKind::Invalid => {
                    refusal.get_or_insert(error);
                    continue;
                }
                group => group?,
            };
            let Some(extra) = algebra.operations().iter().find(|f| !group.defines(f)) else {
                return Ok(group);
            };
            let (name, extra) = (product.name(), extra.name());
            let reason = format!("{extra} is not the identity, inverse or division of {name}");
            let hint = format!("its reduct to {name} is a group: reduct(A, {name:?})");
            return Err(not_a_group(&reason).with_hint(hint));
        }
        Err(refusal.unwrap_or_else(|| not_a_group("it has no binary operation")))
    }

    /// The caller vouches that `product` is a group's multiplication, with the identity 0.
    pub(super) fn trusted(product: Operation) -> Self {
        let rows = product.table().chunks_exact(product.size());
        let inverse = |row: &[Element]| row.iter().take_while(|&&z| z != 0).count() as Element;
        Self { inverses: rows.map(inverse).collect(), product, identity: 0, generators: Vec::new() }
    }

    fn checked(algebra: &Algebra, product: &Operation, context: &Context) -> Result<Self> {
        let (name, all) = (product.name(), algebra.elements());
        let is_identity =
            |e| all.clone().all(|x| product.apply(&[e, x]) == x && product.apply(&[x, e]) == x);
        let identity = (all.clone().find(|&e| is_identity(e)))
            .ok_or_else(|| not_a_group(&format!("{name} has no identity")))?;
        let mut group =
            Self { product: product.clone(), identity, inverses: vec![], generators: vec![] };
        for x in all.clone() {
            context.check()?;
            let Some(inverse) = group.row(x).iter().position(|&z| z == identity) else {
                let reason = format!("{} has no inverse under {name}", algebra.label(x));
                return Err(not_a_group(&reason));
            };
            group.inverses.push(inverse as Element);
        }
        if let Some(triple) = product.non_associative_triple(context)? {
            return Err(not_a_group(&algebra.spell_non_associativity(product, triple)));
        }
        let mut reached = group.generated(&[]);
        for g in all {
            if !reached[usize::from(g)] {
                group.generators.push(g);
                reached = group.generated(&group.generators);
            }
        }
        Ok(group)
    }

    fn defines(&self, f: &Operation) -> bool {
        let is = |term: &dyn Fn(Element, Element) -> Element| {
            self.elements().all(|x| self.elements().all(|y| f.apply(&[x, y]) == term(x, y)))
        };
        match f.arity() {
            0 => f.table() == [self.identity],
            1 => f.table() == self.inverses,
            2 => {
                std::ptr::eq(f.table(), self.product.table())
                    || is(&|x, y| self.times(x, self.inverse(y)))
                    || is(&|x, y| self.times(self.inverse(x), y))
                    || is(&|x, y| self.times(x, y))
            }
            _ => false,
        }
    }

    pub(crate) fn order(&self) -> usize {
        self.product.size()
    }

    pub(crate) fn elements(&self) -> std::ops::Range<Element> {
        0..self.order() as Element
    }

    #[inline]
    fn row(&self, x: Element) -> &[Element] {
        &self.product.table()[usize::from(x) * self.order()..][..self.order()]
    }

    #[inline]
    pub(crate) fn times(&self, x: Element, y: Element) -> Element {
        self.product.table()[usize::from(x) * self.order() + usize::from(y)]
    }

    #[inline]
    pub(crate) fn inverse(&self, x: Element) -> Element {
        self.inverses[usize::from(x)]
    }

    /// `y^-1 x y`.
    #[inline]
    pub(crate) fn conjugate(&self, x: Element, y: Element) -> Element {
        self.times(self.inverse(y), self.times(x, y))
    }

    /// `x^-1 y^-1 x y`.
    #[inline]
    pub(crate) fn commutator(&self, x: Element, y: Element) -> Element {
        self.times(self.inverse(x), self.conjugate(x, y))
    }

    #[inline]
    pub(super) fn commute(&self, x: Element, y: Element) -> bool {
        self.times(x, y) == self.times(y, x)
    }

    /// `x^exponent`, by repeated squaring.
    pub(super) fn power(&self, x: Element, exponent: usize) -> Element {
        if exponent == 0 {
            return self.identity;
        }
        let even = self.power(self.times(x, x), exponent / 2);
        if exponent % 2 == 1 { self.times(even, x) } else { even }
    }

    /// The orbits on the elements of the group that `generators` generate, if `g` takes `x` to
    /// `act(x, g)`.
    pub(super) fn orbits(
        &self,
        generators: &[Element],
        act: impl Fn(Element, Element) -> Element,
    ) -> Partition {
        let arrows = self.elements().cartesian_product(generators).map(|(x, &g)| (x, act(x, g)));
        Partition::from_pairs(self.order(), arrows)
    }

    /// The distinct powers of `x`, from the identity on.
    pub(crate) fn powers(&self, x: Element) -> impl Iterator<Item = Element> {
        let next =
            move |&power: &Element| Some(self.times(x, power)).filter(|&y| y != self.identity);
        std::iter::successors(Some(self.identity), next)
    }

    /// For each element, whether it is a product of the given ones.
    pub(crate) fn generated(&self, generators: &[Element]) -> Vec<bool> {
        let mut reached = vec![false; self.order()];
        reached[usize::from(self.identity)] = true;
        let mut pending = vec![self.identity];
        while let Some(x) = pending.pop() {
            let products = generators.iter().map(|&g| self.times(g, x));
            pending
                .extend(products.filter(|&y| !std::mem::replace(&mut reached[y as usize], true)));
        }
        reached
    }
}

fn not_a_group(reason: &str) -> Error {
    Error::invalid(format!("this algebra is not a group: {reason}"))
}
