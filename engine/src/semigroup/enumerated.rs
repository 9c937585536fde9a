//! A semigroup without a table: its Cayley graphs, and a way to name its elements.

use std::fmt;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::concrete::{Concrete, Kind, Shape};
use super::froidure_pin::{self, Elements};
use super::graphs::{Graphs, Side, Words};
use super::green::Green;
use super::presentation::Alphabet;
use super::{Word, tabulate};
use crate::algebra::{Algebra, Element, Label, Labels, Operation};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

/// A finite semigroup on the elements `0..size`, held as its two Cayley graphs. So its size is
/// bound by memory alone, at about 70 bytes for each element. Cloning is cheap. Methods panic if
/// they are given a number that is not an element.
///
/// Generated elements are in the order of their labels' entries if a table could hold them, and
/// otherwise in the order of their shortest words.
///
/// ```
/// use congrua_engine::Context;
/// use congrua_engine::semigroup::{Concrete, Relation, Semigroup, Transformation};
///
/// let context = Context::new();
/// let maps = [vec![1, 2, 3, 4, 5, 0], vec![1, 0], vec![0, 0]];
/// let maps = maps.map(|images| Concrete::from(&Transformation::new(images).unwrap()));
/// let semigroup = Semigroup::generated(&maps, &context)?;
/// assert_eq!(semigroup.size(), 46_656);
/// assert_eq!(semigroup.green(&context)?.count(Relation::R), 203);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone)]
pub struct Semigroup(pub(super) Arc<Inner>);

pub(super) struct Inner {
    pub(super) graphs: Graphs,
    pub(super) names: Names,
    words: OnceLock<Words>,
    green: OnceLock<Green>,
    /// The idempotent of each H-class that has one.
    pub(super) idempotents: OnceLock<Vec<u32>>,
}

/// What the elements are.
pub(super) enum Names {
    Concrete(Shape, Elements),
    /// Their shortest words, which are found when the semigroup is made.
    Words(Alphabet),
    Table(Labels, Operation),
    /// Some elements of another semigroup, ascending: a subsemigroup, or the least of each block.
    Among(Semigroup, Vec<u32>),
}

/// Computes a value once. Nothing is kept of a failure.
pub(super) fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

impl Semigroup {
    pub(super) fn new(graphs: Graphs, names: Names) -> Self {
        let (words, green, idempotents) = Default::default();
        Self(Arc::new(Inner { graphs, names, words, green, idempotents }))
    }

    /// The semigroup that elements of one kind generate.
    pub fn generated(generators: &[Concrete], context: &Context) -> Result<Self> {
        let (shape, words) = Shape::common(&generators.iter().collect_vec())?;
        Self::of_words(shape, None, words, context)
    }

    /// The same with the identity. As in GAP, that of partial permutations is defined on just the
    /// points that they touch.
    pub fn generated_monoid(generators: &[Concrete], context: &Context) -> Result<Self> {
        let (shape, words) = Shape::common(&generators.iter().collect_vec())?;
        let mut identity = shape.identity();
        if let Kind::PartialPermutations = shape.kind {
            identity.fill(0);
            let arrows = words.iter().flat_map(|word| (1..=u16::MAX).zip(word.iter().copied()));
            for point in arrows.filter(|&(_, y)| y != 0).flat_map(<[u16; 2]>::from) {
                identity[usize::from(point) - 1] = point;
            }
        }
        Self::of_words(shape, Some(identity), words, context)
    }

    /// What the candidates generate. Those that are not needed cost little.
    pub(crate) fn of_words(
        shape: Shape,
        identity: Option<Word>,
        candidates: Vec<Word>,
        context: &Context,
    ) -> Result<Self> {
        let (mut graphs, mut elements) =
            froidure_pin::generate(identity.as_deref(), candidates, shape.multiplier(), context)?;
        if graphs.size <= limits::TABULATED {
            graphs = graphs.in_order(&elements.sort(), context)?;
        }
        Ok(Self::new(graphs, Names::Concrete(shape, elements)))
    }

