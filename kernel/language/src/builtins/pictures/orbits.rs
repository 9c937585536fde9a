//! The nodes of a diagram, sorted into the orbits of the algebra's automorphisms.

use congrua_engine::morphism;
use itertools::Itertools;

use crate::builtins::congruences::partition_of;
use crate::builtins::lattices::{Kind, Order};
use crate::interpreter::{Error, Result, Run, Value, element_of};

/// The orbits, in the order of their first members.
pub fn orbits(whole: &Order, nodes: &[usize], run: &Run) -> Result<Vec<Vec<usize>>> {
    let (algebra, context) = (whole.carrier()?, run.context);
    if !whole.kind().is_of_elements() {
        return Err(Error::new(
            "only congruences, subuniverses and elements are coloured by orbits",
        ));
    }
    let group = morphism::automorphism_group(algebra, context)?;
    let values = nodes.iter().map(|&node| whole.value(node));
    let numbers = if whole.kind() == Kind::Congruences {
        let partitions: Vec<_> = values.map(|v| partition_of(&v, algebra, run)).try_collect()?;
        group.partition_orbits(&partitions, context)?
    } else {
        let set = |value: Value| -> Result<Vec<_>> {
            let members =
                if whole.kind() == Kind::Elements { vec![value] } else { value.get(run)? };
            members.iter().map(|x| element_of(x, algebra.labels())).collect()
        };
        group.set_orbits(&values.map(set).collect::<Result<Vec<_>>>()?, context)?
    };
    let mut orbits = vec![Vec::new(); numbers.iter().max().map_or(0, |last| last + 1)];
    numbers.into_iter().zip(nodes).for_each(|(number, &node)| orbits[number].push(node));
    Ok(orbits)
}
