//! From the file's shape to a document. Nothing in the file is trusted.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::saved::{SavedElement, SavedList, SavedPart, SavedSheet, SavedSource, SavedStructure, Workspace};
use crate::document::indices::PageIndex;
use crate::document::opening::read_options;
use crate::document::sheet::{Author, Change, Exploration, PartView, Redrawing, Scale, Wishes, diagram_of};
use crate::document::state::RANGES;
use crate::document::{Input, PosetList, Sheet, Source, State};
use crate::formats::ReadOptions;
use crate::layout::dimdraw::Dominance;
use crate::layout::force::Spatial;
use crate::layout::{Drawing, Layout, Point, Structure, validity};
use crate::measure::pages::Book;
use crate::order::{Cover, Element, Excerpt, Lettering, LinearExtension, Nodes, Poset, PosetBuilder, Traits};

/// Far beyond any drawing, and far short of where arithmetic would overflow.
const MOST_COORDINATE: f64 = 1e12;
const MOST_RADIUS: f64 = 1e6;
const ROOM_FACTORS: RangeInclusive<f64> = 1.0..=1e6;
const FONT_SIZES: RangeInclusive<u8> = 6..=24;

fn require(holds: bool, complaint: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(complaint.to_owned()) }
}

fn is_sane(point: &Point) -> bool {
    point.x.abs() <= MOST_COORDINATE && point.y.abs() <= MOST_COORDINATE
}

fn is_within(point: Point, range: RangeInclusive<f64>) -> bool {
    range.contains(&point.x) && range.contains(&point.y)
}

pub(super) fn state(saved: Workspace) -> Result<State, String> {
    let Workspace { version, settings, view, current, posets, list } = saved;
    require(version >= 1, "there is no format version 0")?;
    require(is_within(settings.range, RANGES), "the range is not from 1 to 1000")?;
    require(settings.next_corner.as_ref().is_none_or(is_sane), "a place is out of range")?;
    if let Some(view) = view {
        require(is_sane(&view.centre), "a place is out of range")?;
        require(view.zoom > 0.0 && view.zoom.is_finite(), "the zoom is out of range")?;
    }
    require(current < posets.len().max(1), "the current poset is not there")?;

    let mut sheets = Vec::new();
    for (place, mut saved) in posets.into_iter().enumerate() {
        if version == 1 {
            saved.lettering = lettering_of_version_1(&saved);
            // It does not say whether a person has moved anything, so nothing may be rearranged.
            saved.by_hand = true;
        }
        let place_in_list = match &list {
            Some(list) if list.shown_in == Some(place) => list.picked,
            _ => 0,
        };
        sheets.push(sheet(saved, place_in_list).map_err(|cause| format!("poset {}: {cause}", place + 1))?);
    }
    let list = list.map(|saved| poset_list(saved, &sheets)).transpose()?;
    Ok(State { sheets, current, settings, list, view, ..State::default() })
}

/// Version 1 had circles only, and smaller type. Its drawings, and the labels that were put by hand, were made for those.
fn lettering_of_version_1(saved: &SavedSheet) -> Lettering {
    let is_short = |element: &SavedElement| element.label.as_ref().unwrap_or(&element.id).chars().count() <= 2;
    let nodes = if saved.elements.iter().all(is_short) { Nodes::Auto } else { Nodes::Dot };
    Lettering { nodes, size: 12, ..Lettering::default() }
}

fn options(words: &[String]) -> Result<ReadOptions, String> {
    read_options(ReadOptions::default(), words).map_err(|error| error.to_string())
}

fn poset_list(saved: SavedList, sheets: &[Sheet]) -> Result<PosetList, String> {
    let count = saved.digraph6.len();
    require(
        saved.picked < count && saved.passed.iter().all(|&(index, _)| index < count),
        "the list refers to a poset that it does not have",
    )?;
    Ok(PosetList {
        options: options(&saved.options)?,
        name: saved.name,
        lines: saved.digraph6.into(),
        condition: saved.condition,
        passed: saved.passed.into(),
        picked: saved.picked,
        shown_in: saved.shown_in.and_then(|place| sheets.get(place)).map(Sheet::id),
    })
}

fn sheet(saved: SavedSheet, place_in_list: usize) -> Result<Sheet, String> {
    let mut sheet = Sheet::new(saved.name.clone(), poset(&saved)?, saved.added.clone());
    let drawing = drawing(&saved, sheet.poset())?;
    let if_there = |element: Element| (element.index() < saved.elements.len()).then_some(element);
    require(
        saved.constraints.iter().all(|constraint| constraint.mapped(if_there).is_some()),
        "a constraint refers to an element that it does not have",
    )?;
    require(saved.room.is_none_or(|room| is_within(room, ROOM_FACTORS)), "its spacing is out of range")?;
    require(saved.corner.as_ref().is_none_or(is_sane), "its place is out of range")?;

    let wishes = Wishes { ranking: saved.ranking, constraints: saved.constraints, pinned: saved.pinned };
    sheet.apply(Change::Drawing(Redrawing { drawing, trace: None, scale: Scale::Known(saved.room) }));
    if saved.by_hand {
        sheet.apply(Change::Author(Author::Person));
    } else if saved.automatic {
        sheet.apply(Change::Author(Author::Auto));
    }
    sheet.apply(Change::Wishes(wishes));
    sheet.apply(Change::Corner(saved.corner));
    sheet.apply(Change::Page(saved.page.map(PageIndex::new)));
    if let Some(part) = &saved.explored {
        sheet.apply(Change::Exploration(Some(exploration(part, sheet.poset())?)));
    }
    if let Some(saved) = saved.source {
        sheet.apply(Change::Source(Source { place_in_list, ..source(saved)? }));
    }
    Ok(sheet)
}

