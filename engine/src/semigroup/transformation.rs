//! A map from the points `0..degree` to themselves, held as its list of images.

use num_bigint::BigUint;

use crate::algebra::Element;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

/// A transformation. As in GAP, it fixes the points past its degree, so any two can be composed.
/// Products read from left to right.
///
/// ```
/// use congrua_engine::semigroup::Transformation;
///
/// let (merge, swap) = (Transformation::new(vec![0, 0])?, Transformation::new(vec![2, 1, 0])?);
/// assert_eq!(merge.then(&swap).images(), [2, 2, 0]);
/// assert!(swap.then(&swap).trimmed().is_empty());
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Transformation(Vec<Element>);

impl Transformation {
    /// The map that sends `x` to `images[x]`. An error numbers the points from 1.
    pub fn new(images: Vec<Element>) -> Result<Self> {
        let (degree, limit) = (images.len(), limits::ELEMENTS);
        if degree > limit {
            let message = format!("this map has {degree} points, and the limit is {limit}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        if let Some(image) = images.iter().map(|&y| usize::from(y) + 1).find(|&y| y > degree) {
            let message =
                format!("a transformation of the points 1 to {degree} has the image {image}");
            return Err(Error::invalid(message));
        }
        Ok(Self(images))
    }

    /// The image of each point below its degree.
    pub fn images(&self) -> &[Element] {
        &self.0
    }

    /// The images up to the last point that it moves or moves another to, as GAP prints them. Two
    /// transformations are the same map just when these agree.
    pub fn trimmed(&self) -> &[Element] {
        let moves = (0..=Element::MAX).zip(&self.0).filter(|&(x, &y)| x != y);
        &self.0[..moves.map(|(x, &y)| usize::from(y.max(x)) + 1).max().unwrap_or(0)]
    }

    /// The image of any point.
    pub fn apply(&self, point: Element) -> Element {
        self.0.get(usize::from(point)).copied().unwrap_or(point)
    }

    /// This map followed by `other`.
    pub fn then(&self, other: &Self) -> Self {
        let degree = self.0.len().max(other.0.len()) as Element;
        Self((0..degree).map(|x| other.apply(self.apply(x))).collect())
    }

    /// A power of it, by repeated squaring.
    pub fn power(&self, exponent: &BigUint, context: &Context) -> Result<Self> {
        let mut power = Self((0..self.0.len() as Element).collect());
        for bit in (0..exponent.bits()).rev() {
            context.check()?;
            power = power.then(&power);
            if exponent.bit(bit) {
                power = power.then(self);
            }
        }
        Ok(power)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing;

    proptest! {
        #![proptest_config(testing::config(200))]

        #[test]
        fn powers_are_repeated_products(
            images in (1..7u16).prop_flat_map(|n| prop::collection::vec(0..n, usize::from(n))),
            exponent in 0..20u32,
        ) {
            let f = Transformation::new(images).unwrap();
            let power = f.power(&exponent.into(), &Context::new()).unwrap();
            let short = Transformation::new(power.trimmed().to_vec()).unwrap();
            for x in 0..9 {
                let image = (0..exponent).fold(x, |y, _| f.apply(y));
                prop_assert_eq!((power.apply(x), short.apply(x)), (image, image));
            }
        }
    }
}
