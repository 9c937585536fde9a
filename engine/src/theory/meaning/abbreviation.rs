//! The operations that powers and unbracketed products stand for in an algebra.

use std::borrow::Cow;

use super::{Finder, Meaning, lacks};
use crate::algebra::Operation;
use crate::error::{Error, Result};
use crate::theory::custom::Custom;
use crate::theory::draft::{Reading, state_associativity};
use crate::theory::lex::raised;
use crate::theory::vocabulary::{Entry, Sense};

impl<'a> Finder<'a, '_> {
    /// The operation that the entry at `f` stands for, which is no operation's name.
    pub(super) fn abbreviation(&self, f: usize) -> Result<Meaning<Cow<'a, Operation>>> {
        let Reading { symbols, axioms, .. } = self.reading;
        let (entry, name) = (&symbols[f], symbols[f].symbol.name());
        match entry.sense {
            Sense::Power(exponent) => self.power(exponent),
            Sense::Raised(exponent) => {
                if self.namesake(&entry.symbol).is_some()
                    || self.algebra.labels().find(name).is_some()
                {
                    return self.operation(entry);
                }
                let stem = Entry::constant(raised(name).map_or(name, |parts| parts.0));
                Ok(match (self.operation(&stem)?, self.power(exponent)?) {
                    (Ok(base), Ok(power)) => Ok(self.table(0, vec![power.apply(base.table())])?),
                    (Err(reason), _) | (_, Err(reason)) => Err(reason),
                })
            }
            _ => {
                let meaning = self.operation(entry)?;
                // If the theory has the law, an algebra without it is simply no model.
                if let Ok(operation) = &meaning
                    && !state_associativity(axioms, symbols, f)
                    && let Some(triple) = operation.non_associative_triple(self.context)?
                {
                    let why =
                        self.algebra.spell_non_associativity(&operation.renamed(name), triple);
                    return Err(Error::invalid(format!(
                        "brackets must say which {name} comes first, since {why}"
                    ))
                    .with_hint(format!("write (x {name} y) {name} z or x {name} (y {name} z)")));
                }
                Ok(meaning)
            }
        }
    }

    /// A negative power starts from the algebra's own `'`, if it has one.
    fn power(&self, exponent: i64) -> Result<Meaning<Cow<'a, Operation>>> {
        let product = self.binary(&["*"]).ok_or_else(|| {
            let signature = self.algebra.signature();
            Error::invalid(format!("a power needs a product, and the algebra has only {signature}"))
        })?;
        let table = match self.algebra.operation("'", 1).filter(|_| exponent < 0) {
            Some(inverse) => self.images(|x| {
                let factors = exponent.unsigned_abs();
                Some(product.positive_power(inverse.apply(&[x]), factors, self.context))
            })?,
            None if exponent == 0 => product.identity().map(|e| vec![e; self.algebra.size()]),
            None => self.images(|x| product.power(x, exponent, self.context))?,
        };
        Ok(match table {
            Some(table) => Ok(self.table(1, table)?),
            None if exponent == 0 => Err(lacks("x^0", Custom::Identity, product)),
            None => Err(lacks("x^-1", Custom::Inverse, product)),
        })
    }
}
