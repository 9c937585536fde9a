//! The action of a permutation group on sets of points and on partitions, such as that of `Aut(A)`
//! on `Sub(A)` and `Con(A)`. An orbit is walked by the generators, at the cost of its length.

use std::hash::Hash;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Permutation, PermutationGroup};
use crate::algebra::Element;
use crate::context::Context;
use crate::error::Result;
use crate::partition::Partition;

impl PermutationGroup {
    /// The number of each set's orbit, counted from 0 as the orbits are met. The sets need not fill
    /// their orbits. Panics if a member is no point.
    pub fn set_orbits(&self, sets: &[Vec<Element>], context: &Context) -> Result<Vec<usize>> {
        let sets = sets.iter().map(|set| set.iter().copied().sorted_unstable().dedup().collect());
        let image = |set: &Vec<Element>, g: &Permutation| {
            set.iter().map(|&x| g.apply(x)).sorted_unstable().collect()
        };
        self.number_orbits(sets, image, context)
    }

    /// The same for partitions, which must be of all the points.
    pub fn partition_orbits(
        &self,
        partitions: &[Partition],
        context: &Context,
    ) -> Result<Vec<usize>> {
        // Preimages have the same orbits as images, and need no inverse.
        let preimage = |partition: &Partition, g: &Permutation| {
            let blocks = partition.representatives();
            Partition::kernel(g.images().iter().map(|&y| blocks[usize::from(y)]))
        };
        self.number_orbits(partitions.iter().cloned(), preimage, context)
    }

    fn number_orbits<T: Clone + Eq + Hash>(
        &self,
        items: impl Iterator<Item = T>,
        act: impl Fn(&T, &Permutation) -> T,
        context: &Context,
    ) -> Result<Vec<usize>> {
        let (mut orbit_of, mut count, mut numbers) = (FxHashMap::default(), 0, Vec::new());
        for start in items {
            if !orbit_of.contains_key(&start) {
                orbit_of.insert(start.clone(), count);
                let mut waiting = vec![start.clone()];
                while let Some(item) = waiting.pop() {
                    context.check()?;
                    let images = self.generators().iter().map(|g| act(&item, g));
                    waiting.extend(images.filter(|y| orbit_of.insert(y.clone(), count).is_none()));
                }
                count += 1;
            }
            numbers.push(orbit_of[&start]);
        }
        Ok(numbers)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{Enumeration, Labels, testing};

    proptest! {
        #![proptest_config(testing::config(100))]

        #[test]
        fn an_orbit_holds_the_images_under_all_elements(
            seeds in prop::collection::vec(any::<u64>(), 0..3),
            colourings in prop::collection::vec(prop::array::uniform5(0..3u16), 0..8),
        ) {
            let (context, labels) = (Context::new(), Labels::numbered(0, 5).unwrap());
            let random = |&seed: &u64| Permutation::from_images(testing::permutation(5, seed));
            let generators = seeds.iter().map(random).collect();
            let group = PermutationGroup::new(labels, generators, &context).unwrap();
            let all = group.elements().to_vec(&context).unwrap();
            let set = |c: &[u16; 5]| (0..5).filter(|&x| c[usize::from(x)] == 0).collect_vec();
            let partition = |c: &[u16; 5]| Partition::kernel(c.iter().copied());
            let (sets, partitions): (Vec<_>, Vec<_>) =
                colourings.iter().map(|c| (set(c), partition(c))).unzip();
            let sets = group.set_orbits(&sets, &context).unwrap();
            let partitions = group.partition_orbits(&partitions, &context).unwrap();
            for [(i, a), (j, b)] in colourings.iter().enumerate().array_combinations() {
                let under = |g: &Permutation| [0, 1, 2, 3, 4].map(|x| a[usize::from(g.apply(x))]);
                let moved = || all.iter().map(under);
                prop_assert_eq!(sets[i] == sets[j], moved().any(|c| set(&c) == set(b)));
                let are_alike = moved().any(|c| partition(&c) == partition(b));
                prop_assert_eq!(partitions[i] == partitions[j], are_alike);
            }
        }
    }
}
