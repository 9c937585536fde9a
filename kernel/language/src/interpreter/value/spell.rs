//! Values as one line of text. Integers, booleans, strings and lists of them come out as JSON.

use std::fmt::Write;

use congrua_engine::Flow;
use itertools::Itertools;

use super::{Sequence, Value};
use crate::interpreter::convert::FromValue;
use crate::interpreter::error::Result;
use crate::interpreter::run::Run;
use crate::interpreter::suggest::counted;
use crate::interpreter::syntax::tree::Body;

impl Value {
    /// The whole line that `print` writes. A string stands bare, and a sequence is read to its end.
    pub fn printed(&self, run: &Run) -> Result<String> {
        if let Some(text) = String::from_value(self, run)? {
            return Ok(text);
        }
        let mut line = String::new();
        self.print_into(&mut line, run)?;
        Ok(line)
    }

    /// The same, save that an explanation keeps its lines.
    pub fn written(&self, run: &Run) -> Result<String> {
        let lines = if let Self::Object(object) = self { object.lines() } else { None };
        lines.map_or_else(|| self.printed(run), Ok)
    }

    /// A function of the user's, as it was typed.
    pub fn definition(&self) -> Option<&str> {
        let Self::Function(closure) = self else { return None };
        Some(&closure.lambda.source.text[closure.lambda.span.clone()])
    }

    fn brackets(&self) -> [char; 2] {
        if self.keyed().is_some() { ['{', '}'] } else { ['[', ']'] }
    }

    fn print_into(&self, line: &mut String, run: &Run) -> Result<()> {
        if !self.is_collection() && self.keyed().is_none() {
            let _ = self.spell_into(line, usize::MAX);
            return Ok(());
        }
        let run = &run.deeper()?;
        let ([open, close], mut separator) = (self.brackets(), "");
        line.push(open);
        self.get::<Sequence>(run)?.each(run, |item| {
            crate::interpreter::limits::check_text(line.len())?;
            line.push_str(std::mem::replace(&mut separator, ", "));
            run.with_stack(|| item.print_into(line, run))?;
            if let Self::Dictionary(dictionary) = self
                && let Some(value) = dictionary.get(&item, run)?
            {
                line.push_str(": ");
                run.with_stack(|| value.print_into(line, run))?;
            }
            Ok(())
        })?;
        line.push(close);
        Ok(())
    }

    /// A line of about `width` bytes at most, with an ellipsis where it is cut. It computes nothing.
    pub fn spelled(&self, width: usize) -> String {
        let mut line = String::new();
        let _ = self.spell_into(&mut line, width);
        line
    }

    /// Breaks if it had to cut.
    fn spell_into(&self, line: &mut String, width: usize) -> Flow {
        let start = line.len();
        let _ = match self {
            Self::Nothing => write!(line, "nothing"),
            Self::Element(..) => return self.plain().spell_into(line, width),
            Self::Boolean(truth) => write!(line, "{truth}"),
            Self::Integer(number) => write!(line, "{number}"),
            Self::BigInteger(number) => write!(line, "{number}"),
            Self::Text(text) => write!(line, "{}", serde_json::Value::from(&**text)),
            Self::Range(range) if range.len > 2 => {
                let (first, last) = (range.first, range.get(range.len - 1));
                match range.step {
                    1 => write!(line, "[{first}..{last}]"),
                    _ => write!(line, "[{first}, {}..{last}]", range.get(1)),
                }
            }
            Self::List(_) | Self::Range(_) => {
                let items = (0..).map_while(|index| Some((self.list_item(index)?, None)));
                return self.spell_items(items, line, width);
            }
            Self::Set(keyed) | Self::Dictionary(keyed) => {
                let has_values = matches!(self, Self::Dictionary(_));
                let pairs = keyed.least(width.saturating_add(2));
                let items = pairs.map(|pair| (pair.0.clone(), has_values.then_some(&pair.1)));
                return self.spell_items(items, line, width);
            }
            Self::Sequence(_) => write!(line, "<sequence>"),
            Self::Function(closure) => {
                let text = self.definition().unwrap_or_default();
                match (&closure.lambda.body, text.split_once('{')) {
                    (Body::Statements(_), Some((head, _))) if text.contains('\n') => {
                        write!(line, "{} {{ … }}", head.split_whitespace().join(" "))
                    }
                    _ => write!(line, "{}", text.lines().map(str::trim).join(" ")),
                }
            }
            Self::Builtin(entry) => write!(line, "{}", entry.name),
            Self::Algebra(algebra) => {
                let elements = counted(algebra.size(), "element");
                write!(line, "<algebra of {elements} {}>", algebra.signature())
            }
            Self::Script(source) => write!(line, "<script {}>", source.name),
            Self::Object(object) => write!(line, "{}", object.spell()),
        };
        // A short item is finished rather than cut in the middle.
        let room = width.max(start + 30);
        if line.len() <= room {
            return Flow::Continue(());
        }
        let end = (start..=room).rev().find(|&end| line.is_char_boundary(end));
        line.truncate(end.unwrap_or(start));
        line.push('…');
        Flow::Break(())
    }

    /// Each item may have a value after it, as in a dictionary.
    fn spell_items<'a>(
        &self,
        items: impl Iterator<Item = (Self, Option<&'a Self>)>,
        line: &mut String,
        width: usize,
    ) -> Flow {
        let [open, close] = self.brackets();
        line.push(open);
        let flow = items.enumerate().try_for_each(|(index, (item, value))| {
            line.push_str(if index > 0 { ", " } else { "" });
            if line.len() > width {
                line.push('…');
                return Flow::Break(());
            }
            item.spell_into(line, width)?;
            value.map_or(Flow::Continue(()), |value| {
                line.push_str(": ");
                value.spell_into(line, width)
            })
        });
        line.push(close);
        flow
    }
}
