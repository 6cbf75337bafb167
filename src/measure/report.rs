use std::collections::BTreeMap;
use std::str::FromStr;
use std::time::Duration;

use num_bigint::BigUint;

use super::classes::{Class, Verdict};
use super::pages::Book;
use super::{Bounds, Dilworth, Realizer};
use crate::order::{LinearExtension, Poset};
use crate::search::Budget;
use crate::words;

/// Something that can be worked out about a poset.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    Height,
    Width,
    JumpNumber,
    Pagenumber,
    Dimension,
    LinearExtensions,
    Class(Class),
}

impl Measure {
    pub const NUMBERS: &[Self] =
        &[Self::Height, Self::Width, Self::JumpNumber, Self::Pagenumber, Self::Dimension, Self::LinearExtensions];

    pub fn classes() -> impl Iterator<Item = Self> + Clone {
        Class::ALL.iter().copied().map(Self::Class)
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::NUMBERS.iter().copied().chain(Self::classes())
    }

    /// Its name in JSON and in commands.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    pub fn title(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Height => ("height", "Height"),
            Self::Width => ("width", "Width"),
            Self::JumpNumber => ("jump_number", "Jump number"),
            Self::Pagenumber => ("pagenumber", "Pagenumber"),
            Self::Dimension => ("dimension", "Dimension"),
            Self::LinearExtensions => ("linear_extensions", "Linear extensions"),
            Self::Class(class) => (class.key(), class.title()),
        }
    }
}

impl FromStr for Measure {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let key = name.to_lowercase().replace('-', "_");
        Self::all().find(|measure| measure.key() == key).ok_or_else(|| {
            format!("there is no measure called {name}{}", words::did_you_mean(name, Self::all().map(Self::key)))
        })
    }
}

/// What has been worked out about one poset so far.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Report {
    pub height: Option<usize>,
    pub width: Option<Bounds<Dilworth>>,
    pub jump_number: Option<Bounds<LinearExtension>>,
    pub pagenumber: Option<Bounds<Book>>,
    pub dimension: Option<Bounds<Realizer>>,
    /// The inner `None` is for a count that was tried and given up.
    pub linear_extensions: Option<Option<BigUint>>,
    /// `None` for a class that was tried and left undecided.
    pub classes: BTreeMap<Class, Option<Verdict>>,
}

