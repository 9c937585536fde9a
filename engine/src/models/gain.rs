//! Which lemmas would help a search, judged on a sample of the partial tables that it meets.
//!
//! Propagation has already drawn all it can from such a table. So a lemma gains something there only
//! if it fails in the table, or fixes an entry that is still open.

use itertools::Itertools;

use super::clauses::Clause;
use super::lemmas;
use super::network::Network;
use super::search::Search;
use super::set::{is_single, least};
use crate::algebra::{Element, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::term::Term;

/// The most elements that a lemma's variables range over.
const ELEMENTS: usize = 12;

/// The most lemmas that are chosen on one sample.
const CHOSEN: usize = 4;

/// The least mean gain that pays for the instances of a lemma.
const WORTHWHILE: f32 = 0.08;

/// The tables at a node of the search.
pub(super) struct Snapshot {
    pub depth: usize,
    /// The elements from this one on are all alike, or too many to look at.
    elements: usize,
    entries: Vec<Option<u8>>,
}

/// What a term is in a partial table.
enum Value {
    Known(u8),
    /// The entry of this cell, which is open.
    Open(usize),
    Unknown,
}

impl Snapshot {
    pub fn of(search: &Search, network: &Network) -> Self {
        let entry = |&cell| Some(search.domains().of(cell)).filter(|&set| is_single(set));
        Self {
            depth: search.depth(),
            elements: (search.named() + 1).min(network.size).min(ELEMENTS),
            entries: network
                .cells
                .iter()
                .map(|cell| entry(cell).map(|set| least(set) as u8))
                .collect(),
        }
    }

    fn value(&self, term: &Term, values: &[Element], network: &Network) -> Value {
        let (symbol, arguments) = match term {
            Term::Variable(x) => return Value::Known(values[*x] as u8),
            Term::Apply(symbol, arguments) => (*symbol, arguments),
        };
        let mut offset = 0;
        for argument in arguments.iter() {
            let Value::Known(x) = self.value(argument, values, network) else {
                return Value::Unknown;
            };
            offset = offset * network.size + usize::from(x);
        }
        let cell = network.starts[symbol] + offset;
        self.entries[cell].map_or(Value::Open(cell), Value::Known)
    }

    /// 1 if the lemma fails here, and else a number that nears 1 as it fixes more entries.
    fn gain(&self, lemma: &Clause, network: &Network) -> f32 {
        let Some([s, t]) = lemmas::identity(lemma) else { return 0.0 };
        let (mut values, mut fixed) = (vec![0; lemma.variables], Vec::new());
        loop {
            match self.value(s, &values, network) {
                Value::Unknown => {}
                left => match (left, self.value(t, &values, network)) {
                    (Value::Known(x), Value::Known(y)) if x != y => return 1.0,
                    (Value::Known(_), Value::Open(cell)) | (Value::Open(cell), Value::Known(_)) => {
                        fixed.push(cell);
                    }
                    _ => {}
                },
            }
            if !next_tuple(&mut values, self.elements) {
                let count = fixed.into_iter().unique().count() as f32;
                return count / (count + 2.0);
            }
        }
    }
}

/// The positions of a few lemmas, each of which adds the most to those before it, for its length.
pub(super) fn best(
    lemmas: &[&Clause],
    sample: &[Snapshot],
    network: &Network,
    context: &Context,
) -> Result<Vec<usize>> {
    let gains = |lemma: &&Clause| {
        context.check()?;
        Ok(sample.iter().map(|table| table.gain(lemma, network)).collect_vec())
    };
    let gains: Vec<_> = lemmas.iter().map(gains).collect::<Result<_>>()?;
    let (mut reached, mut chosen) = (vec![0.0; sample.len()], Vec::new());
    while chosen.len() < CHOSEN {
        let added = |at: usize| {
            let more =
                gains[at].iter().zip(&reached).map(|(gain, old): (_, &f32)| (gain - old).max(0.0));
            more.sum::<f32>() / sample.len() as f32
        };
        let merit = |at: usize| added(at) / (lemmas[at].length() + lemmas[at].variables) as f32;
        let worthwhile = (0..lemmas.len()).rev().filter(|&at| added(at) >= WORTHWHILE);
        let Some(best) = worthwhile.max_by(|&a, &b| merit(a).total_cmp(&merit(b))) else { break };
        reached.iter_mut().zip(&gains[best]).for_each(|(old, gain)| *old = old.max(*gain));
        chosen.push(best);
    }
    Ok(chosen)
}
