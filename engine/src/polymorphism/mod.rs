//! The polymorphisms of a structure that satisfy linear identities.
//!
//! An operation with `k` arguments is a polymorphism if it is a homomorphism from the `k`th power. The
//! identities make some of its entries equal and fix others, which gives the *indicator problem* of
//! Jeavons, Cohen and Gyssens. With `n` elements and `m` tuples it has `nᵏ` unknowns and `mᵏ`
//! constraints, and the constraint solver takes it from there. With neither relations nor identities,
//! the search for homomorphisms of algebras is quicker.

#[cfg(test)]
mod tests;

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigUint;

use crate::algebra::{Element, Operation, next_tuple};
use crate::constraint::{Builder, Problem, Table, Variable};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::morphism::{Kind, Morphisms};
use crate::relation::Structure;
use crate::signature::Symbol;
use crate::theory::{Identity, Side, Theory};

/// The most entries of the unknown tables, and the most instances of one identity.
const ENTRIES: usize = 1 << 26;

/// The choices of a polymorphism for each new symbol, as a lazy sequence. Cloning is cheap.
///
/// ```
/// use congrua_engine::{Context, Enumeration, Labels, Polymorphisms, Structure, theory::Theory};
///
/// let context = Context::new();
/// let commutes = Theory::parse("f(x, y) = f(y, x).", &context)?;
/// let edge = Structure::digraph(Labels::numbered(0, 2)?, &[(0, 1), (1, 0)], &context)?;
/// assert!(!Polymorphisms::new(&edge, &commutes, &context)?.exists(&context)?);
/// assert_eq!(Polymorphisms::of_arity(&edge, 2, &context)?.count(&context)?, 4u8.into());
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone)]
pub struct Polymorphisms {
    size: usize,
    symbols: Vec<Symbol>,
    method: Arc<Method>,
}

enum Method {
    /// The problem, with the variable of each entry, table after table.
    Indicator(Box<Problem>, Vec<Variable>),
    /// The homomorphisms from a power of an algebra.
    Power(Morphisms),
}

impl Polymorphisms {
    /// Each side of an identity is a new symbol applied to variables, or a term of the structure.
    pub fn new(structure: &Structure, identities: &Theory, context: &Context) -> Result<Self> {
        let (symbols, identities) = identities.linear_identities(structure.algebra(), context)?;
        Self::satisfying(structure, symbols, &identities, context)
    }

    /// All those with so many arguments, under the name `f`.
    pub fn of_arity(structure: &Structure, arity: usize, context: &Context) -> Result<Self> {
        let (algebra, symbols) = (structure.algebra(), vec![Symbol::new("f", arity)]);
        if structure.relations().is_empty()
            && (1..=limits::ARITY).contains(&arity)
            && let Some(power) = context.attempt(u64::MAX, |_| structure.power(arity, context))?
        {
            let maps = Morphisms::new(Kind::Homomorphism, power.algebra(), algebra)?;
            return Ok(Self { size: algebra.size(), symbols, method: Method::Power(maps).into() });
        }
        Self::satisfying(structure, symbols, &[], context)
    }

    fn satisfying(
        structure: &Structure,
        symbols: Vec<Symbol>,
        identities: &[Identity],
        context: &Context,
    ) -> Result<Self> {
        let mut classes = Classes::new(structure.size(), &symbols, context)?;
        for identity in identities {
            classes.impose(identity, structure, context)?;
        }
        let (size, tables) = (structure.size(), Table::all_of(structure));
        let is_contradictory = classes.is_contradictory;
        let (variables, count, starts) = classes.numbered();
        let mut builder = Builder::new(count, size, tables.clone(), context)?;
        // The first variables are the elements themselves.
        (0..size as Element).for_each(|x| builder.keep(x.into(), |y| x == y && !is_contradictory));
        for (index, table) in tables.iter().enumerate() {
            for (symbol, &start) in symbols.iter().zip(&starts) {
                let constraints = table.count().saturating_pow(symbol.arity as u32);
                builder.reserve(index, constraints, context)?;
                let (tuples, mut scope) = (table.tuples().collect_vec(), vec![0; table.arity()]);
                for number in 0..constraints {
                    context.check()?;
                    // The digits of the number choose one tuple for each argument.
                    let (mut rest, mut stride) = (number, 1);
                    scope.fill(start as Variable);
                    for _ in 0..symbol.arity {
                        let places = scope.iter_mut().zip(&tuples[rest % tuples.len()]);
                        places.for_each(|(entry, &x)| *entry += stride * Variable::from(x));
                        (rest, stride) = (rest / tuples.len(), stride * size as Variable);
                    }
                    scope.iter_mut().for_each(|entry| *entry = variables[*entry as usize]);
                    builder.require(index, &scope);
                }
            }
        }
        let method = Method::Indicator(builder.finish(context)?.into(), variables[size..].to_vec());
        Ok(Self { size, symbols, method: method.into() })
    }
}

