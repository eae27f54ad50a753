//! Sets of slices, stored back to back and numbered in order of arrival.

use crate::limits::make_room;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

#[inline]
pub(crate) fn hash_of<T: Hash>(items: &[T]) -> u64 {
    FxBuildHasher.hash_one(items)
}

/// A set of slices of any length, or of one fixed length, which saves the offsets.
pub(crate) struct Interner<T> {
    items: Vec<T>,
    width: Option<usize>,
    ends: Vec<usize>,
    table: HashTable<u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            width: None,
            ends: Vec::new(),
            table: HashTable::new(),
        }
    }
}

#[inline(always)]
fn slice<'a, T>(items: &'a [T], width: Option<usize>, ends: &[usize], index: usize) -> &'a [T] {
    match width {
        Some(width) => &items[index * width..][..width],
        None => &items[if index == 0 { 0 } else { ends[index - 1] }..ends[index]],
    }
}

#[inline]
fn same<T: Eq>(a: &[T], b: &[T]) -> bool {
    // Most states are a word or two: cheaper than a call to `memcmp`.
    match (a, b) {
        ([a], [b]) => a == b,
        ([a0, a1], [b0, b1]) => a0 == b0 && a1 == b1,
        _ => a == b,
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub(crate) fn with_width(width: usize) -> Self {
        Self {
            width: Some(width),
            ..Self::default()
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.table.len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> &[T] {
        slice(&self.items, self.width, &self.ends, index)
    }

    pub(crate) fn find(&self, key: &[T]) -> Option<usize> {
        let found = self
            .table
            .find(hash_of(key), |&i| same(self.get(i as usize), key));
        found.map(|&i| i as usize)
    }

    /// The number of `key`, and whether it is new.
    #[inline]
    pub(crate) fn intern(&mut self, key: &[T]) -> (usize, bool) {
        let (hash, index) = (hash_of(key), self.table.len());
        if index == self.table.capacity() {
            self.grow();
        }
        let get = |&i: &u32| slice(&self.items, self.width, &self.ends, i as usize);
        match self
            .table
            .entry(hash, |i| same(get(i), key), |i| hash_of(get(i)))
        {
            Entry::Occupied(entry) => (*entry.get() as usize, false),
            Entry::Vacant(entry) => {
                entry.insert(u32::try_from(index).expect("the state limit keeps this in range"));
                make_room(&mut self.items, key.len());
                self.items.extend_from_slice(key);
                if self.width.is_none() {
                    self.ends.push(self.items.len());
                }
                (index, true)
            }
        }
    }

    /// Reads the slices in order. The table's own growth would miss the cache for each.
    #[cold]
    fn grow(&mut self) {
        let count = self.len();
        self.table = HashTable::new();
        let mut table = HashTable::with_capacity(count + 1);
        let hash = |&i: &u32| hash_of(self.get(i as usize));
        for index in (0..).take(count) {
            table.insert_unique(hash(&index), index, hash);
        }
        self.table = table;
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.items[..]) + size_of_val(&self.ends[..]) + self.table.capacity() * 6
    }
}

/// A set of values, numbered in order of arrival.
pub(crate) struct Catalogue<T> {
    items: Vec<T>,
    table: HashTable<u32>,
}

impl<T> Default for Catalogue<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            table: HashTable::new(),
        }
    }
}

impl<T: Eq + Hash> Catalogue<T> {
    #[inline]
    pub(crate) fn get(&self, index: usize) -> &T {
        &self.items[index]
    }

    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn find(&self, item: &T) -> Option<usize> {
        let found = (self.table).find(FxBuildHasher.hash_one(item), |&i| {
            self.items[i as usize] == *item
        });
        found.map(|&i| i as usize)
    }

    pub(crate) fn intern(&mut self, item: T) -> usize {
        let (items, hash) = (&self.items, |item| FxBuildHasher.hash_one(item));
        let get = |&index: &u32| &items[index as usize];
        let entry = (self.table).entry(hash(&item), |i| *get(i) == item, |i| hash(get(i)));
        let next = u32::try_from(items.len()).expect("the state limit keeps this in range");
        let index = *entry.or_insert(next).get();
        if index == next {
            self.items.push(item);
        }
        index as usize
    }
}
