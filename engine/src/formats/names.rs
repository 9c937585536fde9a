//! Labels and names of operations, for the formats that have only numbers.
//!
//! They travel in a comment that other programs pass over:
//! `congrua names 1 {"elements":["e","a"],"operations":[["*",2]]}`, where 1 is the version.
//! Version 2 is written only for a file that has the elements in another order. It adds
//! `"numbers":[1,0]`, each element's number there. Version 3 is written only for a structure with
//! relations. It adds `"relations":[["<=",2]]`, and has the numbers if they are needed.

use std::sync::Arc;

use itertools::Itertools;
use serde_json::{Value, json};

use super::input::Source;
use super::scanner::REMARK;
use crate::algebra::{Algebra, Element, Label, Labels, Operation};
use crate::error::Result;
use crate::limits;

#[derive(Clone, PartialEq)]
pub(super) struct Names {
    pub labels: Labels,
    /// The name and arity of each operation.
    pub symbols: Vec<(Arc<str>, usize)>,
    pub relations: Vec<(Arc<str>, usize)>,
    /// The number that each element has in the file, unless that is its position.
    pub numbers: Option<Vec<Element>>,
}

impl Names {
    pub fn of(algebra: &Algebra) -> Self {
        let symbols = algebra.operations().iter().map(|f| (f.name().into(), f.arity())).collect();
        Self { labels: algebra.labels().clone(), symbols, relations: Vec::new(), numbers: None }
    }

    /// The comment, without the sign that starts one. It is ASCII, and one line.
    pub fn remark(&self) -> String {
        let elements: Vec<Value> = self.labels.iter().map(|label| to_json(&label)).collect();
        let list = |symbols: &[(Arc<str>, usize)]| {
            symbols.iter().map(|(f, n)| json!([&**f, n])).collect::<Value>()
        };
        let mut body = json!({"elements": elements, "operations": list(&self.symbols)});
        let mut version = 1;
        if let Some(numbers) = &self.numbers {
            (body["numbers"], version) = (json!(numbers), 2);
        }
        if !self.relations.is_empty() {
            (body["relations"], version) = (list(&self.relations), 3);
        }
        let mut remark = format!("{REMARK}{version} ");
        for unit in body.to_string().encode_utf16() {
            match u8::try_from(unit) {
                Ok(byte @ b' '..=b'~') => remark.push(byte.into()),
                _ => remark.push_str(&format!("\\u{unit:04x}")),
            }
        }
        remark
    }

    pub fn parse(remark: &str, line: usize, source: &Source) -> Result<Self> {
        source.context.reserve::<Value>(remark.len(), "the names")?;
        let parse = || {
            let (version, body) = remark.trim().strip_prefix(REMARK)?.split_once(' ')?;
            let body: Value = serde_json::from_str(body).ok()?;
            let label = |x: &Value| x.as_i64().map(Label::from).or(x.as_str().map(Label::from));
            let symbol = |f: &Value| Some((f[0].as_str()?.into(), f[1].as_u64()?.try_into().ok()?));
            let labels =
                body["elements"].as_array()?.iter().map(label).collect::<Option<Vec<_>>>()?;
            let list =
                |key: &str| body[key].as_array()?.iter().map(symbol).collect::<Option<Vec<_>>>();
            let numbers = match version {
                "1" => None,
                "3" if body["numbers"].is_null() => None,
                "2" | "3" => Some(permutation(&body["numbers"], labels.len())?),
                _ => return None,
            };
            let relations = if version == "3" { list("relations")? } else { Vec::new() };
            Some(Self {
                labels: Labels::new(labels).ok()?,
                symbols: list("operations")?,
                relations,
                numbers,
            })
        };
        parse().ok_or_else(|| {
            let error = source.error(line, "this comment is damaged, or from a later Congrua");
            error.with_hint("delete it, and the elements are numbered")
        })
    }

    /// Whether these are the names of operations with these arities.
    pub fn fit(&self, arities: impl Iterator<Item = usize>) -> bool {
        self.symbols.iter().map(|symbol| symbol.1).eq(arities)
    }
}

/// The list, if it holds each number below `len` once.
fn permutation(list: &Value, len: usize) -> Option<Vec<Element>> {
    let numbers = list.as_array()?.iter().map(|number| Element::try_from(number.as_u64()?).ok());
    let numbers: Vec<Element> = numbers.collect::<Option<_>>()?;
    numbers.iter().map(|&number| usize::from(number)).sorted().eq(0..len).then_some(numbers)
}

/// The element that has each number.
pub(super) fn inverse(numbers: &[Element]) -> Vec<Element> {
    (0..numbers.len() as Element).sorted_by_key(|&x| numbers[usize::from(x)]).collect()
}

/// Tells the user that our comment is not used, since the algebra at `line` has been edited.
pub(super) fn note_misfit(source: &Source, line: usize) {
    source.note(line, "correct it or delete it", || {
        "the comment with our names does not fit this algebra, and what does not fit is left out".into()
    });
}

pub(super) fn to_json(label: &Label) -> Value {
    match label {
        Label::Integer(number) => json!(number),
        Label::Text(text) => json!(&**text),
    }
}

/// The customary names of unnamed operations with these arities.
pub(super) fn default_symbols(arities: impl Iterator<Item = usize>) -> Vec<(Arc<str>, usize)> {
    let mut counts = [0; limits::ARITY + 1];
    let symbol = |arity: usize| {
        let count = &mut counts[arity.min(limits::ARITY)];
        *count += 1;
        (Operation::default_name(arity, *count - 1).into(), arity)
    };
    arities.map(symbol).collect()
}

/// Whether the labels are 0, 1, 2 and so on, as in UACalc and Mace4.
pub(super) fn is_numbered_from_zero(labels: &Labels) -> bool {
    labels.iter().zip(0..).all(|(label, number)| label == Label::Integer(number))
}
