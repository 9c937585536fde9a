//! Lazy sequences. They push their items to a visitor, so that a search keeps its state on the
//! stack, and they can be cut into parts for threads.

use std::ops::Range;
use std::sync::Arc;

use congrua_engine::{BigUint, Enumeration, Flow, Offer};

use super::Value;
use super::keyed::Members;
use crate::interpreter::error::{Error, Result};
use crate::interpreter::run::Run;

/// Takes the items of a sequence, and says whether it wants more.
pub type Visit<'a> = dyn FnMut(Value) -> Result<Flow> + 'a;

/// What makes the items of a sequence, the same each time.
pub trait Producer: Send + Sync + 'static {
    /// Hands each item to `visit` until it breaks. Returns whether it did.
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow>;

    /// The same, with offers to share the work.
    fn for_each_sharing(&self, _: &Offer<Sequence>, run: &Run, visit: &mut Visit) -> Result<Flow> {
        self.for_each(run, visit)
    }

    /// The number of items, if there is a better way to it than to make them.
    fn count(&self, _run: &Run) -> Result<Option<BigUint>> {
        Ok(None)
    }

    /// Whether there is an item, if there may be a better way to it than to make the first.
    fn exists(&self, _run: &Run) -> Result<Option<bool>> {
        Ok(None)
    }

    /// Parts that, one after the other, give the same items.
    fn split(&self, _run: &Run) -> Result<Option<Vec<Sequence>>> {
        Ok(None)
    }

    /// The number of items, if it is known without any work.
    fn known_len(&self) -> Option<usize> {
        None
    }

    /// Whether the items come from a list, which may well be too short to wake threads for.
    fn is_listed(&self) -> bool {
        false
    }

    /// Whether making an item may run the user's code, and so look up the user's names.
    fn runs_code(&self) -> bool {
        false
    }

    /// How many values deep it is.
    fn depth(&self) -> usize {
        0
    }
}

/// A lazy sequence that can be read again.
#[derive(Clone)]
pub struct Sequence(Arc<dyn Producer>);

impl std::ops::Deref for Sequence {
    type Target = dyn Producer;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl Sequence {
    /// The results of one of the engine's searches, each made a value by `wrap`.
    pub fn new<E: Enumeration + 'static>(
        search: E,
        wrap: impl Fn(E::Item) -> Value + Send + Sync + 'static,
    ) -> Self {
        Self::from_producer(Search { search, wrap: Arc::new(wrap) })
    }

    /// `len` items, each made when it is wanted from its index, which counts from 0.
    pub fn from_fn(
        len: usize,
        item: impl Fn(usize, &Run) -> Result<Value> + Send + Sync + 'static,
    ) -> Self {
        Self::from_producer(Indexed { indices: 0..len, item: Arc::new(item), depth: 0 })
    }

    /// The items of a list or a range at these indices.
    pub(in crate::interpreter) fn slice(list: Value, indices: Range<usize>) -> Self {
        let depth = list.depth();
        let item = move |index, _: &Run| Ok(list.list_item(index).unwrap_or(Value::Nothing));
        Self::from_producer(Indexed { indices, item: Arc::new(item), depth })
    }

    /// Any other sequence.
    pub fn from_producer(producer: impl Producer) -> Self {
        Self(Arc::new(producer))
    }

    /// Parts for equal shares of some indices, if there are enough to share.
    pub fn shares(indices: Range<usize>, part: impl Fn(Range<usize>) -> Self) -> Option<Vec<Self>> {
        let (share, end) = (indices.len().div_ceil(256).max(1), indices.end);
        let part = |first: usize| part(first..end.min(first.saturating_add(share)));
        (indices.len() > 1).then(|| indices.step_by(share).map(part).collect())
    }

    /// The first `limit` items, or all if there are fewer.
    pub fn take(&self, limit: usize) -> Self {
        Self::from_producer(Take { whole: self.clone(), limit, depth: self.depth() + 1 })
    }

    /// Hands every item to `visit`.
    pub fn each(&self, run: &Run, mut visit: impl FnMut(Value) -> Result<()>) -> Result<()> {
        self.for_each(run, &mut |item| visit(item).map(Flow::Continue)).map(drop)
    }

    /// The first item that passes the test, with no more work than it takes.
    pub fn find(
        &self,
        run: &Run,
        mut test: impl FnMut(&Value) -> Result<bool>,
    ) -> Result<Option<Value>> {
        let mut found = None;
        let _ = self.for_each(run, &mut |item| {
            if !test(&item)? {
                return Ok(Flow::Continue(()));
            }
            found = Some(item);
            Ok(Flow::Break(()))
        })?;
        Ok(found)
    }
}

