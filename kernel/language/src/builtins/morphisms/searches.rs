//! The homomorphisms between algebras or structures, and isomorphism.

use congrua_engine::draw::Table;
use congrua_engine::morphism::structures::{self, Classifier, Morphisms};
use congrua_engine::morphism::{self, INVARIANTS, Kind};
use congrua_engine::{Algebra, Structure};
use itertools::Itertools;

use super::GroupValue;
use super::maps::{Ends, MapValue};
use crate::builtins::algebras::operation_index;
use crate::interpreter::{
    Builtin, Call, Error, Object, Result, Run, Sequence, Shown, Value, builtin,
};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["Aut(A)"],
        "The automorphism group, as a permutation group on the elements. Its size is exact, and \
         lists nothing.",
        "Aut(cyclic_group(2) ^ 3)",
        |call| {
            let group = structures::automorphism_group(&call.get(0)?, call.context)?;
            Ok(GroupValue::acting(group, Some(call.arguments[0].carrier(call.run)?)))
        },
    ),
    builtin(
        &["End(A)"],
        "The monoid of endomorphisms as an algebra, composed from left to right. Each is labelled \
         with its list of images.",
        "End(lattice { 0 < a < 1 })",
        |call| Ok(structures::endomorphism_monoid(&call.get(0)?, call.context)?.into()),
    ),
    builtin(
        &["automorphisms(A)"],
        "The sequence of the isomorphisms from A to itself, from the identity on.",
        "automorphisms(cyclic_group(5))",
        |call| between(Kind::Isomorphism, call),
    ),
    builtin(
        &["endomorphisms(A)"],
        "The sequence of the homomorphisms from A to itself.",
        "count(endomorphisms(symmetric_group(4)))",
        |call| between(Kind::Homomorphism, call),
    ),
    builtin(
        &["homomorphisms(A, B)"],
        "The sequence of the maps from A to B that preserve every operation and relation.",
        "homomorphisms(cyclic_group(4), cyclic_group(6))",
        |call| between(Kind::Homomorphism, call),
    ),
    builtin(
        &["monomorphisms(A, B)"],
        "The sequence of the injective homomorphisms from A to B.",
        "exists(monomorphisms(cyclic_group(4), symmetric_group(4)))",
        |call| between(Kind::Monomorphism, call),
    ),
    builtin(
        &["embeddings(A, B)"],
        "The sequence of the monomorphisms that also reflect every relation: the isomorphisms onto \
         substructures. Between algebras, all monomorphisms are such.",
        "count(embeddings(poset { a, b }, poset { a < c, b < c }))",
        |call| sequence(call, Morphisms::embeddings(&call.get(0)?, &call.get(1)?, call.context)?),
    ),
    builtin(
        &["epimorphisms(A, B)"],
        "The sequence of the surjective homomorphisms from A to B.",
        "count(epimorphisms(symmetric_group(4), symmetric_group(3)))",
        |call| between(Kind::Epimorphism, call),
    ),
    builtin(
        &["isomorphisms(A, B)"],
        "The sequence of the bijective homomorphisms from A to B that also reflect every relation.",
        "first(isomorphisms(cyclic_group(6), cyclic_group(2) * cyclic_group(3)))",
        |call| between(Kind::Isomorphism, call),
    ),
    builtin(
        &["is_isomorphic(A, B)"],
        "Whether there is an isomorphism. `explain(A, B)` shows one, or why there is none.",
        "is_isomorphic(cyclic_group(4), cyclic_group(2) ^ 2)",
        |call| {
            Ok(structures::isomorphism(&call.get(0)?, &call.get(1)?, call.context)?
                .is_some()
                .into())
        },
    ),
    builtin(
        &["is_rigid(A)"],
        "Whether the identity is the only automorphism.",
        "is_rigid(integers_mod(12))",
        |call| Ok(structures::automorphism_group(&call.get(0)?, call.context)?.is_trivial().into()),
    ),
    builtin(
        &["canonical_form(A)"],
        "A copy of A on 1, 2, and so on, whose tables are the same for all isomorphic algebras.",
        "canonical_form(cyclic_group(6)) = canonical_form(cyclic_group(2) * cyclic_group(3))",
        |call| Ok(structures::canonical_copy(&call.get(0)?, call.context)?.into()),
    ),
    builtin(
        &["up_to_isomorphism(As)"],
        "The list of the first algebra of each isomorphism class. It keeps no others in memory.",
        "count(up_to_isomorphism([cyclic_group(6), symmetric_group(3), dihedral_group(6)]))",
        |call| Ok(Value::list(classes(call, false)?.into_iter().flatten())),
    ),
    builtin(
        &["isomorphism_classes(As)"],
        "The algebras in one list for each isomorphism class, in the order in which they came.",
        "[count(class) for class in isomorphism_classes(Aut(G) for G in [cyclic_group(n) for n in [3..6]])]",
        |call| Ok(Value::list(classes(call, true)?.into_iter().map(Value::list))),
    ),
    builtin(
        &["invariants(A)", "invariants(A, name)"],
        "CREAM's 17 invariants of each element under the first binary operation, or the named one. \
         An isomorphism keeps them. Each row is a list that starts with the element.",
        "invariants(symmetric_group(3))",
        invariants,
    ),
];

