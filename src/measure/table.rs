//! The table of measures. [`Measure`], its list of numbers and the fields of [`Report`] all come from it.

use std::collections::{BTreeMap, HashMap};
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigUint;

use super::classes::{Class, Verdict};
use super::entry::{Entry, Field};
use super::facts::{Answer, Fact};
use super::pages::Book;
use super::{Bounds, Dilworth, Realizer};
use crate::order::LinearExtension;
use crate::order::limits::TooLarge;
use crate::words;

/// Each entry reads `Variant, field: Type, by Number;`. The field's name is also the measure's key.
macro_rules! numbers {
    ($($(#[$doc:meta])* $variant:ident, $field:ident: $found:ty, by $number:ty;)*) => {
        /// Something that can be worked out about a poset.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Measure {
            $($(#[$doc])* $variant,)*
            /// Whether the poset is in a class.
            Class(Class),
            /// An everyday answer, which is given only when it is named.
            Fact(Fact),
        }

        /// What has been worked out about one poset so far. A field is `None` until its measure has been tried.
        #[derive(Debug, Clone, Default)]
        #[non_exhaustive]
        pub struct Report {
            $($(#[$doc])* pub $field: Option<$found>,)*
            /// The classes that were tried, with `None` for one that was left undecided.
            pub classes: BTreeMap<Class, Option<Verdict>>,
            /// The facts that were tried, with `None` for one that was given up.
            pub(super) facts: BTreeMap<Fact, Option<Arc<Answer>>>,
            /// The measures of which a result was thrown away, because it failed a check or contradicted another.
            pub(super) refuted: Vec<Measure>,
            /// The measures of which an attempt ended at a limit of size, and not for lack of time.
            pub(super) limits_met: HashMap<Measure, TooLarge>,
        }

        impl Measure {
            /// The measures that are not classes, in the order in which they are reported.
            pub const NUMBERS: &[Self] = &[$(Self::$variant),*];

            pub(super) fn entry(&self) -> &dyn Entry {
                match self {
                    $(Self::$variant => {
                        const FIELD: Field<$number> = Field {
                            key: stringify!($field),
                            of: |report| &report.$field,
                            of_mut: |report| &mut report.$field,
                        };
                        &FIELD
                    })*
                    Self::Class(class) => class,
                    Self::Fact(fact) => fact,
                }
            }
        }
    };
}

numbers! {
    /// The number of elements of a longest chain.
    Height, height: usize, by super::height::Height;
    /// The size of a largest antichain.
    Width, width: Bounds<Dilworth>, by super::width::Width;
    /// The fewest jumps of a linear extension.
    JumpNumber, jump_number: Bounds<LinearExtension>, by super::jump::JumpNumber;
    /// The fewest pages of a book whose spine is a linear extension.
    Pagenumber, pagenumber: Bounds<Book>, by super::pages::Pagenumber;
    /// The fewest linear extensions whose intersection is the order.
    Dimension, dimension: Bounds<Realizer>, by super::dimension::Dimension;
    /// The number of linear extensions. In a report, `Some(None)` is a count that was tried and given up.
    LinearExtensions, linear_extensions: Option<BigUint>, by super::counting::LinearExtensions;
}

impl Measure {
    /// Every class, as a measure.
    pub fn classes() -> impl Iterator<Item = Self> + Clone {
        Class::ALL.iter().copied().map(Self::Class)
    }

    /// The numbers, and then the classes.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::NUMBERS.iter().copied().chain(Self::classes())
    }

    /// Those of [`Self::all`], and then the facts.
    pub(crate) fn with_facts() -> impl Iterator<Item = Self> + Clone {
        Self::all().chain(Fact::ALL.iter().copied().map(Self::Fact))
    }

    /// Its name in JSON and in commands.
    pub fn key(self) -> &'static str {
        self.entry().key()
    }

    /// Its name for people, with a capital.
    pub fn title(self) -> &'static str {
        self.entry().title()
    }

    /// Whether [`Report::evidence`] can ever have something to show for it.
    pub(crate) fn has_witness(self) -> bool {
        self.entry().has_witness()
    }
}

impl FromStr for Measure {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let key = name.to_lowercase().replace('-', "_");
        Self::with_facts().find(|measure| measure.key() == key).ok_or_else(|| {
            let hint = words::did_you_mean(name, Self::with_facts().map(Self::key));
            format!("there is no measure called {name}{hint}")
        })
    }
}
