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

/// The map that undoes an injective one.
pub(super) fn inverse(map: &[u16]) -> Option<Word> {
    let mut inverse = vec![0; map.len()];
    for (&y, x) in map.iter().zip(1..=u16::MAX).filter(|&(&y, _)| y != 0) {
        if std::mem::replace(&mut inverse[usize::from(y) - 1], x) != 0 {
            return None;
        }
    }
    Some(inverse)
}
