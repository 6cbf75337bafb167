//! The drawing JSON: the geometry that the canvas and the figures show.

use serde::Serialize;

use crate::layout::bodies::Bodies;
use crate::layout::{Drawing, Point, Structure};
use crate::order::{Cover, Element, Hidden, Poset};

/// It goes up only when a key changes its meaning.
const VERSION: u32 = 1;

#[derive(Serialize)]
struct Json<'a> {
    version: u32,
    layout: &'static str,
    radius: f64,
    crossings: Option<u64>,
    elements: Vec<Placed<'a>>,
    covers: Vec<Edge<'a>>,
    #[serde(flatten)]
    structure: StructureKeys<'a>,
}

#[derive(Serialize)]
struct Placed<'a> {
    id: &'a str,
    label: &'a str,
    x: f64,
    y: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    size: Option<Point>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hidden_below: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hidden_above: Option<usize>,
}

#[derive(Serialize)]
struct Edge<'a> {
    lower: &'a str,
    upper: &'a str,
    bends: &'a [Point],
}

/// The keys that only some layouts add.
#[derive(Serialize)]
#[serde(untagged)]
enum StructureKeys<'a> {
    Plain {},
    Dominance { realizer: [Vec<&'a str>; 2], inserted: Vec<[&'a str; 2]>, inserted_lower: usize, inserted_proved: bool },
    Book { spine: Vec<&'a str>, pages: Vec<Vec<[&'a str; 2]>> },
    Chains { chains: Vec<Vec<&'a str>>, slanted_crossings: Option<u64> },
}

impl<'a> StructureKeys<'a> {
    fn of(poset: &'a Poset, drawing: &Drawing) -> Self {
        let ids = |elements: &[Element]| elements.iter().map(|&element| poset.id(element)).collect::<Vec<_>>();
        let pairs = |covers: &[Cover]| {
            covers.iter().map(|cover| [poset.id(cover.lower), poset.id(cover.upper)]).collect::<Vec<_>>()
        };
        match &drawing.structure {
            Structure::Plain
            | Structure::WithImplied
            | Structure::Layered(_)
            | Structure::Spatial(_)
            | Structure::Regular(_) => Self::Plain {},
            Structure::Book(book) => Self::Book {
                spine: ids(book.spine().order()),
                pages: book.pages(poset).iter().map(|page| pairs(page)).collect(),
            },
            Structure::Dominance(found) => Self::Dominance {
                realizer: found.realizer.each_ref().map(|extension| ids(extension.order())),
                inserted: pairs(&found.inserted),
                inserted_lower: found.least,
                inserted_proved: found.is_proved_least(),
            },
            Structure::Chains(chains) => Self::Chains {
                chains: chains.chains().map(ids).collect(),
                slanted_crossings: drawing.slanted_crossings,
            },
        }
    }
}

/// One line of JSON.
pub fn write(poset: &Poset, drawing: &Drawing) -> String {
    write_part(poset, drawing, &[])
}

/// `hidden` has an entry for each element, unless the poset is whole.
pub(crate) fn write_part(poset: &Poset, drawing: &Drawing, hidden: &[Hidden]) -> String {
    let bodies = Bodies::in_drawing(poset, drawing);
    let placed = |(element, at): (Element, &Point)| Placed {
        id: poset.id(element),
        label: poset.label(element),
        x: at.x,
        y: at.y,
        size: bodies.form.is_boxed().then(|| bodies[element].half * 2.0),
        hidden_below: hidden.get(element.index()).map(|hidden| hidden.below),
        hidden_above: hidden.get(element.index()).map(|hidden| hidden.above),
    };
    let edge = |cover: Cover| Edge {
        lower: poset.id(cover.lower),
        upper: poset.id(cover.upper),
        bends: drawing.bends.get(&cover).map_or(&[], Vec::as_slice),
    };
    let json = Json {
        version: VERSION,
        layout: drawing.layout.name(),
        radius: drawing.radius,
        crossings: drawing.crossings,
        elements: poset.elements().zip(&drawing.positions).map(placed).collect(),
        covers: poset.covers().map(edge).collect(),
        structure: StructureKeys::of(poset, drawing),
    };
    serde_json::to_string(&json).expect("every key is a string") + "\n"
}