    /// The multiplication of an algebra, or else its only binary operation, with the same numbers
    /// for the elements. It is refused unless it is associative. The algebra remembers the result.
    pub fn of_algebra(algebra: &Algebra, context: &Context) -> Result<Self> {
        let convert = || {
            let product = Self::operation_of(algebra).ok_or_else(|| {
                let message = format!(
                    "a semigroup needs one multiplication, and the operations here are {}",
                    algebra.signature()
                );
                Error::invalid(message).with_hint("reduct(A, names) keeps some operations")
            })?;
            if let Some(triple) = product.non_associative_triple(context)? {
                let reason = algebra.spell_non_associativity(product, triple);
                return Err(Error::invalid(format!("this is no semigroup: {reason}")));
            }
            let generators = match product.semigroup_generators() {
                Some(known) => known.to_vec(),
                None => product.generators(usize::MAX, context)?.unwrap_or_default(),
            };
            let graphs = Graphs::of_table(product, &generators, context)?;
            Ok(Self::new(graphs, Names::Table(algebra.labels().clone(), product.clone())))
        };
        Ok(Self::clone(&*algebra.remember(convert)?))
    }

    pub(crate) fn operation_of(algebra: &Algebra) -> Option<&Operation> {
        let binary = algebra.operations().iter().filter(|f| f.arity() == 2);
        algebra.multiplication().or_else(|| binary.exactly_one().ok())
    }

    /// The subsemigroup that some elements generate, in the same order and with the same labels.
    pub fn subsemigroup(&self, generators: &[usize], context: &Context) -> Result<Self> {
        if generators.is_empty() {
            return Err(Error::invalid("a semigroup needs at least one generator"));
        }
        let split = |x: u32| [(x >> 16) as u16, x as u16];
        let join = |word: &[u16]| u32::from(word[0]) << 16 | u32::from(word[1]);
        let mut times = self.multiplier(context)?;
        let multiply = |a: &[u16], b: &[u16], product: &mut [u16]| {
            product.copy_from_slice(&split(times(join(a), join(b))));
        };
        let candidates = generators.iter().map(|&x| split(x as u32).to_vec()).collect();
        let (graphs, mut elements) = froidure_pin::generate(None, candidates, multiply, context)?;
        let order = elements.sort();
        let members = (0..graphs.size as u32).map(|x| join(elements.get(x))).collect();
        Ok(Self::new(graphs.in_order(&order, context)?, Names::Among(self.clone(), members)))
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.0.graphs.size
    }

    /// Whether it is a clone of `other`, which is quicker to tell than whether the two are equal.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Whether its elements are maps, diagrams or matrices, and multiply as those do.
    pub fn is_concrete(&self) -> bool {
        matches!(self.0.names, Names::Concrete(..))
    }

    /// Distinct elements that generate it. For a monoid, the identity may be left out.
    pub fn generators(&self) -> Vec<usize> {
        self.0.graphs.generators.iter().map(|&g| g as usize).unique().collect()
    }

    pub(super) fn words(&self, context: &Context) -> Result<&Words> {
        cached(&self.0.words, || Words::new(&self.0.graphs, context))
    }

    /// Green's relations, which are found once.
    pub fn green(&self, context: &Context) -> Result<&Green> {
        cached(&self.0.green, || Green::new(&self.0.graphs, context))
    }

