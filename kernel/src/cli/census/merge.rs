//! Adds up the shards of a census, or estimates the census from a sample of them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use congrua_engine::Context;
use congrua_language::interpreter::{Error, Result, suggest};
use itertools::Itertools;
use serde::Serialize;

use super::record::Record;
use super::table::{Destination, tell};
use super::totals::{Datum, Totals};

/// The arguments of `congrua census merge`.
#[derive(Debug, clap::Args)]
pub struct Merge {
    /// The outputs of the shards. A folder stands for the .json files in it
    #[arg(required = true, value_name = "SHARD")]
    parts: Vec<PathBuf>,
    /// Take the shards as a random sample, and estimate the whole census
    #[arg(long)]
    estimate: bool,
    #[command(flatten)]
    destination: Destination,
}

impl Merge {
    pub fn run(&self, context: &Context) -> Result<()> {
        self.destination.check()?;
        let paths = self.paths()?;
        let model = Record::read(paths.first().ok_or_else(|| Error::new("there is no shard"))?)?;
        let mut seen: Vec<Option<&Path>> = vec![None; model.shard.count];
        let (mut totals, mut sample) = (Totals::default(), Sample::default());
        for path in &paths {
            context.check()?;
            let (part, name) = (Record::read(path)?, path.display());
            if let Some(conflict) = model.conflict(&part) {
                let first = paths[0].display();
                return Err(Error::new(format!(
                    "{first} and {name} are of different jobs: {conflict}"
                )));
            }
            if !part.is_finished() {
                return Err(Error::new(format!("{name} is the checkpoint of an unfinished shard"))
                    .with_hint("run its command again to finish it"));
            }
            if let Some(twin) = seen[part.shard.index - 1].replace(path) {
                let (shard, twin) = (part.shard, twin.display());
                return Err(Error::new(format!("shard {shard} is repeated, in {twin} and {name}")));
            }
            sample.add(&part);
            totals.add(part.totals)?;
        }
        if self.estimate {
            return self.write_estimate(&model, &sample);
        }
        let missing = seen.iter().positions(Option::is_none).map(|at| at + 1).collect_vec();
        if !missing.is_empty() {
            let (absent, count) = (missing.len(), seen.len());
            let (verb, which) = (if absent == 1 { "is" } else { "are" }, suggest::some_of(missing));
            return Err(Error::new(format!(
                "{absent} of the {count} shards {verb} missing: {which}"
            ))
            .with_hint("--estimate estimates the census from those that are there"));
        }
        self.destination.write_table(&model.job, &totals)
    }

    fn paths(&self) -> Result<Vec<PathBuf>> {
        let mut paths = Vec::new();
        for part in &self.parts {
            if !part.is_dir() {
                paths.push(part.clone());
                continue;
            }
            let entries = part.read_dir().and_then(|all| all.map_ok(|e| e.path()).try_collect());
            let entries: Vec<PathBuf> = entries
                .map_err(|cause| Error::new(format!("cannot read {}: {cause}", part.display())))?;
            let is_json = |path: &PathBuf| path.extension().is_some_and(|ending| ending == "json");
            paths.extend(entries.into_iter().filter(is_json).sorted());
        }
        Ok(paths)
    }

    fn write_estimate(&self, model: &Record, sample: &Sample) -> Result<()> {
        let (sampled, shards) = (sample.shards, model.shard.count);
        if sampled < 2.min(shards) {
            return Err(Error::new("an estimate needs at least two shards"));
        }
        let scale = |sums: &Sums| sums.estimate(sampled, shards);
        let rows = sample.rows.iter().map(|(values, sums)| Row { values, count: scale(sums) });
        let [models, matching, seconds] =
            [&sample.models, &sample.matching, &sample.seconds].map(scale);
        let report = Report { sampled, shards, models, matching, seconds, rows: rows.collect() };
        let figures = |e: Estimate| [e.estimate, e.standard_error].map(|x| format!("{x:.0}"));
        let rows = report.rows.iter().map(|row| (row.values, figures(row.count)));
        let headings = ["estimate", "standard error"];
        self.destination.write_either("estimate", &model.job, &report, headings, rows)?;
        if !self.destination.quiet {
            let [models, matching, seconds] =
                [models, matching, seconds].map(|e| figures(e).join(" ± "));
            tell(&format!("estimated from {sampled} of {shards} shards, ± one standard error:"));
            tell(&format!("  models: {models}\n  passing the filter: {matching}"));
            tell(&format!("  seconds on one thread: {seconds}"));
        }
        Ok(())
    }
}

#[derive(Default)]
struct Sample {
    shards: usize,
    models: Sums,
    matching: Sums,
    seconds: Sums,
    rows: BTreeMap<Vec<Datum>, Sums>,
}

impl Sample {
    fn add(&mut self, part: &Record) {
        self.shards += 1;
        self.models.add(part.totals.models as f64);
        self.matching.add(part.totals.matching as f64);
        self.seconds.add(part.seconds);
        for (values, &count) in &part.totals.rows.0 {
            self.rows.entry(values.clone()).or_default().add(count as f64);
        }
    }
}

/// The sum of a figure over the sampled shards, and that of its squares.
#[derive(Default)]
struct Sums(f64, f64);

impl Sums {
    fn add(&mut self, figure: f64) {
        self.0 += figure;
        self.1 += figure * figure;
    }

    /// The total over all `k` shards, from a simple random sample of `m` without replacement: k
    /// times the mean, whose variance is k(k − m)s²/m.
    fn estimate(&self, m: usize, k: usize) -> Estimate {
        let (m, k) = (m as f64, k as f64);
        let variance = (self.1 - self.0 * self.0 / m).max(0.0) / (m - 1.0).max(1.0);
        Estimate { estimate: k * self.0 / m, standard_error: (k * (k - m) * variance / m).sqrt() }
    }
}

#[derive(Clone, Copy, Serialize)]
struct Estimate {
    estimate: f64,
    standard_error: f64,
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Over all samples of one size, the estimates average to the total, and the squared standard
    /// errors to the estimates' true variance.
    #[test]
    fn estimates_and_their_errors_are_unbiased() {
        let (shards, total) = ([3.0, 0.0, 41.0, 7.0, 9.0], 60.0);
        let estimates = shards.into_iter().combinations(3).map(|sample| {
            let mut sums = Sums::default();
            sample.into_iter().for_each(|figure| sums.add(figure));
            sums.estimate(3, 5)
        });
        let estimates = estimates.collect_vec();
        let mean = |f: &dyn Fn(&Estimate) -> f64| estimates.iter().map(f).sum::<f64>() / 10.0;
        assert!((mean(&|e| e.estimate) - total).abs() < 1e-9);
        let variance = mean(&|e| (e.estimate - total).powi(2));
        assert!((mean(&|e| e.standard_error.powi(2)) - variance).abs() < 1e-6);
    }
}
