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
