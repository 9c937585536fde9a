//! Places the D-classes of an egg-box in levels, by their depth. An edge that skips a level keeps a
//! lane of its own there, so none passes through a grid. Each level is sorted by the mean places of
//! its neighbours, a few times down and up.

use itertools::Itertools;

use super::grid::Drawn;
use crate::context::Context;
use crate::draw::scene::{Mark, Pen, Point, Scene, point};
use crate::error::Result;
use crate::lattice::bits;
use crate::semigroup::{DClass, Green};

/// The room between two grids of a level, and the least between two levels.
const GAP: Point = Point { x: 22.0, y: 30.0 };
const SWEEPS: usize = 9;

/// For each D-class, those directly below it.
pub(super) fn covers(green: &Green, context: &Context) -> Result<Vec<Vec<usize>>> {
    let below = green.strictly_below(context)?;
    let covers = |class: &DClass| {
        let is_direct = |&x: &usize| !class.below.iter().any(|&y| bits::contains(&below[y], x));
        class.below.iter().copied().filter(is_direct).collect()
    };
    Ok(green.d_classes().iter().map(covers).collect())
}

/// A grid with its caption, or a lane.
#[derive(Default)]
struct Item {
    /// The middle of the grid, and how far it reaches to the left and the right of that.
    x: f32,
    reach: [f32; 2],
    height: f32,
    /// Its neighbours on the level above, and on the level below.
    links: [Vec<usize>; 2],
}

pub(super) fn arrange(
    grids: Vec<Drawn>,
    classes: &[DClass],
    covers: &[Vec<usize>],
    context: &Context,
) -> Result<Scene> {
    let item = |Drawn { scene, extent }: &Drawn| {
        let ([low, high], middle) = (scene.bounds(), extent.x / 2.0);
        Item { reach: [middle, high.x - middle], height: high.y - low.y, ..Item::default() }
    };
    let mut items = grids.iter().map(item).collect_vec();
    let mut levels = vec![Vec::new(); classes.last().map_or(0, |last| last.depth + 1)];
    for (upper, class) in classes.iter().enumerate() {
        levels[class.depth].push(upper);
        for &lower in &covers[upper] {
            let mut path = vec![upper];
            for level in &mut levels[class.depth + 1..classes[lower].depth] {
                level.push(items.len());
                path.push(items.len());
                items.push(Item { reach: [-GAP.x / 4.0; 2], ..Item::default() });
            }
            for (from, to) in path.into_iter().chain([lower]).tuple_windows() {
                items[from].links[1].push(to);
                items[to].links[0].push(from);
            }
        }
    }
    for sweep in 0..SWEEPS {
        context.check()?;
        let (side, count) = (sweep % 2, levels.len());
        for level in (0..count).map(|level| if side == 0 { level } else { count - 1 - level }) {
            place(&mut levels[level], &mut items, side);
        }
    }
    Ok(assemble(grids, &items, &levels))
}

/// Sorts a level and centres it beside its neighbours on one side.
fn place(level: &mut [usize], items: &mut [Item], side: usize) {
    let wish = |item: &Item| match &item.links[side][..] {
        [] => item.x,
        links => links.iter().map(|&other| items[other].x).sum::<f32>() / links.len() as f32,
    };
    let mut wishes = level.iter().map(|&item| (wish(&items[item]), item)).collect_vec();
    wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut edge, mut offset) = (0.0, 0.0);
    for (place, &(wish, item)) in level.iter_mut().zip(&wishes) {
        *place = item;
        items[item].x = edge + items[item].reach[0];
        edge = items[item].x + items[item].reach[1] + GAP.x;
        offset += (wish - items[item].x) / wishes.len() as f32;
    }
    level.iter().for_each(|&item| items[item].x = (items[item].x + offset).round());
}

fn assemble(grids: Vec<Drawn>, items: &[Item], levels: &[Vec<usize>]) -> Scene {
    // The top and the bottom of each item's level. Edges slant only between the levels.
    let (mut bands, mut y) = (vec![[0.0; 2]; items.len()], 0.0f32);
    for level in levels {
        let height = level.iter().map(|&item| items[item].height).fold(0.0, f32::max);
        level.iter().for_each(|&item| bands[item] = [y, y + height]);
        let runs = level
            .iter()
            .map(|&item| &items[item])
            .flat_map(|item| item.links[1].iter().map(|&lower| (items[lower].x - item.x).abs()));
        y = (y + height + (runs.fold(0.0, f32::max) / 6.0).clamp(GAP.y, 4.0 * GAP.y)).round();
    }
    let mut whole = Scene::default();
    let mut rule = |ends: [Point; 2]| whole.marks.push(Mark::Rule(ends, Pen::PLAIN));
    let extent = |item: usize| grids.get(item).map_or(Point::default(), |grid| grid.extent);
    let corner = |item: usize| {
        let at = point(items[item].x, (bands[item][0] + bands[item][1]) / 2.0) - extent(item) * 0.5;
        point(at.x.round(), at.y.round())
    };
    for (number, Item { x, links, .. }) in items.iter().enumerate() {
        let sides = [corner(number).y, corner(number).y + extent(number).y];
        for side in (0..2).filter(|&side| !links[side].is_empty()) {
            rule([point(*x, sides[side]), point(*x, bands[number][side])]);
        }
        for &lower in &links[1] {
            rule([point(*x, bands[number][1]), point(items[lower].x, bands[lower][0])]);
        }
    }
    let corners = (0..grids.len()).map(corner).collect_vec();
    for (mut grid, corner) in grids.into_iter().zip(corners) {
        grid.scene.shift(corner);
        whole.marks.append(&mut grid.scene.marks);
    }
    whole
}