    /// A function for many products.
    pub(super) fn multiplier(
        &self,
        context: &Context,
    ) -> Result<Box<dyn FnMut(u32, u32) -> u32 + '_>> {
        Ok(match &self.0.names {
            Names::Table(_, product) => Box::new(|x, y| product.times(x as _, y as _).into()),
            Names::Concrete(shape, elements) => {
                let (mut multiply, mut product) = (shape.multiplier(), shape.identity());
                Box::new(move |x, y| {
                    multiply(elements.get(x), elements.get(y), &mut product);
                    elements.find(&product).expect("a semigroup is closed")
                })
            }
            Names::Words(_) | Names::Among(..) => {
                let (words, graphs) = (self.words(context)?, &self.0.graphs);
                Box::new(|x, y| words.letters(y).fold(x, |x, g| graphs.edges(Side::Right, x)[g]))
            }
        })
    }

    /// The product `x y`.
    pub fn product(&self, x: usize, y: usize, context: &Context) -> Result<usize> {
        Ok(self.multiplier(context)?(x as u32, y as u32) as usize)
    }

    /// The label of an element.
    pub fn label(&self, x: usize) -> Label {
        match &self.0.names {
            Names::Concrete(shape, elements) => shape.spell(elements.get(x as u32)).into(),
            Names::Words(alphabet) => {
                let words = self.0.words.get().expect("it is made with its words");
                alphabet.label(words.letters(x as u32))
            }
            Names::Table(labels, _) => labels.get(x as Element),
            Names::Among(whole, members) => whole.label(members[x] as usize),
        }
    }

    /// The map, diagram or matrix that an element is, or is labelled with.
    pub fn concrete(&self, x: usize) -> Option<Concrete> {
        match &self.0.names {
            Names::Concrete(shape, elements) => {
                Some(Concrete { shape: shape.clone(), word: elements.get(x as u32).to_vec() })
            }
            Names::Among(whole, members) => whole.concrete(members[x] as usize),
            Names::Words(_) | Names::Table(..) => None,
        }
    }

    /// The element that has this label, in any of its spellings. In a presented semigroup, any
    /// word will do.
    pub fn find(&self, text: &str) -> Option<usize> {
        match &self.0.names {
            Names::Concrete(shape, elements) => Some(elements.find(&shape.parse(text)?)? as usize),
            Names::Words(alphabet) => {
                let graphs = &self.0.graphs;
                let step = |x: Option<u32>, g: u32| {
                    let edges = x.map_or(&graphs.generators[..], |x| graphs.edges(Side::Right, x));
                    Some(edges[g as usize])
                };
                Some(alphabet.read(text)?.into_iter().fold(graphs.identity, step)? as usize)
            }
            Names::Table(labels, _) => labels.find(text).map(usize::from),
            Names::Among(whole, members) => members.binary_search(&(whole.find(text)? as u32)).ok(),
        }
    }

    /// The element that is this map, diagram or matrix, or is labelled with it.
    pub fn position(&self, element: &Concrete) -> Option<usize> {
        match &self.0.names {
            Names::Concrete(shape, elements) => Some(elements.find(&shape.fit(element)?)? as usize),
            Names::Words(_) => None,
            Names::Table(labels, _) => element.find_among(labels).map(usize::from),
            Names::Among(whole, members) => {
                members.binary_search(&(whole.position(element)? as u32)).ok()
            }
        }
    }

    /// The labels of all the elements, if an algebra can have so many.
    fn labels(&self, most: usize, context: &Context) -> Result<Labels> {
        let size = self.size();
        if size > most {
            let message = format!(
                "this needs a table, which holds at most {most} elements, and the semigroup has {size}"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        if let Names::Table(labels, _) = &self.0.names {
            return Ok(labels.clone());
        }
        let label = |x| context.check().map(|()| self.label(x));
        Labels::new((0..size).map(label).collect::<Result<Vec<_>>>()?)
    }

    /// The semigroup with its table, and with the same numbers for the elements.
    pub fn to_algebra(&self, context: &Context) -> Result<Algebra> {
        let graphs = &self.0.graphs;
        let mut letters = vec![None; self.size().min(limits::TABULATED)];
        let labels = self.labels(limits::TABULATED, context)?;
        for (letter, &g) in graphs.generators.iter().enumerate() {
            letters[g as usize] = Some(letter);
        }
        let product = |g: usize, x: usize| match letters[g] {
            Some(letter) => graphs.edges(Side::Left, x as u32)[letter] as Element,
            None => x as Element,
        };
        tabulate(labels, graphs.seeds().map(|g| g as usize), product, context)
    }

    /// The elements with a unary operation for each generator, which multiplies by it on one side.
    /// The congruences of this algebra are the left or the right congruences of the semigroup.
    pub fn action(&self, side: Side, context: &Context) -> Result<Algebra> {
        let (graphs, labels) = (&self.0.graphs, self.labels(limits::ELEMENTS, context)?);
        let distinct = graphs.generators.iter().enumerate().unique_by(|generator| generator.1);
        let translation = |(letter, &g): (usize, &u32)| {
            let label = labels.get(g as Element);
            let name = if side == Side::Left { format!("{label}*") } else { format!("*{label}") };
            let image = |xs: &[Element]| graphs.edges(side, xs[0].into())[letter] as Element;
            Operation::from_fn(name, 1, graphs.size, context, image)
        };
        let operations = distinct.map(translation).try_collect()?;
        Algebra::new(labels, operations)
    }
}

/// Semigroups are equal when they are clones of one, or have the same labels in the same order, and
/// the same generators with the same products.
impl PartialEq for Semigroup {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0.graphs, &other.0.graphs);
        self.is(other)
            || (a.size, &a.generators, &a.right) == (b.size, &b.generators, &b.right)
                && (0..a.size).all(|x| self.label(x) == other.label(x))
    }
}

impl fmt::Debug for Semigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators = self.generators().into_iter().map(|g| self.label(g)).collect_vec();
        f.debug_struct("Semigroup").field("generators", &generators).finish_non_exhaustive()
    }
}
