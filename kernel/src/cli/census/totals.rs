//! What a census counts. Totals add up in any order, which is what makes pieces, shards and
//! resumed runs agree.

use std::collections::BTreeMap;

use congrua_language::interpreter::{Error, Result, Run, Value};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

/// The deepest list that can be tallied. A record must stay shallow enough to be read back.
const DEPTH: usize = 32;

/// A value that can be tallied. The order is that of `tally` in the language.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "Json", try_from = "Json")]
pub enum Datum {
    Boolean(bool),
    Integer(BigInt),
    Text(String),
    List(Vec<Datum>),
}

impl Datum {
    pub fn of(value: &Value, run: &Run) -> Result<Self> {
        Self::within(value, DEPTH, run)
    }

    fn within(value: &Value, depth: usize, run: &Run) -> Result<Self> {
        Ok(match (&*value.plain(), value.big_integer()) {
            (_, Some(number)) => Self::Integer(number),
            (Value::Boolean(truth), _) => Self::Boolean(*truth),
            (Value::Text(text), _) => Self::Text(text.to_string()),
            (Value::List(_) | Value::Range(_), _) if depth > 0 => {
                let items: Vec<Value> = value.get(run)?;
                let items = items.iter().map(|item| Self::within(item, depth - 1, run));
                Self::List(items.collect::<Result<_>>()?)
            }
            (Value::List(_) | Value::Range(_), _) => {
                let message = format!("a tallied list is nested deeper than the limit of {DEPTH}");
                return Err(Error::limit(message));
            }
            _ => {
                let hint = "tally booleans, integers, strings or lists of them, \
                            such as size(x) or string(x)";
                let error = Error::new(format!("a census cannot tally {}", value.noun()));
                return Err(error.with_hint(hint));
            }
        })
    }
}

/// An integer past 64 bits is `{"integer": "digits"}`, since readers of JSON would round it.
impl From<Datum> for Json {
    fn from(datum: Datum) -> Self {
        match datum {
            Datum::Boolean(truth) => truth.into(),
            Datum::Integer(number) => i64::try_from(&number)
                .map_or_else(|_| json!({ "integer": number.to_string() }), Self::from),
            Datum::Text(text) => text.into(),
            Datum::List(items) => items.into(),
        }
    }
}

impl TryFrom<Json> for Datum {
    type Error = &'static str;

    fn try_from(json: Json) -> std::result::Result<Self, Self::Error> {
        let integer = match json {
            Json::Bool(truth) => return Ok(Self::Boolean(truth)),
            Json::String(text) => return Ok(Self::Text(text)),
            Json::Array(items) => {
                let items: std::result::Result<_, _> =
                    items.into_iter().map(Self::try_from).collect();
                return items.map(Self::List);
            }
            Json::Number(number) => number.as_i64().map(BigInt::from),
            other => other["integer"].as_str().and_then(|digits| digits.parse().ok()),
        };
        integer.map(Self::Integer).ok_or("a tallied value is malformed")
    }
}

/// How many of the models that pass the filter have each list of tallied values.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(into = "Vec<Row>", from = "Vec<Row>")]
pub struct Rows(pub BTreeMap<Vec<Datum>, u64>);

#[derive(Serialize, Deserialize)]
struct Row {
    values: Vec<Datum>,
    count: u64,
}

impl From<Rows> for Vec<Row> {
    fn from(rows: Rows) -> Self {
        rows.0.into_iter().map(|(values, count)| Row { values, count }).collect()
    }
}

impl From<Vec<Row>> for Rows {
    fn from(rows: Vec<Row>) -> Self {
        Self(rows.into_iter().map(|row| (row.values, row.count)).collect())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Totals {
    pub models: u64,
    /// The models that pass the filter.
    pub matching: u64,
    pub rows: Rows,
}

impl Totals {
    /// Counts one model, with its values if it passes the filter.
    pub fn count(&mut self, values: Option<Vec<Datum>>) {
        self.models += 1;
        if let Some(values) = values {
            self.matching += 1;
            *self.rows.0.entry(values).or_default() += 1;
        }
    }

    pub fn add(&mut self, other: Self) -> Result<()> {
        // No other count is above that of the models, so none can overflow unless it does.
        let models = self.models.checked_add(other.models);
        self.models =
            models.ok_or_else(|| Error::limit("the counts pass the limit of 2^64 - 1"))?;
        self.matching += other.matching;
        for (values, count) in other.rows.0 {
            *self.rows.0.entry(values).or_default() += count;
        }
        Ok(())
    }

    /// Whether these could be the totals of a census with so many columns.
    pub fn are_consistent(&self, columns: usize) -> bool {
        let counted: u128 = self.rows.0.values().map(|&count| u128::from(count)).sum();
        counted == u128::from(self.matching)
            && self.matching <= self.models
            && self.rows.0.keys().all(|values| values.len() == columns)
    }
}
