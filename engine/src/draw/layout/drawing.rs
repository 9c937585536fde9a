//! A straight-line drawing of a piece, with the measure of its faults that every search minimises.
//! Moving a node costs its edges times the edges at their height.

use std::ops::Range;

use itertools::Itertools;

use super::SLOT;
use super::piece::Piece;

/// The cost of two edges that cross. The other weights are set against it.
pub(super) const CROSSING: i64 = 1000;
/// Of an edge that touches a node. It doubles as the edge nears the centre.
const TOUCH: f32 = 3000.0;
/// The distance along a row within which an edge counts as touching.
const CLEARANCE: f32 = 1.3;
/// Of an edge that moves one unit sideways in half a level. It grows as the square.
const SLANT: i64 = 100;
/// Of a square that is not drawn as a parallelogram.
const SKEW: i64 = 700;

pub(super) struct Drawing<'a> {
    pub piece: &'a Piece,
    x: Vec<i32>,
    /// Sorted by the height of the lower end.
    edges: Vec<(usize, usize)>,
    /// For each edge: the heights of its ends, where it starts, and how it leans.
    low: Vec<f32>,
    high: Vec<f32>,
    start: Vec<f32>,
    slope: Vec<f32>,
    /// For each edge, a range that holds all the edges with which it shares some height.
    rivals: Vec<Range<usize>>,
    edges_at: Vec<Vec<usize>>,
    /// For each row, the edges that pass through it.
    passing: Vec<Vec<usize>>,
    squares: Vec<[usize; 4]>,
    squares_at: Vec<Vec<usize>>,
    /// Each node's place in its row by number, from the middle. Ties go to the natural order.
    place: Vec<i64>,
    /// The steps spent so far. Searches stop by this count, so the result never depends on a clock.
    pub work: usize,
}

impl<'a> Drawing<'a> {
    pub fn new(piece: &'a Piece) -> Self {
        let (size, y) = (piece.size(), &piece.y);
        let edges = piece.edges().sorted_by_key(|&(a, b)| (y[a], y[b])).collect_vec();
        let (mut edges_at, mut squares_at) = (vec![Vec::new(); size], vec![Vec::new(); size]);
        let mut passing = vec![Vec::new(); piece.rows.len()];
        let mut first_above = vec![usize::MAX; piece.rows.len()];
        for (edge, &(a, b)) in edges.iter().enumerate().rev() {
            edges_at[a].push(edge);
            edges_at[b].push(edge);
            first_above[y[a] as usize..y[b] as usize].fill(edge);
            (y[a] + 1..y[b]).for_each(|row| passing[row as usize].push(edge));
        }
        let rivals = |&(a, b): &(usize, usize)| {
            first_above[y[a] as usize]..edges.partition_point(|&(c, _)| y[c] < y[b])
        };
        let squares = piece.squares();
        for (index, square) in squares.iter().enumerate() {
            square.iter().for_each(|&node| squares_at[node].push(index));
        }
        let mut place = vec![0; size];
        for row in &piece.rows {
            (0..)
                .zip(row)
                .for_each(|(index, &node)| place[node] = 2 * index + 1 - row.len() as i64);
        }
        Self {
            piece,
            x: vec![0; size],
            low: edges.iter().map(|&(a, _)| y[a] as f32).collect(),
            high: edges.iter().map(|&(_, b)| y[b] as f32).collect(),
            start: vec![0.0; edges.len()],
            slope: vec![0.0; edges.len()],
            rivals: edges.iter().map(rivals).collect(),
            edges,
            edges_at,
            passing,
            squares,
            squares_at,
            place,
            work: 0,
        }
    }

    pub fn x(&self) -> &[i32] {
        &self.x
    }

    pub fn put(&mut self, node: usize, x: i32) {
        self.x[node] = x;
        for &edge in &self.edges_at[node] {
            let (a, b) = self.edges[edge];
            self.start[edge] = self.x[a] as f32;
            self.slope[edge] = (self.x[b] - self.x[a]) as f32 / (self.high[edge] - self.low[edge]);
        }
    }

