//! Writes a census's result as CSV or JSON.

use std::io::Write;
use std::path::{Path, PathBuf};

use congrua_engine::formats;
use congrua_language::interpreter::{Error, Result};
use itertools::Itertools;
use serde::Serialize;

use super::job::Job;
use super::totals::{Datum, Totals};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Csv,
    Json,
}

/// The options about where the result goes.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Destination {
    /// Write the result to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// [default: json for a file that ends in .json, and otherwise csv]
    #[arg(long)]
    format: Option<Format>,
    /// Show no progress and no summary
    #[arg(short, long)]
    pub quiet: bool,
}

/// Writes a line to standard error. A census outlives a terminal that has gone.
pub fn tell(line: &str) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

impl Destination {
    /// The format that the user has named, by the option or by the file's extension.
    pub fn stated_format(&self) -> Option<Format> {
        let extension = || self.output.as_ref()?.extension()?.to_str();
        self.format.or_else(|| clap::ValueEnum::from_str(extension()?, true).ok())
    }

    /// Fails now where the result could not be written, and not when the work is done.
    pub fn check(&self) -> Result<()> {
        let Some(path) = &self.output else { return Ok(()) };
        let refusal = |cause| Error::new(format!("cannot write {}: {cause}", path.display()));
        if path.exists() && !path.is_file() {
            return Err(refusal("it is not a file".to_owned()));
        }
        let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
        tempfile::tempfile_in(folder).map(drop).map_err(|cause| refusal(cause.kind().to_string()))
    }

    pub fn write(&self, text: &str) -> Result<()> {
        let Some(path) = &self.output else {
            let written = std::io::stdout().write_all(text.as_bytes());
            return written
                .map_err(|cause| Error::new(format!("cannot write the result: {cause}")));
        };
        Ok(formats::write_bytes(path, text.as_bytes())?)
    }

    /// Writes the table of a whole census. It is the same however the work was divided.
    pub fn write_table(&self, job: &Job, totals: &Totals) -> Result<()> {
        let rows = totals.rows.0.iter().map(|(values, count)| (&values[..], [count.to_string()]));
        // A plain count has its one row even if nothing was counted.
        let zero = (job.tally.is_empty() && totals.matching == 0).then(|| (&[][..], ["0".into()]));
        self.write_either(("table", 1), job, totals, ["count"], rows.chain(zero))?;
        self.summarise(job, totals);
        Ok(())
    }

    /// Writes `body` as JSON, or else the rows as CSV, with their figures under `headings`.
    pub fn write_either<'a, const N: usize>(
        &self,
        (kind, version): (&str, u32),
        job: &Job,
        body: &impl Serialize,
        headings: [&str; N],
        rows: impl Iterator<Item = (&'a [Datum], [String; N])>,
    ) -> Result<()> {
        if self.stated_format() == Some(Format::Json) {
            let document =
                Document { format: format!("congrua-census-{kind}"), version, job, body };
            return self.write(&(serde_json::to_string(&document).expect("plain data") + "\n"));
        }
        let header = job.tally.iter().map(|text| inert(text)).chain(headings.map(String::from));
        let rows =
            rows.map(|(values, figures)| values.iter().map(cell).chain(figures).collect_vec());
        let mut csv = csv::Writer::from_writer(Vec::new());
        for row in std::iter::once(header.collect_vec()).chain(rows) {
            csv.write_record(row).expect("rows of one length, written to memory");
        }
        self.write(&String::from_utf8_lossy(&csv.into_inner().expect("written to memory")))
    }

    pub fn summarise(&self, job: &Job, Totals { models, matching, .. }: &Totals) {
        let noun = if *models == 1 { "model" } else { "models" };
        let passing = job.filter.as_ref().map(|_| format!(", and {matching} passing the filter"));
        if !self.quiet {
            tell(&format!("{models} {noun} of size {}{}", job.size, passing.unwrap_or_default()));
        }
    }
}

#[derive(Serialize)]
struct Document<'a, T> {
    format: String,
    version: u32,
    job: &'a Job,
    #[serde(flatten)]
    body: &'a T,
}

fn cell(datum: &Datum) -> String {
    match datum {
        Datum::Text(text) => inert(text),
        _ => spelled(datum),
    }
}

fn spelled(datum: &Datum) -> String {
    match datum {
        Datum::Boolean(truth) => truth.to_string(),
        Datum::Integer(number) => number.to_string(),
        Datum::Text(text) => serde_json::Value::from(&**text).to_string(),
        Datum::List(items) => format!("[{}]", items.iter().map(spelled).join(", ")),
    }
}

/// Text that a spreadsheet will not run as a formula.
fn inert(text: &str) -> String {
    let mark = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    format!("{mark}{text}")
}