/// The elements and then the entries of the unknown tables, in the classes that must be equal.
struct Classes {
    size: usize,
    /// Where each table starts.
    starts: Vec<usize>,
    /// Union-find; the root of a class is its least member.
    parents: Vec<Variable>,
    is_contradictory: bool,
}

fn too_large(what: String) -> Error {
    Error::new(ErrorKind::Limit, format!("{what}, and the limit is {ENTRIES}"))
}

impl Classes {
    fn new(size: usize, symbols: &[Symbol], context: &Context) -> Result<Self> {
        let (mut starts, mut end) = (Vec::new(), size);
        for Symbol { name, arity } in symbols {
            limits::table_len(1, *arity)?;
            starts.push(end);
            end = end.saturating_add(size.saturating_pow(*arity as u32));
            if end > ENTRIES {
                return Err(too_large(format!(
                    "the table of {name} would have {size}^{arity} entries"
                )));
            }
        }
        context.reserve::<[Variable; 2]>(end, "the unknown tables")?;
        Ok(Self { size, starts, parents: (0..end as Variable).collect(), is_contradictory: false })
    }

    fn find(&mut self, mut x: usize) -> usize {
        while self.parents[x] as usize != x {
            self.parents[x] = self.parents[self.parents[x] as usize];
            x = self.parents[x] as usize;
        }
        x
    }

    fn impose(
        &mut self,
        identity: &Identity,
        structure: &Structure,
        context: &Context,
    ) -> Result<()> {
        let (size, variables) = (self.size, identity.variables);
        if size.saturating_pow(variables as u32) > ENTRIES {
            return Err(too_large(format!("an identity would have {size}^{variables} instances")));
        }
        let mut values = vec![0; variables];
        loop {
            context.check()?;
            let mut root = |side: &Side| -> Result<usize> {
                Ok(match side {
                    Side::Known(term) => term.evaluate(structure.algebra(), &values)?.into(),
                    Side::Unknown(f, pattern) => {
                        let index = pattern
                            .iter()
                            .fold(0, |index, &x| index * size + usize::from(values[x]));
                        self.find(self.starts[*f] + index)
                    }
                })
            };
            let (x, y) = (root(&identity.sides[0])?, root(&identity.sides[1])?);
            if x.max(y) >= size {
                self.parents[x.max(y)] = x.min(y) as Variable;
            } else {
                self.is_contradictory |= x != y;
            }
            if !next_tuple(&mut values, size) {
                return Ok(());
            }
        }
    }

    /// The number of each one's class, how many classes there are, and where each table starts.
    fn numbered(self) -> (Vec<Variable>, usize, Vec<usize>) {
        let (mut numbers, mut count) = (self.parents, 0);
        for x in 0..numbers.len() {
            let parent = numbers[x] as usize;
            numbers[x] = if parent == x { count as Variable } else { numbers[parent] };
            count += usize::from(parent == x);
        }
        (numbers, count, self.starts)
    }
}

impl Enumeration for Polymorphisms {
    /// One operation for each new symbol, by falling arity and then as they first appear.
    type Item = Vec<Operation>;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Vec<Operation>) -> Flow,
    ) -> Result<Flow> {
        let size = self.size;
        let mut visit = |entries: &mut dyn Iterator<Item = Element>| {
            let operation = |Symbol { name, arity }: &Symbol| {
                let table = entries.take(size.pow(*arity as u32)).collect();
                Operation::new(name.clone(), *arity, size, table).expect("its size was checked")
            };
            visit(self.symbols.iter().map(operation).collect())
        };
        match &*self.method {
            Method::Indicator(problem, variables) => problem.for_each(context, &mut |values| {
                visit(&mut variables.iter().map(|&variable| values[variable as usize]))
            }),
            Method::Power(maps) => {
                maps.for_each(context, &mut |map| visit(&mut map.images().iter().copied()))
            }
        }
    }

    fn count(&self, context: &Context) -> Result<BigUint> {
        match &*self.method {
            Method::Indicator(problem, _) => problem.count(context),
            Method::Power(maps) => maps.count(context),
        }
    }
}

impl std::fmt::Debug for Polymorphisms {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Polymorphisms").field("symbols", &self.symbols).finish_non_exhaustive()
    }
}
