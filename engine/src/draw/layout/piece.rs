//! An interval of a lattice, with its nodes sorted into the rows of a diagram.

use itertools::Itertools;

use crate::lattice::Lattice;

/// Up to this size, a node on a short chain may sit halfway between two levels.
const HALF_LEVELS: usize = 20;

/// The nodes are numbered from 0, each after all that lie below it.
pub(super) struct Piece {
    pub up: Vec<Vec<usize>>,
    pub down: Vec<Vec<usize>>,
    /// Each node's height in half levels. A cover is at least one whole level higher.
    pub y: Vec<i32>,
    /// The nodes at each height, ascending. Some rows are empty.
    pub rows: Vec<Vec<usize>>,
}

impl Piece {
    /// The interval that consists of the nodes from `low` to `high`. Each node is as far from the
    /// bottom as its longest chain down demands, and as far from the top, and midway if that
    /// leaves a choice, unless the nodes are to `sink` as low as they can.
    pub fn new(lattice: &Lattice, low: usize, high: usize, sink: bool) -> Self {
        let size = high - low + 1;
        let (mut up, mut down) = (vec![Vec::new(); size], vec![Vec::new(); size]);
        let mut depth = vec![0; size];
        for node in (low..high).rev() {
            for cover in lattice.upper_covers(node) {
                let (a, b) = (node - low, cover - low);
                up[a].push(b);
                down[b].push(a);
                depth[a] = depth[a].max(depth[b] + 1);
            }
        }
        let height = |node: usize| {
            let rank = lattice.rank(low + node) - lattice.rank(low);
            let halves = rank + if sink { rank } else { depth[0] - depth[node] };
            (if size <= HALF_LEVELS { halves } else { halves / 2 * 2 }) as i32
        };
        let y = (0..size).map(height).collect_vec();
        let mut rows = vec![Vec::new(); 2 * depth[0] + 1];
        (0..size).for_each(|node| rows[y[node] as usize].push(node));
        Self { up, down, y, rows }
    }

    pub fn size(&self) -> usize {
        self.y.len()
    }

    pub fn row_of(&self, node: usize) -> &[usize] {
        &self.rows[self.y[node] as usize]
    }

    pub fn widest_row(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.up.iter().enumerate().flat_map(|(a, covers)| covers.iter().map(move |&b| (a, b)))
    }

    /// Whether all maximal chains have the same length.
    pub fn is_graded(&self) -> bool {
        self.edges().all(|(a, b)| self.y[b] - self.y[a] == 2)
    }

    /// By Markowsky's theorem: graded, with as many irreducibles of each kind as its height.
    pub fn is_distributive(&self) -> bool {
        let irreducibles = |covers: &[Vec<usize>]| covers.iter().filter(|c| c.len() == 1).count();
        let height = self.rows.len() / 2;
        self.is_graded() && irreducibles(&self.up) == height && irreducibles(&self.down) == height
    }

    /// The four-element intervals `[bottom, a, b, top]` in which `a` and `b` are incomparable,
    /// counting only paths of two covers.
    pub fn squares(&self) -> Vec<[usize; 4]> {
        let mut squares = Vec::new();
        for (bottom, middles) in self.up.iter().enumerate() {
            let paths = middles.iter().flat_map(|&a| self.up[a].iter().map(move |&top| (top, a)));
            for paths in paths.sorted_unstable().collect_vec().chunk_by(|p, q| p.0 == q.0) {
                if let &[(top, a), (_, b)] = paths {
                    squares.push([bottom, a, b, top]);
                }
            }
        }
        squares
    }
}
