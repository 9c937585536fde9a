//! Equations that say nothing new, although their sides are different normal forms.
//!
//! An associative and commutative operation yields endless such equations, since no rule can sort
//! variables. Those whose sides differ only in order and brackets are dropped at once (Avenhaus,
//! Hillenbrand and Löchner). Others need no critical pairs if their sides meet for every order of
//! the variables (Martin and Nipkow).

use super::flat::{Flat, Node, Renumbering, arguments};
use super::order::Variables;
use super::rewrite::{Rules, Scratch};
use crate::split_mix::mix;

/// The most variables whose orders are tried. Five have 541, with ties.
const ORDERED: usize = 5;

#[derive(Default)]
pub(super) struct Redundancy {
    /// The symbols whose products the rules can sort.
    sorted: Vec<u16>,
}

impl Redundancy {
    /// Notes whether the rules now sort the products of a symbol. That takes associativity,
    /// commutativity and `x * (y * z) = y * (x * z)`.
    pub fn examine(&mut self, symbol: u16, rules: &Rules) {
        let times = |s: &Flat, t: &Flat| {
            [&[Node { symbol, len: (1 + s.len() + t.len()) as u16 }], s, t].concat()
        };
        let [x, y, z] = &[0, 1, 2].map(|x| [Node::variable(x)]);
        let laws = [
            [times(x, y), times(y, x)],
            [times(&times(x, y), z), times(x, &times(y, z))],
            [times(x, &times(y, z)), times(y, &times(x, z))],
        ];
        if !self.sorted.contains(&symbol)
            && laws.iter().all(|[s, t]| rules.subsumer(s, t).is_some())
        {
            self.sorted.push(symbol);
        }
    }

    /// Whether two terms differ only in the order and the brackets of such products.
    pub fn is_permutation(&self, s: &Flat, t: &Flat) -> bool {
        !self.sorted.is_empty() && s.len() == t.len() && self.digest(s) == self.digest(t)
    }

    /// A hash that ignores order and brackets. A collision would lose an equation, and no more.
    fn digest(&self, term: &Flat) -> u64 {
        let symbol = term[0].symbol;
        if self.sorted.contains(&symbol) {
            return mix(self.sum_of_factors(term, symbol) ^ u64::from(symbol));
        }
        arguments(term)
            .fold(mix(symbol.into()), |hash, t| mix(hash.rotate_left(1) ^ self.digest(t)))
    }

    fn sum_of_factors(&self, term: &Flat, symbol: u16) -> u64 {
        if term[0].symbol != symbol {
            return self.digest(term);
        }
        arguments(term).fold(0, |sum, t| sum.wrapping_add(self.sum_of_factors(t, symbol)))
    }

    /// Whether the sides have one normal form, whatever terms are put for the variables.
    pub fn is_ground_joinable(&self, s: &Flat, t: &Flat, rules: &Rules) -> bool {
        let mut numbers = Renumbering::new();
        let sides = [numbers.of(s), numbers.of(t)];
        let mut scratch = Scratch::default();
        scratch.variables = Variables::Ascending;
        let mut meets = |ranks: &[usize]| {
            let ranked =
                |&node: &Node| node.as_variable().map_or(node, |x| Node::variable(ranks[x]));
            let [s, t] = sides.each_ref().map(|side| {
                rules.normal(&side.iter().map(ranked).collect::<Vec<_>>(), &mut scratch)
            });
            s == t || self.is_permutation(&s, &t)
        };
        (2..=ORDERED).contains(&numbers.count) && all_orders(&[], numbers.count, &mut meets)
    }
}

/// Whether a test passes for each way to rank so many variables, ties allowed, that extends `ranks`.
fn all_orders(ranks: &[usize], count: usize, test: &mut impl FnMut(&[usize]) -> bool) -> bool {
    if ranks.len() == count {
        return test(ranks);
    }
    let levels = ranks.iter().max().map_or(0, |most| most + 1);
    let apart = (0..=levels).map(|new| (new, true));
    apart.chain((0..levels).map(|new| (new, false))).all(|(new, is_apart)| {
        let shifted = ranks.iter().map(|&rank| rank + usize::from(is_apart && rank >= new));
        all_orders(&shifted.chain([new]).collect::<Vec<_>>(), count, test)
    })
}
