//! `congrua census`: tallies the models of a theory, in a run that can be killed and resumed, or
//! divided among machines.
//!
//! The search is cut into pieces in a way that depends only on the theory, the size and the number
//! of shards. A piece counts once it is whole, and totals add in any order, so the table is the
//! same for any threads, shards and interruptions. No model is stored.

mod checkpoint;
mod estimate;
mod job;
mod leftovers;
mod merge;
mod plan;
mod question;
mod record;
mod table;
mod totals;
mod work;

use std::io::{self, BufRead};
use std::path::{Path, absolute};

use congrua_engine::Context;
use congrua_engine::models::{SEARCH_VERSION, Structures};
use congrua_engine::theory::Theory;
use congrua_language::interpreter::{Error, Result};
use congrua_language::session::Session;

use checkpoint::{Checkpoint, Policy};
use job::{Equivalence, Job, Shard};
use plan::Plan;
use question::Scope;
use record::Record;
use table::{Destination, Format, tell};
use work::Work;

const EXAMPLES: &str = "\
Examples:
  congrua census Semigroups 6 --filter 'is_monolithic(A)' --tally 'size(Aut(A))'
  congrua census quandles.in 9 --shard 3/100 --output parts/3.json
  congrua census merge parts --output quandles.csv";

/// The arguments of `congrua census`.
#[derive(Debug, clap::Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    step: Option<Step>,
    /// A file in Mace4's syntax, or an expression such as 'Groups + "x * x = e"'
    #[arg(required_unless_present = "worker")]
    theory: Option<String>,
    /// The number of elements
    #[arg(required_unless_present = "worker")]
    size: Option<usize>,
    /// Which models count as one
    #[arg(long, value_name = "KIND", default_value = "isomorphism")]
    up_to: Equivalence,
    /// Count only the models A of which this expression is true
    #[arg(long, value_name = "EXPRESSION")]
    filter: Option<String>,
    /// Count the models A by the value of this expression; repeat it for more columns
    #[arg(long, value_name = "EXPRESSION")]
    tally: Vec<String>,
    /// Code that defines names for the expressions
    #[arg(long, value_name = "CODE")]
    setup: Option<String>,
    /// Do only part I of K, counted from 1, and write it for `merge`
    #[arg(long, value_name = "I/K")]
    shard: Option<Shard>,
    /// Cut the search as an earlier version did, to add to its shards
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(SEARCH_VERSION)))]
    search_version: Option<u32>,
    /// Check the job and write it as one line of JSON, for --worker
    #[arg(long)]
    print_job: bool,
    /// Read the job from standard input, and give up if that is closed
    #[arg(long, conflicts_with_all = ["theory", "size", "up_to", "filter", "tally", "setup"])]
    worker: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    policy: Policy,
}

#[derive(Debug, clap::Subcommand)]
enum Step {
    /// Add up the shards of a census
    Merge(merge::Merge),
}

/// Takes the census. A cancelled one saves its checkpoint before it fails.
pub fn run(arguments: &Arguments, session: Session, context: &Context) -> Result<()> {
    if let Some(Step::Merge(merge)) = &arguments.step {
        return merge.run(context);
    }
    let Arguments { destination, policy, shard, .. } = arguments;
    arguments.check_files()?;
    let (job, scope) = arguments.job(session, context)?;
    let question = scope.question(&job)?;
    // A worker has only the printed theory, so that is what every run searches.
    let theory = Theory::from_mace4(&job.theory, context)?;
    let search =
        |version| Structures::in_version(version, &theory, job.size, job.up_to.into(), context);
    let models = search(arguments.search_version.unwrap_or(SEARCH_VERSION))?;
    if arguments.print_job {
        return destination.write(&(serde_json::to_string(&job).expect("plain data") + "\n"));
    }

    let share = shard.unwrap_or(Shard::WHOLE);
    let mut plan = Plan::new(&models, share, context)?;
    // A checkpoint goes on in the version that wrote it.
    if let Some(saved) = policy.saved(destination.output.as_deref(), &job, share)
        && saved.job == job
        && saved.digest != plan.digest
    {
        for version in 1..=SEARCH_VERSION {
            plan = Some(Plan::new(&search(version)?, share, context)?)
                .filter(|other| other.digest == saved.digest)
                .unwrap_or(plan);
        }
    }
    let Plan { digest, pieces } = plan;
    let mut record = Record::new(job, digest, share, pieces.len());
    let mut checkpoint = Checkpoint::resume(policy, destination.output.as_deref(), &mut record)?;
    let quiet = destination.quiet;
    for path in checkpoint.place().into_iter().chain(destination.output.as_deref()) {
        leftovers::remove(path, Some(&record));
    }
    if let Some(path) = checkpoint.path().filter(|_| !quiet) {
        let (path, done) = (path.display(), record.done.len());
        tell(&format!("resuming from {path}, with {done} of {} pieces done", record.pieces));
    }
    let work = Work { pieces: &pieces, question: &question, context, quiet };
    match work.finish(&mut record, &mut checkpoint) {
        Ok(()) => checkpoint.conclude(&record)?,
        Err(error) if error.is_interrupt() => {
            checkpoint.save(&record)?;
            let hint = |path: &Path| format!("the same command resumes from {}", path.display());
            return Err(error.with_any_hint(checkpoint.path().map(hint)));
        }
        Err(error) => return Err(error),
    }
    if shard.is_some() {
        destination.write(&record.to_json())?;
        destination.summarise(&record.job, &record.totals);
    } else {
        destination.write_table(&record.job, &record.totals)?;
    }
    checkpoint.discard();
    Ok(())
}

impl Arguments {
    fn check_files(&self) -> Result<()> {
        if self.shard.is_some() && self.destination.stated_format() == Some(Format::Csv) {
            return Err(Error::new("a shard is written as JSON")
                .with_hint("congrua census merge makes one CSV table of all the shards"));
        }
        if let (Some(output), Some(checkpoint)) =
            (&self.destination.output, &self.policy.checkpoint)
            && absolute(output).ok() == absolute(checkpoint).ok()
        {
            return Err(Error::new("--output and --checkpoint name the same file"));
        }
        self.destination.check()
    }

    fn job<'a>(&self, session: Session, context: &'a Context) -> Result<(Job, Scope<'a>)> {
        let (Some(theory), Some(size)) = (&self.theory, self.size) else {
            let job = receive_job(context)?;
            let scope = Scope::new(session, job.setup.as_deref(), context)?;
            return Ok((job, scope));
        };
        let mut scope = Scope::new(session, self.setup.as_deref(), context)?;
        let theory = scope.theory(theory)?;
        // Only the input for Mace4 says whether `0` and `1` may be the one element.
        let theory = if size == 1 { theory.to_mace4(context)? } else { theory.to_string() };
        let (setup, filter, tally) = (self.setup.clone(), self.filter.clone(), self.tally.clone());
        Ok((Job { theory, size, up_to: self.up_to, setup, filter, tally }, scope))
    }
}

/// Reads a job from standard input. The pipe closes when the process that holds it dies, in
/// whatever way, and the work is then given up, so that no orphan computes for nobody.
fn receive_job(context: &Context) -> Result<Job> {
    let malformed = |cause: &dyn ToString| {
        Error::new(format!("standard input holds no job: {}", cause.to_string()))
            .with_hint("--print-job writes one")
    };
    let mut line = String::new();
    io::stdin().lock().read_line(&mut line).map_err(|cause| malformed(&cause))?;
    let job = serde_json::from_str(&line).map_err(|cause| malformed(&cause))?;
    let context = context.clone();
    std::thread::spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        context.cancel();
    });
    Ok(job)
}
