//! The colours, shapes and labels of single elements and edges.

use super::edits;
use crate::document::command::{Call, Outcome};
use crate::document::export::tex_warning;
use crate::document::sheet::Change;
use crate::document::{CommandError, Spec};
use crate::layout::bodies::Form;
use crate::order::{EdgeStyle, Hue, Lettering, Line, Poset};

/// How far a label can be from its element, in pixels.
pub(crate) const MOST_LABEL_OFFSET: i16 = 2000;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "setColour COLOUR ELEMENT…",
        "Colours elements: blue, orange, green, pink, yellow, sky, black, red, grey, six hex digits, or none",
        set_colour,
    ),
    Spec::edit("setLabel ELEMENT TEXT", "Changes what is written at an element, and keeps its name", |call| {
        call.change(Change::Style(call.poset()?.relabelled(call.element(0)?, call.word(1))?))
    }),
    Spec::edit(
        "moveLabel ELEMENT [DX] [DY]",
        "Puts a label this many pixels right of and above its element, or back",
        move_label,
    ),
    Spec::edit("setEdgeColour LOWER UPPER COLOUR", "Colours an edge", |call| {
        let hue = hue(call, 2)?;
        style_edge(call, |style| style.hue = hue)
    }),
    Spec::edit("setEdgeLine LOWER UPPER solid|thick|dashed|dotted", "Sets how an edge is drawn", |call| {
        let line = match call.choice(2)? {
            Some("thick") => Line::Thick,
            Some("dashed") => Line::Dashed,
            Some("dotted") => Line::Dotted,
            _ => Line::Solid,
        };
        style_edge(call, |style| style.line = line)
    }),
    Spec::edit("setEdgeLabel LOWER UPPER TEXT", "Writes a text on an edge", |call| {
        let label = call.word(2).to_owned();
        style_edge(call, |style| style.label = label)
    }),
    Spec::edit(
        "moveEdgeLabel LOWER UPPER [DX] [DY]",
        "Puts an edge's label this many pixels right of and above the edge's middle, or back",
        |call| {
            let offset = offset(call, 2)?;
            style_edge(call, |style| style.label_offset = offset)
        },
    ),
    Spec::edit(
        "setNodes auto|circle|dot|box|text",
        "Sets how the elements look: auto takes circles for short labels, dots for a lattice, and else boxes",
        set_nodes,
    ),
    Spec::edit("setFont sans|serif", "Sets the labels' typeface", |call| {
        let font = call.word(0).parse()?;
        reletter(call, |lettering| lettering.font = font)
    }),
    Spec::edit("setMath [on|off]", "Whether the labels are TeX, such as \\alpha\\vee x_1", |call| {
        let is_on = call.switch(0, call.poset()?.lettering().math)?;
        reletter(call, |lettering| lettering.math = is_on)?;
        let poset = call.poset()?;
        if let Some(warning) = tex_warning(poset, poset.lettering()) {
            call.note(warning);
        }
        Ok(())
    }),
];

fn hue(call: &Call, place: usize) -> Result<Option<Hue>, CommandError> {
    let word = call.word(place);
    if word.eq_ignore_ascii_case("none") {
        return Ok(None);
    }
    Ok(Some(word.parse()?))
}

fn set_colour(call: &mut Call) -> Outcome {
    let hue = hue(call, 0)?;
    call.change(Change::Style(call.poset()?.with_traits(&call.elements_from(1)?, |traits| traits.hue = hue)?))
}

fn set_nodes(call: &mut Call) -> Outcome {
    let old = call.poset()?;
    let mut poset = Poset::clone(old).lettered(Lettering { nodes: call.word(0).parse()?, ..old.lettering() });
    let moved: Vec<_> = poset.elements().filter(|&element| poset.traits(element).label_offset.is_some()).collect();
    // A label that stayed outside would leave its element an empty box.
    if !moved.is_empty() && Form::of(&poset).is_boxed() && !Form::of(old).is_boxed() {
        poset = poset.with_traits(&moved, |traits| traits.label_offset = None)?;
        call.note("the labels that were moved by hand are back in their places");
    }
    call.change(Change::Style(poset))
}

fn reletter(call: &mut Call, change: impl FnOnce(&mut Lettering)) -> Outcome {
    let poset = Poset::clone(call.poset()?);
    let mut lettering = poset.lettering();
    change(&mut lettering);
    call.change(Change::Style(poset.lettered(lettering)))
}

/// From the argument at this place and the next, if they are given.
fn offset(call: &Call, place: usize) -> Result<Option<(i16, i16)>, CommandError> {
    let pixels = |place| call.number(place, -MOST_LABEL_OFFSET..=MOST_LABEL_OFFSET);
    match call.optional_word(place) {
        Some(_) => Ok(Some((pixels(place)?, pixels(place + 1)?))),
        None => Ok(None),
    }
}

fn move_label(call: &mut Call) -> Outcome {
    let offset = offset(call, 1)?;
    call.change(Change::Style(call.poset()?.with_traits(&[call.element(0)?], |traits| traits.label_offset = offset)?))
}

fn style_edge(call: &mut Call, change: impl FnOnce(&mut EdgeStyle)) -> Outcome {
    call.change(Change::Style(call.poset()?.with_edge_style(edits::cover(call)?, change)?))
}
