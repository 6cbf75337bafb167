//! Places that the code counts from 0 and people count from 1. Each prints as people count, so that it can go
//! straight into a command or a sentence.

use std::fmt;

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(usize);

        impl $name {
            /// From a count that starts at 0.
            pub const fn new(index: usize) -> Self {
                Self(index)
            }

            /// Counted from 0.
            pub const fn index(self) -> usize {
                self.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                (self.0 + 1).fmt(f)
            }
        }
    };
}

index_type! {
    /// A chain of an LR drawing, from the left.
    ChainIndex
}
index_type! {
    /// A page of a book.
    PageIndex
}
index_type! {
    /// A step of a trace.
    StepIndex
}
