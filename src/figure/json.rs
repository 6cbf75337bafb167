//! The drawing JSON: the geometry that the canvas and the figures show.

use serde::Serialize;

use crate::layout::{Drawing, Point, Structure};
use crate::order::{Cover, Element, Poset};

#[derive(Serialize)]
struct Json<'a> {
    version: u32,
    layout: &'static str,
    radius: f64,
    crossings: Option<u64>,
    elements: Vec<Placed<'a>>,
    covers: Vec<Edge<'a>>,
    #[serde(flatten)]
    structure: Extra<'a>,
}

#[derive(Serialize)]
struct Placed<'a> {
    id: &'a str,
    label: &'a str,
    x: f64,
    y: f64,
}

#[derive(Serialize)]
struct Edge<'a> {
    lower: &'a str,
    upper: &'a str,
    bends: &'a [Point],
}

#[derive(Serialize)]
#[serde(untagged)]
enum Extra<'a> {
    Plain {},
    Dominance { realizer: [Vec<&'a str>; 2], inserted: Vec<Vec<&'a str>>, inserted_lower: usize, inserted_proved: bool },
    Book { spine: Vec<&'a str>, pages: Vec<Vec<Vec<&'a str>>> },
    Chains { chains: Vec<Vec<&'a str>>, slanted_crossings: Option<u64> },
}

/// One line of JSON.
pub fn write(poset: &Poset, drawing: &Drawing) -> String {
    let ids = |elements: &[Element]| elements.iter().map(|&element| poset.id(element)).collect::<Vec<_>>();
    let elements = poset.elements().zip(&drawing.positions);
    let edges = poset.covers().map(|cover| Edge {
        lower: poset.id(cover.lower),
        upper: poset.id(cover.upper),
        bends: drawing.bends.get(&cover).map_or(&[], Vec::as_slice),
    });
    let json = Json {
        version: 1,
        layout: drawing.layout.name(),
        radius: drawing.radius,
        crossings: drawing.crossings,
        elements: elements
            .map(|(e, &Point { x, y })| Placed { id: poset.id(e), label: poset.label(e), x, y })
            .collect(),
        covers: edges.collect(),
        structure: match &drawing.structure {
            Structure::Book(book) => {
                let pairs = |page: &Vec<Cover>| page.iter().map(|cover| ids(&[cover.lower, cover.upper])).collect();
                Extra::Book { spine: ids(book.spine().order()), pages: book.pages(poset).iter().map(pairs).collect() }
            }
            Structure::Plain | Structure::WithImplied | Structure::Layered(_) | Structure::Spatial(_) => {
                Extra::Plain {}
            }
            Structure::Dominance(found) => Extra::Dominance {
                realizer: found.realizer.each_ref().map(|extension| ids(extension.order())),
                inserted: found.inserted.iter().map(|pair| ids(&[pair.lower, pair.upper])).collect(),
                inserted_lower: found.least,
                inserted_proved: found.is_proved_least(),
            },
            Structure::Chains(chains) => Extra::Chains {
                chains: chains.chains().map(ids).collect(),
                slanted_crossings: drawing.slanted_crossings,
            },
        },
    };
    serde_json::to_string(&json).expect("every key is a string") + "\n"
}
