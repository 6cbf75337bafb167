//! The promises that every finished drawing keeps, and mending one that does not.

use super::dimdraw::Dominance;
use super::element_tree::ElementTree;
use super::{Drawing, Layout, Point, Structure, clearance, crossings, following, repair};
use crate::measure::pages::Book;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::Budget;

/// No radius is less than the drawing's size over this many times the number of its elements.
const MOST_RADII_PER_ELEMENT: f64 = 20.0;

/// A broken promise. Elements and edges are given by name.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("the drawing does not give each element one finite position")]
    Positions,
    #[error("the drawing bends an edge that it does not have")]
    ForeignBend,
    #[error("a {0} drawing has a bend")]
    Bent(Layout),
    #[error("the radius is too small for the drawing's size")]
    Radius,
    #[error("the edge {0} does not rise")]
    NotRising(String),
    #[error("{0} and {1} overlap")]
    Overlap(String, String),
    #[error("{element} lies on the edge {edge}")]
    OnEdge { element: String, edge: String },
    #[error("the edge {0} runs along another")]
    AlongAnother(String),
    #[error("the crossings are miscounted")]
    Miscounted,
    /// What is wrong with the chains, the realizer, the spine or the plan.
    #[error("{0}")]
    Structure(&'static str),
}

/// Checks the hard promises: edges rise, and pass through no centre and along no other edge; discs are visible and
/// apart; only layered and planar drawings bend; the crossings are as counted; and the positions follow the structure.
///
/// An edge that only cuts a disc is no flaw, since a dense drawing cannot avoid that: see [`clearance::grazes`].
/// The cost is about that of counting the crossings. A realizer takes O(n²).
pub(crate) fn check(poset: &Poset, drawing: &Drawing) -> Result<(), Flaw> {
    let edges = drawing.diagram(poset);
    check_fit(&edges, drawing)?;
    check_structure(poset, drawing)?;
    check_geometry(&edges, drawing)?;
    check_count(&edges, drawing)
}

/// The drawing itself if it passes [`check`], and otherwise one that does and is as like it as can be.
pub(crate) fn mended(poset: &Poset, drawing: Drawing) -> Drawing {
    if check(poset, &drawing).is_ok() { drawing } else { repair::rebuilt(poset, drawing, &Budget::default()) }
}

/// Whether the drawing can be read as one of this diagram at all.
pub(super) fn check_fit(edges: &Poset, drawing: &Drawing) -> Result<(), Flaw> {
    if drawing.positions.len() != edges.len() || !drawing.points().all(Point::is_finite) {
        return Err(Flaw::Positions);
    }
    let is_edge = |cover: &Cover| cover.lower.index() < edges.len() && edges.is_cover(cover.lower, cover.upper);
    if !drawing.bends.keys().all(is_edge) {
        return Err(Flaw::ForeignBend);
    }
    Ok(())
}

/// The promises about discs and edges, for a drawing that passes [`check_fit`].
pub(super) fn check_geometry(edges: &Poset, drawing: &Drawing) -> Result<(), Flaw> {
    check_all_but_centres(edges, drawing)?;
    if drawing.book().is_none()
        && let Some((cover, element)) = clearance::first_within(edges, drawing, drawing.size() * crossings::TOUCHING)
    {
        return Err(Flaw::OnEdge { element: edges.name(element).to_owned(), edge: edge_name(edges, cover) });
    }
    Ok(())
}

fn edge_name(edges: &Poset, cover: Cover) -> String {
    format!("from {} to {}", edges.name(cover.lower), edges.name(cover.upper))
}

/// [`check_geometry`] without its slowest part, for a drawing in which no edge is known to pass through a centre.
pub(super) fn check_all_but_centres(edges: &Poset, drawing: &Drawing) -> Result<(), Flaw> {
    let size = drawing.size();
    let is_visible = drawing.radius > 0.0 && drawing.radius * MOST_RADII_PER_ELEMENT * edges.len() as f64 >= size;
    if !is_visible || !drawing.radius.is_finite() {
        return Err(Flaw::Radius);
    }
    let name = |element: Element| edges.name(element).to_owned();
    if let Some([one, other]) = first_overlap(drawing) {
        return Err(Flaw::Overlap(name(one), name(other)));
    }
    if drawing.book().is_some() {
        // Its edges are arcs, which the pages keep apart.
        return Ok(());
    }
    if let Some(cover) = edges.covers().find(|&cover| !drawing.rises(cover)) {
        return Err(Flaw::NotRising(edge_name(edges, cover)));
    }
    match crossings::bent_along_others(edges, drawing).first() {
        Some(&cover) => Err(Flaw::AlongAnother(edge_name(edges, cover))),
        None => Ok(()),
    }
}

