//! How an algebra or a structure is shown: an order as its Hasse diagram, another binary relation as a
//! graph, and all that these do not determine as tables.

use congrua_engine::draw::{Diagram, Hasse, Table};
use congrua_engine::lattice::Lattice;
use congrua_engine::order::Poset;
use congrua_engine::{Algebra, Context, ErrorKind, Relation, Structure, Symbol};
use itertools::Itertools;

use super::relation_index;
use crate::interpreter::suggest::{counted, some_of};
use crate::interpreter::{Call, Error, Result, Shown};

/// The most vertices and pairs of a graph that is drawn unasked.
const READABLE: (usize, usize) = (60, 300);

/// The outputs for an algebra or a structure.
pub fn pictures(structure: &Structure, context: &Context) -> Result<Vec<Shown>> {
    let Some((diagram, drawn)) = diagram(structure, context)? else {
        return Ok(vec![Shown::Table(Table::of_structure(structure))]);
    };
    let operations =
        structure.algebra().operations().iter().filter(|f| !drawn.contains(f.symbol()));
    let relations = structure.relations().iter().filter(|r| !drawn.contains(r.symbol()));
    let (operations, relations) =
        (operations.cloned().collect_vec(), relations.cloned().collect_vec());
    let mut parts = vec![Shown::Diagram(diagram)];
    if !operations.is_empty() || !relations.is_empty() {
        let rest =
            Structure::new(Algebra::new(structure.labels().clone(), operations)?, relations)?;
        parts.push(Shown::Table(Table::of_structure(&rest)));
    }
    Ok(parts)
}

/// The diagram, if there is a small one, and the symbols that can be read off it.
fn diagram(structure: &Structure, context: &Context) -> Result<Option<(Diagram, Vec<Symbol>)>> {
    let (algebra, labels) = (structure.algebra(), structure.labels());
    let bounds = ["^", "v"].iter().filter_map(|name| algebra.operation(name, 2));
    let bounds = bounds.map(|f| f.symbol().clone()).collect_vec();
    let order = structure.relation("<=", 2).or(structure.relation("<", 2));
    if structure.size() > Hasse::READABLE {
        return Ok(None);
    }
    if let (Some(order), 0 | 1) = (order, bounds.len())
        && let Some(poset) = if_valid(Poset::of_relation(labels, order, context))?
    {
        return Ok(if_valid(Hasse::poset(&poset).draw(context))?
            .map(|it| (it, vec![order.symbol().clone()])));
    }
    if bounds.len() == 2
        && let Some((lattice, elements)) = if_valid(Lattice::from_algebra(algebra, context))?
    {
        return Ok(if_valid(Hasse::elements(&lattice, &elements, labels).draw(context))?
            .map(|it| (it, bounds)));
    }
    if bounds.len() == 1
        && let Some(poset) = if_valid(Poset::of(&algebra.clone().into(), context))?
    {
        return Ok(if_valid(Hasse::poset(&poset).draw(context))?.map(|diagram| (diagram, bounds)));
    }
    let is_small =
        |edges: &&Relation| structure.size() <= READABLE.0 && edges.count() <= READABLE.1;
    let Some(edges) = binary(structure).exactly_one().ok().filter(is_small) else {
        return Ok(None);
    };
    Ok(Some((Diagram::of_relation(labels, edges, context)?, vec![edges.symbol().clone()])))
}

fn binary(structure: &Structure) -> impl Iterator<Item = &Relation> {
    structure.relations().iter().filter(|relation| relation.arity() == 2)
}

/// `None` for what is no order, or too large to draw.
fn if_valid<T>(result: congrua_engine::Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::Invalid | ErrorKind::Limit) => Ok(None),
        result => Ok(Some(result?)),
    }
}

/// The graph of the relation that a call of `graph` means, unless it means an operation or a function.
pub fn graph(call: &Call) -> Result<Option<Diagram>> {
    let structure: Structure = call.get(0)?;
    let edges = match call.arguments.get(1) {
        Some(name) => relation_index(&structure, name).map(|index| &structure.relations()[index]),
        None => binary(&structure).at_most_one().map_err(|all| {
            let names = all.map(|relation| format!("{:?}", relation.name())).collect_vec();
            Error::new(format!("the structure has {}", counted(names.len(), "binary relation")))
                .with_hint(format!("write graph(A, name) with one of {}", some_of(names)))
        })?,
    };
    Ok(edges
        .map(|edges| Diagram::of_relation(structure.labels(), edges, call.context))
        .transpose()?)
}
