//! The maps of one kind between two structures, as a lazy sequence.

use itertools::Itertools;
use num_bigint::BigUint;

use super::{automorphism_group, isomorphism};
use crate::algebra::{Algebra, Element};
use crate::constraint::{Builder, Problem, Table, Variable};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::group::PermutationGroup;
use crate::morphism::{self, Kind, Map};
use crate::relation::{Relation, Structure};

/// Past so many elements, an operation is slow in the solver, which keeps a constraint for each entry.
const SMALL: usize = 24;

/// The most maps of the algebras that are listed, to keep those that respect the relations.
const FEW: usize = 1 << 12;

/// The homomorphisms of one kind from one structure to another, as maps between their algebras.
/// Counting them stores none.
///
/// ```
/// use congrua_engine::morphism::{Kind, structures::Morphisms};
/// use congrua_engine::{Context, Enumeration, Labels, Structure};
///
/// let context = Context::new();
/// let path = Structure::digraph(Labels::numbered(0, 3)?, &[(0, 1), (1, 2)], &context)?;
/// let cycle = Structure::digraph(Labels::numbered(0, 3)?, &[(0, 1), (1, 2), (2, 0)], &context)?;
/// let injections = Morphisms::new(Kind::Monomorphism, &path, &cycle, &context)?;
/// assert_eq!(injections.count(&context)?, 3u8.into());
/// assert!(!Morphisms::embeddings(&path, &cycle, &context)?.exists(&context)?);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Morphisms {
    kind: Kind,
    reflects: bool,
    source: Structure,
    target: Structure,
}

enum Method {
    Empty,
    Algebras(morphism::Morphisms),
    Coset(Map, PermutationGroup),
    Listed(Vec<Vec<Element>>),
    Search(Box<Problem>),
}

impl Morphisms {
    /// Does no work but to refuse signatures that do not match.
    pub fn new(
        kind: Kind,
        source: &Structure,
        target: &Structure,
        context: &Context,
    ) -> Result<Self> {
        if source.relations().is_empty() && target.relations().is_empty() {
            source.algebra().paired_operations(target.algebra())?;
        } else {
            target.aligned_with(source, context)?;
        }
        let reflects = kind == Kind::Isomorphism;
        Ok(Self { kind, reflects, source: source.clone(), target: target.clone() })
    }

    /// The isomorphisms onto substructures: the injective homomorphisms that reflect each relation.
    pub fn embeddings(source: &Structure, target: &Structure, context: &Context) -> Result<Self> {
        Ok(Self { reflects: true, ..Self::new(Kind::Monomorphism, source, target, context)? })
    }

    fn method(&self, context: &Context) -> Result<Method> {
        let Self { kind, reflects, source, target } = self;
        let (is_injective, is_surjective) =
            (*kind == Kind::Monomorphism, *kind == Kind::Epimorphism);
        let (m, n) = (source.size(), target.size());
        if source.relations().is_empty() {
            return morphism::Morphisms::new(*kind, source.algebra(), target.algebra())
                .map(Method::Algebras);
        } else if (is_injective && m > n) || (is_surjective && m < n) {
            return Ok(Method::Empty);
        }
        let aligned = target.aligned_with(source, context)?;
        // A bijection between equally many tuples reflects whatever it preserves.
        let is_tight =
            source.relations().iter().zip(aligned.relations()).all(|(r, s)| r.count() == s.count());
        if *kind == Kind::Isomorphism
            || (m == n && *kind != Kind::Homomorphism && (is_tight || *reflects))
        {
            let Some(one) = isomorphism(source, target, context)? else { return Ok(Method::Empty) };
            return Ok(Method::Coset(one, automorphism_group(target, context)?));
        }
        if n > SMALL
            && source.algebra().operations().iter().any(|f| f.arity() > 1)
            && let Some(maps) = self.sifted(&aligned, context)?
        {
            return Ok(Method::Listed(maps));
        }
        let mut problem = homomorphisms(source, &aligned, *reflects, context)?.finish(context)?;
        (problem.is_injective, problem.is_surjective) =
            (is_injective || (is_surjective && m == n), is_surjective);
        Ok(Method::Search(Box::new(problem)))
    }

