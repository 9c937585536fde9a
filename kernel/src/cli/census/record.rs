//! The state of one shard as a file. A checkpoint is a record, and so is a finished shard's output.
//!
//! The finished pieces and their totals are written together, to a new file that then takes the
//! old one's name. So whenever a run dies, the file is a true record of some earlier moment.

use std::collections::BTreeSet;
use std::path::Path;

use congrua_engine::formats;
use congrua_language::interpreter::{Error, Result};
use serde::{Deserialize, Serialize};

use super::job::{Job, Shard};
use super::totals::Totals;

const FORMAT: &str = "congrua-census-record";
const VERSION: u32 = 1;

#[derive(Debug, Serialize, Deserialize)]
struct Header {
    format: String,
    version: u32,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Record {
    #[serde(flatten)]
    header: Header,
    pub job: Job,
    /// A digest of how the search was cut. Pieces with different digests don't add up.
    #[serde(rename = "cutting")]
    pub digest: String,
    pub shard: Shard,
    pub pieces: usize,
    pub done: Done,
    /// The time spent on the finished pieces, summed over the threads.
    pub seconds: f64,
    #[serde(flatten)]
    pub totals: Totals,
}

/// A set of pieces: the first few, and those beyond them that finished out of turn.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Done {
    first: usize,
    also: BTreeSet<usize>,
}

impl Done {
    pub fn len(&self) -> usize {
        self.first + self.also.len()
    }

    pub fn contains(&self, piece: usize) -> bool {
        piece < self.first || self.also.contains(&piece)
    }

    pub fn insert(&mut self, piece: usize) {
        self.also.insert(piece);
        while self.also.remove(&self.first) {
            self.first += 1;
        }
    }
}

impl Record {
    pub fn new(job: Job, digest: String, shard: Shard, pieces: usize) -> Self {
        let header = Header { format: FORMAT.to_owned(), version: VERSION };
        let (done, totals) = Default::default();
        Self { header, job, digest, shard, pieces, done, seconds: 0.0, totals }
    }

    pub fn is_finished(&self) -> bool {
        self.done.len() == self.pieces
    }

    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display();
        let unreadable = |cause| Error::new(format!("cannot read {name}: {cause}"));
        if !std::fs::metadata(path).map_err(unreadable)?.is_file() {
            return Err(Error::new(format!("cannot read {name}: it is not a file")));
        }
        Self::parse(&std::fs::read(path).map_err(unreadable)?, &name.to_string())
    }

    fn parse(bytes: &[u8], name: &str) -> Result<Self> {
        let damaged =
            |cause: &dyn ToString| Error::new(format!("{name} is damaged: {}", cause.to_string()));
        match serde_json::from_slice::<Header>(bytes) {
            Ok(header) if header.format == FORMAT && header.version == VERSION => {}
            Ok(Header { format, version }) if format == FORMAT => {
                return Err(Error::new(format!(
                    "{name} has version {version} of the format, and this Congrua reads {VERSION}"
                )));
            }
            Err(cause) if cause.is_eof() => return Err(damaged(&"it is cut short")),
            _ => {
                return Err(Error::new(format!("{name} is no checkpoint or shard of a census"))
                    .with_hint("those are written by --checkpoint, and by --output with --shard"));
            }
        }
        let record: Self = serde_json::from_slice(bytes).map_err(|cause| damaged(&cause))?;
        let Done { first, also } = &record.done;
        let sound = *first <= record.pieces
            && also.iter().all(|piece| (*first..record.pieces).contains(piece))
            && record.totals.are_consistent(record.job.tally.len());
        if sound { Ok(record) } else { Err(damaged(&"its counts contradict each other")) }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a record is plain data") + "\n"
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        Ok(formats::write_bytes(path, self.to_json().as_bytes())?)
    }

    /// Why the two are not of one census, cut in one way.
    pub fn conflict(&self, other: &Self) -> Option<String> {
        if let Some(what) = self.job.difference(&other.job) {
            Some(format!("the {what} differs"))
        } else if self.shard.count != other.shard.count {
            Some(format!("one has {} shards and one {}", self.shard.count, other.shard.count))
        } else if self.digest != other.digest {
            Some("their versions of Congrua cut the search differently, which --search-version can settle".to_owned())
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &str = concat!(
        r#"{"format":"congrua-census-record","version":1,"job":{"theory":"x * x = x.","size":3,"#,
        r#""up_to":"anti-isomorphism","setup":null,"filter":"true","tally":["f(A)"]},"#,
        r#""cutting":"00ff","shard":"2/5","pieces":9,"done":{"first":3,"also":[5]},"#,
        r#""seconds":0.25,"models":7,"matching":6,"rows":[{"values":[false],"count":1},"#,
        r#"{"values":[-4],"count":1},{"values":[{"integer":"100000000000000000000"}],"count":1},"#,
        r#"{"values":["C2"],"count":1},{"values":[[2,1]],"count":2}]}"#,
        "\n"
    );

    #[test]
    fn version_1_is_read_and_written() {
        let mut record = Record::parse(VERSION_1.as_bytes(), "sample").unwrap();
        assert_eq!(record.to_json(), VERSION_1);
        let pending = |done: &Done| (0..9).filter(|&p| !done.contains(p)).collect::<Vec<_>>();
        assert_eq!(pending(&record.done), [3, 4, 6, 7, 8]);
        for piece in [8, 4, 3, 7, 6] {
            assert!(!record.is_finished());
            record.done.insert(piece);
        }
        assert!(record.is_finished() && record.done.also.is_empty());
    }

    #[test]
    fn a_damaged_record_is_refused() {
        for (old, new, message) in [
            (r#""version":1"#, r#""version":2"#, "version 2"),
            ("-record", "-table", "no checkpoint or shard"),
            ("2}]}", "2}", "cut short"),
            (r#""matching":6"#, r#""matching":5"#, "contradict"),
            (r#""also":[5]"#, r#""also":[2]"#, "contradict"),
            (r#""first":3"#, r#""first":10"#, "contradict"),
            ("2/5", "6/5", "numbered from 1 to 5"),
            ("-4", "0.5", "malformed"),
        ] {
            let error = Record::parse(VERSION_1.replace(old, new).as_bytes(), "it").unwrap_err();
            assert!(error.message.contains(message), "{new}: {error}");
        }
    }
}
