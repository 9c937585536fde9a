//! Estimates a census from a random sample of its shards: from m of k, as k times their mean.
//!
//! It gives no interval. One shard that the sample has missed can hold more than all the others, and
//! nothing in the sample bounds it, so a standard error would promise what it cannot keep.

use congrua_language::interpreter::{Error, Result};
use serde::Serialize;

use super::job::Job;
use super::table::{Destination, tell};
use super::totals::{Datum, Totals};

/// What some of the shards add up to.
pub struct Sample {
    pub totals: Totals,
    pub seconds: f64,
    pub sampled: usize,
    pub shards: usize,
}

#[derive(Clone, Copy, Serialize)]
struct Estimate {
    estimate: f64,
    /// Zero if every shard is there, and otherwise unknown.
    standard_error: Option<f64>,
}

#[derive(Serialize)]
struct Row<'a> {
    values: &'a [Datum],
    count: Estimate,
}

#[derive(Serialize)]
struct Report<'a> {
    sampled: usize,
    shards: usize,
    models: Estimate,
    matching: Estimate,
    seconds: Estimate,
    rows: Vec<Row<'a>>,
}

impl Sample {
    pub fn write(&self, job: &Job, destination: &Destination) -> Result<()> {
        let Self { sampled, shards, ref totals, .. } = *self;
        if sampled < 2.min(shards) {
            return Err(Error::new("an estimate needs at least two shards"));
        }
        let is_whole = sampled == shards;
        let scale = |sum: f64| Estimate {
            estimate: sum * shards as f64 / sampled as f64,
            standard_error: is_whole.then_some(0.0),
        };
        let sums = [totals.models as f64, totals.matching as f64, self.seconds];
        let [models, matching, seconds] = sums.map(scale);
        let rows = totals.rows.0.iter().map(|(values, &n)| Row { values, count: scale(n as f64) });
        let report = Report { sampled, shards, models, matching, seconds, rows: rows.collect() };
        let figures = |count: Estimate| {
            let figures = [Some(count.estimate), count.standard_error];
            figures.map(|figure| figure.map_or(String::new(), |figure| format!("{figure:.0}")))
        };
        let rows = report.rows.iter().map(|row| (row.values, figures(row.count)));
        // Version 2 differs in that a standard error can be null.
        let format = ("estimate", if is_whole { 1 } else { 2 });
        destination.write_either(format, job, &report, ["estimate", "standard error"], rows)?;
        if !destination.quiet {
            tell(&format!("from {sampled} of {shards} shards:"));
            let names = ["models", "passing the filter", "seconds on one thread"];
            for (name, sum) in names.into_iter().zip(sums) {
                tell(&format!("  {name}: at least {sum:.0}, perhaps {:.0}", scale(sum).estimate));
            }
            if !is_whole {
                tell("one heavy shard among the others could make these many times too low");
            }
        }
        Ok(())
    }
}
