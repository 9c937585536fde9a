//! Random axioms.

use fastrand::Rng;
use itertools::Itertools;

/// Names with their arities.
pub(crate) type Symbols = &'static [(&'static str, usize)];

/// Writes random text over some operations and relations.
pub(crate) struct Writer {
    pub random: Rng,
    pub symbols: Symbols,
    pub relations: Symbols,
}

impl Writer {
    pub fn term(&mut self, depth: usize) -> String {
        match self.random.choice(self.symbols) {
            Some(&symbol) if depth > 0 && self.random.u8(..4) > 0 => self.apply(symbol, depth - 1),
            _ => ["x", "x", "y", "y", "z"][self.random.usize(..5)].to_owned(),
        }
    }

    fn apply(&mut self, (name, arity): (&str, usize), depth: usize) -> String {
        match (0..arity).map(|_| self.term(depth)).join(",") {
            _ if arity == 0 => name.to_owned(),
            arguments => format!("{name}({arguments})"),
        }
    }

    pub fn formula(&mut self, depth: usize) -> String {
        let variable = ["x", "y", "z"][self.random.usize(..3)];
        match self.random.usize(..if depth == 0 { 4 } else { 12 }) {
            0..3 if !self.relations.is_empty() && self.random.u8(..6) > 0 => {
                let relation = *self.random.choice(self.relations).unwrap();
                self.apply(relation, 1)
            }
            0..3 => format!("({} = {})", self.term(2), self.term(2)),
            3 => format!("({} != {})", self.term(2), self.term(1)),
            4 => format!("-({})", self.formula(depth - 1)),
            5 => format!("(all {variable} {})", self.formula(depth - 1)),
            6 | 7 => format!("(exists {variable} {})", self.formula(depth - 1)),
            choice => {
                let connective = ["&", "|", "->", "<->"][choice - 8];
                format!("({} {connective} {})", self.formula(depth - 1), self.formula(depth - 1))
            }
        }
    }

    pub fn theory(&mut self) -> String {
        let axioms = self.random.usize(1..=2);
        (0..axioms).map(|_| self.formula(3) + ".").join(" ")
    }
}
