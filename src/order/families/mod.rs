//! Named families of posets, written `boolean:4` or `grid:3,5`.

mod classical;
mod lattices;
mod seeded;

use std::fmt;
use std::str::FromStr;

use super::limits::{self, TooLarge};
use super::poset::Names;
use super::{Element, Poset};
use crate::words;

/// One kind of family.
#[derive(Debug)]
pub struct Kind {
    pub name: &'static str,
    /// As the manual writes them: `N`, `M,N,…`.
    pub parameters: &'static str,
    pub about: &'static str,
    /// The numbers of elements and relations (the latter may be an estimate), known before anything is built.
    size: fn(&[f64]) -> (f64, f64),
    build: fn(&[f64], u64) -> Poset,
}

macro_rules! kinds {
    ($($name:literal $parameters:literal $about:literal, $size:expr, $build:expr;)*) => {
        &[$(Kind { name: $name, parameters: $parameters, about: $about, size: $size, build: $build }),*]
    };
}

pub const KINDS: &[Kind] = kinds! {
    "chain" "N" "N elements, each above the last", |p| (p[0], p[0]), |p, _| classical::chain(p[0] as usize);
    "antichain" "N" "N incomparable elements", |p| (p[0], 0.0), |p, _| classical::antichain(p[0] as usize);
    "boolean" "N" "The subsets of an N-set",
        |p| (p[0].exp2(), p[0] * p[0].exp2() / 2.0), |p, _| lattices::boolean(p[0] as usize);
    "grid" "M,N,…" "A product of chains", lattices::grid_size, |p, _| lattices::grid(&whole(p));
    "divisors" "N" "The divisors of N", |_| (0.0, 0.0), |p, _| lattices::divisors(p[0] as u64);
    "standard" "N" "The standard example of dimension N",
        |p| (2.0 * p[0], p[0] * (p[0] - 1.0)), |p, _| classical::standard(p[0] as usize);
    "crown" "N" "A cycle of N minimal and N maximal elements",
        |p| (2.0 * p[0], 2.0 * p[0]), |p, _| classical::crown(p[0] as usize);
    "fence" "N" "A zig-zag of N elements", |p| (p[0], p[0]), |p, _| classical::fence(p[0] as usize);
    "complete" "A,B,…" "Levels of these sizes, each wholly below the next",
        |p| (p.iter().sum(), p.windows(2).map(|w| w[0] * w[1]).sum()), |p, _| classical::complete(&whole(p));
    "tamari" "N" "Binary trees with N nodes, by rotation", |p| lattices::tamari_size(p[0]), |p, _| lattices::tamari(p[0] as u8);
    "partitions" "N" "The partitions of an N-set, by refinement",
        |p| (lattices::bell(p[0]), 0.0), |p, _| lattices::partitions(p[0] as u8);
    "young" "N" "The partitions of the numbers up to N, by containment",
        |p| (lattices::young_size(p[0]), 0.0), |p, _| lattices::young(p[0] as u8);
    "weak" "N" "The permutations of N, in the weak order",
        |p| (lattices::factorial(p[0]), 0.0), |p, _| lattices::weak(p[0] as u8);
    "bruhat" "N" "The permutations of N, in the Bruhat order",
        |p| (lattices::factorial(p[0]), 0.0), |p, _| lattices::bruhat(p[0] as u8);
    "random" "N,DEGREE" "Each element is put above DEGREE recent ones, on average",
        |p| (p[0], p[0] * p[1].ceil()), |p, seed| seeded::random(p[0] as usize, p[1], seed);
    "n-free" "N" "Random, with no N and no X-cycle", |p| (p[0], 0.0), |p, seed| seeded::n_free(p[0] as usize, seed);
    "interval" "N" "A random interval order", |p| (p[0], 0.0), |p, seed| seeded::interval(p[0] as usize, seed);
    "series-parallel" "N" "A random series-parallel order",
        |p| (p[0], 0.0), |p, seed| seeded::series_parallel(p[0] as usize, seed);
    "hierarchy" "RANKS,WIDTH,DENSITY" "Each cover between neighbouring ranks has the chance DENSITY",
        |p| (p[0] * p[1], (p[0] - 1.0) * p[1] * p[1] * p[2]),
        |p, seed| seeded::hierarchy(p[0] as usize, p[1] as usize, p[2], seed);
};

fn whole(parameters: &[f64]) -> Vec<usize> {
    parameters.iter().map(|&p| p as usize).collect()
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

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    #[error("there is no family called {0}{hint}", hint = words::did_you_mean(.0, KINDS.iter().map(|kind| kind.name)))]
    Unknown(String),
    #[error("{0}")]
    Parameters(String),
}

impl Family {
    /// `seed` matters only to the random families.
    pub fn build(&self, seed: u64) -> Result<Poset, TooLarge> {
        let (elements, relations) = (self.kind.size)(&self.parameters);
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
        let wrong = |why: String| FamilyError::Parameters(format!("{why}; write {}:{}", kind.name, kind.parameters));

        let names: Vec<&str> = kind.parameters.split(',').collect();
        let given: Vec<&str> = given.split(',').map(str::trim).collect();
        let open_ended = kind.parameters.ends_with('…');
        if given == [""] || (!open_ended && given.len() != names.len()) {
            return Err(wrong(format!(
                "it takes {}",
                words::counted(if open_ended { 2 } else { names.len() }, "number")
            )));
        }
        let parameter = |(i, word): (usize, &&str)| {
            let name = if open_ended { "each size" } else { names[i] };
            let (least, most, integer) = range_of(kind.name, name);
            let value =
                word.parse::<f64>().ok().filter(|v| (least..=most).contains(v) && (!integer || v.fract() == 0.0));
            let sort = if integer { "a whole number" } else { "a number" };
            let top = if most < f64::MAX { format!("to {}", words::grouped(most)) } else { "up".to_owned() };
            value.ok_or_else(|| wrong(format!("{name} must be {sort} from {least} {top}, not \"{word}\"")))
        };
        Ok(Self { kind, parameters: given.iter().enumerate().map(parameter).collect::<Result<_, _>>()? })
    }
}

/// A parameter's least and greatest value, and whether it must be whole.
fn range_of(family: &str, parameter: &str) -> (f64, f64, bool) {
    match (family, parameter) {
        (_, "DENSITY") => (0.0, 1.0, false),
        (_, "DEGREE") => (0.0, f64::MAX, false),
        // Larger numbers are not exact as floats, and slow to factor.
        ("divisors", _) => (1.0, 1e15, true),
        ("boolean" | "young", _) => (0.0, f64::MAX, true),
        ("crown", _) => (2.0, f64::MAX, true),
        _ => (1.0, f64::MAX, true),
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
                    assert!(!name.starts_with(['n', 's']) || poset.find_n().is_none());
                    assert!(!name.starts_with('n') || poset.find_x_cycle().is_none());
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
