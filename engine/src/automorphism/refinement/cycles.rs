//! The cycle structure of pairs of translations, which tells elements apart where counting cannot.
//!
//! In a Steiner quasigroup, any two elements `a` and `b` generate a third and no more, and all the
//! others then still look alike in the table. But the lengths of the cycles of `x ↦ a * (b * x)`
//! differ from pair to pair. These are the cycle graphs of Cole, Cummings and White. With `a` fixed
//! they colour every `b`, at the cost of reading the table once, and spare the search two levels.

use super::colouring::Colouring;
use super::mix;
use crate::algebra::{Element, Operation};
use crate::context::Context;
use crate::error::Result;

/// Adds a hash of the lengths of those cycles to the sum of each `b` that shares its cell.
pub(super) fn add(
    sums: &mut [u64],
    a: Element,
    colouring: &Colouring,
    operations: &[&Operation],
    context: &Context,
) -> Result<()> {
    let size = sums.len();
    let (mut composite, mut times) = (vec![0; size], vec![0; size]);
    for (index, f) in operations.iter().enumerate().filter(|(_, f)| f.arity() == 2) {
        let translation = |x: Element, on_left: bool| {
            let (start, step) = if on_left { (size, 1) } else { (1, size) };
            f.table()[usize::from(x) * start..].iter().copied().step_by(step).take(size)
        };
        // The side on which `a` has more images has more cycles.
        let [left, right] = [true, false].map(|side| translation(a, side).collect::<Vec<_>>());
        let on_left = rank(&left) >= rank(&right);
        let outer = if on_left { left } else { right };
        for &b in colouring.open_cells().flat_map(|cell| &colouring.order()[cell]) {
            context.check()?;
            let product = outer[usize::from(b)];
            let apply = |(image, x): (&mut Element, Element)| *image = outer[usize::from(x)];
            // Where `a` and `b` associate with everything, the map is a single translation, and
            // says little that is new. Semigroups thus skip the walk.
            let associates = if on_left {
                let row = |x: Element| &f.table()[usize::from(x) * size..][..size];
                composite.iter_mut().zip(row(b).iter().copied()).for_each(apply);
                composite == row(product)
            } else {
                composite.iter_mut().zip(translation(b, false)).for_each(apply);
                composite.iter().copied().eq(translation(product, false))
            };
            if !associates {
                let colour = u64::from(colouring.colours()[usize::from(b)]);
                let hash = cycle_type(&composite, &mut times) ^ (index as u64) << 16 ^ colour;
                sums[usize::from(b)] = sums[usize::from(b)].wrapping_add(mix(hash));
            }
        }
    }
    Ok(())
}

/// The number of images.
fn rank(map: &[Element]) -> usize {
    let mut is_image = vec![false; map.len()];
    map.iter().filter(|&&y| !std::mem::replace(&mut is_image[usize::from(y)], true)).count()
}

/// A hash of the lengths of the cycles of any map. `times` is room for when each point was reached.
fn cycle_type(map: &[Element], times: &mut [Element]) -> u64 {
    times.fill(0);
    let (mut hash, mut now) = (0u64, 0);
    for start in 0..map.len() {
        let (before, mut x) = (now, start);
        while times[x] == 0 {
            now += 1;
            times[x] = now;
            x = usize::from(map[x]);
        }
        if times[x] > before {
            hash = hash.wrapping_add(mix(u64::from(now - times[x])));
        }
        if usize::from(now) == map.len() {
            break;
        }
    }
    hash
}
