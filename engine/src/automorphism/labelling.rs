//! The leaves of the tree of [refinements](super::refinement) that may give the canonical form.
//!
//! Each leaf numbers the elements. The canonical one has the greatest traces and then the greatest
//! tables. The tree is searched breadth first, as in Piperno's Traces: of each level only the nodes
//! with the greatest traces are kept, so no subtree is searched that a later one would beat. Of each
//! node just one child of each orbit is looked at. Where cells are orbits, the first path to the
//! automorphism group is thus all that it takes.

use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;

use super::refinement::{Mark, Refiner};
use super::search::Path;
use crate::algebra::Element;
use crate::error::Result;

#[derive(Clone, PartialEq)]
enum Step {
    Individualise(Element),
    /// Every permutation of this cell is an automorphism, so any order of it will do.
    Shatter(Range<usize>),
}

/// What is known of a node's automorphisms.
enum Group {
    Unknown,
    Trivial,
    /// The node is at this depth of an explored path.
    Explored(Rc<Path>, usize),
}

struct Node {
    steps: Vec<Step>,
    group: Group,
}

/// Hands over the order of the elements at each leaf with the greatest traces, up to automorphisms.
pub(crate) fn best_leaves(
    refiner: &mut Refiner,
    visit: &mut dyn FnMut(&[Element]) -> Result<()>,
) -> Result<()> {
    let path = Path::from_root(refiner)?;
    if path.levels.is_empty() {
        return visit(refiner.colouring.order());
    }
    if path.levels.iter().all(|level| level.rivals.is_empty()) {
        return visit(&path.leaf);
    }
    let mut walk = Walk { refiner, steps: Vec::new(), marks: Vec::new() };
    let mut nodes = vec![Node { steps: Vec::new(), group: Group::Explored(path.into(), 0) }];
    loop {
        let (mut next, mut greatest) = (Vec::new(), Vec::new());
        for node in &nodes {
            walk.go_to(&node.steps)?;
            let mark = walk.refiner.colouring.mark();
            for (step, group) in children(&node.group, walk.refiner)? {
                let ordering = compare(&step, &mut greatest, walk.refiner)?;
                walk.refiner.colouring.restore(mark);
                if ordering.is_gt() {
                    next.clear();
                }
                if ordering.is_ge() {
                    next.push(Node { steps: [&node.steps[..], &[step]].concat(), group });
                }
            }
        }
        if next.is_empty() {
            break;
        }
        nodes = next;
    }
    nodes.iter().try_for_each(|node| {
        walk.go_to(&node.steps)?;
        visit(walk.refiner.colouring.order())
    })
}

/// One child of each orbit of the refiner's node.
fn children(group: &Group, refiner: &mut Refiner) -> Result<Vec<(Step, Group)>> {
    let (path, depth) = match group {
        Group::Trivial => {
            let members = &refiner.colouring.order()[refiner.target()?.unwrap_or_default()];
            return Ok(members.iter().map(|&x| (Step::Individualise(x), Group::Trivial)).collect());
        }
        Group::Unknown => (Rc::new(Path::explore(refiner)?), 0),
        Group::Explored(path, depth) => (Rc::clone(path), *depth),
    };
    let Some(level) = path.levels.get(depth) else { return Ok(Vec::new()) };
    let step = level.point.map_or(Step::Shatter(level.cell.clone()), Step::Individualise);
    let mut children = vec![(step, Group::Explored(Rc::clone(&path), depth + 1))];
    if !level.rivals.is_empty() {
        // An orbit that is as long as the group is large has trivial stabilisers.
        let order = path.order(depth);
        children.extend(level.rivals.iter().map(|&(x, length)| {
            let is_regular = order == BigUint::from(length);
            (Step::Individualise(x), if is_regular { Group::Trivial } else { Group::Unknown })
        }));
    }
    Ok(children)
}

/// Compares the traces of a step with the greatest so far, and keeps the greater. The refinement
/// stops at the first trace that is less.
fn compare(step: &Step, greatest: &mut Vec<u64>, refiner: &mut Refiner) -> Result<Ordering> {
    let (mut ordering, mut len) = (Ordering::Equal, 0);
    if let &Step::Individualise(x) = step {
        refiner.descend(x, &mut |trace| {
            ordering = ordering.then(Some(&trace).cmp(&greatest.get(len)));
            if ordering.is_gt() {
                greatest.truncate(len);
                greatest.push(trace);
            }
            len += 1;
            ordering.is_ge()
        })?;
    }
    Ok(ordering.then(len.cmp(&greatest.len())))
}

/// The refiner, with the steps that led to its node and the mark before each.
struct Walk<'a, 'b> {
    refiner: &'a mut Refiner<'b>,
    steps: Vec<Step>,
    marks: Vec<Mark>,
}

impl Walk<'_, '_> {
    /// Goes up to the common ancestor, and down from there.
    fn go_to(&mut self, steps: &[Step]) -> Result<()> {
        let common =
            self.steps.iter().zip(steps).take_while(|(ours, theirs)| ours == theirs).count();
        if let Some(&mark) = self.marks.get(common) {
            self.refiner.colouring.restore(mark);
        }
        self.steps.truncate(common);
        self.marks.truncate(common);
        for step in &steps[common..] {
            self.steps.push(step.clone());
            self.marks.push(self.refiner.colouring.mark());
            match step {
                Step::Individualise(x) => _ = self.refiner.descend(*x, &mut |_| true)?,
                Step::Shatter(cell) => self.refiner.colouring.shatter(cell.clone()),
            }
        }
        Ok(())
    }
}
