//! Mace4's flags that take the elements to be the integers from 0, and fix some symbols on them.

use crate::algebra::Element;
use crate::signature::Symbol;

/// Which of the flags are set. Under any of them, the numeral `k` is the element `k`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags {
    /// `+`, `*` and `-` are those of the integers modulo the size.
    pub integer_ring: bool,
    /// `<` and `<=` are the order of the integers.
    pub order_domain: bool,
    /// See [`super::arithmetic`].
    pub arithmetic: bool,
}

impl Flags {
    const NAMES: [&str; 3] = ["integer_ring", "order_domain", "arithmetic"];

    /// Sets or clears the flag of this name, and tells whether there is one.
    pub(super) fn set(&mut self, name: &str, value: bool) -> bool {
        let flags = [&mut self.integer_ring, &mut self.order_domain, &mut self.arithmetic];
        flags
            .into_iter()
            .zip(Self::NAMES)
            .find(|flag| flag.1 == name)
            .map(|flag| *flag.0 = value)
            .is_some()
    }

    /// The names of those that are set.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let flags = [self.integer_ring, self.order_domain, self.arithmetic];
        Self::NAMES.into_iter().zip(flags).filter_map(|(name, is_set)| is_set.then_some(name))
    }

    pub fn any(self) -> bool {
        self != Self::default()
    }

    pub(super) fn union(mut self, other: Self) -> Self {
        other.names().for_each(|name| _ = self.set(name, true));
        self
    }

    /// The statements that set them.
    pub(super) fn statements(self) -> String {
        self.names().map(|name| format!("set({name}).\n")).collect()
    }

    /// The rule for the entries of a symbol's table on `size` elements, if the flags fix it. A
    /// relation has 1 for true. A numeral that is too large gives a number that is no element.
    pub fn rule(self, symbol: &Symbol, is_relation: bool, size: usize) -> Option<Rule> {
        let (ring, order) = (self.integer_ring && !is_relation, self.order_domain && is_relation);
        let rule: fn(usize, usize, usize) -> usize = match (symbol.standard(), symbol.arity) {
            _ if self.any() && !is_relation && symbol.is_numeral() => {
                let number = symbol.name().parse().unwrap_or(usize::MAX);
                return Some(Box::new(move |_| number));
            }
            ("+", 2) if ring => |x, y, n| (x + y) % n,
            ("*", 2) if ring => |x, y, n| x * y % n,
            ("-", 1) if ring => |x, _, n| (n - x) % n,
            ("--" | "-", 2) if ring => |x, y, n| (n + x - y) % n,
            ("<", 2) if order => |x, y, _| (x < y).into(),
            ("<=", 2) if order => |x, y, _| (x <= y).into(),
            _ => return None,
        };
        Some(Box::new(move |xs| rule(xs[0].into(), xs[xs.len() - 1].into(), size)))
    }
}

pub(crate) type Rule = Box<dyn Fn(&[Element]) -> usize>;
