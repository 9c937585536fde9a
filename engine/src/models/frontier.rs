//! Symmetry breaking by dominance detection (SBDD, of Fahle, Schamberger and Sellmann, and of
//! Focacci and Milano), done incrementally. [`super::decision`] defines dominance and renamings.
//!
//! The test for dominance is a search of its own. It extends a partial renaming of the elements for
//! as long as that maps the decisions, in order, to facts of the present state. Instead of starting
//! it afresh at each node, we keep the *frontier*: the renamings at which it had to stop. Each waits
//! on one cell, as a clause waits on a watched literal in a SAT solver. A step of the search pays
//! only for the renamings that it wakes, and deep in the tree there are hardly any.
//!
//! # Invariants
//!
//! These hold once a decision has been propagated, unless the frontier has overflowed.
//!
//! - A stored renaming maps each decision before its `level` to a fact.
//! - A *ready* renaming has passed all the decisions, and waits for the next one to be made.
//! - A *blocked* renaming maps the cell of decision `level` to a cell that is not yet filled. That
//!   cell has lost every value with which the renaming would dominate the state.
//! - A renaming is dropped once it cannot map its next decision to a fact. It dominates no state below.
//! - The lists only grow on the way down the tree, so backtracking truncates them. An entry that has
//!   been dealt with stays in its list, and is not looked at again.
//!
//! A state with many symmetries has too many renamings to keep. The frontier then *overflows*, and
//! the search uses [`super::dominance`] until the symmetries are few again.
//!
//! # Example
//!
//! Take one unary operation `f` on 0, 1 and 2. The search tries a fresh value first, so it has been
//! through the branch `f(0) = 1, f(1) = 2` before it takes these steps.
//!
//! 1. It has decided `f(0) = 1`. The renaming `0 ↦ 0` grows by `1 ↦ 1`, and is ready. `0 ↦ 1` is
//!    blocked on the cell `f(1)`, and `0 ↦ 2` on `f(2)`.
//! 2. It decides `f(1) = 0`. That wakes `0 ↦ 1`, which grows by `1 ↦ 0`. It maps the second decision
//!    to the fact `f(0) = 1`, and is ready.
//! 3. It tries `f(2) = 0`. That wakes `0 ↦ 2`, which grows by `1 ↦ 0`, and so maps the second
//!    decision's cell to `f(0)`. That cell holds 1, which is no image yet and so stands for the
//!    fresh value. The state is dominated: its path 2 → 0 → 1 is the earlier branch's 0 → 1 → 2.
//! 4. `f(2) = 1` fails likewise, and `f(2) = 2` gives a new model.

use super::decision::{Decision, Renaming};
use super::ground::Unknown;
use super::network::Network;
use super::propagation::Domains;
use super::set::{Set, is_single, least, members};

const NONE: u32 = u32::MAX;

/// A [`Renaming`] whose images are kept in [`Frontier::images`].
#[derive(Clone, Copy)]
struct Stored {
    /// The set of its images.
    range: Set,
    /// Where its images start.
    offset: u32,
    /// The index of the first decision that it has not yet mapped to a fact.
    level: u32,
    /// It renames the elements `0..len`.
    len: u8,
    reverses: bool,
}

/// A renaming that waits for a cell to be filled.
#[derive(Clone, Copy)]
struct Blocked {
    renaming: Stored,
    /// The values of the cell with which the renamed decision is a fact.
    same: Set,
    /// The unknown in the cell.
    unknown: Unknown,
    /// The index of the entry that was blocked on the same cell before this one, or `NONE`.
    next: u32,
}

/// The lengths of the lists and the status at a node, to which [`Frontier::undo`] returns.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    images: usize,
    blocked: usize,
    ready: usize,
    status: Status,
}

/// Which entries of the lists have been dealt with.
#[derive(Clone, Copy, Default)]
struct Status {
    /// The entries of `blocked` before this index date from before the last restart, and are ignored.
    floor: usize,
    /// The entries of `ready` before this index are no longer ready: they have been advanced.
    served: usize,
    /// How many of the changes to the domains [`Frontier::wake`] has looked at.
    seen: usize,
    overflowed: bool,
}

/// Methods that return an `Option` give `None` if the state is dominated or the frontier overflows.
pub(super) struct Frontier {
    /// The images of all stored renamings, one block after the other.
    images: Vec<u8>,
    blocked: Vec<Blocked>,
    /// For each unknown of a cell, the index of the newest entry that is blocked on it, or `NONE`.
    heads: Vec<u32>,
    /// The renamings that map every decision to a fact.
    ready: Vec<Stored>,
    status: Status,
    /// With more blocked renamings than this, it overflows.
    capacity: usize,
    /// It also overflows once [`Domains::work`] passes this, which bounds the time of one step.
    deadline: u64,
}

/// The parts of the search's state that the frontier reads and narrows.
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

    /// A frontier that tries just these whole renamings.
    pub fn of_renamings(network: &Network, renamings: &[Renaming], capacity: usize) -> Self {
        let mut this = Self::new(network, false, capacity);
        this.ready = renamings.iter().map(|renaming| this.store(renaming, 0, None)).collect();
        this
    }

    /// Forgets all renamings but the empty one, from which the next [`Self::advance`] finds them
    /// anew. `seen` is the number of changes to the domains so far.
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

    /// Applies each ready renaming to the decision that has just been made.
    pub fn advance(&mut self, state: &mut State) -> Option<()> {
        self.deadline = state.domains.work + 16 * self.capacity as u64;
        let waiting = std::mem::replace(&mut self.status.served, self.ready.len());
        for index in waiting..self.status.served {
            let stored = self.ready[index];
            self.follow(state, &mut self.load(stored), stored.level, Some(stored.offset))?;
        }
        Some(())
    }

    /// Resumes the blocked renamings whose cells have been filled since the last call. That may narrow
    /// the domains, so the caller propagates and calls it again until nothing changes.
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
                    if state.decisions[stored.level as usize].is_fresh {
                        renaming.push(least(change.after));
                        offset = None;
                    }
                    self.follow(state, &mut renaming, stored.level + 1, offset)?;
                }
            }
        }
        Some(())
    }

    /// Applies a renaming to the decisions from `level` on, until it is ready, blocked or dropped.
    /// Where a decision speaks of an element that it does not rename yet, every image is tried.
    /// `offset` is where its images are stored already, if they are.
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
            if decision.is_fresh {
                renaming.push(least(values));
                offset = None;
            }
            level += 1;
        }
        let stored = self.store(renaming, level, offset);
        self.ready.push(stored);
        Some(())
    }

    /// Saves the images, unless `offset` says where they are. A block has 16 or 64 bytes, since a
    /// copy of a fixed length is a few instructions and not a call to `memcpy`.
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
