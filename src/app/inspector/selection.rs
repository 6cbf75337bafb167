//! What is selected, in words.

use std::sync::Arc;

use egui::{Label, Sense, Ui, vec2};

use crate::app::outbox::Outbox;
use crate::app::style;
use crate::document::{Selection, Sheet};
use crate::figure::Role;
use crate::layout::Drawing;

/// Describing a selection walks the poset, so the words are kept until it changes.
#[derive(Default)]
pub(super) struct Description {
    subject: Option<(Selection, Arc<Drawing>, Option<usize>)>,
    lines: Vec<(Role, String)>,
    chain: Option<usize>,
}

impl Description {
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        let current = |(selection, drawing, step): &(Selection, Arc<Drawing>, _)| {
            selection == sheet.selection() && Arc::ptr_eq(drawing, sheet.drawing()) && *step == sheet.step()
        };
        if !self.subject.as_ref().is_some_and(current) {
            let drawing = sheet.working_drawing();
            self.lines = sheet.selection().describe(sheet.poset(), &drawing);
            self.chain = match (sheet.selection(), drawing.chains()) {
                (Selection::Chain(member), Some(chains)) => Some(chains.chain_of(*member) + 1),
                _ => None,
            };
            self.subject = Some((sheet.selection().clone(), sheet.drawing().clone(), sheet.step()));
        }
        for (role, line) in &self.lines {
            ui.horizontal_top(|ui| {
                let (swatch, _) = ui.allocate_exact_size(vec2(8.0, 16.0), Sense::hover());
                ui.painter().circle_filled(swatch.center(), 4.0, style::colour(ui, *role));
                ui.add(Label::new(line).wrap().selectable(true));
            });
        }
        if let Some(chain) = self.chain {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing.x = 4.0;
                ui.spacing_mut().button_padding.x = 6.0;
                let pinned = sheet
                    .drawing()
                    .chains()
                    .and_then(|all| all.chains().nth(chain - 1))
                    .is_some_and(|c| sheet.is_pinned(c));
                let pin = if pinned { ("Unpin", "unpinChain") } else { ("Pin", "pinChain") };
                for (label, name) in [
                    ("Arrange", "arrangeChain"),
                    ("All left", "arrangeAllLeftFrom"),
                    ("All right", "arrangeAllRightFrom"),
                    pin,
                ] {
                    if ui.button(label).on_hover_text(format!("{name} {chain}")).clicked() {
                        outbox.send(name, [chain]);
                    }
                }
            });
        }
    }
}
