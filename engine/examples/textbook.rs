//! Counts the congruences of an algebra by the textbook method, as the benchmark's yardstick:
//! Freese's algorithm for each pair with all distinct translations, then the closure under joins.
//! It shares only the file reader with the engine.
//!
//! `cargo run --release --example textbook FILE`

use std::process::ExitCode;

use congrua_engine::{Algebra, Context, Element, formats};
use rustc_hash::FxHashSet;

/// A partition as a forest in which each root is the least of its block.
type Forest = Vec<Element>;

fn root(forest: &mut [Element], mut x: Element) -> Element {
    while forest[usize::from(x)] != x {
        let grandparent = forest[usize::from(forest[usize::from(x)])];
        forest[usize::from(x)] = grandparent;
        x = grandparent;
    }
    x
}

fn merge(forest: &mut [Element], a: Element, b: Element) -> bool {
    let (a, b) = (root(forest, a), root(forest, b));
    if a != b {
        forest[usize::from(a.max(b))] = a.min(b);
    }
    a != b
}

fn normalise(forest: &mut [Element]) {
    for x in 0..forest.len() {
        forest[x] = forest[usize::from(forest[x])];
    }
}

/// For each element, its images under the distinct translations.
fn translations(algebra: &Algebra) -> Vec<Vec<Element>> {
    let size = algebra.size();
    let mut distinct = FxHashSet::<Vec<Element>>::default();
    for operation in algebra.operations() {
        for stride in (0..operation.arity()).map(|place| size.pow(place as u32)) {
            for slab in operation.table().chunks(size * stride) {
                let map = |start| slab[start..].iter().copied().step_by(stride).collect();
                distinct.extend((0..stride).map(map));
            }
        }
    }
    (0..size).map(|x| distinct.iter().map(|map| map[x]).collect()).collect()
}

fn principal(images: &[Vec<Element>], a: Element, b: Element) -> Forest {
    let mut forest: Forest = (0..images.len() as Element).collect();
    merge(&mut forest, a, b);
    let mut waiting = vec![(a, b)];
    while let Some((a, b)) = waiting.pop() {
        for (&x, &y) in images[usize::from(a)].iter().zip(&images[usize::from(b)]) {
            if merge(&mut forest, x, y) {
                waiting.push((x, y));
            }
        }
    }
    normalise(&mut forest);
    forest
}

fn count_congruences(algebra: &Algebra) -> usize {
    let images = translations(algebra);
    let pairs = algebra.elements().flat_map(|b| (0..b).map(move |a| (a, b)));
    let principals: FxHashSet<Forest> = pairs.map(|(a, b)| principal(&images, a, b)).collect();
    let mut waiting: Vec<Forest> = vec![algebra.elements().collect()];
    let mut all: FxHashSet<Forest> = waiting.iter().cloned().collect();
    let mut join = Forest::new();
    while let Some(congruence) = waiting.pop() {
        for principal in &principals {
            join.clone_from(&congruence);
            for (x, &least) in algebra.elements().zip(principal).filter(|(x, least)| x != *least) {
                merge(&mut join, x, least);
            }
            normalise(&mut join);
            if !all.contains(&join) {
                all.insert(join.clone());
                waiting.push(join.clone());
            }
        }
    }
    all.len()
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: textbook FILE");
        return ExitCode::FAILURE;
    };
    match formats::load(path, &formats::Options::default(), &Context::new()) {
        Ok(algebra) => {
            println!("{}", count_congruences(&algebra));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
