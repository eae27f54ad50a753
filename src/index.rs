//! Index types, so that one kind of index cannot stand for another.

/// Declares a newtype that indexes vectors.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident($repr:ty)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name($repr);

        impl $name {
            /// Callers' limits keep indices in range; a breach must not wrap silently.
            #[inline]
            pub(crate) fn new(index: usize) -> Self {
                Self(<$repr>::try_from(index).expect(concat!(stringify!($name), " out of range")))
            }

            #[inline]
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl<T> std::ops::Index<$name> for Vec<T> {
            type Output = T;
            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for Vec<T> {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}
pub(crate) use index_type;

/// Sorts items by their group, of which there are `groups`, and gives the offset at which each starts.
pub(crate) fn grouped<T: Copy>(
    groups: usize,
    items: impl Iterator<Item = (usize, T)> + Clone,
) -> (Vec<usize>, Vec<T>) {
    let mut starts = vec![0; groups + 1];
    items.clone().for_each(|(group, _)| starts[group + 1] += 1);
    (0..groups).for_each(|group| starts[group + 1] += starts[group]);
    let filler = items.clone().next();
    let mut sorted = filler.map_or(Vec::new(), |(_, filler)| vec![filler; starts[groups]]);
    let mut next = starts.clone();
    for (group, item) in items {
        sorted[next[group]] = item;
        next[group] += 1;
    }
    (starts, sorted)
}
