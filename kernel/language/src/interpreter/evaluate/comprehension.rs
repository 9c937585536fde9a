//! The list or the sequence that a comprehension stands for.

use std::sync::Arc;

use congrua_engine::{BigUint, Flow, Offer};
use web_time::Instant;

use super::frame::Frame;
use super::shortcut::SHORT;
use crate::interpreter::error::Result;
use crate::interpreter::name::Name;
use crate::interpreter::run::Run;
use crate::interpreter::syntax::tree::{Clause, Comprehension};
use crate::interpreter::value::{Locals, Producer, Sequence, Value, Visit, WARM_UP};

impl Frame<'_> {
    /// The items of a comprehension in square brackets. A short one, such as a tuple, is evaluated
    /// right here, until it has taken long enough to be worth sharing among the threads.
    pub(super) fn list_of(&mut self, comprehension: &Arc<Comprehension>) -> Result<Vec<Value>> {
        let Comprehension { pattern, item, clauses, items, .. } = &**comprehension;
        let source = self.evaluate(items)?;
        // A function in it would capture the user's names only in a generator.
        let is_plain = !comprehension.has_function
            && clauses.iter().all(|clause| matches!(clause, Clause::If(_)));
        let Some(len) = source.list_len().filter(|&len| len <= SHORT && is_plain) else {
            let source = source.get(self.run).map_err(|e| e.at(self.source, &items.span))?;
            return Generator::start(comprehension, source, self).collect(self.run);
        };
        let start = (comprehension.may_be_slow && self.run.parallel).then(Instant::now);
        let (run, outer) = (self.run.deeper()?, self.locals.variables.len());
        let mut frame = Frame::new(&run, self.source, self.locals);
        let (mut list, mut done) = (Vec::with_capacity(len), 0);
        let mut fill = || {
            while let Some(value) = source.list_item(done) {
                frame.rebind(outer, pattern, value)?;
                if clauses.is_empty() {
                    list.push(frame.evaluate(item)?);
                } else {
                    let mut push = |item| {
                        list.push(item);
                        Ok(Flow::Continue(()))
                    };
                    let _ = frame.run_clauses(comprehension, clauses, &mut push)?;
                }
                done += 1;
                if start.is_some_and(|start| start.elapsed() > WARM_UP) {
                    break;
                }
            }
            Ok(())
        };
        let outcome: Result<()> = fill();
        self.locals.variables.truncate(outer);
        outcome?;
        if done < len {
            let rest = Generator::start(comprehension, Sequence::slice(source, done..len), self);
            list.extend(rest.collect(self.run)?);
        }
        Ok(list)
    }

    /// Visits the items that the remaining clauses let through.
    fn run_clauses(
        &mut self,
        comprehension: &Comprehension,
        clauses: &[Clause],
        visit: &mut Visit,
    ) -> Result<Flow> {
        match clauses {
            [] => visit(self.evaluate(&comprehension.item)?),
            [Clause::If(condition), rest @ ..] => match self.test(condition)? {
                true => self.run_clauses(comprehension, rest, visit),
                false => Ok(Flow::Continue(())),
            },
            [Clause::For(pattern, items), rest @ ..] => {
                let items: Sequence = self.get(items)?;
                let outer = self.locals.variables.len();
                items.for_each(self.run, &mut |item: Value| {
                    self.rebind(outer, pattern, item)?;
                    self.run_clauses(comprehension, rest, visit)
                })
            }
        }
    }
}

/// A comprehension with the values that its names had when it was written, so that it reads the
/// same whatever is bound later.
#[derive(Clone)]
pub struct Generator {
    comprehension: Arc<Comprehension>,
    items: Sequence,
    captured: Locals,
    depth: usize,
}

impl Generator {
    pub fn start(comprehension: &Arc<Comprehension>, items: Sequence, frame: &Frame) -> Sequence {
        let capture = |&name: &Name| {
            let value = frame.variable(name);
            if value.is_none() {
                name.mark_read_late();
            }
            Some((name, value?))
        };
        let captured = frame.locals.inner(comprehension.names.iter().filter_map(capture).collect());
        let (comprehension, depth) =
            (comprehension.clone(), captured.depth().max(items.depth() + 1));
        Sequence::from_producer(Self { comprehension, items, captured, depth })
    }

    /// The same comprehension over each part of the items.
    fn parts(&self, parts: Vec<Sequence>) -> Vec<Sequence> {
        let part = |items| Sequence::from_producer(Self { items, ..self.clone() });
        parts.into_iter().map(part).collect()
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
        let mut locals = self.captured.clone();
        let mut frame = Frame::new(run, source, &mut locals);
        run.with_stack(|| {
            self.items.for_each_sharing(&offer, run, &mut |item| {
                frame.rebind(self.captured.variables.len(), pattern, item)?;
                run.with_stack(|| frame.run_clauses(&self.comprehension, clauses, visit))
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

    fn runs_code(&self) -> bool {
        true
    }

    fn depth(&self) -> usize {
        self.depth
    }
}
