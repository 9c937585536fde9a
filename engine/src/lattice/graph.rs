//! A directed graph in compressed rows, at four bytes an edge.

use crate::context::Context;
use crate::error::Result;

#[derive(PartialEq, Eq)]
pub(super) struct Graph {
    starts: Vec<usize>,
    targets: Vec<u32>,
}

impl Graph {
    pub(super) fn new() -> Self {
        Self { starts: vec![0], targets: Vec::new() }
    }

    /// Adds the next vertex.
    pub(super) fn push(&mut self, successors: impl IntoIterator<Item = usize>) {
        let start = self.targets.len();
        self.targets.extend(successors.into_iter().map(|target| target as u32));
        self.targets[start..].sort_unstable();
        self.starts.push(self.targets.len());
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn edge_count(&self) -> usize {
        self.targets.len()
    }

    /// The successors of a vertex, ascending.
    pub(super) fn successors(&self, vertex: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.targets[self.starts[vertex]..self.starts[vertex + 1]].iter().map(|&x| x as usize)
    }

    pub(super) fn reversed(&self, context: &Context) -> Result<Self> {
        let mut starts = vec![0; self.starts.len()];
        for &target in &self.targets {
            starts[target as usize] += 1;
        }
        for vertex in 1..starts.len() {
            starts[vertex] += starts[vertex - 1];
        }
        let mut targets = vec![0; self.targets.len()];
        for source in (0..self.len()).rev() {
            context.check()?;
            for target in self.successors(source) {
                starts[target] -= 1;
                targets[starts[target]] = source as u32;
            }
        }
        Ok(Self { starts, targets })
    }
}
