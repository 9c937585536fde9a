//! Values as one line of text. Integers, booleans, strings and lists of them come out as JSON.

use std::fmt::Write;

use congrua_engine::Flow;
use itertools::Itertools;

use super::{Sequence, Value};
use crate::interpreter::error::Result;
use crate::interpreter::run::Run;
use crate::interpreter::suggest::counted;

impl Value {
    /// The whole line that `print` writes. A string stands bare, and a sequence is read to its end.
    pub fn printed(&self, run: &Run) -> Result<String> {
        if let Some(text) = self.as_text() {
            return Ok(text.to_string());
        }
        let mut line = String::new();
        self.print_into(&mut line, run)?;
        Ok(line)
    }

    fn print_into(&self, line: &mut String, run: &Run) -> Result<()> {
        let (Self::List(_) | Self::Range(_) | Self::Sequence(_)) = self else {
            let _ = self.spell_into(line, usize::MAX);
            return Ok(());
        };
        let run = &run.deeper()?;
        let mut separator = "";
        line.push('[');
        self.get::<Sequence>(run)?.each(run, |item| {
            crate::interpreter::limits::check_text(line.len())?;
            line.push_str(std::mem::replace(&mut separator, ", "));
            run.with_stack(|| item.print_into(line, run))
        })?;
        line.push(']');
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
            Self::List(_) | Self::Range(_) => return self.spell_list(line, width),
            Self::Sequence(_) => write!(line, "<sequence>"),
            Self::Function(closure) => {
                let text = &closure.lambda.source.text[closure.lambda.span.clone()];
                write!(line, "{}", text.lines().map(str::trim).join(" "))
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

    fn spell_list(&self, line: &mut String, width: usize) -> Flow {
        line.push('[');
        let flow = (0..).map_while(|index| Some((index, self.list_item(index)?))).try_for_each(
            |(index, item)| {
                line.push_str(if index > 0 { ", " } else { "" });
                if line.len() > width {
                    line.push('…');
                    return Flow::Break(());
                }
                item.spell_into(line, width)
            },
        );
        line.push(']');
        flow
    }
}
