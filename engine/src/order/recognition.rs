//! Finds the order of a structure: one of its relations, or else that of a semilattice operation.

use itertools::Itertools;

use super::Poset;
use crate::algebra::{Algebra, Element, Labels, Operation};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::relation::{Relation, Structure};

impl Poset {
    /// The order of a structure. It is the relation `<=` or `<`; or else that of the meet or the join;
    /// or else the only binary relation; or else that of the only binary operation, taken as a meet
    /// unless it is `+`. The error says why that is no order.
    pub fn of(structure: &Structure, context: &Context) -> Result<Self> {
        let (algebra, labels) = (structure.algebra(), structure.labels());
        let relation = |name| structure.relation(name, 2);
        let only_relation =
            structure.relations().iter().filter(|r| r.arity() == 2).exactly_one().ok();
        let only_operation =
            algebra.operations().iter().filter(|f| f.arity() == 2).exactly_one().ok();
        let bound = algebra.operation("^", 2).or(algebra.operation("v", 2));
        match (relation("<=").or(relation("<")), bound, only_relation, only_operation) {
            (Some(order), ..) | (_, None, Some(order), _) => {
                Self::of_relation(labels, order, context)
            }
            (_, Some(f), ..) | (.., Some(f)) => Self::of_semilattice(algebra, f, context),
            _ => Err(Error::invalid(format!("there is no order in {}", structure.signature()))
                .with_hint("an order is a relation <=, or comes from a meet ^ or a join v")),
        }
    }

    /// A partial order, or a strict one. The error says which law fails, and where.
    pub fn of_relation(labels: &Labels, relation: &Relation, context: &Context) -> Result<Self> {
        let name = relation.name();
        let refuse =
            |why: String| Err(Error::invalid(format!("{name} is no partial order: {why}")));
        if relation.arity() != 2 || relation.size() != labels.len() {
            return refuse("it is no binary relation on these elements".to_owned());
        }
        let spell = |x: usize, y: usize| {
            let [x, y] = [x, y].map(|x| labels.get(x as Element).to_string());
            relation.symbol().spell(&[&x, &y])
        };
        let (loops, others): (Vec<_>, Vec<_>) =
            (0..labels.len()).partition(|&x| relation.relates(x, x));
        if let (Some(&x), Some(&y)) = (loops.first(), others.first()) {
            return refuse(format!("{} holds, and {} does not", spell(x, x), spell(y, y)));
        }
        context.reserve::<[Element; 4]>(relation.count(), "the order")?;
        let pairs = relation.pairs().filter(|(x, y)| x != y);
        let pairs = pairs.map(|(x, y)| (x as Element, y as Element)).collect_vec();
        let poset = match Self::new(labels.clone(), &pairs, context) {
            Err(error) if error.kind() == ErrorKind::Invalid => {
                return refuse(error.message().replacen("the order", "it", 1));
            }
            poset => poset?,
        };
        // The least pair that the closure adds is a step and then a pair that is there.
        for (x, y) in poset.covers().map(|(x, y)| (usize::from(x), usize::from(y))) {
            context.check()?;
            if let Some(z) =
                (0..labels.len()).find(|&z| relation.relates(y, z) && !relation.relates(x, z))
            {
                return refuse(format!(
                    "{} and {} hold, and {} does not",
                    spell(x, y),
                    spell(y, z),
                    spell(x, z)
                ));
            }
        }
        Ok(poset)
    }

    fn of_semilattice(algebra: &Algebra, f: &Operation, context: &Context) -> Result<Self> {
        let refuse = |why: String| {
            Err(Error::invalid(format!("{} is no semilattice operation: {why}", f.name())))
        };
        let product =
            |x, y| format!("{} = {}", algebra.spell(f, &[x, y]), algebra.label(f.times(x, y)));
        let is_join = f.symbol().spells("v", 2) || f.name() == "+";
        let mut pairs = Vec::new();
        for x in algebra.elements() {
            context.check()?;
            if f.times(x, x) != x {
                return refuse(product(x, x));
            }
            if let Some(y) = (0..x).find(|&y| f.times(x, y) != f.times(y, x)) {
                return refuse(format!("{}, but {}", product(x, y), product(y, x)));
            }
            let absorbed = algebra.elements().filter(|&y| y != x && f.times(x, y) == x);
            pairs.extend(absorbed.map(|y| if is_join { (y, x) } else { (x, y) }));
        }
        match f.non_associative_triple(context)? {
            Some(triple) => refuse(algebra.spell_non_associativity(f, triple)),
            None => Self::new(algebra.labels().clone(), &pairs, context),
        }
    }
}
