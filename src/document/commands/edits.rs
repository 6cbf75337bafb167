//! Changing the order itself. The rest of the picture stays where it was.

use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Panel, Request, Sheet, Spec};
use crate::formats::{self, Format, ReadOptions};
use crate::layout::layered::Constraint;
use crate::layout::{self, Layout, Point, moving};
use crate::order::{Cover, Element, Poset};

pub(super) const SPECS: &[Spec] =
    &[
        Spec::edit("newPoset [NAME]", "Adds a poset of one element, and opens the editor", new_poset)
            .in_menu(&[entry(Menu::File, "New poset", "", "Ctrl+N")]),
        Spec::edit(
            "addElement [NAME] [X] [Y]",
            "Adds an element that is related to none, at this place or beside the rest",
            add_element,
        ),
        Spec::edit("rename ELEMENT NAME", "Gives an element another name", |call| {
            let (names, sheet) = (call.command.rest(0), call.sheet()?);
            let element = sheet.element(&names[0])?;
            if sheet.poset.id(element) != names[1] {
                require_free(sheet, &names[1])?;
            }
            sheet.restyle(sheet.poset.renamed(element, &names[1])?);
            sheet.forget_measures();
            Ok(())
        }),
        Spec::edit("relate LOWER UPPER", "Puts one element below another, unless that makes a cycle", |call| {
            change(call, |sheet, names| {
                let (lower, upper) = (sheet.element(&names[0])?, sheet.element(&names[1])?);
                if lower == upper {
                    Err("it takes two different elements".into())
                } else {
                    Ok(sheet.poset.with_relation(lower, upper)?)
                }
            })
        }),
        Spec::edit(
            "setRelations TEXT",
            "Replaces the order by the relations in a text; elements keep their places and styles",
            |call| change(call, |sheet, text| Ok(read_relations(&text[0])?.dressed_like(&sheet.poset)?)),
        ),
        Spec::edit("turnOver", "Replaces the poset by its dual", turn_over).in_menu(&[entry(
            Menu::Edit,
            "Turn over",
            "",
            "",
        )]),
        Spec::edit("deleteElement ELEMENT…", "Deletes elements; the others stay related as they were", |call| {
            change(call, |sheet, names| {
                let deleted = sheet.elements(names)?;
                let rest = sheet.poset.suborder(|element| !deleted.contains(&element))?;
                if rest.is_empty() { Err("that would leave nothing; try closePoset".into()) } else { Ok(rest) }
            })
        }),
        Spec::edit("deleteCover LOWER UPPER", "Deletes a cover, and the relations that only it implied", |call| {
            change(call, |sheet, names| Ok(sheet.poset.without_covers(&[cover(sheet, names)?])?))
        }),
        Spec::edit("subdivideCover LOWER UPPER", "Puts a new element in the middle of a cover", |call| {
            change(call, |sheet, names| Ok(sheet.poset.subdivided(&[cover(sheet, names)?])?))
        }),
    ];

pub(super) fn cover(sheet: &Sheet, names: &[String]) -> Result<Cover, CommandError> {
    let (a, b) = (sheet.element(&names[0])?, sheet.element(&names[1])?);
    let found =
        [Cover::new(a, b), Cover::new(b, a)].into_iter().find(|cover| sheet.poset.is_cover(cover.lower, cover.upper));
    found.ok_or_else(|| format!("neither of {} and {} covers the other", names[0], names[1]).into())
}

/// `edit` is given the command's arguments.
pub(super) fn change(call: &mut Call, edit: impl FnOnce(&Sheet, &[String]) -> Result<Poset, CommandError>) -> Outcome {
    let (command, session) = (call.command, call.session);
    call.document.redraw(session, |sheet, _| {
        let poset = edit(sheet, command.rest(0))?;
        let drawing = layout::adapt(&sheet.poset, &sheet.working_drawing(), &poset, &session.budget);
        sheet.replace_poset(poset);
        sheet.drop_impossible_constraints(session);
        Ok(drawing)
    })
}

pub(super) fn turn_over(call: &mut Call) -> Outcome {
    let (session, sheet) = (call.session, call.sheet()?);
    let (dual, layout) = (sheet.poset.dual(), sheet.drawing.layout);
    sheet.replace_poset(dual);
    sheet.pinned.clear();
    let top = sheet.poset.height() as u32 - 1;
    for constraint in &mut sheet.constraints {
        match constraint {
            Constraint::Vertical(chain) => chain.reverse(),
            Constraint::Pinned { rank, .. } => *rank = top.saturating_sub(*rank),
            _ => {}
        }
    }
    sheet.drop_impossible_constraints(session);
    if let Some(source) = &mut sheet.source {
        source.options.dual ^= true;
        source.note = source.note.as_ref().map(|note| {
            note.strip_suffix("; turned over").map_or_else(|| format!("{note}; turned over"), str::to_owned)
        });
    }
    call.document.lay_out(layout, None, call.session)
}

/// As the editor's text is read.
pub fn read_relations(text: &str) -> Result<Poset, String> {
    let options = ReadOptions { format: Some(Format::Relations), ..ReadOptions::default() };
    formats::read(text.as_bytes(), &options).map(|reading| reading.poset).map_err(|error| error.to_string())
}

fn new_poset(call: &mut Call) -> Outcome {
    let name = call.command.word(0).unwrap_or("untitled").to_owned();
    call.document.add(name, read_relations("a")?, Layout::Force, None, call.session)?;
    call.request(Request::Panel(Panel::Editor, Some(true)))?;
    call.request(Request::Fit { all: false })
}

fn require_free(sheet: &Sheet, name: &str) -> Outcome {
    match sheet.poset.find(name) {
        _ if name.trim().is_empty() => Err("a name cannot be empty".into()),
        Some(_) => Err(format!("there is an element called {name} already").into()),
        None => Ok(()),
    }
}

impl Sheet {
    /// The first of a to z, and then a1, a2 and so on, that no element has.
    pub fn unused_name(&self) -> String {
        let names = ('a'..='z').map(String::from).chain((1..).map(|number: u64| format!("a{number}")));
        names.into_iter().find(|name| self.poset.find(name).is_none()).unwrap_or_default()
    }
}

fn add_element(call: &mut Call) -> Outcome {
    let (command, session) = (call.command, call.session);
    let coordinate = |place| command.number(place, -1e7..=1e7);
    let at = command.word(1).map(|_| Ok::<_, CommandError>(Point::new(coordinate(1)?, coordinate(2)?))).transpose()?;
    call.document.redraw(session, |sheet, _| {
        let name = command.word(0).map_or_else(|| sheet.unused_name(), str::to_owned);
        require_free(sheet, &name)?;
        let (poset, new) = (sheet.poset.with_element(&name)?, Element::new(sheet.poset.len()));
        let mut drawing = layout::adapt(&sheet.poset, &sheet.working_drawing(), &poset, &session.budget);
        if let Some(at) = at.filter(|_| drawing.book().is_none()) {
            drawing = moving::moved(&poset, &drawing, new, at, moving::Carry::Nothing);
        }
        sheet.replace_poset(poset);
        Ok(drawing)
    })
}
