//! The commands that apply where the person right-clicked.

use egui::{Button, Ui};

use super::hit::Hit;
use crate::app::dialogs::Question;
use crate::app::outbox::{Intent, NO_ARGUMENTS, Outbox};
use crate::app::widgets;
use crate::document::indices::ChainIndex;
use crate::document::sheet::PartView;
use crate::document::{Document, Selection, Sheet};
use crate::order::{Cover, Element, Shape, Side};
use crate::words::excerpt;

/// A name is cut to this many characters, or to fewer where the entry is long, so that the menu stays narrow.
const MOST_OF_A_NAME: usize = 24;
const MOST_OF_A_SHORT_NAME: usize = 16;

/// Shows the entries for what was hit, and then those that apply anywhere.
pub(super) fn show(ui: &mut Ui, hit: Option<Hit>, document: &Document, outbox: &mut Outbox) {
    ui.set_min_width(250.0);
    ui.spacing_mut().item_spacing.y = 2.0;
    if let Some(hit) = hit
        && let Some(sheet) = document.sheets().iter().find(|sheet| sheet.version() == hit.version)
    {
        let mut entries = Entries { sheet, outbox };
        if let Some(element) = hit.element {
            entries.for_element(ui, element);
        }
        if let Some(chain) = hit.chain {
            entries.for_chain(ui, chain);
        }
        if let Some(cover) = hit.cover {
            entries.for_cover(ui, cover);
        }
    }
    show_general(ui, document, outbox);
}

/// An entry shows the name of the command that it runs. Says whether it was clicked.
fn entry(ui: &mut Ui, label: &str, name: &str) -> bool {
    ui.add(Button::new(label).shortcut_text(name)).clicked()
}

fn show_general(ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
    let plain = |ui: &mut Ui, outbox: &mut Outbox, label: &str, name: &str| {
        if entry(ui, label, name) {
            outbox.run(name);
        }
    };
    if let Some(sheet) = document.current() {
        if sheet.shown_drawing().chains().is_some() {
            plain(ui, outbox, "Arrange all chains", "arrangeAllChains");
        }
        plain(ui, outbox, "Fit in the view", "fit");
        plain(ui, outbox, "Copy image", "copyImage");
        if entry(ui, "Export…", "export") {
            outbox.push(Intent::Ask(Question::Export));
        }
        if entry(ui, "Close this poset", "closePoset") {
            outbox.send_for(sheet, "closePoset", NO_ARGUMENTS);
        }
        ui.separator();
    }
    match document.settings().next_corner {
        Some(_) => plain(ui, outbox, "Next poset: right of the last", "updateOrigin"),
        None => plain(ui, outbox, "Next poset: bottom left", "resetOrigin"),
    }
}

/// Makes the entries for the parts of one sheet.
struct Entries<'a> {
    sheet: &'a Sheet,
    outbox: &'a mut Outbox,
}

impl Entries<'_> {
    fn add<S: ToString>(&mut self, ui: &mut Ui, label: &str, name: &str, arguments: impl IntoIterator<Item = S>) {
        if entry(ui, label, name) {
            self.outbox.send_for(self.sheet, name, arguments);
        }
    }

    fn for_element(&mut self, ui: &mut Ui, element: Element) {
        let poset = self.sheet.poset();
        let id = poset.id(element);
        ui.label(widgets::heading("Element"));
        self.add(ui, &format!("Select {}", excerpt(poset.name(element), MOST_OF_A_NAME)), "select", [id]);
        if let Selection::Element(selected) = *self.sheet.selection()
            && selected != element
        {
            self.for_pair(ui, selected, element);
        }
        self.add(ui, "Explore from here", "explore", [id]);
        if let Some(view) = self.sheet.part_view() {
            self.for_covers_in_view(ui, view, element);
        } else if self.sheet.drawing().is_layered() {
            self.add(ui, "Pin here", "pin", [id]);
        }
        self.add(ui, "Cut out its neighbourhood", "focus", [id]);
        ui.menu_button("Kind", |ui| {
            for kind in Shape::ALL {
                self.add(ui, kind.name(), "setKind", [kind.name(), id]);
            }
        });
        self.add(ui, "Delete", "deleteElement", [id]);
        ui.separator();
    }

    fn for_covers_in_view(&mut self, ui: &mut Ui, view: &PartView, element: Element) {
        let poset = self.sheet.poset();
        for side in Side::BOTH {
            let hidden = view.excerpt.hidden_at(poset, element).on(side);
            if hidden > 0 {
                self.add(ui, &format!("Expand {}", side.name()), "expand", [poset.id(element), side.name()]);
            }
            if hidden < poset.covers_on(element, side).len() {
                self.add(ui, &format!("Collapse {}", side.name()), "collapse", [poset.id(element), side.name()]);
            }
        }
    }

    fn for_pair(&mut self, ui: &mut Ui, selected: Element, clicked: Element) {
        let poset = self.sheet.poset();
        let name = excerpt(poset.name(selected), MOST_OF_A_NAME);
        let selected_first = [poset.id(selected), poset.id(clicked)];
        self.add(ui, &format!("Compare with {name}"), "select", selected_first);
        self.add(ui, &format!("Put above {name}"), "relate", selected_first);
        self.add(ui, "Focus on the interval between", "focusInterval", selected_first);
        if self.sheet.drawing().is_layered() {
            let name = excerpt(poset.name(selected), MOST_OF_A_SHORT_NAME);
            let clicked_first = [poset.id(clicked), poset.id(selected)];
            self.add(ui, &format!("Keep left of {name}"), "leftOf", clicked_first);
            self.add(ui, &format!("Keep on the rank of {name}"), "sameRank", clicked_first);
            self.add(ui, &format!("Keep in line with {name}"), "keepVertical", clicked_first);
        }
    }

    fn for_cover(&mut self, ui: &mut Ui, cover: Cover) {
        let poset = self.sheet.poset();
        let ids = [poset.id(cover.lower), poset.id(cover.upper)];
        let lower = excerpt(poset.name(cover.lower), MOST_OF_A_SHORT_NAME);
        let upper = excerpt(poset.name(cover.upper), MOST_OF_A_SHORT_NAME);
        ui.label(widgets::heading("Cover"));
        self.add(ui, "Select, to style it", "select", ids);
        self.add(ui, "Subdivide", "subdivideCover", ids);
        self.add(ui, &format!("Delete {lower} ≺ {upper}"), "deleteCover", ids);
        ui.separator();
    }

    fn for_chain(&mut self, ui: &mut Ui, chain: ChainIndex) {
        let drawing = self.sheet.working_drawing();
        let Some(chains) = drawing.chains() else { return };
        ui.label(widgets::heading(&format!("Chain {chain}")));
        self.add(ui, "Arrange around it", "arrangeChain", [chain]);
        self.add(ui, "Arrange all to its left", "arrangeAllLeftFrom", [chain]);
        self.add(ui, "Arrange all to its right", "arrangeAllRightFrom", [chain]);
        if self.sheet.is_pinned(chains.chain(chain.index())) {
            self.add(ui, "Unpin", "unpinChain", [chain]);
        } else {
            self.add(ui, "Pin for the search", "pinChain", [chain]);
        }
        if let Some(previous) = chain.index().checked_sub(1) {
            self.add(ui, "Flip with the previous", "flipChain", [ChainIndex::new(previous), chain]);
        }
        let next = ChainIndex::new(chain.index() + 1);
        if next.index() < chains.chain_count() {
            self.add(ui, "Flip with the next", "flipChain", [chain, next]);
        }
        ui.separator();
    }
}
