//! Critical pairs: the most general term that two rules rewrite at overlapping places, and the two
//! results. Their equality is a consequence that rewriting alone may miss.

use super::flat::{Flat, Node, VARIABLES, arguments, subterm};
use super::order::{Comparison, Variables, compare};
use super::rewrite::{Descent, Rule};

/// The most steps of one unification, which can otherwise be exponential.
const STEPS: u32 = 1 << 12;

/// A term of one of the two rules, with what is added to the numbers of its variables.
type Placed<'a> = (&'a Flat, usize);

/// The terms of a critical pair. The buffers are used again for the next.
pub(super) struct Overlap<'a> {
    /// The most symbols of any of the terms.
    longest: usize,
    values: [Placed<'a>; 2 * VARIABLES],
    bound: u128,
    steps: u32,
    /// The instance of the outer rule's left side.
    pub peak: Vec<Node>,
    /// The instance of the inner rule's left side, which is a subterm of the peak.
    pub redex: Vec<Node>,
    /// The peak under the outer rule, and under the inner one.
    pub sides: [Vec<Node>; 2],
}

impl<'a> Overlap<'a> {
    pub fn new(longest: usize) -> Self {
        let (peak, redex, sides) = Default::default();
        Self { longest, values: [(&[], 0); 2 * VARIABLES], bound: 0, steps: 0, peak, redex, sides }
    }

    /// Finds the pair of `inner` at a position of the left side of `outer`. There is none if they do
    /// not unify, if a term is too long, or if one of the two steps cannot descend.
    pub fn find(&mut self, outer: &'a Rule, at: usize, inner: &'a Rule) -> bool {
        (self.bound, self.steps) = (0, 0);
        if !self.unify((subterm(&outer.left, at), 0), (&inner.left, VARIABLES)) {
            return false;
        }
        let [mut first, mut second] = std::mem::take(&mut self.sides);
        let (mut peak, mut redex) =
            (std::mem::take(&mut self.peak), std::mem::take(&mut self.redex));
        let ascends = |rule: &Rule, from: &Flat, to: &Flat| {
            rule.descent != Descent::Always
                && compare(to, from, Variables::Free) != Comparison::Unknown
        };
        let hole = (&raw const outer.left[at], (&*inner.right, VARIABLES));
        let is_found = self.write(&mut redex, (&inner.left, VARIABLES), None)
            && self.write(&mut second, (&inner.right, VARIABLES), None)
            && !ascends(inner, &redex, &second)
            && self.write(&mut peak, (&outer.left, 0), None)
            && self.write(&mut first, (&outer.right, 0), None)
            && !ascends(outer, &peak, &first)
            && self.write(&mut second, (&outer.left, 0), Some(hole));
        (self.peak, self.redex, self.sides) = (peak, redex, [first, second]);
        is_found
    }

    /// The term that a variable stands for, through any number of bindings.
    #[inline]
    fn resolved(&self, mut term: Placed<'a>) -> Placed<'a> {
        while let Some(x) = variable(term).filter(|x| self.bound >> x & 1 == 1) {
            term = self.values[x];
        }
        term
    }

    fn unify(&mut self, s: Placed<'a>, t: Placed<'a>) -> bool {
        self.steps += 1;
        let (s, t) = (self.resolved(s), self.resolved(t));
        match (variable(s), variable(t)) {
            _ if self.steps > STEPS => false,
            (Some(x), Some(y)) if x == y => true,
            (Some(x), _) => self.bind(x, t),
            (_, Some(y)) => self.bind(y, s),
            _ => {
                s.0[0].symbol == t.0[0].symbol
                    && arguments(s.0)
                        .zip(arguments(t.0))
                        .all(|(a, b)| self.unify((a, s.1), (b, t.1)))
            }
        }
    }

    fn bind(&mut self, x: usize, term: Placed<'a>) -> bool {
        if self.occurs(x, term, &mut 0) {
            return false;
        }
        self.values[x] = term;
        self.bound |= 1 << x;
        true
    }

    fn occurs(&self, x: usize, (term, shift): Placed, seen: &mut u128) -> bool {
        term.iter().filter_map(|node| node.as_variable()).any(|y| {
            let (y, before) = (y + shift, *seen);
            *seen |= 1 << y;
            y == x || (self.bound & !before) >> y & 1 == 1 && self.occurs(x, self.values[y], seen)
        })
    }

    fn write(&self, out: &mut Vec<Node>, term: Placed<'a>, hole: Option<Hole<'a>>) -> bool {
        out.clear();
        self.push(out, term, hole)
    }

    /// Appends the instance of a term, unless it is too long.
    fn push(&self, out: &mut Vec<Node>, term: Placed<'a>, hole: Option<Hole<'a>>) -> bool {
        if let Some((_, filling)) = hole.filter(|hole| std::ptr::eq(hole.0, term.0.as_ptr())) {
            return self.push(out, filling, None);
        }
        let hole = hole.filter(|_| variable(term).is_none());
        let (term, start) = (self.resolved(term), out.len());
        out.push(variable(term).map_or(term.0[0], Node::variable));
        let fits =
            start < self.longest && arguments(term.0).all(|t| self.push(out, (t, term.1), hole));
        out[start].len = (out.len() - start) as u16;
        fits
    }
}

/// The place of a subterm, and the term to write there instead.
type Hole<'a> = (*const Node, Placed<'a>);

#[inline]
fn variable((term, shift): Placed) -> Option<usize> {
    term[0].as_variable().map(|x| x + shift)
}
