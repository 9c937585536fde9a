//! The allocator that counts.

use std::alloc::{GlobalAlloc, Layout, System};

use congrua_language::memory::{freed, prepare_for, resized, taken};

/// The system's allocator, with a count of the bytes in use.
pub struct Counting;

/// Counts a block as what it takes with the system allocator's header and rounding.
fn weight(size: usize) -> usize {
    (size.saturating_add(23) & !15).max(32)
}

#[inline]
fn counted(block: *mut u8, size: usize) -> *mut u8 {
    if !block.is_null() {
        taken(weight(size));
    }
    block
}

#[allow(unsafe_code, reason = "an allocator cannot be written without it")]
// SAFETY: each method hands its arguments on to the system's allocator unchanged, and the count
// neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        prepare_for(layout.size());
        // SAFETY: the caller's contract is the same.
        counted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        prepare_for(layout.size());
        // SAFETY: the caller's contract is the same.
        counted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        let new = unsafe { System.realloc(block, layout, size) };
        if !new.is_null() {
            resized(weight(layout.size()), weight(size));
        }
        new
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        freed(weight(layout.size()));
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(block, layout) }
    }
}
