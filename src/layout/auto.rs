//! Choosing the layout that reads best for a poset and its labels.

use std::time::Duration;

use super::bodies::{Form, LETTERS_OF_A_WORD};
use super::textbook::{self, Cramping, Motion, Regularity};
use super::timetable::Timetable;
use super::{Drawing, Layout, LayoutError, Options, Point, Recorder, pitch};
use crate::measure::classes::is_small_lattice;
use crate::order::{Nodes, Poset};
use crate::search;
use crate::words::counted;

/// A larger poset takes too long as `textbook` to be tried unasked.
const MOST_ELEMENTS_FOR_TEXTBOOK: usize = 200;
const MOST_COVERS_FOR_TEXTBOOK: usize = 600;
/// With more elements and covers than this `lr` makes only a rough search.
const MOST_FOR_LR: usize = 12_000;
/// So many labels are looked at for words.
const LABELS_LOOKED_AT: usize = 200;
/// A symmetry counts if it moves this share of the elements. Nearly every poset has two leaves that can trade places.
const LEAST_SHARE_MOVED: f64 = 0.6;
/// With more slopes than this, and fewer than four edges to each, a picture no longer looks regular.
const MOST_SLOPES: usize = 30;
/// A regular picture may be this many times as large as a layered one, or of any size up to this.
const MOST_ENLARGEMENT: f64 = 1.5;
const SIDE_THAT_ANY_PAGE_HOLDS: f64 = 12.0;
/// Finding a picture's size cannot be cut short, so it is left out if a limit gives the comparison less time than this.
const LEAST_TIME_TO_PLACE_LABELS: Duration = Duration::from_secs(1);
/// The layered drawing that a textbook one is held against gets its effort divided by this.
const YARDSTICK_DIVISOR: u32 = 4;
/// From this many covers on, a sketch with the effort divided by the second comes first. With the third many cramped
/// spots for each element, the whole effort is not spent.
const LEAST_COVERS_TO_SKETCH: usize = 120;
const SKETCH_DIVISOR: u32 = 16;
const HOPELESS_CRAMPING: usize = 3;
/// The shares of a time limit at which these drawings end.
const END_OF_SKETCH: f64 = 0.1;
const END_OF_TEXTBOOK: f64 = 0.6;
const END_OF_YARDSTICK: f64 = 0.7;

/// What makes a poset worth trying as `textbook`.
#[derive(Clone, Copy)]
enum Merit {
    Lattice,
    Symmetric,
    Graded,
}

impl Merit {
    fn of(poset: &Poset, seed: u64) -> Option<Self> {
        let moves_most = |image: &[crate::order::Element]| {
            poset.elements().filter(|&element| image[element] != element).count() as f64
                >= LEAST_SHARE_MOVED * poset.len() as f64
        };
        let is_symmetric = || {
            let symmetries = textbook::possible_symmetries(poset, &mut search::rng(seed, 0));
            symmetries.iter().any(|symmetry| symmetry.motion != Motion::Flip && moves_most(&symmetry.image))
        };
        if poset.is_bounded() && is_small_lattice(poset) {
            Some(Self::Lattice)
        } else if is_symmetric() {
            Some(Self::Symmetric)
        } else {
            is_graded(poset).then_some(Self::Graded)
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Lattice => "it is a lattice",
            Self::Symmetric => "it is symmetric",
            Self::Graded => "it is graded",
        }
    }

    /// How many crossings its regular picture may have, where layers have these. Readers forgive a lattice most.
    fn most_crossings(self, in_layers: u64) -> u64 {
        match self {
            Self::Lattice => 2 * in_layers + 8,
            Self::Symmetric => in_layers * 3 / 2 + 4,
            Self::Graded => in_layers * 5 / 4 + 1,
        }
    }
}

/// Whether all maximal chains have one length.
fn is_graded(poset: &Poset) -> bool {
    let levels = poset.levels();
    let top = levels.iter().max();
    poset.covers().all(|cover| levels[cover.upper] == levels[cover.lower] + 1)
        && poset.maximal().all(|element| Some(&levels[element]) == top)
}

/// Whether it is drawn in boxes unless another look is chosen, and most of those hold words.
fn is_hierarchy_of_words(poset: &Poset) -> bool {
    let has_word = |label: &str| {
        // A letter of a script without spaces takes three bytes, and is often a word by itself.
        label.split(|letter: char| !letter.is_alphabetic()).any(|run| run.len() >= LETTERS_OF_A_WORD)
    };
    let sample = poset.elements().step_by(1 + poset.len() / LABELS_LOOKED_AT);
    let with_words = sample.clone().filter(|&element| has_word(poset.label(element))).count();
    Form::chosen_by(Nodes::Auto, poset).is_boxed() && 2 * with_words > sample.len()
}