/// Two elements whose discs overlap.
fn first_overlap(drawing: &Drawing) -> Option<[Element; 2]> {
    let tree = ElementTree::new(&drawing.positions);
    for (index, &position) in drawing.positions.iter().enumerate() {
        let mut overlap = None;
        tree.near_point(&drawing.positions, position, 2.0 * drawing.radius, |other, _| {
            if other.index() != index {
                overlap = Some([Element::new(index), other]);
            }
        });
        if overlap.is_some() {
            return overlap;
        }
    }
    None
}

fn check_count(edges: &Poset, drawing: &Drawing) -> Result<(), Flaw> {
    let count = if drawing.book().is_some() { None } else { crossings::count(edges, drawing) };
    let all_agree = drawing.crossings == count.map(|count| count.all);
    let slanted_agree = drawing.chains().is_none() || drawing.slanted_crossings == count.map(|count| count.slanted);
    require(all_agree && slanted_agree, Flaw::Miscounted)
}

/// The promises about what a drawing shows beside the order, for one that passes [`check_fit`].
pub(super) fn check_structure(poset: &Poset, drawing: &Drawing) -> Result<(), Flaw> {
    require(drawing.bends.is_empty() || drawing.layout.may_bend(), Flaw::Bent(drawing.layout))?;
    require(drawing.layout.is_shown_by(drawing), Flaw::Structure("the drawing lacks what its layout shows"))?;
    match &drawing.structure {
        Structure::Plain | Structure::Layered(_) | Structure::WithImplied | Structure::Regular(_) => Ok(()),
        Structure::Chains(chains) => check_chains(poset, drawing, chains),
        Structure::Book(book) => check_book(poset, drawing, book),
        Structure::Dominance(dominance) => check_dominance(poset, drawing, dominance),
        Structure::Spatial(spatial) => require(spatial.fits(poset), Flaw::Structure("the plan does not fit the poset")),
    }
}

/// Whether it is a linear extension of this poset, split at this poset's jumps.
pub(super) fn is_extension_of(poset: &Poset, extension: &LinearExtension) -> bool {
    LinearExtension::new(poset, extension.order().to_vec()).is_ok_and(|checked| checked == *extension)
}

fn check_chains(poset: &Poset, drawing: &Drawing, chains: &LinearExtension) -> Result<(), Flaw> {
    require(is_extension_of(poset, chains), Flaw::Structure("the chains form no linear extension"))?;
    let mut previous_column = f64::NEG_INFINITY;
    for chain in chains.chains() {
        let column = drawing.positions[chain[0]].x;
        let is_vertical = chain.iter().all(|&element| drawing.positions[element].x == column);
        require(is_vertical, Flaw::Structure("a chain is not vertical"))?;
        require(previous_column < column, Flaw::Structure("the chains do not go from left to right"))?;
        previous_column = column;
    }
    Ok(())
}

/// Whether the spine is a linear extension of this poset, and no page has a crossing.
pub(super) fn is_book_of(poset: &Poset, book: &Book) -> bool {
    is_extension_of(poset, book.spine())
        && Book::checked(poset, book.spine().clone(), book.page_of_each().to_vec()).is_some()
}

fn check_book(poset: &Poset, drawing: &Drawing, book: &Book) -> Result<(), Flaw> {
    require(is_book_of(poset, book), Flaw::Structure("the spine and the pages make no book"))?;
    let is_straight_above = |pair: &[Element]| {
        let (lower, upper) = (drawing.positions[pair[0]], drawing.positions[pair[1]]);
        lower.x == upper.x && lower.y < upper.y
    };
    require(book.spine().order().windows(2).all(is_straight_above), Flaw::Structure("an element is off the spine"))
}

fn check_dominance(poset: &Poset, drawing: &Drawing, dominance: &Dominance) -> Result<(), Flaw> {
    let are_extensions = dominance.realizer.iter().all(|extension| is_extension_of(poset, extension));
    require(are_extensions, Flaw::Structure("the realizer is not two linear extensions"))?;
    let mut claimed = dominance.inserted.clone();
    let mut inserted = Dominance::new(poset, dominance.realizer.clone(), 0).inserted;
    claimed.sort_unstable();
    inserted.sort_unstable();
    require(claimed == inserted, Flaw::Structure("the inserted pairs are not those of the realizer"))?;
    // A compact drawing leaves the realizer's grid on purpose.
    let is_followed = dominance.compact || following::follows(&drawing.positions, &dominance.realizer);
    require(is_followed, Flaw::Structure("the positions do not follow the realizer"))
}

fn require(holds: bool, otherwise: Flaw) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(otherwise) }
}
