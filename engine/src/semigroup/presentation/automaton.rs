//! The minimal automaton of a regular expression: Glushkov's automaton on its positions, made
//! deterministic by subsets, and minimised by Moore's refinement.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::expression::Expression;
use super::too_long;
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::partition::Partition;
use crate::semigroup::Word;

/// The number of states, and the map of each of `count` letters on them.
pub(super) fn minimal(
    expression: &Expression,
    count: usize,
    context: &Context,
) -> Result<(usize, Vec<Word>)> {
    let (edges, accepts) = deterministic(expression, count, context)?;
    let mut classes = Partition::kernel(accepts);
    loop {
        context.check()?;
        let class = |state: usize| classes.representatives()[state];
        let finer = Partition::kernel(edges.iter().enumerate().map(|(state, ends)| {
            ends.iter().map(|&end| class(end)).chain([class(state)]).collect_vec()
        }));
        if finer == classes {
            break;
        }
        classes = finer;
    }
    let (blocks, numbers) = (classes.blocks(), classes.block_indices());
    let map = |letter: usize| {
        blocks.iter().map(|block| numbers[edges[usize::from(block[0])][letter]] + 1).collect()
    };
    Ok((blocks.len(), (0..count).map(map).collect()))
}

/// The end of each letter from each state, and whether each state accepts.
fn deterministic(
    expression: &Expression,
    count: usize,
    context: &Context,
) -> Result<(Vec<Vec<usize>>, Vec<bool>)> {
    // Position 0 stands before the word.
    let mut positions = Positions(vec![(&[], FixedBitSet::new())]);
    let Ends { first, mut last, is_nullable } = positions.add(expression);
    positions.0[0].1 = first;
    last.extend(is_nullable.then_some(0));
    let mut states = vec![vec![0]];
    let mut numbers = FxHashMap::from_iter([(vec![0], 0)]);
    let mut edges = Vec::new();
    while let Some(state) = states.get(edges.len()) {
        context.check()?;
        let (mut next, mut ends) = (FixedBitSet::new(), vec![Vec::new(); count]);
        state.iter().for_each(|&position: &usize| next.union_with(&positions.0[position].1));
        for position in next.ones() {
            positions.0[position].0.iter().for_each(|&letter| ends[letter].push(position));
        }
        let number = |end: Vec<usize>| {
            *numbers.entry(end).or_insert_with_key(|end| {
                states.push(end.clone());
                states.len() - 1
            })
        };
        edges.push(ends.into_iter().map(number).collect());
        if states.len() > limits::ELEMENTS {
            return Err(too_long("the automaton of an expression", limits::ELEMENTS, "states"));
        }
    }
    let accepts = |state: &Vec<usize>| state.iter().any(|&position| last.contains(position));
    Ok((edges, states.iter().map(accepts).collect()))
}

/// For each place where the expression has a letter: the letters, and the places that may follow.
struct Positions<'a>(Vec<(&'a [usize], FixedBitSet)>);

/// The positions where the words of a part may start and end, and whether one of them is empty.
#[derive(Default)]
struct Ends {
    first: FixedBitSet,
    last: FixedBitSet,
    is_nullable: bool,
}

impl<'a> Positions<'a> {
    fn add(&mut self, expression: &'a Expression) -> Ends {
        let mut ends = Ends::default();
        match expression {
            Expression::Letters(letters) => {
                ends.first.grow_and_insert(self.0.len());
                ends.last.grow_and_insert(self.0.len());
                self.0.push((letters, FixedBitSet::new()));
            }
            Expression::Union(parts) => {
                for part in parts.iter().map(|part| self.add(part)) {
                    ends.first.union_with(&part.first);
                    ends.last.union_with(&part.last);
                    ends.is_nullable |= part.is_nullable;
                }
            }
            Expression::Product(parts) => {
                ends.is_nullable = true;
                for part in parts {
                    let mut part = self.add(part);
                    self.chain(&ends, &part);
                    if ends.is_nullable {
                        ends.first.union_with(&part.first);
                    }
                    if part.is_nullable {
                        part.last.union_with(&ends.last);
                    }
                    (ends.last, ends.is_nullable) =
                        (part.last, ends.is_nullable && part.is_nullable);
                }
            }
            Expression::Plus(part) => {
                ends = self.add(part);
                self.chain(&ends, &ends);
            }
        }
        ends
    }

    fn chain(&mut self, before: &Ends, after: &Ends) {
        before.last.ones().for_each(|position| self.0[position].1.union_with(&after.first));
    }
}