    /// Those maps of the algebras that respect the relations, unless the algebras have too many. The
    /// target must have its symbols in the source's order.
    pub(super) fn sifted(
        &self,
        target: &Structure,
        context: &Context,
    ) -> Result<Option<Vec<Vec<Element>>>> {
        let all = morphism::Morphisms::new(self.kind, self.source.algebra(), target.algebra())?;
        let mut maps = Vec::new();
        let listing = all.for_each(context, &mut |map| {
            maps.push(map.images().to_vec());
            if maps.len() > FEW { Flow::Break(()) } else { Flow::Continue(()) }
        })?;
        if listing.is_break() {
            return Ok(None);
        }
        let [ours, theirs] = [&self.source, target]
            .map(|end| end.relations().iter().cloned().chain(complements(end, self.reflects)));
        for (ours, theirs) in ours.zip(theirs) {
            let mut image = Vec::new();
            for tuple in ours.tuples() {
                context.check()?;
                maps.retain(|map| {
                    image.clear();
                    image.extend(tuple.iter().map(|&x| map[usize::from(x)]));
                    theirs.contains(&image)
                });
            }
        }
        Ok(Some(maps))
    }
}

/// What a map must preserve beside the relations: to reflect one is to preserve its complement.
fn complements(structure: &Structure, reflects: bool) -> impl Iterator<Item = Relation> {
    structure.relations().iter().filter(move |_| reflects).map(Relation::complement)
}

/// The constraints on the image of each element. The two must have their symbols in one order.
pub(super) fn homomorphisms(
    source: &Structure,
    target: &Structure,
    reflects: bool,
    context: &Context,
) -> Result<Builder> {
    let tables = |structure: &Structure| {
        let complements = complements(structure, reflects).map(Table::Relation);
        Table::all_of(structure).into_iter().chain(complements).collect_vec()
    };
    let mut builder = Builder::new(source.size(), target.size(), tables(target), context)?;
    for (index, table) in tables(source).iter().enumerate() {
        builder.reserve(index, table.count(), context)?;
        for tuple in table.tuples() {
            context.check()?;
            builder.require(index, &tuple.into_iter().map(Variable::from).collect_vec());
        }
    }
    Ok(builder)
}

impl Enumeration for Morphisms {
    type Item = Map;

    fn for_each(&self, context: &Context, visit: &mut dyn FnMut(Map) -> Flow) -> Result<Flow> {
        let map =
            |images: Vec<_>| Map::from_images(self.source.algebra(), self.target.algebra(), images);
        match self.method(context)? {
            Method::Empty => Ok(Flow::Continue(())),
            Method::Algebras(maps) => maps.for_each(context, visit),
            Method::Coset(one, group) => group.elements().for_each(context, &mut |g| {
                visit(map(one.images().iter().map(|&y| g.apply(y)).collect()))
            }),
            Method::Listed(maps) => Ok(maps.into_iter().map(map).try_for_each(visit)),
            Method::Search(problem) => problem.for_each(context, &mut |images| visit(map(images))),
        }
    }

    fn exists(&self, context: &Context) -> Result<bool> {
        match self.method(context)? {
            Method::Empty => Ok(false),
            Method::Algebras(maps) => maps.exists(context),
            Method::Coset(..) => Ok(true),
            Method::Listed(maps) => Ok(!maps.is_empty()),
            Method::Search(problem) => Ok(problem.solve(context)?.is_some()),
        }
    }

    fn count(&self, context: &Context) -> Result<BigUint> {
        match self.method(context)? {
            Method::Empty => Ok(BigUint::ZERO),
            Method::Algebras(maps) => maps.count(context),
            Method::Coset(_, group) => Ok(group.order().clone()),
            Method::Listed(maps) => Ok(maps.len().into()),
            Method::Search(problem) => problem.count(context),
        }
    }
}

/// The endomorphisms under composition, as [`morphism::endomorphism_monoid`] gives those of an algebra.
pub fn endomorphism_monoid(structure: &Structure, context: &Context) -> Result<Algebra> {
    let maps = Morphisms::new(Kind::Homomorphism, structure, structure, context)?;
    morphism::sequence::monoid_of(&maps, structure.algebra(), context)
}
