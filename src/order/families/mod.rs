//! Named families of posets, written `boolean:4` or `grid:3,5`.

mod classical;
mod kinds;
mod lattices;
mod seeded;

use std::fmt;
use std::str::FromStr;

pub use kinds::{KINDS, Kind};

use super::limits::{self, TooLarge};
use super::poset::Names;
use super::{Element, Poset};
use crate::words;

/// Larger numbers are not exact as floats, and slow to factor.
const MOST_TO_FACTOR: f64 = 1e15;

/// How large a family is. The counts are floats because they may not fit any integer.
#[derive(Debug)]
struct Size {
    elements: f64,
    /// It may be an estimate.
    relations: f64,
}

impl Size {
    /// For a family that no allowed parameter makes too large.
    const WITHIN_LIMITS: Self = Self::by_elements(0.0);

    /// For a family that is judged by its elements alone.
    const fn by_elements(elements: f64) -> Self {
        Self { elements, relations: 0.0 }
    }
}

/// A family with its parameters.
///
/// ```
/// let cube = "boolean:3".parse::<floworder::order::families::Family>()?.build(0)?;
/// assert_eq!((cube.len(), cube.cover_count()), (8, 12));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Family {
    kind: &'static Kind,
    parameters: Vec<f64>,
}

/// Why a text is no family.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    /// No family has this name.
    #[error("there is no family called {0}{hint}", hint = words::did_you_mean(.0, KINDS.iter().map(|kind| kind.name)))]
    Unknown(String),
    /// The parameters are wrong. The text says how, and how to write them.
    #[error("{0}")]
    Parameters(String),
}

impl Family {
    /// Makes the poset. `seed` matters only to the random families.
    ///
    /// # Errors
    /// If it would be larger than the [`limits`] allow, which is known before anything is built.
    pub fn build(&self, seed: u64) -> Result<Poset, TooLarge> {
        let Size { elements, relations } = (self.kind.size)(&self.parameters);
        limits::check_size(elements, relations)?;
        Ok((self.kind.build)(&self.parameters, seed))
    }
}

impl FromStr for Family {
    type Err = FamilyError;

    fn from_str(text: &str) -> Result<Self, FamilyError> {
        let (name, given) = text.split_once(':').unwrap_or((text, ""));
        let kind = KINDS.iter().find(|kind| kind.name.eq_ignore_ascii_case(name.trim()));
        let kind = kind.ok_or_else(|| FamilyError::Unknown(name.to_owned()))?;
        match read_parameters(kind, given) {
            Ok(parameters) => Ok(Self { kind, parameters }),
            Err(why) => Err(FamilyError::Parameters(format!("{why}; write {}:{}", kind.name, kind.parameters))),
        }
    }
}

fn read_parameters(kind: &Kind, text: &str) -> Result<Vec<f64>, String> {
    let names: Vec<&str> = kind.parameters.split(',').collect();
    let given: Vec<&str> = text.split(',').map(str::trim).collect();
    let is_open_ended = kind.parameters.ends_with('…');
    if given == [""] || (!is_open_ended && given.len() != names.len()) {
        let usual_count = names.iter().filter(|&&name| name != "…").count();
        return Err(format!("it takes {}", words::counted(usual_count, "number")));
    }
    let mut parameters = Vec::new();
    for (index, word) in given.into_iter().enumerate() {
        let name = if is_open_ended { "each size" } else { names[index] };
        let allowed = Allowed::of(kind.name, name);
        match word.parse() {
            Ok(value) if allowed.contains(value) => parameters.push(value),
            _ => return Err(format!("{name} must be {allowed}, not \"{word}\"")),
        }
    }
    Ok(parameters)
}

/// The values that a parameter may have.
struct Allowed {
    least: f64,
    most: f64,
    only_whole: bool,
}

impl Allowed {
    fn of(family: &str, parameter: &str) -> Self {
        let count = Self { least: 1.0, most: f64::MAX, only_whole: true };
        match (family, parameter) {
            (_, "DENSITY") => Self { least: 0.0, most: 1.0, only_whole: false },
            (_, "DEGREE") => Self { least: 0.0, most: f64::MAX, only_whole: false },
            ("divisors", _) => Self { most: MOST_TO_FACTOR, ..count },
            ("boolean" | "young", _) => Self { least: 0.0, ..count },
            ("crown", _) => Self { least: 2.0, ..count },
            _ => count,
        }
    }