fn sequence(call: &Call, maps: Morphisms) -> Result<Value> {
    let ends = Ends::of(&call.arguments[0], &call.arguments[call.arguments.len() - 1]);
    Ok(Sequence::new(maps, move |map| Value::object(MapValue(map, ends.clone()))).into())
}

/// With one argument, the maps are from that to itself.
fn between(kind: Kind, call: &Call) -> Result<Value> {
    let source: Structure = call.get(0)?;
    let target = call.optional(1)?.unwrap_or_else(|| source.clone());
    sequence(call, Morphisms::new(kind, &source, &target, call.context)?)
}

/// The members of each class, or only the first. They are classified in batches, on all threads.
fn classes(call: &Call, keep_all: bool) -> Result<Vec<Vec<Value>>> {
    const BATCH_ENTRIES: usize = 1 << 19;
    let (mut classifier, mut classes) = (Classifier::default(), Vec::<Vec<Value>>::new());
    let mut flush = |batch: &mut Vec<(Structure, Value)>| {
        let (algebras, values): (Vec<_>, Vec<_>) = batch.drain(..).unzip();
        let found = call.blame(0, classifier.classify(&algebras, call.context))?;
        for (value, class) in values.into_iter().zip(found) {
            match classes.get_mut(class) {
                Some(members) if keep_all => members.push(value),
                Some(_) => {}
                None => classes.push(vec![value]),
            }
        }
        Ok(())
    };
    let (mut batch, mut entries) = (Vec::new(), 0);
    call.get::<Sequence>(0)?.each(call.run, |value| {
        let structure: Structure = call.blame(0, value.get(call.run))?;
        let tables = structure.algebra().operations().iter().map(|f| f.table().len());
        let relations = structure.relations().iter().map(|r| r.size().pow(r.arity() as u32));
        entries += 64 + tables.chain(relations).sum::<usize>();
        batch.push((structure, value));
        if entries < BATCH_ENTRIES {
            return Ok(());
        }
        entries = 0;
        flush(&mut batch)
    })?;
    flush(&mut batch)?;
    Ok(classes)
}

fn invariants(call: &Call) -> Result<Value> {
    let algebra: Algebra = call.get(0)?;
    let index = match call.arguments.get(1) {
        Some(name) => call.blame(1, operation_index(&algebra, name, Some(2)))?,
        None => algebra.operations().iter().position(|f| f.arity() == 2).ok_or_else(|| {
            let signature = algebra.signature();
            Error::new(format!("the invariants need a binary operation, and {signature} has none"))
                .with_hint("orbits(Aut(A)) tells which elements are alike in any algebra")
        })?,
    };
    let values = morphism::invariants(&algebra.operations()[index], call.context)?;
    let row = |(x, values): (_, [usize; 17])| {
        Value::list(std::iter::once(Value::from(x)).chain(values.map(Value::from)))
    };
    Ok(Value::object(Invariants(algebra.labels().iter().zip(values).map(row).collect())))
}

/// The rows of invariants, which show with the meaning of each column.
struct Invariants(Vec<Value>);

impl Object for Invariants {
    fn noun(&self) -> &'static str {
        "a table of invariants"
    }

    fn spell(&self) -> String {
        Value::from(self.0.clone()).spelled(usize::MAX)
    }

    fn show(&self, _: &Run) -> Result<Vec<Shown>> {
        const ROWS: usize = 200;
        let cell = |value| match value {
            Value::Text(text) => text.to_string(),
            _ => value.spelled(30),
        };
        let cells = |row: &Value| (0..).map_while(|at| row.list_item(at)).map(cell).collect();
        let headings = std::iter::once("p".to_owned()).chain((1..=17).map(|k| k.to_string()));
        let mut table = Table::new(self.0.iter().take(ROWS).map(cells).collect())
            .with_header(headings.collect_vec())
            .with_header_column();
        if self.0.len() > ROWS {
            table = table
                .with_note(format!("… and {} more; print(…) writes them all", self.0.len() - ROWS));
        }
        let legend = (1..).zip(INVARIANTS).map(|(number, meaning)| format!("{number}: {meaning}"));
        Ok(vec![Shown::Table(legend.fold(table, Table::with_note))])
    }

    fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        Value::from(self.0.clone()).items(run)
    }

    fn key(&self) -> Option<Value> {
        Some(self.0.clone().into())
    }
}
