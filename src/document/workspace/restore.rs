//! From the file's shape to a document. Nothing in the file is trusted.

use std::sync::Arc;

use super::saved::{SavedList, SavedSheet, SavedSource, SavedStructure, Workspace};
use crate::document::{Input, PosetList, Sheet, Source, State};
use crate::formats::ReadOptions;
use crate::layout::dimdraw::Dominance;
use crate::layout::force::Spatial;
use crate::layout::{Drawing, Point, Structure};
use crate::measure::pages::Book;
use crate::order::{Cover, Element, LinearExtension, Poset, PosetBuilder, Traits};

fn require(holds: bool, complaint: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(complaint.to_owned()) }
}

fn is_sane(point: &Point) -> bool {
    point.x.abs() <= 1e12 && point.y.abs() <= 1e12
}

pub(super) fn state(saved: Workspace) -> Result<State, String> {
    let Workspace { version, settings, view, current, posets, list } = saved;
    require(version >= 1, "there is no format version 0")?;
    require(
        [settings.range.x, settings.range.y].iter().all(|range| (1.0..=1000.0).contains(range)),
        "the range is not from 1 to 1000",
    )?;
    require(
        settings.next_corner.iter().chain(view.iter().map(|view| &view.centre)).all(is_sane),
        "a place is out of range",
    )?;
    require(view.is_none_or(|view| view.zoom > 0.0 && view.zoom.is_finite()), "the zoom is out of range")?;
    require(current < posets.len().max(1), "the current poset is not there")?;
    let restored =
        |(saved, number): (SavedSheet, usize)| sheet(saved).map_err(|cause| format!("poset {number}: {cause}"));
    let sheets: Vec<Sheet> = posets.into_iter().zip(1..).map(restored).collect::<Result<_, _>>()?;
    let list = list.map(|saved| poset_list(saved, &sheets)).transpose()?;
    Ok(State { sheets, current, settings, list, view, ..State::default() })
}

fn options(words: &[String]) -> Result<ReadOptions, String> {
    let mut options = ReadOptions::default();
    words.iter().try_for_each(|word| options.set(word)).map(|()| options)
}

fn poset_list(saved: SavedList, sheets: &[Sheet]) -> Result<PosetList, String> {
    let indices = saved.passed.iter().map(|(index, _)| index).chain([&saved.picked]);
    require(
        indices.max().is_some_and(|&index| index < saved.digraph6.len()),
        "the list refers to a poset that it does not have",
    )?;
    let picked = (saved.picked, saved.shown_in.and_then(|place| sheets.get(place)).map(Sheet::id));
    let list = PosetList::new(saved.name, saved.digraph6.into(), options(&saved.options)?);
    Ok(PosetList { condition: saved.condition, passed: saved.passed.into(), picked, ..list })
}

fn poset(saved: &SavedSheet) -> Result<Poset, String> {
    let mut builder = PosetBuilder::default();
    for (place, saved) in saved.elements.iter().enumerate() {
        let element = builder.element(&saved.id).map_err(|error| error.to_string())?;
        require(element.index() == place, "two elements have one id")?;
        saved.label.iter().for_each(|label| builder.set_label(element, label));
        if saved.traits != Traits::default() {
            builder.set_traits(element, saved.traits.clone());
        }
    }
    let ends = saved.covers.iter().chain(&saved.implied).flat_map(|(lower, upper)| [lower, upper]);
    let mut mentioned = ends.chain(&saved.pinned).chain(&saved.added);
    require(
        !builder.is_empty() && mentioned.all(|element| element.index() < builder.len()),
        "it refers to an element that it does not have",
    )?;
    saved
        .covers
        .iter()
        .chain(&saved.implied)
        .try_for_each(|&(lower, upper)| builder.relate(lower, upper))
        .map_err(|error| error.to_string())?;
    let poset = builder.build().map_err(|error| error.to_string())?.poset;
    require(poset.cover_count() == saved.covers.len(), "one of its covers is no cover")?;
    Ok(poset)
}