    fn contains(&self, value: f64) -> bool {
        (self.least..=self.most).contains(&value) && (!self.only_whole || value.fract() == 0.0)
    }
}

impl fmt::Display for Allowed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sort = if self.only_whole { "a whole number" } else { "a number" };
        if self.most < f64::MAX {
            write!(f, "{sort} from {} to {}", self.least, words::grouped(self.most))
        } else {
            write!(f, "{sort} from {} up", self.least)
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters: Vec<String> = self.parameters.iter().map(f64::to_string).collect();
        write!(f, "{}:{}", self.kind.name, parameters.join(","))
    }
}

/// The poset with these ids, and these covers between their indices.
fn diagram(ids: impl IntoIterator<Item = String>, covers: impl IntoIterator<Item = (usize, usize)>) -> Poset {
    let covers: Vec<_> = covers.into_iter().map(|(lower, upper)| (Element::new(lower), Element::new(upper))).collect();
    Poset::from_covers(Names { ids: ids.into_iter().collect(), ..Names::default() }, covers.iter().copied())
}

/// The ids `1` to `n`.
fn one_to(n: usize) -> impl Iterator<Item = String> {
    (1..=n).map(|i| i.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    fn assert_is_a_diagram(poset: &Poset) {
        let closure = poset.closure().unwrap();
        assert!(poset.covers().all(|cover| closure.above(cover.lower).is_disjoint(closure.below(cover.upper))));
        assert!(poset.elements().all(|e| poset.find(poset.id(e)) == Some(e)), "ids repeat");
    }

    #[test]
    fn families_have_their_known_sizes() {
        let known = [
            ("chain:5", 5, 4),
            ("antichain:4", 4, 0),
            ("boolean:0", 1, 0),
            ("boolean:4", 16, 32),
            ("grid:3,4", 12, 17),
            ("grid:2,2,2", 8, 12),
            ("divisors:60", 12, 20),
            ("divisors:1", 1, 0),
            ("standard:3", 6, 6),
            ("crown:2", 4, 4),
            ("crown:4", 8, 8),
            ("fence:5", 5, 4),
            ("complete:2,3,4", 9, 18),
            ("tamari:4", 14, 21),
            ("tamari:5", 42, 84),
            ("partitions:4", 15, 31),
            ("young:4", 12, 14),
            ("weak:4", 24, 36),
            ("bruhat:4", 24, 58),
            ("hierarchy:3,4,1", 12, 32),
            ("hierarchy:3,4,0", 12, 0),
        ];
        for (name, elements, covers) in known {
            let poset = samples::named(name);
            assert_eq!((poset.len(), poset.cover_count()), (elements, covers), "{name}");
            assert_is_a_diagram(&poset);
        }
    }

    #[test]
    fn seeded_families_are_what_they_claim() {
        for n in [1, 2, 3, 7, 50, 200] {
            for name in ["n-free:N", "interval:N", "series-parallel:N", "random:N,2.5"] {
                for poset in samples::family(&name.replace('N', &n.to_string()), 5) {
                    assert_eq!(poset.len(), n);
                    assert_is_a_diagram(&poset);
                    if matches!(name, "n-free:N" | "series-parallel:N") {
                        assert_eq!(poset.find_n(), None);
                    }
                    if name == "n-free:N" {
                        assert_eq!(poset.find_x_cycle(), None);
                    }
                }
            }
        }
    }

    #[test]
    fn huge_or_malformed_families_are_refused() {
        for name in [
            "boolean:21",
            "boolean:1e300",
            "weak:1000000",
            "complete:5000,5000",
            "tamari:99",
            "young:300",
            "partitions:12",
        ] {
            assert!(name.parse::<Family>().unwrap().build(0).is_err(), "{name}");
        }
        for name in ["chain", "chain:-1", "chain:1.5", "grid:", "random:5", "hierarchy:2,2,7", "chain:nan", "chain:inf"]
        {
            assert!(matches!(name.parse::<Family>(), Err(FamilyError::Parameters(_))), "{name}");
        }
        assert!("bolean:3".parse::<Family>().unwrap_err().to_string().contains("did you mean boolean?"));
    }
}
