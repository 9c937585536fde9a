//! Strongly connected components, by Tarjan's algorithm without recursion, in linear time.

use super::graphs::NONE;
use crate::context::Context;
use crate::error::Result;

/// The component of each vertex, and the number of components. `edges` has `degree` successors for
/// each vertex in turn.
pub(super) fn components(
    size: usize,
    edges: &[u32],
    context: &Context,
) -> Result<(Vec<u32>, usize)> {
    context.reserve::<[u32; 5]>(size, "Green's classes")?;
    let degree = edges.len() / size;
    // A vertex on the stack has the least place there that it is known to reach. One that has left
    // has its component, counted down from the top so that it never lowers another's.
    let (mut marks, mut count) = (vec![NONE; size], 0);
    let mut stack = Vec::new();
    // The path from the root, as each vertex's place on the stack and its next edge.
    let mut path: Vec<(u32, u32)> = Vec::new();
    for root in 0..size as u32 {
        let mut entered = Some(root).filter(|&root| marks[root as usize] == NONE);
        loop {
            if let Some(x) = entered.take() {
                context.check()?;
                marks[x as usize] = stack.len() as u32;
                path.push((stack.len() as u32, 0));
                stack.push(x);
            }
            let Some((place, next)) = path.last_mut() else { break };
            let x = stack[*place as usize] as usize;
            for &y in &edges[x * degree..][*next as usize..degree] {
                if marks[y as usize] == NONE {
                    entered = Some(y);
                    break;
                }
                marks[x] = marks[x].min(marks[y as usize]);
                *next += 1;
            }
            if entered.is_none() {
                if marks[x] == *place {
                    count += 1;
                    stack.drain(*place as usize..).for_each(|y| marks[y as usize] = NONE - count);
                }
                path.pop();
            }
        }
    }
    marks.iter_mut().for_each(|mark| *mark = NONE - 1 - *mark);
    Ok((marks, count as usize))
}