impl Report {
    /// A report on one measure.
    ///
    /// ```
    /// use floworder::measure::{Measure, Report};
    /// let poset = "standard:4".parse::<floworder::order::families::Family>()?.build(0)?;
    /// let report = Report::of(&poset, Measure::Dimension, &Default::default());
    /// assert_eq!(report.dimension.and_then(|bounds| bounds.exact()), Some(4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(poset: &Poset, measure: Measure, budget: &Budget) -> Self {
        let mut report = Self::default();
        match measure {
            Measure::Height => report.height = Some(poset.height()),
            Measure::Width => report.width = Some(super::width(poset, budget)),
            Measure::JumpNumber => report.jump_number = Some(super::jump_number(poset, budget)),
            Measure::Pagenumber => report.pagenumber = Some(super::pagenumber(poset, budget)),
            Measure::Dimension => report.dimension = Some(super::dimension(poset, budget)),
            Measure::LinearExtensions => report.linear_extensions = Some(super::linear_extensions(poset, budget)),
            Measure::Class(class) => report.classes = BTreeMap::from([(class, class.decide(poset, budget))]),
        }
        report
    }

    /// Adds what another report on the same poset knows.
    pub fn merge(&mut self, other: Self) {
        fn tighten<W>(ours: &mut Option<Bounds<W>>, theirs: Option<Bounds<W>>) {
            match (ours.as_mut(), theirs) {
                (Some(ours), Some(theirs)) => ours.tighten(theirs),
                (None, theirs) => *ours = theirs,
                (_, None) => {}
            }
        }
        self.height = self.height.or(other.height);
        // The width's witness attains both bounds, so its halves cannot be mixed.
        self.width = [self.width.take(), other.width].into_iter().flatten().min_by_key(|w| w.upper - w.lower);
        tighten(&mut self.jump_number, other.jump_number);
        tighten(&mut self.pagenumber, other.pagenumber);
        tighten(&mut self.dimension, other.dimension);
        self.linear_extensions = self.linear_extensions.take().max(other.linear_extensions);
        for (class, verdict) in other.classes {
            let known = self.classes.entry(class).or_default();
            *known = known.take().or(verdict);
        }
    }

    /// The least and the most that a measure can be, with a class as 0 or 1. What is unknown can be anything.
    pub(super) fn range(&self, measure: Measure) -> (BigUint, Option<BigUint>) {
        fn of_bounds<W>(bounds: &Bounds<W>) -> (usize, usize) {
            (bounds.lower, bounds.upper)
        }
        let known = match measure {
            Measure::Height => self.height.map(|height| (height, height)),
            Measure::Width => self.width.as_ref().map(of_bounds),
            Measure::JumpNumber => self.jump_number.as_ref().map(of_bounds),
            Measure::Pagenumber => self.pagenumber.as_ref().map(of_bounds),
            Measure::Dimension => self.dimension.as_ref().map(of_bounds),
            Measure::LinearExtensions => {
                let count = self.linear_extensions.clone().flatten();
                return (count.clone().unwrap_or(1u32.into()), count);
            }
            Measure::Class(class) => Some(self.verdict(class).map_or((0, 1), |v| (v.holds.into(), v.holds.into()))),
        };
        known.map_or((BigUint::ZERO, None), |(least, most)| (least.into(), Some(most.into())))
    }

    /// Works out a measure, in up to `time`, unless it has been tried already.
    pub fn include(&mut self, poset: &Poset, measure: Measure, time: Duration, budget: &Budget) {
        if self.summary(measure).is_none() {
            self.merge(Self::of(poset, measure, &budget.limited_to(time)));
        }
    }

    pub fn verdict(&self, class: Class) -> Option<&Verdict> {
        self.classes.get(&class)?.as_ref()
    }

    /// Whether more time could tell nothing new.
    pub fn is_settled(&self, measure: Measure) -> bool {
        self.summary(measure).is_some_and(|summary| summary.settled)
    }

    /// The measure in words, once it has been tried.
    pub fn summary(&self, measure: Measure) -> Option<Summary> {
        fn of_bounds<W>(bounds: &Bounds<W>) -> Summary {
            let reason = format!("at least {}: {}", bounds.lower, bounds.reason);
            Summary { value: bounds.to_string(), settled: !bounds.is_open(), reason }
        }
        let settled = |value: String, reason: &str| Summary { value, settled: true, reason: reason.to_owned() };
        let undecided = |value: &str| Summary { settled: false, ..settled(value.to_owned(), "time or memory ran out") };
        match measure {
            Measure::Height => {
                self.height.map(|height| settled(words::grouped(height), "the elements of a longest chain"))
            }
            Measure::Width => self.width.as_ref().map(of_bounds),
            Measure::JumpNumber => self.jump_number.as_ref().map(of_bounds),
            Measure::Pagenumber => self.pagenumber.as_ref().map(of_bounds),
            Measure::Dimension => self.dimension.as_ref().map(of_bounds),
            Measure::LinearExtensions => self.linear_extensions.as_ref().map(|count| match count {
                Some(count) => settled(readable(count), "counted exactly"),
                None => undecided("unknown"),
            }),
            Measure::Class(class) => self.classes.get(&class).map(|verdict| match verdict {
                Some(verdict) => settled(if verdict.holds { "yes" } else { "no" }.to_owned(), &verdict.reason),
                None => undecided("undecided"),
            }),
        }
    }
}

/// In full up to a point, and then by its leading digits.
fn readable(count: &BigUint) -> String {
    if count.bits() <= 200 {
        return words::grouped(count);
    }
    let dropped = count.bits() - 60;
    let digits =
        ((count >> dropped).iter_u64_digits().next().unwrap_or(1) as f64).log10() + dropped as f64 * 2f64.log10();
    format!("≈ {:.3}e{}", 10f64.powf(digits.fract()), digits.floor())
}

/// A measure in words.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// `7`, `6–8`, `yes`, `undecided`.
    pub value: String,
    pub settled: bool,
    pub reason: String,
}
