//! The commands that apply where the person right-clicked.

use egui::{Button, Ui};

use super::Placed;
use super::hit::Hit;
use crate::app::dialogs::Question;
use crate::app::outbox::{Intent, Outbox};
use crate::app::widgets;
use crate::document::{Document, Selection};
use crate::order::Shape;
use crate::words::excerpt;

/// An entry that shows the command which it runs.
fn entry(ui: &mut Ui, outbox: &mut Outbox, label: &str, name: &str, arguments: &[&dyn ToString]) {
    if ui.add(Button::new(label).shortcut_text(name)).clicked() {
        outbox.send(name, arguments.iter().map(|argument| argument.to_string()));
    }
}

pub(super) fn show(ui: &mut Ui, target: Option<(Hit, &Placed)>, document: &Document, outbox: &mut Outbox) {
    ui.set_min_width(250.0);
    ui.spacing_mut().item_spacing.y = 2.0;
    if let Some((hit, placed)) = target {
        let poset = placed.sheet.poset();
        if let Some(element) = hit.element.filter(|element| element.index() < poset.len()) {
            ui.label(widgets::heading("Element"));
            let id = poset.id(element);
            entry(ui, outbox, &format!("Select {}", excerpt(poset.name(element), 24)), "select", &[&id]);
            if let Selection::Element(first) = *placed.sheet.selection()
                && first != element
            {
                entry(
                    ui,
                    outbox,
                    &format!("Compare with {}", excerpt(poset.name(first), 24)),
                    "select",
                    &[&poset.id(first), &id],
                );
                entry(
                    ui,
                    outbox,
                    &format!("Put above {}", excerpt(poset.name(first), 24)),
                    "relate",
                    &[&poset.id(first), &id],
                );
                entry(ui, outbox, "Focus on the interval between", "focusInterval", &[&poset.id(first), &id]);
                if placed.sheet.drawing().crossings_at_first().is_some() {
                    let name = excerpt(poset.name(first), 16);
                    for (label, command) in [
                        ("Keep left of", "leftOf"),
                        ("Keep on the rank of", "sameRank"),
                        ("Keep in line with", "keepVertical"),
                    ] {
                        entry(ui, outbox, &format!("{label} {name}"), command, &[&id, &poset.id(first)]);
                    }
                }
            }
            if placed.sheet.drawing().crossings_at_first().is_some() {
                entry(ui, outbox, "Pin here", "pin", &[&id]);
            }
            entry(ui, outbox, "Focus on its neighbourhood", "focus", &[&id]);
            ui.menu_button("Kind", |ui| {
                Shape::ALL.iter().for_each(|kind| entry(ui, outbox, kind.name(), "setKind", &[&kind.name(), &id]));
            });
            entry(ui, outbox, "Delete", "deleteElement", &[&id]);
            ui.separator();
        }
        if let Some(cover) = hit.cover.filter(|_| placed.sheet.step().is_none()) {
            ui.label(widgets::heading("Cover"));
            let (lower, upper) = (poset.id(cover.lower), poset.id(cover.upper));
            entry(
                ui,
                outbox,
                &excerpt(&format!("Delete {} ≺ {}", poset.name(cover.lower), poset.name(cover.upper)), 34),
                "deleteCover",
                &[&lower, &upper],
            );
            entry(ui, outbox, "Select, to style it", "select", &[&lower, &upper]);
            entry(ui, outbox, "Subdivide", "subdivideCover", &[&lower, &upper]);
            ui.separator();
        }
        if let Some((chain, chains)) = hit.chain.map(|chain| chain + 1).zip(placed.chains()) {
            ui.label(widgets::heading(&format!("Chain {chain}")));
            entry(ui, outbox, "Arrange around it", "arrangeChain", &[&chain]);
            entry(ui, outbox, "Arrange all to its left", "arrangeAllLeftFrom", &[&chain]);
            entry(ui, outbox, "Arrange all to its right", "arrangeAllRightFrom", &[&chain]);
            if placed.sheet.is_pinned(chains.chain(chain - 1)) {
                entry(ui, outbox, "Unpin", "unpinChain", &[&chain]);
            } else {
                entry(ui, outbox, "Pin for the search", "pinChain", &[&chain]);
            }
            if chain > 1 {
                entry(ui, outbox, "Flip with the previous", "flipChain", &[&(chain - 1), &chain]);
            }
            if chain < chains.chain_count() {
                entry(ui, outbox, "Flip with the next", "flipChain", &[&chain, &(chain + 1)]);
            }
            ui.separator();
        }
    }
    if let Some(sheet) = document.current() {
        if sheet.drawing().chains().is_some() {
            entry(ui, outbox, "Arrange all chains", "arrangeAllChains", &[]);
        }
        entry(ui, outbox, "Fit in the view", "fit", &[]);
        entry(ui, outbox, "Copy image", "copyImage", &[]);
        if ui.add(Button::new("Export…").shortcut_text("export")).clicked() {
            outbox.push(Intent::Ask(Question::Export));
        }
        entry(ui, outbox, "Close this poset", "closePoset", &[]);
        ui.separator();
    }
    match document.settings().next_corner {
        Some(_) => entry(ui, outbox, "Next poset: right of the last", "updateOrigin", &[]),
        None => entry(ui, outbox, "Next poset: bottom left", "resetOrigin", &[]),
    }
}
