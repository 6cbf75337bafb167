//! Changing the order itself. The rest of the picture stays where it was.

use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Sheet, Spec};
use crate::layout;
use crate::order::{Cover, Element, Poset};

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("turnOver", "Replaces the poset by its dual", |call| {
        let sheet = call.sheet()?;
        let (dual, layout) = (sheet.poset.dual(), sheet.drawing.layout);
        sheet.replace_poset(dual);
        sheet.pinned.clear();
        if let Some(source) = &mut sheet.source {
            source.options.dual ^= true;
            source.note = source.note.as_ref().map(|note| {
                note.strip_suffix("; turned over").map_or_else(|| format!("{note}; turned over"), str::to_owned)
            });
        }
        call.document.lay_out(layout, None, call.session)
    })
    .in_menu(&[entry(Menu::Edit, "Turn over", "", "")]),
    Spec::edit("deleteElement ELEMENT…", "Deletes elements; the others stay related as they were", |call| {
        change(call, |sheet, names| {
            let deleted: Vec<Element> = names.iter().map(|name| sheet.element(name)).collect::<Result<_, _>>()?;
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

fn cover(sheet: &Sheet, names: &[String]) -> Result<Cover, CommandError> {
    let (a, b) = (sheet.element(&names[0])?, sheet.element(&names[1])?);
    let found =
        [Cover::new(a, b), Cover::new(b, a)].into_iter().find(|cover| sheet.poset.is_cover(cover.lower, cover.upper));
    found.ok_or_else(|| format!("neither of {} and {} covers the other", names[0], names[1]).into())
}

/// `edit` is given the command's arguments.
fn change(call: &mut Call, edit: impl FnOnce(&Sheet, &[String]) -> Result<Poset, CommandError>) -> Outcome {
    let (command, session) = (call.command, call.session);
    call.document.redraw(session, |sheet, _| {
        let poset = edit(sheet, command.rest(0))?;
        let drawing = layout::adapt(&sheet.poset, &sheet.working_drawing(), &poset, &session.budget);
        sheet.replace_poset(poset);
        Ok(drawing)
    })
}
