//! Executes `for` and `while`.

use congrua_engine::{Context, Flow, Task};

use super::scope::{Executor, Scope};
use super::shortcut::Few;
use super::statement::{Exit, Outcome, Position};
use crate::interpreter::bindings::Bindings;
use crate::interpreter::error::Result;
use crate::interpreter::run::Run;
use crate::interpreter::syntax::tree::{Expression, Jump, Pattern, Statement};
use crate::interpreter::value::{FEW_ROUNDS, Sequence, Value, Word};

/// Counts the rounds of a loop, and reports them once there have been more than a few.
struct Rounds<'a> {
    context: &'a Context,
    total: Option<usize>,
    begun: usize,
    reported: usize,
    task: Option<Task<'a>>,
}

impl<'a> Rounds<'a> {
    fn new(context: &'a Context, total: Option<usize>) -> Self {
        Self { context, total, begun: 0, reported: 0, task: None }
    }

    #[inline(always)]
    fn begin(&mut self) -> Result<()> {
        // Reporting costs as much as a short round, so the count may lag by a thousandth.
        if self.begun >= FEW_ROUNDS && self.begun > self.reported + self.reported / 1024 {
            self.report();
        }
        self.begun += 1;
        Ok(self.context.check()?)
    }

    #[cold]
    fn report(&mut self) {
        let start = || self.context.task("looping", self.total.map(|total| total as u64));
        self.task.get_or_insert_with(start).advance((self.begun - self.reported) as u64);
        self.reported = self.begun;
    }
}

impl Executor<'_> {
    #[inline(never)]
    pub(super) fn while_loop(
        &mut self,
        condition: &Expression,
        body: &[Statement],
        at: &Position,
    ) -> Outcome {
        let mut rounds = Rounds::new(self.context, None);
        while self.test(condition, at.source)? {
            rounds.begin()?;
            match self.statements(body, at)? {
                None | Some(Exit::Jump(Jump::Continue)) => {}
                exit => return Ok(beyond_loop(exit)),
            }
        }
        Ok(None)
    }

    #[inline(never)]
    pub(super) fn for_loop(
        &mut self,
        pattern: &Pattern,
        items: &Expression,
        body: &[Statement],
        at: &Position,
    ) -> Outcome {
        if let Some(words) = self.shortcut().and_then(|shortcut| shortcut.few(items)) {
            return self.for_few(pattern, words, body, at);
        }
        let value = match self.shortcut().and_then(|shortcut| shortcut.word(items)) {
            Some(word) => word.into(),
            None => self.in_frame(at.source, |frame| frame.evaluate(items))?,
        };
        let Some(len) = value.list_len() else {
            let sequence = self.in_frame(at.source, |frame| {
                value.get(frame.run).map_err(|error| error.at(at.source, &items.span))
            })?;
            return self.for_sequence(pattern, &sequence, body, at);
        };
        let mut rounds = Rounds::new(self.context, Some(len));
        for index in 0..len {
            rounds.begin()?;
            let word = match &value {
                Value::Range(range) => Some(Word::Integer(range.get(index))),
                Value::List(list) => list[index].word(),
                _ => None,
            };
            if word.and_then(|word| self.quick_bind(pattern, word)).is_none() {
                self.bind(pattern, value.list_item(index).unwrap_or(Value::Nothing), at.source)?;
            }
            match self.statements(body, at)? {
                None | Some(Exit::Jump(Jump::Continue)) => {}
                exit => return Ok(beyond_loop(exit)),
            }
        }
        Ok(None)
    }

    /// A loop over a few items that are written out, which need not be made a list.
    #[inline(always)]
    fn for_few(
        &mut self,
        pattern: &Pattern,
        mut words: Few,
        body: &[Statement],
        at: &Position,
    ) -> Outcome {
        self.context.check()?;
        for word in words.iter_mut().map_while(Option::take) {
            if let Pattern::Name(name) = pattern
                && let Some(old) = self.own(*name)
            {
                old.assign(word);
            } else {
                self.bind(pattern, word.into(), at.source)?;
            }
            match self.statements(body, at)? {
                None | Some(Exit::Jump(Jump::Continue)) => {}
                exit => return Ok(beyond_loop(exit)),
            }
        }
        Ok(None)
    }

    #[inline(never)]
    fn for_sequence(
        &mut self,
        pattern: &Pattern,
        sequence: &Sequence,
        body: &[Statement],
        at: &Position,
    ) -> Outcome {
        // The body changes the user's names, so the sequence is read under a copy of them.
        let snapshot;
        let run = match &self.scope {
            Scope::Local(run) => **run,
            Scope::Session(bindings) => {
                snapshot =
                    if sequence.runs_code() { bindings.snapshot() } else { Bindings::default() };
                Run::new(self.context, self.library, &snapshot, self.output)
            }
        };
        let (mut rounds, mut end) = (Rounds::new(self.context, sequence.known_len()), None);
        let _ = sequence.for_each(&run, &mut |item| {
            rounds.begin()?;
            self.bind(pattern, item, at.source)?;
            match run.with_stack(|| self.statements(body, at))? {
                None | Some(Exit::Jump(Jump::Continue)) => Ok(Flow::Continue(())),
                exit => {
                    end = beyond_loop(exit);
                    Ok(Flow::Break(()))
                }
            }
        })?;
        Ok(end)
    }
}

/// A `return` goes on past the loop that it has ended, and a `break` does not.
fn beyond_loop(exit: Option<Exit>) -> Option<Exit> {
    exit.filter(|exit| matches!(exit, Exit::Return(_)))
}
