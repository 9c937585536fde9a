//! The orbits of an algebra's automorphisms on its congruences, subuniverses or elements. Each orbit
//! is walked by the group's generators, also where it leaves the interval that is drawn.

use congrua_engine::group::Permutation;
use congrua_engine::{Element, Partition, morphism};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::builtins::congruences::partition_of;
use crate::builtins::lattices::{Kind, LatticeValue};
use crate::interpreter::{Result, Run, Value, element_of};

/// The `nodes` sorted into orbits, in the order of their first members.
pub fn orbits(whole: &LatticeValue, nodes: &[usize], run: &Run) -> Result<Vec<Vec<usize>>> {
    let group = morphism::automorphism_group(&whole.algebra, run.context)?;
    let (mut orbits, mut orbit_of) = (Vec::<Vec<usize>>::new(), FxHashMap::default());
    for &node in nodes {
        let start = form(whole, node, run)?;
        if !orbit_of.contains_key(&start) {
            orbit_of.insert(start.clone(), orbits.len());
            let mut waiting = vec![start.clone()];
            while let Some(form) = waiting.pop() {
                run.context.check()?;
                for generator in group.generators() {
                    let image = moved(whole.kind(), &form, generator);
                    if orbit_of.insert(image.clone(), orbits.len()).is_none() {
                        waiting.push(image);
                    }
                }
            }
            orbits.push(Vec::new());
        }
        orbits[orbit_of[&start]].push(node);
    }
    Ok(orbits)
}

/// A congruence as the representative of each element, and any other node as a sorted set.
fn form(whole: &LatticeValue, node: usize, run: &Run) -> Result<Vec<Element>> {
    let (value, labels) = (whole.value(node), whole.algebra.labels());
    match whole.kind() {
        Kind::Congruences => {
            Ok(partition_of(&value, &whole.algebra, run)?.representatives().into())
        }
        Kind::Subuniverses => {
            value.get::<Vec<Value>>(run)?.iter().map(|x| element_of(x, labels)).collect()
        }
        Kind::Elements => Ok(vec![element_of(&value, labels)?]),
    }
}

/// A set's image, or a congruence's preimage, which has the same orbit.
fn moved(kind: Kind, form: &[Element], automorphism: &Permutation) -> Vec<Element> {
    if kind == Kind::Congruences {
        let blocks = automorphism.images().iter().map(|&image| form[usize::from(image)]);
        return Partition::kernel(blocks).representatives().into();
    }
    form.iter().map(|&x| automorphism.apply(x)).sorted_unstable().collect()
}
