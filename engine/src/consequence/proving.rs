//! Three provers take turns at some claims. The first derives the shortest consequences of the
//! identities, the second those that speak of the claims' own subterms, and the third measures length
//! otherwise. Each is far quicker than the others on some theorems.

use crate::context::Context;
use crate::error::Result;
use crate::proof::{Chain, Equation, Prover};

/// The work by which each prover lags behind the first, whose proofs are the easiest to read.
const DELAYS: [u64; 3] = [0, 1 << 19, 1 << 25];

pub(super) struct Provers {
    axioms: Vec<Equation>,
    claims: Vec<Equation>,
    /// Those that have started.
    all: Vec<Prover>,
    /// The proof of each claim, once there is one.
    pub proofs: Vec<Option<Vec<Chain>>>,
}

impl Provers {
    pub fn new(axioms: Vec<Equation>, claims: &[Equation]) -> Self {
        let first = Prover::new(&axioms, &[]);
        let proofs = claims.iter().map(|claim| first.proof(claim)).collect();
        Self { axioms, claims: claims.to_vec(), all: vec![first], proofs }
    }

    pub fn work(&self) -> u64 {
        self.all.iter().map(Prover::work).sum()
    }

    pub fn derived(&self) -> usize {
        self.all.iter().map(Prover::derived).sum()
    }

    pub fn has_proved_all(&self) -> bool {
        self.proofs.iter().all(Option::is_some)
    }

    /// Whether one of them has derived all that it can.
    pub fn is_finished(&self) -> bool {
        self.all.iter().any(Prover::is_finished)
    }

    /// Goes on until every claim is proved, or the work in all has reached `end`. Where it stops
    /// changes nothing in what it does later.
    pub fn advance(&mut self, end: u64, context: &Context) -> Result<()> {
        while self.work() < end && !self.has_proved_all() && !self.is_finished() {
            let progress = |&at: &usize| DELAYS[at] + self.all.get(at).map_or(0, Prover::work);
            let next = (0..DELAYS.len()).min_by_key(progress).expect("there are provers");
            match (next, self.all.len()) {
                (1, 1) => self.all.push(Prover::new(&self.axioms, &self.claims)),
                (2, 2) => self.all.push(Prover::even_handed(&self.axioms, &self.claims)),
                _ => {}
            }
            let prover = &mut self.all[next];
            if prover.advance(prover.work() + 1, context)? {
                let open =
                    self.proofs.iter_mut().zip(&self.claims).filter(|(proof, _)| proof.is_none());
                open.for_each(|(proof, claim)| *proof = prover.proof(claim));
            }
        }
        Ok(())
    }
}