fn sheet(saved: SavedSheet) -> Result<Sheet, String> {
    let poset = poset(&saved)?;
    let extension = |order: Vec<Element>| {
        LinearExtension::new(&poset, order)
            .map_err(|fault| format!("its extension is none: {}", fault.describe(&poset)))
    };
    let structure = match saved.structure {
        SavedStructure::Plain => Structure::Plain,
        SavedStructure::WithImplied => Structure::WithImplied,
        SavedStructure::Layered { crossings_at_first } => Structure::Layered(crossings_at_first),
        // A file could claim anything, so that the inserted pairs are least is not taken from it.
        SavedStructure::Dominance { realizer: (first, second), compact } => Structure::Dominance(
            Dominance { compact, ..Dominance::new(&poset, [extension(first)?, extension(second)?], 0) }.into(),
        ),
        SavedStructure::Spatial { plan, degrees } => {
            require(
                plan.len() == poset.len() && plan.iter().all(is_sane) && degrees.is_finite(),
                "its plan does not fit it",
            )?;
            Structure::Spatial(Spatial { plan, degrees })
        }
        SavedStructure::Chains(chains) => Structure::Chains(extension(chains.concat())?),
        SavedStructure::Book { spine, pages } => {
            Structure::Book(Book::checked(&poset, extension(spine)?, pages).ok_or("its pages make no book")?)
        }
    };
    let mut drawing = Drawing::new(
        saved.layout.parse()?,
        &poset,
        saved.elements.iter().map(|element| element.at).collect(),
        structure,
    );
    drawing.bends = saved.bends.into_iter().map(|(lower, upper, bends)| (Cover::new(lower, upper), bends)).collect();
    drawing.radius = saved.radius;
    let with_implied = (drawing.structure == Structure::WithImplied).then(|| poset.with_implied_edges());
    let edges = with_implied.as_ref().unwrap_or(&poset);
    let is_cover = |cover: &Cover| cover.lower.index() < poset.len() && edges.is_cover(cover.lower, cover.upper);
    require(drawing.bends.keys().all(is_cover), "it bends an edge that it does not have")?;
    let mut points = drawing.positions.iter().chain(drawing.bends.values().flatten()).chain(&saved.corner);
    require(
        points.all(is_sane) && saved.radius > 0.0 && saved.radius <= 1e6,
        "a position or the radius is out of range",
    )?;
    require(
        poset.covers().all(|cover| drawing.polyline(cover).is_sorted_by(|a, b| a.y < b.y)),
        "an edge does not rise",
    )?;

    let page = saved.page.filter(|&page| drawing.book().is_some_and(|book| page < book.page_count()));
    let drawing = if drawing.book().is_some() { drawing } else { drawing.counted(edges) };
    let exists = |element: Element| (element.index() < poset.len()).then_some(element);
    require(
        saved.constraints.iter().all(|constraint| constraint.mapped(exists).is_some()),
        "a constraint refers to an element that it does not have",
    )?;
    require(
        saved.room.iter().flat_map(|room| [room.x, room.y]).all(|factor| (1.0..=100.0).contains(&factor)),
        "its spacing is out of range",
    )?;
    let mut sheet = Sheet::new(saved.name, Arc::new(poset), drawing);
    (sheet.corner, sheet.pinned, sheet.added, sheet.page) = (saved.corner, saved.pinned, saved.added, page);
    (sheet.room, sheet.ranking, sheet.constraints) = (saved.room, saved.ranking, saved.constraints);
    sheet.source = saved.source.map(source).transpose()?;
    Ok(sheet)
}

fn source(saved: SavedSource) -> Result<Source, String> {
    let input = if Input::is_url(&saved.input) { Input::Url(saved.input) } else { Input::File(saved.input.into()) };
    Ok(Source::new(input, options(&saved.options)?))
}
