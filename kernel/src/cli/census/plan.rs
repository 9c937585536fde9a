//! Deals the search tree among the shards. Every shard works its share out alone, and all agree.
//!
//! The tree is cut into cubes, which are dealt in turn to groups of shards. A group cuts only its
//! own cubes finer, and deals those pieces in turn to its shards. So a shard has pieces from all
//! over the tree, and does not pay for splitting all of it finely.

use congrua_engine::Context;
use congrua_engine::models::Structures;
use congrua_language::interpreter::Result;
use num_integer::Integer;
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::job::Shard;

/// The cubes of the first cut.
const CUBES: usize = 2048;

/// The most groups, so that each has cubes enough to even out their sizes.
const GROUPS: usize = 64;

/// The pieces that a shard should have at least, for its threads and its checkpoints.
const PIECES: usize = 32;

pub struct Plan {
    /// A digest that is the same for all shards of a census, unless they cut it differently.
    pub digest: String,
    /// The shard's pieces, in the scattered order by which checkpoints number them.
    pub pieces: Vec<Structures>,
}

impl Plan {
    pub fn new(models: &Structures, shard: Shard, context: &Context) -> Result<Self> {
        let cubes = models.cubes(CUBES, context)?;
        let version = models.version(context)?;
        let mut digest = Sha256::new_with_prefix(format!("{version} {GROUPS} {PIECES}"));
        for cube in &cubes {
            digest.update((cube.path().len() as u64).to_le_bytes());
            digest.update(cube.path());
        }
        // Groups of one size, since they get equal shares.
        let groups = (1..=GROUPS).rfind(|&groups| shard.count.is_multiple_of(groups)).unwrap_or(1);
        let (members, (member, group)) = (shard.count / groups, (shard.index - 1).div_rem(&groups));
        let mut pieces: Vec<_> = cubes.into_iter().skip(group).step_by(groups).collect();
        let finer = (members * PIECES).div_ceil(pieces.len().max(1));
        if finer > 1 {
            let cuts = pieces.par_iter().map(|cube| cube.cubes(finer, context));
            pieces = cuts.collect::<congrua_engine::Result<Vec<_>>>()?.concat();
        }
        let own: Vec<_> = pieces.into_iter().skip(member).step_by(members).collect();
        let pieces = scattered(own.len()).map(|index| own[index].clone()).collect();
        Ok(Self { digest: hex::encode(&digest.finalize()[..16]), pieces })
    }
}

/// The numbers below `len`, in strides of about the golden section, which spread evenly.
fn scattered(len: usize) -> impl Iterator<Item = usize> {
    let stride = (len * 618 / 1000..).find(|stride| stride.gcd(&len) == 1).unwrap_or(1);
    (0..len).map(move |step| step * stride % len)
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    #[test]
    fn scattering_permutes() {
        for len in 0..300 {
            assert!(super::scattered(len).sorted().eq(0..len));
        }
    }
}
