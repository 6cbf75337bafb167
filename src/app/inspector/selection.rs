//! What is selected, in words.

use egui::{Label, Link, RichText, Sense, Ui, vec2};

use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::indices::ChainIndex;
use crate::document::selection::Relatives;
use crate::document::sheet::Version;
use crate::document::{Selection, Sheet};
use crate::figure::Role;
use crate::order::{Element, Poset};
use crate::words::{excerpt, grouped, listed};

/// A list has this many links at first, and the second many when it is unfolded.
const FIRST_LINKS: usize = 8;
const MOST_LINKS: usize = 300;
/// With a longer name than this, each link has a line of its own.
const LONGEST_IN_A_RUN: usize = 20;
/// A definition is cut to this many characters until it is unfolded.
const FIRST_CHARACTERS: usize = 130;
const MOST_SYNONYMS: usize = 5;

/// Describing a selection walks the poset, so the words are kept until it or its sheet changes.
#[derive(Default)]
pub(super) struct Description {
    version: Option<Version>,
    selection: Selection,
    lines: Vec<(Role, String)>,
    relatives: Vec<Relatives>,
    /// Whether long lists of relatives are shown further.
    is_unfolded: bool,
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
            lines: sheet.selection().headlines(sheet.poset(), &drawing),
            relatives: sheet.selection().relatives(sheet.poset()),
            is_unfolded: false,
            chain,
        }
    }

    /// Each line has a dot in the colour that marks its subject on the canvas.
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        if self.version != Some(sheet.version()) || self.selection != *sheet.selection() {
            *self = Self::of(sheet);
        }
        for (role, line) in &self.lines {
            dotted(ui, *role, |ui| _ = ui.add(Label::new(line).wrap().selectable(true)));
        }
        if let Selection::Element(element) = self.selection {
            show_meaning(ui, sheet.poset(), element, &mut self.is_unfolded);
        }
        for relatives in &self.relatives {
            dotted(ui, relatives.role, |ui| show_links(ui, relatives, &mut self.is_unfolded, sheet, outbox));
        }
        if let Some(chain) = self.chain {
            ui.horizontal_wrapped(|ui| show_chain_buttons(ui, chain, sheet, outbox));
        }
        let selected = self.selection.elements();
        let is_explored = sheet.part_view().is_some_and(|view| view.centres == selected);
        if !selected.is_empty() && !is_explored && ui.button("Explore from here").clicked() {
            outbox.send_for(sheet, "explore", selected.iter().map(|&element| sheet.poset().id(element)));
        }
    }
}

fn dotted(ui: &mut Ui, role: Role, contents: impl FnOnce(&mut Ui)) {
    ui.horizontal_top(|ui| {
        let (dot, _) = ui.allocate_exact_size(vec2(8.0, 16.0), Sense::hover());
        ui.painter().circle_filled(dot.center(), 4.0, style::colour(ui, role));
        contents(ui);
    });
}

/// What an ontology says of a term.
fn show_meaning(ui: &mut Ui, poset: &Poset, element: Element, is_unfolded: &mut bool) {
    let traits = poset.traits(element);
    if !traits.definition.is_empty() {
        let text = excerpt(&traits.definition, if *is_unfolded { usize::MAX } else { FIRST_CHARACTERS });
        ui.add(Label::new(RichText::new(&text).size(12.5)).wrap().selectable(true));
        if text != traits.definition {
            *is_unfolded = widgets::small_link(ui, "Read on", Role::Chain).clicked();
            return;
        }
    }
    let id = Some(poset.id(element)).filter(|&id| id != poset.name(element) && !poset.has_concepts());
    let others = listed(id.into_iter().chain(traits.synonyms.iter().map(String::as_str)), "; ", MOST_SYNONYMS);
    if !others.is_empty() {
        widgets::hint(ui, format!("Also: {others}"));
    }
}

fn show_links(ui: &mut Ui, relatives: &Relatives, is_unfolded: &mut bool, sheet: &Sheet, outbox: &mut Outbox) {
    let poset = sheet.poset();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 1.0);
        ui.spacing_mut().interact_size.y = 16.0;
        ui.label(format!("{}: {}", relatives.title, if relatives.elements.is_empty() { "none" } else { "" }));
        let has_long_names = relatives.elements.iter().any(|&element| poset.name(element).len() > LONGEST_IN_A_RUN);
        let most = if *is_unfolded { MOST_LINKS } else { FIRST_LINKS };
        for (place, &element) in relatives.elements.iter().take(most).enumerate() {
            if has_long_names {
                ui.end_row();
            } else if place > 0 {
                ui.label(", ");
            }
            if ui.link(poset.name(element)).accessible_name(format!("Go to {}", poset.name(element))).clicked() {
                outbox.send_for(sheet, "goTo", [poset.id(element)]);
            }
        }
        if let Some(rest @ 1..) = relatives.elements.len().checked_sub(most) {
            ui.label(" ");
            *is_unfolded |= ui.add_enabled(!*is_unfolded, Link::new(format!("and {} more", grouped(rest)))).clicked();
        }
    });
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
