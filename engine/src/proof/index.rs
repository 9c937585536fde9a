//! A perfect discrimination tree: a trie of patterns, which finds those that match a term without
//! looking at the others. Each pattern numbers its variables in the order in which they occur.

use std::cell::Cell;

use super::flat::{Flat, Node, VARIABLES, subterm};

/// For each variable of a pattern, where its value starts in the term.
pub(super) type Bindings = [u16; VARIABLES];

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Branch {
    node: Node,
    /// The first branch below, or at the end of a pattern the number of its list of values.
    child: u32,
    sibling: u32,
}

pub(super) struct Index {
    /// The root comes first, and has no symbol.
    branches: Vec<Branch>,
    lists: Vec<Vec<u32>>,
    /// The branches looked at so far.
    pub work: Cell<u64>,
}

impl Index {
    pub fn new() -> Self {
        let root = Branch { node: Node::variable(0), child: NONE, sibling: NONE };
        Self { branches: vec![root], lists: Vec::new(), work: Cell::new(0) }
    }

    /// The branches along a pattern, from the root on. Those that are missing are added.
    fn path(&mut self, pattern: &Flat) -> Vec<usize> {
        let mut path = vec![0];
        for &node in pattern {
            let parent = path[path.len() - 1];
            let (mut last, mut next) = (None, self.branches[parent].child);
            while next != NONE && self.branches[next as usize].node.symbol != node.symbol {
                (last, next) = (Some(next as usize), self.branches[next as usize].sibling);
            }
            if next == NONE {
                next = self.branches.len() as u32;
                self.branches.push(Branch { node, child: NONE, sibling: NONE });
                match last {
                    Some(last) => self.branches[last].sibling = next,
                    None => self.branches[parent].child = next,
                }
            }
            path.push(next as usize);
        }
        path
    }

    pub fn insert(&mut self, pattern: &Flat, value: u32) {
        let leaf = self.path(pattern)[pattern.len()];
        if self.branches[leaf].child == NONE {
            self.branches[leaf].child = self.lists.len() as u32;
            self.lists.push(Vec::new());
        }
        self.lists[self.branches[leaf].child as usize].push(value);
    }

    /// Removes a value that was inserted, and the branches that lead to nothing else.
    pub fn remove(&mut self, pattern: &Flat, value: u32) {
        let path = self.path(pattern);
        let list = &mut self.lists[self.branches[path[pattern.len()]].child as usize];
        list.retain(|&other| other != value);
        let mut is_bare = list.is_empty();
        for pair in path.windows(2).rev() {
            if !is_bare {
                break;
            }
            let (parent, gone) = (pair[0], pair[1] as u32);
            let after = self.branches[pair[1]].sibling;
            let mut next = self.branches[parent].child;
            if next == gone {
                self.branches[parent].child = after;
            } else {
                while self.branches[next as usize].sibling != gone {
                    next = self.branches[next as usize].sibling;
                }
                self.branches[next as usize].sibling = after;
            }
            is_bare = self.branches[parent].child == NONE;
        }
    }

    /// The first value that is accepted, among those whose patterns match the term.
    #[inline]
    pub fn find(
        &self,
        term: &Flat,
        bindings: &mut Bindings,
        accept: &mut impl FnMut(u32, &Bindings) -> bool,
    ) -> Option<u32> {
        let mut walk = Walk { index: self, term, bindings, accept, work: 1 };
        let found = walk.below(self.branches[0].child, 0, 0);
        self.work.set(self.work.get() + walk.work);
        found
    }
}

struct Walk<'a, F> {
    index: &'a Index,
    term: &'a Flat,
    bindings: &'a mut Bindings,
    accept: &'a mut F,
    work: u64,
}

impl<F: FnMut(u32, &Bindings) -> bool> Walk<'_, F> {
    /// Matches the term from position `at` on, with the first so many variables `bound`.
    fn below(&mut self, mut next: u32, at: usize, bound: usize) -> Option<u32> {
        let Some(&here) = self.term.get(at) else {
            let mut values = self.index.lists[next as usize].iter().copied();
            return values.find(|&value| (self.accept)(value, self.bindings));
        };
        while let Some(branch) = self.index.branches.get(next as usize) {
            self.work += 1;
            let after = at + usize::from(here.len);
            let onward = match branch.node.as_variable() {
                None => (branch.node.symbol == here.symbol).then_some((at + 1, bound)),
                Some(x) if x == bound => {
                    self.bindings[x] = at as u16;
                    Some((after, bound + 1))
                }
                Some(x) => {
                    let earlier = usize::from(self.bindings[x]);
                    let is_same = self.term[earlier] == here
                        && (here.len == 1 || *subterm(self.term, earlier) == self.term[at..after]);
                    is_same.then_some((after, bound))
                }
            };
            if let Some(found) = onward.and_then(|(at, bound)| self.below(branch.child, at, bound))
            {
                return Some(found);
            }
            next = branch.sibling;
        }
        None
    }
}
