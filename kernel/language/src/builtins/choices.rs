//! Tuples and subsets, as lazy sequences. A choice is a list of indices, and the next one follows
//! from it as on an odometer. The choice of any rank can be worked out, which cuts them into parts.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use congrua_engine::{BigUint, Flow};
use rustc_hash::FxHashSet;

use crate::interpreter::{
    Builtin, Call, Key, Operator, Producer, Result, Run, Sequence, Value, Visit, builtin, operate,
};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["tuples(xs, k)"],
        "The sequence of the lists of `k` items, with repeats, in the order of an odometer.",
        "list(tuples([0, 1], 2))",
        |call| Choices::sequence(call.get(0)?, Kind::Tuples(call.get(1)?), call.run),
    ),
    builtin(
        &["subsets(xs)", "subsets(xs, k)"],
        "The sequence of the subsets, the smaller first, or of those with `k` items. Each is a list in \
         the order of `xs`.",
        "list(subsets([1..3]))",
        subsets,
    ),
];

fn subsets(call: &Call) -> Result<Value> {
    let (mut items, mut seen) = (call.get::<Vec<Value>>(0)?, FxHashSet::default());
    // Functions cannot be compared, and all count as different.
    items.retain(|item| Key::of(item, call.run).map_or(true, |key| seen.insert(key)));
    call.context.check()?;
    let sizes = call.optional(1)?.map_or(0..=items.len(), |size| size..=size);
    Choices::sequence(items, Kind::Subsets(sizes), call.run)
}

#[derive(Clone)]
enum Kind {
    Tuples(usize),
    /// Of one size, or of all.
    Subsets(RangeInclusive<usize>),
}

#[derive(Clone)]
struct Choices {
    items: Arc<[Value]>,
    kind: Kind,
    /// Which of the choices it gives, unless there are too many to number.
    ranks: Option<Range<usize>>,
    depth: usize,
}

fn binomial(n: usize, k: usize) -> Option<usize> {
    let Some(rest) = n.checked_sub(k) else { return Some(0) };
    let step = |c: usize, i| usize::try_from(c as u128 * (n - i) as u128 / (i as u128 + 1)).ok();
    (0..k.min(rest)).try_fold(1, step)
}

impl Choices {
    fn sequence(items: Vec<Value>, kind: Kind, run: &Run) -> Result<Value> {
        let (n, depth) = (items.len(), 2 + items.iter().map(Value::depth).max().unwrap_or(0));
        let total = match &kind {
            Kind::Tuples(k) => {
                run.context.reserve::<Value>(*k, "one tuple")?;
                n.checked_pow(u32::try_from(*k).unwrap_or(u32::MAX))
            }
            Kind::Subsets(sizes) => {
                sizes.clone().try_fold(0usize, |sum, k| sum.checked_add(binomial(n, k)?))
            }
        };
        let choices = Self { items: items.into(), kind, ranks: total.map(|total| 0..total), depth };
        Ok(Sequence::from_producer(choices).into())
    }

    /// The choice of a rank.
    fn at(&self, mut rank: usize) -> Vec<usize> {
        let n = self.items.len();
        // Passes over the choices of one shape, if the one that is wanted is not among them.
        let mut passes = |count: Option<usize>| {
            count.filter(|&count| count <= rank).map(|count| rank -= count).is_some()
        };
        match &self.kind {
            Kind::Tuples(k) => {
                let mut digits = vec![0; *k];
                for digit in digits.iter_mut().rev() {
                    (*digit, rank) = (rank % n, rank / n);
                }
                digits
            }
            Kind::Subsets(sizes) => {
                let k = sizes.clone().find(|&k| !passes(binomial(n, k))).unwrap_or(0);
                let mut candidates = 0..n;
                let pick = |left| candidates.find(|first| !passes(binomial(n - first - 1, left)));
                (0..k).rev().filter_map(pick).collect()
            }
        }
    }

    /// Goes on to the next choice, if there is one.
    fn advance(&self, choice: &mut Vec<usize>) -> bool {
        let (n, k) = (self.items.len(), choice.len());
        let is_subset = matches!(self.kind, Kind::Subsets(_));
        let highest = |place: usize| if is_subset { n - k + place } else { n - 1 };
        match ((0..k).rfind(|&place| choice[place] < highest(place)), &self.kind) {
            (Some(place), _) => {
                choice[place] += 1;
                for later in place + 1..k {
                    choice[later] = if is_subset { choice[later - 1] + 1 } else { 0 };
                }
            }
            (None, Kind::Subsets(sizes)) if k < *sizes.end() => *choice = (0..=k).collect(),
            (None, _) => return false,
        }
        true
    }
}

impl Producer for Choices {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        let mut ranks = self.ranks.clone().unwrap_or(0..usize::MAX);
        let Some(first) = ranks.next() else { return Ok(Flow::Continue(())) };
        let mut choice = self.at(first);
        loop {
            run.context.check()?;
            let flow = visit(Value::list(choice.iter().map(|&index| self.items[index].clone())))?;
            if flow.is_break() || ranks.next().is_none() || !self.advance(&mut choice) {
                return Ok(flow);
            }
        }
    }

    /// The language's own arithmetic keeps to the limit on integers.
    fn count(&self, run: &Run) -> Result<Option<BigUint>> {
        let (n, apply) = (self.items.len(), |f, a: &Value, b: usize| operate(f, a, &b.into(), run));
        let total = match (self.known_len(), &self.kind) {
            (Some(len), _) => len.into(),
            (_, Kind::Tuples(k)) => apply(Operator::Power, &n.into(), *k)?,
            (_, Kind::Subsets(sizes)) if *sizes == (0..=n) => apply(Operator::Power, &2.into(), n)?,
            (_, Kind::Subsets(sizes)) => {
                let step = |c, i| apply(Operator::Over, &apply(Operator::Times, &c, n - i)?, i + 1);
                (0..(n - sizes.end()).min(*sizes.end())).try_fold(1.into(), step)?
            }
        };
        Ok(total.big_integer().and_then(|total| total.to_biguint()))
    }

    fn split(&self, _: &Run) -> Result<Option<Vec<Sequence>>> {
        let part = |ranks| Sequence::from_producer(Self { ranks: Some(ranks), ..self.clone() });
        Ok(self.ranks.clone().and_then(|ranks| Sequence::shares(ranks, part)))
    }

    fn known_len(&self) -> Option<usize> {
        self.ranks.as_ref().map(Range::len)
    }

    fn is_listed(&self) -> bool {
        self.ranks.is_some()
    }

    fn depth(&self) -> usize {
        self.depth
    }
}
