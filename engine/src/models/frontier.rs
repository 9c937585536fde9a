//! Incremental detection of dominance.
//!
//! Every renaming that maps some first decisions to facts is kept, waiting on the cell that blocks
//! it. That cell loses the values which would make the state dominated, and the renaming moves on
//! when the cell is filled. A step of the search so pays only for the renamings that it wakes, and
//! deep in the tree there are hardly any. A state with many symmetries overflows the frontier, and
//! is left to [`super::dominance`].

use super::decision::{Decision, Renaming};
use super::ground::Unknown;
use super::network::Network;
use super::propagation::Domains;
use super::set::{Set, is_single, least, members};

const NONE: u32 = u32::MAX;

/// A renaming that is stored, and the index of the decision which it is to map next.
#[derive(Clone, Copy)]
struct Stored {
    range: Set,
    /// Where its images start.
    offset: u32,
    level: u32,
    len: u8,
    reverses: bool,
}

#[derive(Clone, Copy)]
struct Blocked {
    renaming: Stored,
    /// The values of the cell that let it move on.
    same: Set,
    unknown: Unknown,
    next: u32,
}

/// A point to return to.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    images: usize,
    blocked: usize,
    ready: usize,
    status: Status,
}

#[derive(Clone, Copy, Default)]
struct Status {
    /// The blocked renamings before this one were given up.
    floor: usize,
    /// The ready renamings before this one have met the newest decision.
    served: usize,
    /// How many changes to the domains have been seen.
    seen: usize,
    overflowed: bool,
}

/// Methods that return an `Option` give `None` if the state is dominated or the frontier overflows.
pub(super) struct Frontier {
    images: Vec<u8>,
    blocked: Vec<Blocked>,
    /// For each unknown in a cell, the last renaming that it blocks.
    heads: Vec<u32>,
    /// The renamings that map every decision to a fact.
    ready: Vec<Stored>,
    status: Status,
    capacity: usize,
    /// The work at which the present step overflows.
    deadline: u64,
}

/// What a step of the search lends the frontier.
pub(super) struct State<'a> {
    pub network: &'a Network,
    pub decisions: &'a [Decision],
    pub domains: &'a mut Domains,
}

impl Frontier {
    pub fn new(network: &Network, reverses: bool, capacity: usize) -> Self {
        let (heads, status) = (vec![NONE; network.first_term as usize], Status::default());
        let (images, blocked, ready) = Default::default();
        let mut this = Self { images, blocked, heads, ready, status, capacity, deadline: 0 };
        this.restart(reverses, 0);
        this
    }

    /// Gives up all renamings, so that the next [`Self::advance`] finds them anew.
    pub fn restart(&mut self, reverses: bool, seen: usize) {
        let (floor, served) = (self.blocked.len(), self.ready.len());
        self.status = Status { floor, served, seen, overflowed: false };
        for reverses in [false, true].into_iter().take(1 + usize::from(reverses)) {
            let empty = self.store(&Renaming::empty(reverses), 0, None);
            self.ready.push(empty);
        }
    }

    pub fn has_overflowed(&self) -> bool {
        self.status.overflowed
    }

    pub fn mark(&self) -> Mark {
        let (images, blocked, ready) = (self.images.len(), self.blocked.len(), self.ready.len());
        Mark { images, blocked, ready, status: self.status }
    }

    pub fn undo(&mut self, mark: Mark) {
        for entry in self.blocked[mark.blocked..].iter().rev() {
            self.heads[entry.unknown as usize] = entry.next;
        }
        self.images.truncate(mark.images);
        self.blocked.truncate(mark.blocked);
        self.ready.truncate(mark.ready);
        self.status = mark.status;
    }