impl Value {
    /// What `for` goes through, if the value has items. An algebra's are its elements, and a
    /// dictionary's its keys.
    pub fn items(&self, run: &Run) -> Result<Option<Sequence>> {
        Ok(match self {
            Self::Sequence(sequence) => Some(sequence.clone()),
            Self::Object(object) => object.items(run)?,
            Self::Set(keyed) | Self::Dictionary(keyed) => {
                Some(Sequence::from_producer(Members(keyed.clone())))
            }
            Self::Algebra(algebra) => {
                let (size, algebra) = (algebra.size(), algebra.clone());
                Some(Sequence::from_fn(size, move |x, _| Ok(Self::element(&algebra, x as _))))
            }
            _ => self.list_len().map(|len| Sequence::slice(self.clone(), 0..len)),
        })
    }
}

impl crate::interpreter::FromValue for Sequence {
    const WANTED: &'static str = "a list or a sequence";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        value.items(run)
    }

    fn hint(value: &Value) -> Option<String> {
        value.as_integer().map(|last| format!("did you mean [1..{last}]?"))
    }
}

struct Search<E, F> {
    search: E,
    wrap: Arc<F>,
}

impl<E, F> Search<E, F>
where
    Self: Producer,
{
    fn parts(&self, searches: Vec<E>) -> Vec<Sequence> {
        let part = |search| Sequence::from_producer(Self { search, wrap: self.wrap.clone() });
        searches.into_iter().map(part).collect()
    }
}

impl<E, F> Producer for Search<E, F>
where
    E: Enumeration + 'static,
    F: Fn(E::Item) -> Value + Send + Sync + 'static,
{
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        self.for_each_sharing(&|_| (), run, visit)
    }

    fn for_each_sharing(
        &self,
        offer: &Offer<Sequence>,
        run: &Run,
        visit: &mut Visit,
    ) -> Result<Flow> {
        let mut failure: Option<Error> = None;
        let offer = |cut_off: &mut dyn FnMut() -> _| offer(&mut || self.parts(cut_off()));
        let flow = self.search.for_each_sharing(&offer, run.context, &mut |item| {
            visit((self.wrap)(item)).unwrap_or_else(|error| {
                failure = Some(error);
                Flow::Break(())
            })
        });
        failure.map_or_else(|| Ok(flow?), Err)
    }

    fn count(&self, run: &Run) -> Result<Option<BigUint>> {
        Ok(Some(self.search.count(run.context)?))
    }

    fn exists(&self, run: &Run) -> Result<Option<bool>> {
        Ok(Some(self.search.exists(run.context)?))
    }

    fn split(&self, run: &Run) -> Result<Option<Vec<Sequence>>> {
        Ok(self.search.split(run.context)?.map(|searches| self.parts(searches)))
    }
}

struct Indexed<F> {
    indices: Range<usize>,
    item: Arc<F>,
    depth: usize,
}

impl<F: Fn(usize, &Run) -> Result<Value> + Send + Sync + 'static> Producer for Indexed<F> {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        for index in self.indices.clone() {
            run.context.check()?;
            if visit((self.item)(index, run)?)?.is_break() {
                return Ok(Flow::Break(()));
            }
        }
        Ok(Flow::Continue(()))
    }

    fn split(&self, _: &Run) -> Result<Option<Vec<Sequence>>> {
        let part = |indices| {
            Sequence::from_producer(Self { indices, item: self.item.clone(), depth: self.depth })
        };
        Ok(Sequence::shares(self.indices.clone(), part))
    }

    fn known_len(&self) -> Option<usize> {
        Some(self.indices.len())
    }

    fn is_listed(&self) -> bool {
        true
    }

    fn depth(&self) -> usize {
        self.depth
    }
}

struct Take {
    whole: Sequence,
    limit: usize,
    depth: usize,
}

impl Producer for Take {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        let (mut left, mut flow) = (self.limit, Flow::Continue(()));
        if left > 0 {
            let _ = self.whole.for_each(run, &mut |item| {
                left -= 1;
                flow = visit(item)?;
                Ok(if left == 0 { Flow::Break(()) } else { flow })
            })?;
        }
        Ok(flow)
    }

    fn known_len(&self) -> Option<usize> {
        self.whole.known_len().map(|len| len.min(self.limit))
    }

    fn runs_code(&self) -> bool {
        self.whole.runs_code()
    }

    fn depth(&self) -> usize {
        self.depth
    }
}
