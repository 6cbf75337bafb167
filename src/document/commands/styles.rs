//! The colours, shapes and labels of single elements and edges.

use super::{edits, layers};
use crate::document::command::Outcome;
use crate::document::session::Call;
use crate::document::{CommandError, Spec};
use crate::order::{EdgeStyle, Hue, Line, Traits};

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "setColour COLOUR ELEMENT…",
        "Colours elements: blue, orange, green, pink, yellow, sky, black, six hex digits, or none",
        |call| {
            let (hue, chosen) = (hue(call, 0)?, layers::elements(call, 1)?);
            let sheet = call.sheet()?;
            sheet.restyle(sheet.poset.with_traits(&chosen, |traits| traits.hue = hue)?);
            Ok(())
        },
    ),
    Spec::edit("setLabel ELEMENT TEXT", "Changes what is written at an element, and keeps its name", |call| {
        let (arguments, sheet) = (call.command.rest(0), call.sheet()?);
        sheet.restyle(sheet.poset.relabelled(sheet.element(&arguments[0])?, &arguments[1])?);
        Ok(())
    }),
    Spec::edit(
        "moveLabel ELEMENT [DX] [DY]",
        "Puts a label this many pixels right of and above its element, or back",
        |call| {
            let command = call.command;
            let pixels = |place| command.number(place, -2000..=2000);
            let offset = command.word(1).map(|_| Ok::<_, CommandError>((pixels(1)?, pixels(2)?))).transpose()?;
            let sheet = call.sheet()?;
            let moved = |traits: &mut Traits| traits.label_offset = offset;
            sheet.restyle(sheet.poset.with_traits(&[sheet.element(&command.arguments[0])?], moved)?);
            Ok(())
        },
    ),
    Spec::edit("setEdgeColour LOWER UPPER COLOUR", "Colours an edge", |call| {
        let hue = hue(call, 2)?;
        style_edge(call, |style| style.hue = hue)
    }),
    Spec::edit("setEdgeLine LOWER UPPER solid|thick|dashed|dotted", "Sets how an edge is drawn", |call| {
        let line = match call.command.choice(2)? {
            "thick" => Line::Thick,
            "dashed" => Line::Dashed,
            "dotted" => Line::Dotted,
            _ => Line::Solid,
        };
        style_edge(call, |style| style.line = line)
    }),
    Spec::edit("setEdgeLabel LOWER UPPER TEXT", "Writes a text on an edge", |call| {
        let label = call.word(2).to_owned();
        style_edge(call, |style| style.label = label)
    }),
];

fn hue(call: &Call, place: usize) -> Result<Option<Hue>, CommandError> {
    Ok(Some(call.word(place)).filter(|word| !word.eq_ignore_ascii_case("none")).map(str::parse).transpose()?)
}

fn style_edge(call: &mut Call, change: impl FnOnce(&mut EdgeStyle)) -> Outcome {
    let (names, sheet) = (call.command.rest(0), call.sheet()?);
    sheet.restyle(sheet.poset.with_edge_style(edits::cover(sheet, names)?, change)?);
    Ok(())
}