    pub fn put_all(&mut self, xs: &[i32]) {
        xs.iter().enumerate().for_each(|(node, &x)| self.put(node, x));
    }

    /// Whether the node has its slot to itself.
    pub fn has_room(&self, node: usize) -> bool {
        let row = self.piece.row_of(node).iter();
        row.filter(|&&other| (self.x[other] - self.x[node]).abs() < SLOT).count() == 1
    }

    /// Positive if the rows tend to run in the order of their numbers.
    pub fn orderliness(&self) -> i64 {
        self.place.iter().zip(&self.x).map(|(place, &x)| place * i64::from(x)).sum()
    }

    /// The cost of the whole drawing.
    pub fn cost(&mut self) -> i64 {
        let mut cost = -self.orderliness();
        for edge in 0..self.edges.len() {
            cost += self.edge_cost(edge, edge + 1..self.rivals[edge].end);
        }
        cost + (0..self.squares.len()).map(|square| self.skew(square)).sum::<i64>()
    }

    /// The part of the cost that depends on where this node is.
    pub fn cost_at(&mut self, node: usize) -> i64 {
        let mut cost = -self.place[node] * i64::from(self.x[node]);
        for index in 0..self.edges_at[node].len() {
            let edge = self.edges_at[node][index];
            cost += self.edge_cost(edge, self.rivals[edge].clone());
        }
        let passing = &self.passing[self.piece.y[node] as usize];
        self.work += 2 * (passing.len() + self.squares_at[node].len());
        cost + passing.iter().map(|&edge| self.touch(edge, node)).sum::<i64>()
            + self.squares_at[node].iter().map(|&square| self.skew(square)).sum::<i64>()
    }

    fn edge_cost(&mut self, edge: usize, rivals: Range<usize>) -> i64 {
        let (a, b) = self.edges[edge];
        let (low, high) = (self.piece.y[a], self.piece.y[b]);
        let mut cost = SLANT * i64::from(self.x[b] - self.x[a]).pow(2) / i64::from(high - low);
        for row in &self.piece.rows[low as usize + 1..high as usize] {
            self.work += 1 + 2 * row.len();
            cost += row.iter().map(|&node| self.touch(edge, node)).sum::<i64>();
        }
        self.work += 16 + rivals.len();
        cost + CROSSING * i64::from(self.crossings(edge, rivals))
    }

    /// Two edges cross if they change sides between the heights that they share.
    fn crossings(&self, edge: usize, rivals: Range<usize>) -> u32 {
        let lists = [&self.low, &self.high, &self.start, &self.slope];
        let [low, high, start, slope] = lists.map(|list| list[edge]);
        let [lows, highs, starts, slopes] = lists.map(|list| &list[rivals.clone()]);
        let mut count = 0;
        for i in 0..lows.len() {
            let from = if lows[i] > low { lows[i] } else { low };
            let to = if highs[i] < high { highs[i] } else { high };
            let gap = |y: f32| start + slope * (y - low) - (starts[i] + slopes[i] * (y - lows[i]));
            count += u32::from((from < to) & (gap(from) * gap(to) < -0.01));
        }
        count
    }

    fn touch(&self, edge: usize, node: usize) -> i64 {
        let x = self.start[edge] + self.slope[edge] * (self.piece.y[node] as f32 - self.low[edge]);
        // A shallow edge runs along the row for a while.
        let clearance = CLEARANCE + 0.3 * self.slope[edge].abs();
        let distance = (x - self.x[node] as f32).abs() / clearance;
        if distance < 1.0 { (TOUCH * (2.0 - distance)) as i64 } else { 0 }
    }

    fn skew(&self, square: usize) -> i64 {
        let [bottom, a, b, top] = self.squares[square].map(|node| self.x[node]);
        if a + b == bottom + top { 0 } else { SKEW }
    }
}
