//! What is selected, in words.

use egui::{Label, Sense, Ui, vec2};

use crate::app::outbox::Outbox;
use crate::app::style;
use crate::document::indices::ChainIndex;
use crate::document::sheet::Version;
use crate::document::{Selection, Sheet};
use crate::figure::Role;

/// Describing a selection walks the poset, so the words are kept until it or its sheet changes.
#[derive(Default)]
pub(super) struct Description {
    version: Option<Version>,
    selection: Selection,
    lines: Vec<(Role, String)>,
    chain: Option<SelectedChain>,
}

#[derive(Clone, Copy)]
struct SelectedChain {
    index: ChainIndex,
    is_pinned: bool,
}

impl Description {
    fn of(sheet: &Sheet) -> Self {
        let drawing = sheet.working_drawing();
        let mut chain = None;
        if let Selection::Chain(member) = *sheet.selection()
            && let Some(chains) = drawing.chains()
        {
            let index = chains.chain_of(member);
            chain =
                Some(SelectedChain { index: ChainIndex::new(index), is_pinned: sheet.is_pinned(chains.chain(index)) });
        }
        Self {
            version: Some(sheet.version()),
            selection: sheet.selection().clone(),
            lines: sheet.selection().describe(sheet.poset(), &drawing),
            chain,
        }
    }

    /// Each line has a dot in the colour that marks its subject on the canvas.
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        if self.version != Some(sheet.version()) || self.selection != *sheet.selection() {
            *self = Self::of(sheet);
        }
        for (role, line) in &self.lines {
            ui.horizontal_top(|ui| {
                let (dot, _) = ui.allocate_exact_size(vec2(8.0, 16.0), Sense::hover());
                ui.painter().circle_filled(dot.center(), 4.0, style::colour(ui, *role));
                ui.add(Label::new(line).wrap().selectable(true));
            });
        }
        if let Some(chain) = self.chain {
            ui.horizontal_wrapped(|ui| show_chain_buttons(ui, chain, sheet, outbox));
        }
    }
}

fn show_chain_buttons(ui: &mut Ui, chain: SelectedChain, sheet: &Sheet, outbox: &mut Outbox) {
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.spacing_mut().button_padding.x = 6.0;
    let mut button = |label: &str, name: &str| {
        if ui.button(label).on_hover_text(format!("{name} {}", chain.index)).clicked() {
            outbox.send_for(sheet, name, [chain.index]);
        }
    };
    button("Arrange", "arrangeChain");
    button("All left", "arrangeAllLeftFrom");
    button("All right", "arrangeAllRightFrom");
    if chain.is_pinned {
        button("Unpin", "unpinChain");
    } else {
        button("Pin", "pinChain");
    }
}
