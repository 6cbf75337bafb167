//! Changing the order itself. The rest of the picture stays where it was.

use std::collections::BTreeSet;

use super::placing;
use crate::document::command::{Call, Outcome, entry};
use crate::document::redraw::Start;
use crate::document::sheet::{Author, Change, Reordering, Scale};
use crate::document::{CommandError, Menu, Panel, Request, Spec};
use crate::formats::{self, Format, ReadOptions};
use crate::layout::{self, Drawing, Layout, layered, moving};
use crate::order::{Cover, Element, Poset};

/// With more elements and covers than this, a new layout after each pause in typing would keep the person waiting.
const MOST_TO_KEEP_TIDY: usize = 300;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("newPoset [NAME]", "Adds a poset of one element, and opens the editor", new_poset)
        .in_menu(&[entry(Menu::File, "New poset").key("Ctrl+N")])
        .always_enabled(),
    Spec::edit(
        "addElement [NAME] [X] [Y]",
        "Adds an element that is related to none, at this place or beside the rest",
        add_element,
    ),
    Spec::edit("rename ELEMENT NAME", "Gives an element another name", rename),
    Spec::edit("relate LOWER UPPER", "Puts one element below another, unless that makes a cycle", relate),
    Spec::edit(
        "setRelations TEXT",
        "Replaces the order by the relations in a text; elements keep their styles, and their places unless auto chose them",
        set_relations,
    ),
    Spec::edit("turnOver", "Replaces the poset by its dual", turn_over).in_menu(&[entry(Menu::Edit, "Turn over")]),
    Spec::edit("deleteElement ELEMENT…", "Deletes elements; the others stay related as they were", delete_elements),
    Spec::edit("deleteCover LOWER UPPER", "Deletes a cover, and the relations that only it implied", |call| {
        call.edit_order(call.poset()?.without_covers(&[cover(call)?])?)
    }),
    Spec::edit("subdivideCover LOWER UPPER", "Puts a new element in the middle of a cover", |call| {
        call.edit_order(call.poset()?.subdivided(&[cover(call)?])?)
    }),
];

/// The cover that the first two arguments name.
pub(super) fn cover(call: &Call) -> Result<Cover, CommandError> {
    Ok(call.sheet()?.cover(call.word(0), call.word(1))?)
}

/// The poset that a text of relations gives, as the editor's text is read.
///
/// # Errors
/// If the text is no list of relations, or they hold a cycle. The error names the line.
pub fn read_relations(text: &str) -> Result<Poset, String> {
    let options = ReadOptions { format: Some(Format::Relations), ..ReadOptions::default() };
    formats::read(text.as_bytes(), &options).map(|reading| reading.poset).map_err(|error| error.to_string())
}

/// While a line is moved or retyped, its elements are gone for a moment. So styles and wishes are taken from the sheet
/// as it was before the typing began.
fn set_relations(call: &mut Call) -> Outcome {
    let sheet = call.sheet()?;
    let earlier = call.document.history.before_each(call.command.spec.name());
    let before_typing = earlier.filter_map(|state| Some(&state.sheets[state.place_of(sheet.id())?])).last();
    let before_typing = before_typing.unwrap_or(sheet);
    let poset = read_relations(call.word(0))?.dressed_like(before_typing.poset())?;
    let mut wishes = before_typing.wishes_for(&poset, Reordering::Edited);
    wishes.constraints = layered::still_possible(&poset, &wishes.constraints);
    if sheet.is_laid_out_automatically() && poset.len() + poset.cover_count() <= MOST_TO_KEEP_TIDY {
        call.change(Change::Order(poset, Reordering::Edited))?;
        call.change(Change::Wishes(wishes))?;
        call.search(Layout::Auto, None, Start::FromNothing)?;
        call.fit();
        return Ok(());
    }
    call.edit_order(poset)?;
    if wishes != *call.sheet()?.wishes() {
        call.change(Change::Wishes(wishes))?;
        let drawing = Drawing::clone(call.sheet()?.drawing());
        call.take_edited_drawing(drawing, Scale::Kept)?;
    }
    Ok(())
}

fn new_poset(call: &mut Call) -> Outcome {
    let name = call.optional_word(0).unwrap_or("untitled").to_owned();
    call.add_sheet(name, read_relations("a")?, Layout::Auto, None)?;
    call.request(Request::Panel(Panel::Editor, Some(true)));
    call.request(Request::FocusEditor);
    call.fit();
    Ok(())
}

fn require_free(poset: &Poset, name: &str) -> Outcome {
    if name.trim().is_empty() {
        return Err("a name cannot be empty".into());
    }
    if poset.find(name).is_some() {
        return Err(format!("there is an element called {name} already").into());
    }
    Ok(())
}

fn add_element(call: &mut Call) -> Outcome {
    let sheet = call.sheet()?;
    let name = call.optional_word(0).map_or_else(|| sheet.unused_name(), str::to_owned);
    require_free(sheet.poset(), &name)?;
    let new = Element::new(sheet.poset().len());
    let poset = call.keeping_dots(sheet.poset().with_element(&name)?)?;
    let sheet = call.sheet()?;
    let mut drawing = layout::adapt(sheet.poset(), &sheet.working_drawing(), &poset, &call.session.budget);
    if call.optional_word(1).is_some() {
        let place = placing::point(call, 1)?;
        // A book's elements stay on its spine.
        if drawing.book().is_none() {
            let edges = drawing.edges(&poset.clone().into());
            drawing = moving::moved(&edges, &drawing, new, place, moving::Carry::Nothing);
        }
    }
    call.edit_order_drawn_as(poset, drawing)?;
    if call.optional_word(1).is_some() && call.sheet()?.is_laid_out_automatically() {
        call.change(Change::Author(Author::Person))?;
    }
    Ok(())
}

fn rename(call: &mut Call) -> Outcome {
    let poset = call.poset()?;
    let element = call.element(0)?;
    let name = call.word(1);
    if poset.id(element) != name {
        require_free(poset, name)?;
    }
    call.change(Change::Style(poset.renamed(element, name)?))
}

fn relate(call: &mut Call) -> Outcome {
    let lower = call.element(0)?;
    let upper = call.element(1)?;
    if lower == upper {
        return Err("it takes two different elements".into());
    }
    call.edit_order(call.poset()?.with_relation(lower, upper)?)
}

pub(super) fn turn_over(call: &mut Call) -> Outcome {
    let layout = call.sheet()?.wanted_layout();
    let is_explored = call.sheet()?.exploration().is_some();
    call.change(Change::Order(call.poset()?.dual(), Reordering::TurnedOver))?;
    if is_explored { call.explore_undrawn(layout) } else { call.lay_out(layout, None) }
}

fn delete_elements(call: &mut Call) -> Outcome {
    let deleted: BTreeSet<Element> = call.elements_from(0)?.into_iter().collect();
    let rest = call.poset()?.suborder(|element| !deleted.contains(&element))?;
    if rest.is_empty() {
        return Err("that would leave nothing; try closePoset".into());
    }
    call.edit_order(rest)
}
