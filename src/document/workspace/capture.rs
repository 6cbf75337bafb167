//! From a document to the file's shape.

use super::VERSION;
use super::saved::{SavedElement, SavedList, SavedPart, SavedSheet, SavedSource, SavedStructure, Workspace};
use crate::document::sheet::Exploration;
use crate::document::{Input, PosetList, SavedView, Sheet, Source, State};
use crate::layout::{Drawing, Point, Structure};
use crate::order::Element;

pub(super) fn workspace(state: &State, view: Option<SavedView>) -> Workspace {
    // A lesson's settings are only borrowed.
    let settings = state.lesson.as_ref().map_or(&state.settings, |lesson| &lesson.settings);
    Workspace {
        version: VERSION,
        settings: settings.clone(),
        view: view.or(state.view),
        current: state.current,
        posets: state.sheets.iter().map(|each| sheet(each, state)).collect(),
        list: state.list.as_ref().map(|open| list(open, state)),
    }
}

fn list(list: &PosetList, state: &State) -> SavedList {
    SavedList {
        name: list.name.clone(),
        digraph6: list.lines.to_vec(),
        options: list.options.words(),
        condition: list.condition.clone(),
        passed: list.passed.to_vec(),
        picked: list.picked,
        shown_in: list.shown_in.and_then(|id| state.place_of(id)),
    }
}

fn sheet(sheet: &Sheet, state: &State) -> SavedSheet {
    let poset = sheet.poset();
    let drawing = sheet.drawing();
    // Only the open list says which of a file's posets a sheet is. Without that, a reload would give the first.
    let is_shown_by_list = state.list.as_ref().is_some_and(|list| list.shown_in == Some(sheet.id()));
    let rereadable = sheet.source().filter(|source| source.place_in_list == 0 || is_shown_by_list);
    SavedSheet {
        name: sheet.name().to_owned(),
        source: rereadable.and_then(source),
        layout: drawing.layout.name().to_owned(),
        radius: drawing.radius,
        lettering: poset.lettering(),
        corner: sheet.corner(),
        elements: poset.elements().map(|each| element(sheet, each)).collect(),
        covers: poset.covers().map(|cover| (cover.lower, cover.upper)).collect(),
        implied: poset.implied_relations().iter().map(|pair| (pair.lower, pair.upper)).collect(),
        bends: bends(drawing),
        structure: structure(&drawing.structure),
        pinned: sheet.pinned().to_vec(),
        added: sheet.added().to_vec(),
        page: sheet.page(),
        room: sheet.room(),
        by_hand: sheet.is_placed_by_hand(),
        automatic: sheet.is_laid_out_automatically(),
        ranking: sheet.ranking(),
        constraints: sheet.constraints().to_vec(),
        explored: sheet.exploration().map(part),
    }
}

fn bends(drawing: &Drawing) -> Vec<(Element, Element, Vec<Point>)> {
    drawing.bends.iter().map(|(cover, bends)| (cover.lower, cover.upper, bends.clone())).collect()
}

fn part(walk: &Exploration) -> SavedPart {
    let view = walk.view();
    SavedPart {
        shown: view.excerpt.elements().zip(view.drawing.positions.iter().copied()).collect(),
        centres: view.centres.clone(),
        bends: bends(&view.drawing),
        owed: walk.owed.map(|layout| layout.name().to_owned()),
    }
}

fn element(sheet: &Sheet, element: Element) -> SavedElement {
    let poset = sheet.poset();
    let has_own_label = poset.label(element) != poset.id(element);
    SavedElement {
        id: poset.id(element).to_owned(),
        label: has_own_label.then(|| poset.label(element).to_owned()),
        at: sheet.drawing().positions[element],
        traits: poset.traits(element).clone(),
    }
}

fn source(source: &Source) -> Option<SavedSource> {
    let input = match &source.input {
        Input::File(path) => std::path::absolute(path).ok()?.to_str()?.to_owned(),
        Input::Url(url) => url.clone(),
        _ => return None,
    };
    Some(SavedSource {
        input,
        options: source.options.words(),
        note: source.note.clone(),
        objects: source.choices.objects,
    })
}

fn structure(structure: &Structure) -> SavedStructure {
    match structure {
        // The other pictures are searched for again when they are asked for.
        Structure::Plain | Structure::Regular(_) => SavedStructure::Plain,
        Structure::WithImplied => SavedStructure::WithImplied,
        Structure::Layered(at_first) => SavedStructure::Layered { crossings_at_first: *at_first },
        Structure::Dominance(dominance) => {
            let [first, second] = &dominance.realizer;
            let realizer = (first.order().to_vec(), second.order().to_vec());
            SavedStructure::Dominance { realizer, compact: dominance.compact }
        }
        Structure::Spatial(spatial) => SavedStructure::Spatial { plan: spatial.plan.clone(), degrees: spatial.degrees },
        Structure::Chains(chains) => SavedStructure::Chains(chains.chains().map(<[Element]>::to_vec).collect()),
        Structure::Book(book) => {
            SavedStructure::Book { spine: book.spine().order().to_vec(), pages: book.page_of_each().to_vec() }
        }
    }
}
