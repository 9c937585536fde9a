//! The variables of the search, with the images that each can have alone and that any two can have
//! together.
//!
//! Two images fit together if the short relations between the two variables hold between them too.
//! Pairs with the same short relations share one constraint: a chain has two, for `x < y` and
//! `x > y`, however long it is. A constraint is a matrix of bits, whose rows are made when first read.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::algebra::{Element, next_tuple};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::bits::{self, Sets};
use crate::limits;
use crate::morphism::extension::Extension;
use crate::morphism::problem::{Demand, Problem};

const NONE: Element = Element::MAX;

pub(super) struct Constraints<'a> {
    pub(super) problem: &'a Problem,
    /// Elements that generate the source. A variable is a position in this list.
    pub(super) elements: Vec<Element>,
    /// The variable of each element of the source, if it is one.
    pub(super) variables: Vec<Option<u16>>,
    /// For each variable, the images that suit what it generates alone.
    pub(super) domains: Sets,
    /// For each ordered pair of variables, its place among the constraints.
    kinds: Vec<u32>,
    constraints: Vec<Constraint>,
}

struct Constraint {
    /// Entries of the tables, each as its pair of operations, its arguments and its value. The two
    /// variables are 0 and 1, and each further element has the next number when it first appears.
    relations: Vec<Element>,
    /// The images that any variable in the second place can have.
    columns: Vec<usize>,
    rows: OnceLock<Box<[Row]>>,
}

type Row = OnceLock<Box<[usize]>>;

impl<'a> Constraints<'a> {
    /// `start` is the map on the constants, of which no element of `elements` is a member.
    pub(super) fn new(
        problem: &'a Problem,
        elements: Vec<Element>,
        start: &mut Extension,
        context: &Context,
    ) -> Result<Self> {
        let (count, len) = (elements.len(), start.members().len());
        let mut variables = vec![None; problem.source.size()];
        let mut domains = Sets::empty(problem.target.size(), count);
        for (variable, &x) in elements.iter().enumerate() {
            variables[usize::from(x)] = Some(variable as u16);
            for y in problem.target.elements() {
                if start.extend(x, y)? {
                    start.truncate(len);
                    bits::insert(&mut domains[variable], y.into());
                }
            }
        }
        // The more pairs there are, the shorter the relations that are worth a look.
        let is_worth_it = count > 2 && !problem.is_unary();
        let most = if is_worth_it { (1 << 17) / (count * count).max(128) } else { 0 };
        let mut reader = Reader::new(problem, most);
        let (mut kinds, mut constraints) = (vec![0; count * count], Vec::new());
        let mut known = FxHashMap::<Vec<Element>, u32>::default();
        for (first, &a) in elements.iter().enumerate() {
            for (second, &b) in elements.iter().enumerate().filter(|&(_, &b)| b != a) {
                context.check()?;
                let relations = reader.read(a, b);
                let kind = known.get(relations).copied().unwrap_or_else(|| {
                    let (relations, columns) = (relations.to_vec(), vec![0; domains.width()]);
                    known.insert(relations.clone(), constraints.len() as u32);
                    constraints.push(Constraint { relations, columns, rows: OnceLock::new() });
                    constraints.len() as u32 - 1
                });
                kinds[first * count + second] = kind;
                bits::unite(&mut constraints[kind as usize].columns, &domains[second]);
            }
        }
        Ok(Self { problem, elements, variables, domains, kinds, constraints })
    }

    /// A number that two ordered pairs of variables share just when they share their constraint.
    #[inline]
    pub(super) fn kind(&self, first: usize, second: usize) -> usize {
        self.kinds[first * self.elements.len() + second] as usize
    }

    /// The images that the second variable of a pair can have when the first has this one.
    #[inline]
    pub(super) fn row(&self, kind: usize, image: usize) -> &[usize] {
        let (constraint, size) = (&self.constraints[kind], self.problem.target.size());
        let rows = constraint.rows.get_or_init(|| (0..size).map(|_| OnceLock::new()).collect());
        rows[image].get_or_init(|| {
            let (mut row, mut images) = (constraint.columns.clone(), Vec::new());
            for other in bits::ones(&constraint.columns) {
                if !self.hold(&constraint.relations, [image, other], &mut images) {
                    bits::remove(&mut row, other);
                }
            }
            row.into()
        })
    }

    /// About how many steps it takes to make every row.
    pub(super) fn cost(&self) -> usize {
        let row = |c: &Constraint| bits::count(&c.columns) * c.relations.len() / 2;
        self.constraints.iter().map(row).sum::<usize>().saturating_mul(self.problem.target.size())
    }

    fn hold(&self, mut relations: &[Element], start: [usize; 2], images: &mut Vec<usize>) -> bool {
        let is_injective = self.problem.demand == Demand::Injective;
        images.clear();
        images.extend(start);
        while let Some((&pair, rest)) = relations.split_first() {
            let pair = &self.problem.pairs[usize::from(pair)];
            let digit = |index, &x: &Element| index * pair.target.size() + images[usize::from(x)];
            let value = usize::from(pair.target.table()[rest[..pair.arity].iter().fold(0, digit)]);
            match images.get(usize::from(rest[pair.arity])) {
                Some(&image) if image == value => {}
                None if !(is_injective && images.contains(&value)) => images.push(value),
                _ => return false,
            }
            relations = &rest[pair.arity + 1..];
        }
        !(is_injective && start[0] == start[1])
    }
}

/// Reads the short relations between two elements off the tables of the source.
struct Reader<'a> {
    problem: &'a Problem,
    /// The length past which no more are read. All entries whose arguments are the two come first.
    most: usize,
    members: Vec<Element>,
    numbers: Vec<Element>,
    relations: Vec<Element>,
}

impl<'a> Reader<'a> {
    fn new(problem: &'a Problem, most: usize) -> Self {
        let numbers = vec![NONE; problem.source.size()];
        Self { problem, most, members: Vec::new(), numbers, relations: Vec::new() }
    }

    fn read(&mut self, a: Element, b: Element) -> &[Element] {
        self.members.drain(..).for_each(|x| self.numbers[usize::from(x)] = NONE);
        self.relations.clear();
        self.number(a);
        self.number(b);
        let mut newest = 1;
        while usize::from(newest) < self.members.len() && self.has_room(newest) {
            for (index, pair) in self.problem.pairs.iter().enumerate() {
                if self.problem.associative && newest > 1 {
                    self.record(index, &[newest, 0]);
                    self.record(index, &[newest, 1]);
                    continue;
                }
                let tuple = &mut [0; limits::ARITY][..pair.arity];
                loop {
                    if newest == 1 || tuple.contains(&newest) {
                        self.record(index, tuple);
                    }
                    if !self.has_room(newest) || !next_tuple(tuple, usize::from(newest) + 1) {
                        break;
                    }
                }
            }
            newest += 1;
        }
        &self.relations
    }

    fn has_room(&self, newest: Element) -> bool {
        newest == 1 || self.relations.len() < self.most
    }

    fn record(&mut self, pair: usize, arguments: &[Element]) {
        let f = &self.problem.pairs[pair].source;
        let digit = |index, &x: &Element| index * f.size() + usize::from(self.members[x as usize]);
        let value = self.number(f.table()[arguments.iter().fold(0, digit)]);
        self.relations.push(pair as Element);
        self.relations.extend(arguments.iter().chain([&value]));
    }

    fn number(&mut self, x: Element) -> Element {
        if self.numbers[usize::from(x)] == NONE {
            self.numbers[usize::from(x)] = self.members.len() as Element;
            self.members.push(x);
        }
        self.numbers[usize::from(x)]
    }
}
