//! Canonical forms, and with them isomorphism.
//!
//! The [canonical labelling](best_leaves) numbers the elements in a way that does not depend
//! on how they were numbered before. The tables under that numbering are the canonical form.

use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::map::Map;
use crate::algebra::{Algebra, Element, Labels, Operation, next_tuple};
use crate::automorphism::{Refiner, best_leaves};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::group::Permutation;
use crate::limits;
use crate::signature::{Signature, Symbol};

/// A key that two algebras share just when they are isomorphic, their operations being paired by
/// position. It is the same on every machine, but may change with the version of this crate.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CanonicalForm(Box<[Element]>);

/// The key of an algebra's isomorphism class.
pub fn canonical_form(algebra: &Algebra, context: &Context) -> Result<CanonicalForm> {
    let operations: Vec<_> = algebra.operations().iter().collect();
    Ok(Leaf::canonical(algebra.size(), &operations, context)?.form)
}

/// The isomorphic copy on `1..=n` whose tables are the same for the whole isomorphism class.
pub fn canonical_copy(algebra: &Algebra, context: &Context) -> Result<Algebra> {
    let order = canonical_order(algebra, context)?;
    let labels = Labels::numbered(1, algebra.size())?;
    algebra.induced(labels, order.images(), order.inverse().images(), context)
}

/// Takes each number of the canonical copy to its element.
pub(super) fn canonical_order(algebra: &Algebra, context: &Context) -> Result<Permutation> {
    let operations: Vec<_> = algebra.operations().iter().collect();
    Ok(Leaf::canonical(algebra.size(), &operations, context)?.order)
}

/// An isomorphism, if there is one. Signatures that do not match are an error.
pub fn isomorphism(source: &Algebra, target: &Algebra, context: &Context) -> Result<Option<Map>> {
    let (ours, theirs): (Vec<_>, Vec<_>) = source.pair(target, context)?.into_iter().unzip();
    let size = source.size();
    if size != target.size() {
        return Ok(None);
    }
    let map = |images: &[Element]| Map::from_images(source, target, images);
    if ours.iter().zip(&theirs).all(|(f, g)| f.table() == g.table()) {
        return Ok(Some(map(Permutation::identity(size).images())));
    }
    let (ours, theirs) =
        (Refiner::new(size, &ours, context)?, Refiner::new(size, &theirs, context)?);
    if ours.root_trace != theirs.root_trace {
        return Ok(None);
    }
    let (ours, theirs) = (Leaf::greatest(ours)?, Leaf::greatest(theirs)?);
    Ok((ours.form == theirs.form).then(|| map(ours.order.inverse().then(&theirs.order).images())))
}

/// Whether there is an isomorphism. Signatures that do not match are an error.
pub fn is_isomorphic(one: &Algebra, other: &Algebra, context: &Context) -> Result<bool> {
    Ok(isomorphism(one, other, context)?.is_some())
}

/// The first algebra of each isomorphism class, in time linear in the number of algebras.
///
/// ```
/// use congrua_engine::{Algebra, Context, Labels, Operation, morphism};
///
/// let unar = |images: [u16; 3]| {
///     Algebra::new(Labels::numbered(0, 3)?, vec![Operation::new("f", 1, 3, images.into())?])
/// };
/// let unars = [unar([1, 2, 0])?, unar([0, 0, 0])?, unar([2, 0, 1])?];
/// assert_eq!(morphism::up_to_isomorphism(&unars, &Context::new())?, unars[..2]);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn up_to_isomorphism(algebras: &[Algebra], context: &Context) -> Result<Vec<Algebra>> {
    let mut firsts = Vec::new();
    for (algebra, class) in algebras.iter().zip(Classifier::default().classify(algebras, context)?)
    {
        if class == firsts.len() {
            firsts.push(algebra.clone());
        }
    }
    Ok(firsts)
}

/// Sorts a stream of algebras into isomorphism classes, and keeps one key for each class.
#[derive(Debug, Default)]
pub struct Classifier {
    /// The first algebra seen, with which the operations of all the others are paired.
    model: Option<Algebra>,
    /// Each other signature seen, with the partner in it of each of the model's operations.
    pairings: Vec<(Signature, Vec<usize>)>,
    classes: FxHashMap<CanonicalForm, usize>,
}