fn poset(saved: &SavedSheet) -> Result<Poset, String> {
    let mut builder = PosetBuilder::default();
    for (place, saved) in saved.elements.iter().enumerate() {
        let element = builder.element(&saved.id).map_err(|error| error.to_string())?;
        require(element.index() == place, "two elements have one id")?;
        if let Some(label) = &saved.label {
            builder.set_label(element, label);
        }
        if saved.traits != Traits::default() {
            builder.set_traits(element, saved.traits.clone());
        }
    }
    let relations = || saved.covers.iter().chain(&saved.implied);
    let ends = relations().flat_map(|(lower, upper)| [lower, upper]);
    let mut mentioned = ends.chain(&saved.pinned).chain(&saved.added);
    require(
        !builder.is_empty() && mentioned.all(|element| element.index() < builder.len()),
        "it refers to an element that it does not have",
    )?;
    for &(lower, upper) in relations() {
        builder.relate(lower, upper).map_err(|error| error.to_string())?;
    }
    let poset = builder.build().map_err(|error| error.to_string())?.poset;
    require(poset.cover_count() == saved.covers.len(), "one of its covers is no cover")?;
    require(
        FONT_SIZES.contains(&saved.lettering.size) && saved.lettering.line_length > 0,
        "its lettering is out of range",
    )?;
    Ok(poset.lettered(saved.lettering))
}

fn exploration(saved: &SavedPart, whole: &Poset) -> Result<Exploration, String> {
    let (shown, positions): (Vec<Element>, Vec<Point>) = saved.shown.iter().copied().unzip();
    let are_its_own =
        shown.is_sorted_by(|one, next| one < next) && shown.iter().all(|element| element.index() < whole.len());
    let excerpt = Excerpt::of(shown).filter(|_| are_its_own).ok_or("its part in view is no part of it")?;
    let part = Arc::new(diagram_of(whole, &excerpt));
    let drawing = checked(Drawing::new(Layout::Layered, &part, positions, Structure::Layered(0)), &saved.bends, &part)?;
    let view = PartView::new(whole, excerpt, saved.centres.clone(), Poset::clone(&part), drawing);
    Ok(Exploration::new(view, saved.owed.as_deref().map(str::parse).transpose()?))
}

fn drawing(saved: &SavedSheet, poset: &Arc<Poset>) -> Result<Drawing, String> {
    let positions = saved.elements.iter().map(|element| element.at).collect();
    let drawing = Drawing::new(saved.layout.parse()?, poset, positions, structure(&saved.structure, poset)?);
    checked(Drawing { radius: saved.radius, ..drawing }, &saved.bends, poset)
}

/// Adds the bends. A drawing that is merely untidy, such as one with an element on an edge, is mended and not refused.
fn checked(
    mut drawing: Drawing,
    bends: &[(Element, Element, Vec<Point>)],
    poset: &Arc<Poset>,
) -> Result<Drawing, String> {
    drawing.bends = bends.iter().map(|(lower, upper, bends)| (Cover::new(*lower, *upper), bends.clone())).collect();
    let edges = drawing.edges(poset);
    let is_edge = |cover: &Cover| cover.lower.index() < poset.len() && edges.is_cover(cover.lower, cover.upper);
    require(drawing.bends.keys().all(is_edge), "it bends an edge that it does not have")?;
    let mut points = drawing.positions.iter().chain(drawing.bends.values().flatten());
    require(
        points.all(is_sane) && drawing.radius > 0.0 && drawing.radius <= MOST_RADIUS,
        "a position or the radius is out of range",
    )?;
    let rises = |cover: Cover| drawing.polyline(cover).is_sorted_by(|lower, upper| lower.y < upper.y);
    require(edges.covers().all(rises), "an edge does not rise")?;

    if drawing.book().is_none() {
        drawing = drawing.counted(&edges);
    }
    Ok(validity::mended(poset, drawing))
}

fn structure(saved: &SavedStructure, poset: &Poset) -> Result<Structure, String> {
    let extension = |order: &[Element]| {
        LinearExtension::new(poset, order.to_vec())
            .map_err(|fault| format!("its extension is none: {}", fault.describe(poset)))
    };
    Ok(match saved {
        SavedStructure::Plain => Structure::Plain,
        SavedStructure::WithImplied => Structure::WithImplied,
        SavedStructure::Layered { crossings_at_first } => Structure::Layered(*crossings_at_first),
        SavedStructure::Dominance { realizer: (first, second), compact } => {
            // A file could claim anything, so that the inserted pairs are least is not taken from it.
            let unproved = Dominance::new(poset, [extension(first)?, extension(second)?], 0);
            Structure::Dominance(Arc::new(Dominance { compact: *compact, ..unproved }))
        }
        SavedStructure::Spatial { plan, degrees } => {
            let fits = plan.len() == poset.len() && plan.iter().all(is_sane) && degrees.is_finite();
            require(fits, "its plan does not fit it")?;
            Structure::Spatial(Spatial { plan: plan.clone(), degrees: *degrees })
        }
        SavedStructure::Chains(chains) => Structure::Chains(extension(&chains.concat())?),
        SavedStructure::Book { spine, pages } => {
            Structure::Book(Book::checked(poset, extension(spine)?, pages.clone()).ok_or("its pages make no book")?)
        }
    })
}

fn source(saved: SavedSource) -> Result<Source, String> {
    let input = if Input::is_url(&saved.input) { Input::Url(saved.input) } else { Input::File(saved.input.into()) };
    let mut source = Source::new(input, options(&saved.options)?);
    source.note = saved.note;
    source.choices.objects = saved.objects;
    Ok(source)
}
