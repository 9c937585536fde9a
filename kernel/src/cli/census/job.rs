//! What a census is to count, and which share of it one run takes.

use std::fmt;
use std::str::FromStr;

use congrua_engine::models::UpTo;
use serde::{Deserialize, Serialize};

/// The most shards of one census.
const SHARDS: usize = 1 << 16;

/// All that decides a census's table. It names no file of a theory, so it can travel.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Job {
    /// As the theory prints, so that comments and spacing make no difference.
    pub theory: String,
    pub size: usize,
    pub up_to: Equivalence,
    pub setup: Option<String>,
    pub filter: Option<String>,
    pub tally: Vec<String>,
}

impl Job {
    /// The first thing in which two jobs differ.
    pub fn difference(&self, other: &Self) -> Option<&'static str> {
        let Self { theory, size, up_to, setup, filter, tally } = self;
        let agreements = [
            (*theory == other.theory, "theory"),
            (*size == other.size, "size"),
            (*up_to == other.up_to, "--up-to"),
            (*setup == other.setup, "--setup"),
            (*filter == other.filter, "--filter"),
            (*tally == other.tally, "--tally"),
        ];
        agreements.into_iter().find(|(same, _)| !same).map(|(_, what)| what)
    }
}

/// Which models count as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Equivalence {
    /// One model of each isomorphism class
    Isomorphism,
    /// A model and its opposite count as one
    AntiIsomorphism,
}

impl From<Equivalence> for UpTo {
    fn from(equivalence: Equivalence) -> Self {
        match equivalence {
            Equivalence::Isomorphism => Self::Isomorphism,
            Equivalence::AntiIsomorphism => Self::AntiIsomorphism,
        }
    }
}

/// Shard `index` of `count`, from 1. It is written `index/count`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Shard {
    pub index: usize,
    pub count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 1, count: 1 };
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text.split_once('/').and_then(|(i, k)| i.parse().ok().zip(k.parse().ok()));
        match numbers.ok_or("a shard is written i/k, as in 3/100")? {
            (_, count) if !(1..=SHARDS).contains(&count) => {
                Err(format!("a census has from 1 to {SHARDS} shards"))
            }
            (index, count) if (1..=count).contains(&index) => Ok(Self { index, count }),
            (_, count) => Err(format!("the shards are numbered from 1 to {count}")),
        }
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