/// The `auto` layout. It tells the recorder why it has chosen as it did.
pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let timetable = Timetable::starting_now(options);
    let size = poset.len() + poset.cover_count();
    let is_small = poset.len() <= MOST_ELEMENTS_FOR_TEXTBOOK && poset.cover_count() <= MOST_COVERS_FOR_TEXTBOOK;
    let (layout, reason) = if !options.constraints.is_empty() {
        (Layout::Layered, "no other obeys its constraints".to_owned())
    } else if is_hierarchy_of_words(poset) {
        (Layout::Layered, "it is a hierarchy of words".to_owned())
    } else if size > MOST_FOR_LR {
        (Layout::Layered, "it is too large for lr to search well".to_owned())
    } else if is_small && let Some(merit) = Merit::of(poset, options.seed) {
        let objection = match outlook(poset, &timetable.options_until(END_OF_SKETCH)) {
            Some(objection) => objection,
            None => {
                let drawing = Layout::Textbook.draw(poset, &timetable.options_until(END_OF_TEXTBOOK), recorder)?;
                let objection = objection(poset, &drawing, merit, &timetable.options_until(END_OF_YARDSTICK));
                // After a stop, what has been found is better than a layout with no time at all.
                let Some(objection) = objection.filter(|_| !options.budget.is_cancelled()) else {
                    recorder.remark(format!("auto chose textbook, since {}", merit.words()));
                    return Ok(drawing);
                };
                objection
            }
        };
        recorder.start_again();
        (Layout::Layered, format!("{}, but as textbook it has {objection}", merit.words()))
    } else if poset.elements().any(|element| !poset.traits(element).attributes.is_empty()) {
        (Layout::Layered, "concepts are read from the top down".to_owned())
    } else if is_small {
        (Layout::Lr, "it is no lattice, and neither symmetric nor graded".to_owned())
    } else if is_graded(poset) {
        (Layout::Layered, "it is graded, but too large for textbook".to_owned())
    } else {
        (Layout::Lr, "it is too large for textbook, and no hierarchy of words".to_owned())
    };
    match layout.draw(poset, &timetable.options_until(1.0), recorder) {
        Err(LayoutError::TooLarge { .. }) if options.constraints.is_empty() => {
            recorder.remark("auto chose lr, since its edges are too long for layers".to_owned());
            Layout::Lr.draw(poset, &timetable.options_until(1.0), recorder)
        }
        drawn => {
            recorder.remark(format!("auto chose {layout}, since {reason}"));
            drawn
        }
    }
}

/// For a poset whose textbook drawing takes long: what a hasty one shows to be hopeless, if anything.
fn outlook(poset: &Poset, options: &Options) -> Option<String> {
    if poset.cover_count() < LEAST_COVERS_TO_SKETCH {
        return None;
    }
    let options = Options { hurry: options.hurry_times(SKETCH_DIVISOR), ..options.clone() };
    let sketch = Layout::Textbook.draw(poset, &options, &mut Recorder::off()).ok()?;
    let Cramping { flat, tight } = Cramping::of(poset, &sketch);
    (flat + tight > HOPELESS_CRAMPING * poset.len()).then(|| counted(flat + tight, "cramped spot"))
}

/// What keeps a textbook drawing from reading well, if anything does.
fn objection(poset: &Poset, drawing: &Drawing, merit: Merit, options: &Options) -> Option<String> {
    let Cramping { flat, tight } = Cramping::of(poset, drawing);
    let cramped = flat + tight;
    if cramped > poset.len() {
        return Some(counted(cramped, "cramped spot"));
    }
    let slopes = Regularity::of(poset, &drawing.positions).slopes;
    if slopes > MOST_SLOPES && 4 * slopes > poset.cover_count() {
        return Some(counted(slopes, "slope"));
    }
    let crossings = drawing.crossings?;
    let has_time = options.time.is_none_or(|time| time >= LEAST_TIME_TO_PLACE_LABELS);
    let side = if has_time && Form::of(poset) != Form::Circle { longer_side(poset, drawing, options) } else { 0.0 };
    let is_large = side > SIDE_THAT_ANY_PAGE_HOLDS;
    if crossings <= merit.most_crossings(0) && !is_large {
        return None;
    }
    let options = Options { hurry: options.hurry_times(YARDSTICK_DIVISOR), ..options.clone() };
    let layered = Layout::Layered.draw(poset, &options, &mut Recorder::off()).ok()?;
    if crossings > merit.most_crossings(layered.crossings?) {
        return Some(counted(crossings, "crossing"));
    }
    (is_large && side > MOST_ENLARGEMENT * longer_side(poset, &layered, &options))
        .then(|| "much smaller labels".to_owned())
}

/// Of the picture with its labels. The longer it is, the smaller these are on a page or a screen.
fn longer_side(poset: &Poset, drawing: &Drawing, options: &Options) -> f64 {
    let spread = options.spread_of.and_then(|spread_of| spread_of(poset, drawing)).unwrap_or(Point::new(1.0, 1.0));
    let size = drawing.bounds().size().stretched(spread) + pitch::room_of_largest(poset);
    size.x.max(size.y)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::tests::drawn;
    use crate::order::samples;

    #[test]
    fn each_kind_of_poset_gets_its_layout() {
        let choices = [
            (samples::named("boolean:3"), Layout::Textbook),
            (samples::named("crown:4"), Layout::Textbook),
            (samples::parse("lark<bird<animal cod<fish<animal"), Layout::Layered),
            (samples::parse("a<b<c<d a<e f<c"), Layout::Lr),
            (samples::named("grid:20,20"), Layout::Layered),
        ];
        for (poset, layout) in choices {
            assert_eq!(drawn(&poset, Layout::Auto).layout, layout);
        }
    }
}
