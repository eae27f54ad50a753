//! The system's allocator, except that a refusal ends the command with `unknown`.

// No safe interface runs code when an allocation fails.
#![allow(unsafe_code)]

use super::ending::cut_short;
use crate::Reason;
use std::alloc::{GlobalAlloc, Layout, System};

/// The allocator of the `uta` binary. The library installs none.
pub struct Allocator;

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        cut_short(Reason::OutOfMemory);
    }
    block
}

// SAFETY: each call is passed on to `System` unchanged, and `cut_short` does not unwind.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
