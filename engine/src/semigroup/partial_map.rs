//! Partial maps on the points `1..=n` as words: lists of images, with 0 where there is none.

use super::Word;

pub(crate) fn identity(n: usize) -> Word {
    (1..=n as u16).collect()
}

/// Writes `first` followed by `second` into `product`.
pub(crate) fn compose(first: &[u16], second: &[u16], product: &mut [u16]) {
    for (image, &x) in product.iter_mut().zip(first) {
        *image = if x == 0 { 0 } else { second[usize::from(x) - 1] };
    }
}
