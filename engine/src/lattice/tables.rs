//! A lattice as an algebra with a meet and a join, and back. A row of either table is read off the
//! rows of the covers, so a table costs the number of nodes times the number of covers.

use super::{Graph, Lattice};
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::signature::{Signature, Symbol};

impl Lattice {
    /// The algebra with the meet `^` and the join `v`, whose elements are the nodes.
    pub fn to_algebra(&self, labels: Labels, context: &Context) -> Result<Algebra> {
        let operation = |name, table| Operation::new(name, 2, self.size(), table);
        let meet = operation("^", self.meet_table(context)?)?;
        let join = operation("v", self.join_table(context)?)?;
        Algebra::new(labels, vec![meet, join])
    }

    /// The lattice of an algebra, and the element that each node stands for. The meet and the
    /// join are the operations named `^` and `v` in any spelling, or else the only two
    /// binary ones, as [`Signature::pair`] pairs them. Other operations are ignored.
    pub fn from_algebra(algebra: &Algebra, context: &Context) -> Result<(Self, Vec<Element>)> {
        struct Recognised((Lattice, Vec<Element>));
        Ok(algebra.remember(|| Self::recognise(algebra, context).map(Recognised))?.0.clone())
    }

    fn recognise(algebra: &Algebra, context: &Context) -> Result<(Self, Vec<Element>)> {
        let (meet, join) = meet_and_join(algebra, context)?;
        let size = algebra.size();
        context.reserve::<Element>(2 * size * size, "the order")?;
        let mut pairs = Vec::new();
        for (a, row) in algebra.elements().zip(meet.table().chunks(size)) {
            context.check()?;
            let above = algebra.elements().filter(|&b| b != a && row[usize::from(b)] == a);
            pairs.extend(above.map(|b| (a, b)));
        }
        let explain = |error: Error| match error.kind() {
            ErrorKind::Invalid => Error::invalid(format!(
                "the algebra is not a lattice: with x <= y for x {} y = x, {}",
                meet.name(),
                error.message()
            )),
            _ => error,
        };
        let (lattice, elements) =
            Self::from_order(algebra.labels(), &pairs, context).map_err(explain)?;
        let verify = |operation: &Operation, table: Vec<Element>, bound: &str| {
            for (&a, row) in elements.iter().zip(table.chunks(size)) {
                context.check()?;
                for (&b, &node) in elements.iter().zip(row) {
                    let (found, wanted) = (operation.apply(&[a, b]), elements[usize::from(node)]);
                    if found != wanted {
                        return Err(Error::invalid(format!(
                            "the algebra is not a lattice: {} = {}, but their {bound} bound is {}",
                            algebra.spell(operation, &[a, b]),
                            algebra.label(found),
                            algebra.label(wanted)
                        )));
                    }
                }
            }
            Ok(())
        };
        verify(meet, lattice.meet_table(context)?, "greatest lower")?;
        verify(join, lattice.join_table(context)?, "least upper")?;
        Ok((lattice, elements))
    }

    fn meet_table(&self, context: &Context) -> Result<Vec<Element>> {
        bounds(&self.0.lower, 0..self.size(), Element::max, context)
    }

    fn join_table(&self, context: &Context) -> Result<Vec<Element>> {
        bounds(&self.0.upper, (0..self.size()).rev(), Element::min, context)
    }
}

/// The table of joins, or dually of meets. The join of `a` with a node that comes later is the
/// least of that node's joins with the covers of `a`; symmetry gives the rest.
fn bounds(
    covers: &Graph,
    nodes: impl Iterator<Item = usize>,
    best: impl Fn(Element, Element) -> Element,
    context: &Context,
) -> Result<Vec<Element>> {
    let size = covers.len();
    let len = limits::table_len(size, 2)?;
    context.reserve::<Element>(len, "the table")?;
    let mut table = vec![0; len];
    let mut row = vec![0; size];
    let mut done = Vec::with_capacity(size);
    for a in nodes {
        context.check()?;
        for (index, cover) in covers.successors(a).enumerate() {
            for (entry, &bound) in row.iter_mut().zip(&table[cover * size..]) {
                *entry = if index == 0 { bound } else { best(*entry, bound) };
            }
        }
        for &b in &done {
            table[a * size + b] = row[b];
            table[b * size + a] = row[b];
        }
        table[a * size + a] = a as Element;
        done.push(a);
    }
    Ok(table)
}

fn meet_and_join<'a>(
    algebra: &'a Algebra,
    context: &Context,
) -> Result<(&'a Operation, &'a Operation)> {
    if let (Some(meet), Some(join)) = (algebra.operation("^", 2), algebra.operation("v", 2)) {
        return Ok((meet, join));
    }
    let binary: Vec<&Operation> = algebra.operations().iter().filter(|f| f.arity() == 2).collect();
    let ours = Signature::from_iter(["^", "v"].map(|name| Symbol::new(name, 2)));
    match ours.pair(&binary.iter().map(|f| f.symbol().clone()).collect(), context) {
        Ok(partners) => Ok((binary[partners[0]], binary[partners[1]])),
        Err(_) => Err(Error::invalid(format!(
            "a lattice has a meet ^ and a join v, and this algebra has {}",
            algebra.signature()
        ))),
    }
}
