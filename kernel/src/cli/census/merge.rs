//! Adds up the shards of a census, or estimates the census from a sample of them.

use std::path::{Path, PathBuf};

use congrua_engine::Context;
use congrua_language::interpreter::{Error, Result, suggest};
use itertools::Itertools;

use super::estimate::Sample;
use super::leftovers;
use super::record::Record;
use super::table::Destination;
use super::totals::Totals;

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
        // The first shard stands for the folder that the shards were written to.
        for path in self.destination.output.iter().chain(paths.first()) {
            leftovers::remove(path, None);
        }
        let model = Record::read(paths.first().ok_or_else(|| Error::new("there is no shard"))?)?;
        let mut seen: Vec<Option<&Path>> = vec![None; model.shard.count];
        let (mut totals, mut seconds) = (Totals::default(), 0.0);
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
            seconds += part.seconds;
            totals.add(part.totals)?;
        }
        if self.estimate {
            let sample = Sample { totals, seconds, sampled: paths.len(), shards: seen.len() };
            return sample.write(&model.job, &self.destination);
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
}