impl Classifier {
    /// The class of each algebra, found on all threads. Classes are numbered from 0 as they first
    /// appear, in this call or an earlier one. It is an error if the pairings of three signatures
    /// contradict each other, since isomorphism is then no equivalence.
    pub fn classify(&mut self, algebras: &[Algebra], context: &Context) -> Result<Vec<usize>> {
        let Some(first) = algebras.first() else { return Ok(Vec::new()) };
        let model = self.model.get_or_insert_with(|| first.clone()).clone();
        for algebra in algebras.iter().filter(|algebra| !algebra.has_symbols_of(&model)) {
            self.admit(algebra.symbols(), &model.symbols(), context)?;
        }
        let form = |algebra: &Algebra| {
            let pairs = model.pair(algebra, context)?;
            let operations: Vec<_> = pairs.into_iter().map(|(_, g)| g).collect();
            Ok(Leaf::canonical(algebra.size(), &operations, context)?.form)
        };
        let task = context.task("finding canonical forms", Some(algebras.len() as u64));
        let mut classes = Vec::with_capacity(algebras.len());
        for batch in algebras.chunks(4096) {
            for form in batch.par_iter().map(form).collect::<Vec<Result<_>>>() {
                let fresh = self.classes.len();
                classes.push(*self.classes.entry(form?).or_insert(fresh));
            }
            task.advance(batch.len() as u64);
        }
        Ok(classes)
    }

    /// Checks that a signature pairs with each earlier one just as it does by way of the model's.
    fn admit(&mut self, new: Signature, model: &Signature, context: &Context) -> Result<()> {
        context.check()?;
        let has_choice = !model.iter().map(Symbol::arity).all_unique();
        if !has_choice || self.pairings.iter().any(|(known, _)| *known == new) {
            return Ok(());
        }
        let partners = model.pair(&new, context)?;
        for (known, theirs) in &self.pairings {
            context.check()?;
            let direct = known.pair(&new, context)?;
            if theirs.iter().zip(&partners).any(|(&f, &g)| direct[f] != g) {
                let message = format!(
                    "the signatures {model}, {known} and {new} conflict: pairing by name and \
                     pairing by position disagree"
                );
                return Err(Error::invalid(message).with_hint("rename(A, names) makes them agree"));
            }
        }
        self.pairings.push((new, partners));
        Ok(())
    }
}

/// A numbering of the elements, with the tables that it gives.
struct Leaf {
    /// Takes each new number to its element.
    order: Permutation,
    form: CanonicalForm,
}

impl Leaf {
    fn new(order: &[Element], operations: &[&Operation], context: &Context) -> Result<Self> {
        let order = Permutation::from_images(order);
        let (size, number) = (order.degree(), order.inverse());
        let len = operations.iter().map(|f| 1 + f.table().len()).sum::<usize>() + 1;
        context.reserve::<Element>(len, "the canonical tables")?;
        let mut form = Vec::with_capacity(len);
        form.push(size as Element);
        for f in operations {
            form.push(f.arity() as Element);
            if f.arity() == 0 {
                form.push(number.apply(f.table()[0]));
                continue;
            }
            let tuple = &mut [0; limits::ARITY][1..f.arity()];
            loop {
                context.check()?;
                let row =
                    tuple.iter().fold(0, |row, &x| (row + usize::from(order.apply(x))) * size);
                let row = &f.table()[row..row + size];
                form.extend(order.images().iter().map(|&y| number.apply(row[usize::from(y)])));
                if !next_tuple(tuple, size) {
                    break;
                }
            }
        }
        Ok(Self { order, form: CanonicalForm(form.into()) })
    }

    fn canonical(size: usize, operations: &[&Operation], context: &Context) -> Result<Self> {
        Self::greatest(Refiner::new(size, operations, context)?)
    }

    fn greatest(mut root: Refiner) -> Result<Self> {
        let (operations, context, mut greatest) = (root.operations, root.context, None::<Self>);
        best_leaves(&mut root, &mut |order| {
            let leaf = Self::new(order, operations, context)?;
            greatest = greatest.take().filter(|best| best.form >= leaf.form).or(Some(leaf));
            Ok(())
        })?;
        Ok(greatest.expect("the greatest traces end in a leaf"))
    }
}
