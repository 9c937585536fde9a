//! Where and when a running census saves its record.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use congrua_language::interpreter::{Error, Result};
use sha2::{Digest, Sha256};

use super::job::{Job, Shard};
use super::record::Record;
use super::table::tell;

/// The options about checkpoints.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Checkpoints")]
pub struct Policy {
    /// Save progress to this file, and resume from it [default: a file named after the job,
    /// beside the output, that is removed at the end]
    #[arg(long, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// How often to save
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    checkpoint_every: Duration,
    /// Save no progress
    #[arg(long, conflicts_with = "checkpoint")]
    no_checkpoint: bool,
}

impl Policy {
    fn path(&self, output: Option<&Path>, job: &Job, shard: Shard) -> Option<PathBuf> {
        let path = || self.checkpoint.clone().unwrap_or_else(|| default_path(output, job, shard));
        (!self.no_checkpoint).then(path)
    }

    /// The record that a run would resume from, if there is a sound one.
    pub fn saved(&self, output: Option<&Path>, job: &Job, shard: Shard) -> Option<Record> {
        Record::read(&self.path(output, job, shard)?).ok()
    }
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("this is not a number of seconds")
}

pub struct Checkpoint {
    path: Option<PathBuf>,
    /// Whether the user chose the file, which then stays, and must be writable.
    chosen: bool,
    interval: Duration,
    saved_at: Instant,
    /// How long the last save took.
    cost: Duration,
    /// The number of pieces in the file.
    saved: usize,
}

impl Checkpoint {
    /// Replaces `record`, which is new, by the saved one if there is one.
    pub fn resume(policy: &Policy, output: Option<&Path>, record: &mut Record) -> Result<Self> {
        let (chosen, interval) = (policy.checkpoint.is_some(), policy.checkpoint_every);
        let path = policy.path(output, &record.job, record.shard);
        match &path {
            Some(path) if path.exists() => *record = continuation(path, record)?,
            Some(path) if chosen => record.write(path)?,
            _ => {}
        }
        let (saved_at, saved) = (Instant::now(), record.done.len());
        Ok(Self { path, chosen, interval, saved_at, cost: Duration::ZERO, saved })
    }

    /// Saves, unless the last save is recent. Saving never takes over a tenth of the time.
    pub fn save_if_due(&mut self, record: &Record) -> Result<()> {
        let due = self.saved_at.elapsed() >= self.interval.max(10 * self.cost);
        if due { self.save(record) } else { Ok(()) }
    }

    pub fn save(&mut self, record: &Record) -> Result<()> {
        let Some(path) = self.path.as_ref().filter(|_| record.done.len() > self.saved) else {
            return Ok(());
        };
        let start = Instant::now();
        match record.write(path) {
            Ok(()) => self.saved = record.done.len(),
            Err(error) if self.chosen => return Err(error),
            Err(error) => {
                tell(&format!(
                    "note: {}, so the census goes on without checkpoints",
                    error.message
                ));
                self.path = None;
            }
        }
        (self.saved_at, self.cost) = (Instant::now(), start.elapsed());
        Ok(())
    }

    /// Saves the finished record, unless the run was too short to leave a file.
    pub fn conclude(&mut self, record: &Record) -> Result<()> {
        if self.chosen || self.saved > 0 { self.save(record) } else { Ok(()) }
    }

    /// Where the file is or would be.
    pub fn place(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The file, if it holds any work.
    pub fn path(&self) -> Option<&Path> {
        self.place().filter(|_| self.saved > 0)
    }

    /// Removes a file that the user did not ask for. Call it once the result is safe.
    pub fn discard(self) {
        if let Some(path) = self.path().filter(|_| !self.chosen) {
            // A leftover is harmless: it is a finished record of this very job.
            let _ = std::fs::remove_file(path);
        }
    }
}

fn default_path(output: Option<&Path>, job: &Job, shard: Shard) -> PathBuf {
    let job = serde_json::to_string(&(job, shard)).expect("a job is plain data");
    let name = format!("census-{}.checkpoint", hex::encode(&Sha256::digest(job)[..6]));
    output.and_then(Path::parent).unwrap_or(Path::new("")).join(name)
}

/// The saved record, unless it is another job's than the new one.
fn continuation(path: &Path, new: &Record) -> Result<Record> {
    let saved = Record::read(path)?;
    let other_share = (saved.shard, saved.pieces) != (new.shard, new.pieces);
    let other_share = other_share.then(|| format!("it is of shard {}", saved.shard));
    let Some(conflict) = saved.conflict(new).or(other_share) else { return Ok(saved) };
    let message = format!("{} is the checkpoint of another job: {conflict}", path.display());
    Err(Error::new(message).with_hint("remove it, or name another file with --checkpoint"))
}
