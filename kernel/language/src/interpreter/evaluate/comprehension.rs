//! The sequence that a comprehension stands for.

use std::sync::Arc;

use congrua_engine::{Algebra, BigUint, Flow, Offer};

use super::expression::Frame;
use crate::interpreter::error::Result;
use crate::interpreter::run::Run;
use crate::interpreter::syntax::tree::{Clause, Comprehension};
use crate::interpreter::value::{Locals, Producer, Sequence, Value, Visit, depth_around};

/// A comprehension with the values that its names had when it was written, so that it reads the
/// same whatever is bound later.
#[derive(Clone)]
pub struct Generator {
    comprehension: Arc<Comprehension>,
    items: Sequence,
    captured: Locals,
    /// The algebra of the `with` that it was written in.
    algebra: Option<Algebra>,
    depth: usize,
}

impl Generator {
    pub fn start(comprehension: &Arc<Comprehension>, frame: &mut Frame) -> Result<Sequence> {
        let items: Sequence = frame.get(&comprehension.items)?;
        let capture = |name: &Arc<str>| Some((name.clone(), frame.variable(name)?.clone()));
        let captured: Locals = comprehension.names.iter().filter_map(capture).collect();
        let depth = depth_around(captured.iter().map(|local| &local.1)).max(items.depth() + 1);
        let (comprehension, algebra) = (comprehension.clone(), frame.algebra.clone());
        Ok(Sequence::from_producer(Self { comprehension, items, captured, algebra, depth }))
    }

    /// The same comprehension over each part of the items.
    fn parts(&self, parts: Vec<Sequence>) -> Vec<Sequence> {
        let part = |items| Sequence::from_producer(Self { items, ..self.clone() });
        parts.into_iter().map(part).collect()
    }

    fn apply(&self, clauses: &[Clause], frame: &mut Frame, visit: &mut Visit) -> Result<Flow> {
        match clauses {
            [] => visit(frame.evaluate(&self.comprehension.item)?),
            [Clause::If(condition), rest @ ..] => match frame.get(condition)? {
                true => self.apply(rest, frame, visit),
                false => Ok(Flow::Continue(())),
            },
            [Clause::For(pattern, items), rest @ ..] => {
                let items: Sequence = frame.get(items)?;
                let outer = frame.locals.len();
                items.for_each(frame.run, &mut |item: Value| {
                    frame.rebind(outer, pattern, item)?;
                    self.apply(rest, frame, visit)
                })
            }
        }
    }
}

impl Producer for Generator {
    fn for_each(&self, run: &Run, visit: &mut Visit) -> Result<Flow> {
        self.for_each_sharing(&|_| (), run, visit)
    }

    fn for_each_sharing(
        &self,
        offer: &Offer<Sequence>,
        run: &Run,
        visit: &mut Visit,
    ) -> Result<Flow> {
        let offer = |cut_off: &mut dyn FnMut() -> _| offer(&mut || self.parts(cut_off()));
        let Comprehension { pattern, clauses, source, .. } = &*self.comprehension;
        let run = &run.deeper()?;
        let mut frame = Frame::new(run, source, self.captured.clone(), self.algebra.clone());
        run.with_stack(|| {
            self.items.for_each_sharing(&offer, run, &mut |item| {
                frame.rebind(self.captured.len(), pattern, item)?;
                run.with_stack(|| self.apply(clauses, &mut frame, visit))
            })
        })
    }

    fn count(&self, run: &Run) -> Result<Option<BigUint>> {
        self.comprehension.clauses.is_empty().then(|| self.items.len(run)).transpose()
    }

    fn split(&self, run: &Run) -> Result<Option<Vec<Sequence>>> {
        Ok(self.items.split(run)?.map(|parts| self.parts(parts)))
    }

    fn known_len(&self) -> Option<usize> {
        self.items.known_len().filter(|_| self.comprehension.clauses.is_empty())
    }

    fn is_listed(&self) -> bool {
        self.items.is_listed()
    }

    fn depth(&self) -> usize {
        self.depth
    }
}
