//! Lists and tallies as CSV and JSON, for spreadsheets and other programs.

use std::borrow::Cow;

use crate::interpreter::{Error, Result, Run, Sequence, Value};

/// A row for each item, and a cell for each value in an item that is a list.
pub fn delimited(
    headings: Option<&[String]>,
    items: &Sequence,
    separator: char,
    run: &Run,
) -> Result<Vec<u8>> {
    let separator = u8::try_from(separator).ok().filter(|byte| b",;\t ".contains(byte));
    let separator = separator.ok_or_else(|| {
        Error::new("the separator must be a comma, a semicolon, a tab or a space")
    })?;
    let failure = |cause: &dyn std::error::Error| Error::new(format!("cannot write CSV: {cause}"));
    let mut writer =
        csv::WriterBuilder::new().delimiter(separator).flexible(true).from_writer(Vec::new());
    if let Some(headings) = headings {
        writer
            .write_record(headings.iter().map(|text| inert(text).into_owned()))
            .map_err(|cause| failure(&cause))?;
    }
    items.each(run, |item| {
        let cells: Vec<Value> = if item.list_len().is_some() { item.get(run)? } else { vec![item] };
        let spell = |value: &Value| match (&*value.plain(), value.printed(run)?) {
            (Value::Integer(_) | Value::BigInteger(_), digits) => Ok(digits),
            (_, text) => Ok(inert(&text).into_owned()),
        };
        writer
            .write_record(cells.iter().map(spell).collect::<Result<Vec<_>>>()?)
            .map_err(|cause| failure(&cause))
    })?;
    writer.into_inner().map_err(|cause| failure(cause.error()))
}

/// Marks as text what a spreadsheet would run as a formula.
fn inert(text: &str) -> Cow<'_, str> {
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// An array with an item on each line. What JSON has no type for becomes the string that `print` writes.
pub fn json(items: &Sequence, run: &Run) -> Result<Vec<u8>> {
    let mut text = String::new();
    write_array(items, "\n  ", &mut text, run)?;
    Ok((text + "\n").into())
}

/// The language bounds how deep lists are nested, but not sequences, so those are refused.
fn write_array(items: &Sequence, indent: &str, text: &mut String, run: &Run) -> Result<()> {
    let mut joint = "";
    text.push('[');
    items.each(run, |item| {
        text.extend([std::mem::replace(&mut joint, ","), indent]);
        match &*item.plain() {
            Value::List(_) | Value::Range(_) | Value::Set(_) | Value::Dictionary(_) => {
                write_array(&item.tabulated(run.context)?.get(run)?, "", text, run)?;
            }
            Value::Sequence(_) => {
                return Err(Error::new("an item is itself a sequence")
                    .with_hint("list(xs) makes a list of one"));
            }
            Value::Boolean(_) | Value::Integer(_) | Value::BigInteger(_) => {
                *text += &item.printed(run)?
            }
            _ => *text += &serde_json::Value::from(item.printed(run)?).to_string(),
        }
        Ok(())
    })?;
    text.push_str(if indent.is_empty() { "]" } else { "\n]" });
    Ok(())
}