    /// Shows the newest decision to the renamings that were ready for it.
    pub fn advance(&mut self, state: &mut State) -> Option<()> {
        self.deadline = state.domains.work + 16 * self.capacity as u64;
        let waiting = std::mem::replace(&mut self.status.served, self.ready.len());
        for index in waiting..self.status.served {
            let stored = self.ready[index];
            self.follow(state, &mut self.load(stored), stored.level, Some(stored.offset))?;
        }
        Some(())
    }

    /// Moves on the renamings whose cells have been filled. The domains may narrow in turn.
    pub fn wake(&mut self, state: &mut State) -> Option<()> {
        let end = state.domains.changes().len();
        for index in std::mem::replace(&mut self.status.seen, end)..end {
            let change = state.domains.changes()[index];
            let Some(&(mut next)) = self.heads.get(change.unknown as usize) else { continue };
            while is_single(change.after) && next != NONE && next as usize >= self.status.floor {
                let entry = &self.blocked[next as usize];
                next = entry.next;
                if entry.same & change.after != 0 {
                    let stored = entry.renaming;
                    let (mut renaming, mut offset) = (self.load(stored), Some(stored.offset));
                    if change.after & stored.range == 0 {
                        renaming.push(least(change.after));
                        offset = None;
                    }
                    self.follow(state, &mut renaming, stored.level + 1, offset)?;
                }
            }
        }
        Some(())
    }

    /// Takes a renaming, and all its extensions, as far as the facts allow. `offset` tells where
    /// its images are stored, if they are.
    fn follow(
        &mut self,
        state: &mut State,
        renaming: &mut Renaming,
        mut level: u32,
        mut offset: Option<u32>,
    ) -> Option<()> {
        if self.blocked.len() - self.status.floor > self.capacity
            || state.domains.work > self.deadline
        {
            self.status.overflowed = true;
            return None;
        }
        while let Some(decision) = state.decisions.get(level as usize) {
            if renaming.len < usize::from(decision.named) {
                let (len, range) = (renaming.len, renaming.range);
                for image in members(renaming.unused(state.network.size)) {
                    (renaming.len, renaming.range) = (len, range);
                    renaming.push(image);
                    self.follow(state, renaming, level, None)?;
                }
                return Some(());
            }
            state.domains.work += 1;
            let image = renaming.apply(decision, state.network);
            state.domains.restrict(image.unknown, !image.earlier)?;
            let values = state.domains.of(image.unknown);
            if values & image.same == 0 {
                return Some(());
            }
            if !is_single(values) {
                let renaming = self.store(renaming, level, offset);
                let head = &mut self.heads[image.unknown as usize];
                let next = std::mem::replace(head, self.blocked.len() as u32);
                let (same, unknown) = (image.same, image.unknown);
                self.blocked.push(Blocked { renaming, same, unknown, next });
                return Some(());
            }
            if decision.is_fresh() {
                renaming.push(least(values));
                offset = None;
            }
            level += 1;
        }
        let stored = self.store(renaming, level, offset);
        self.ready.push(stored);
        Some(())
    }

    /// Images are copied in blocks of a fixed length, which takes no call.
    #[inline(always)]
    fn store(&mut self, renaming: &Renaming, level: u32, offset: Option<u32>) -> Stored {
        let offset = offset.unwrap_or_else(|| {
            let offset = self.images.len() as u32;
            if renaming.len <= 16 {
                self.images.extend_from_slice(&renaming.images[..16]);
            } else {
                self.images.extend_from_slice(&renaming.images);
            }
            offset
        });
        let Renaming { range, len, reverses, .. } = *renaming;
        Stored { range, offset, level, len: len as u8, reverses }
    }

    #[inline(always)]
    fn load(&self, Stored { range, offset, len, reverses, .. }: Stored) -> Renaming {
        let mut renaming = Renaming { images: [0; 64], len: len.into(), range, reverses };
        let images = &self.images[offset as usize..];
        if len <= 16 {
            renaming.images[..16].copy_from_slice(&images[..16]);
        } else {
            renaming.images.copy_from_slice(&images[..64]);
        }
        renaming
    }
}
