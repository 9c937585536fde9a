//! Sets of up to 64 elements, each held in one word.

pub(super) type Set = u64;

#[inline]
pub(super) fn only(element: usize) -> Set {
    1 << element
}

/// The elements `0..count`.
#[inline]
pub(super) fn below(count: usize) -> Set {
    Set::MAX.unbounded_shr(Set::BITS - count as u32)
}

/// Whether a set that is not empty has just one element.
#[inline]
pub(super) fn is_single(set: Set) -> bool {
    set & set.wrapping_sub(1) == 0
}

#[inline]
pub(super) fn least(set: Set) -> usize {
    set.trailing_zeros() as usize
}

/// The elements in ascending order.
#[inline]
pub(super) fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let element = (set != 0).then(|| least(set))?;
        set &= set - 1;
        Some(element)
    })
}
