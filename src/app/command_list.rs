//! Every command with its help, in a window that stays open beside the console.

use egui::{Align2, Context, Label, RichText, ScrollArea, Ui, Window, vec2};

use super::{style, widgets};
use crate::document::{GROUPS, Spec};
use crate::figure::Role;

const WIDTH: f32 = 440.0;
/// Its share of the main window's height, which leaves the console free.
const SHARE_OF_HEIGHT: f32 = 0.58;

/// What it keeps between frames.
#[derive(Default)]
pub(super) struct CommandList {
    is_open: bool,
    filter: String,
}

impl CommandList {
    /// It stays until the person closes it.
    pub fn open(&mut self) {
        self.is_open = true;
    }

    /// Shows it, if it is open.
    pub fn show(&mut self, context: &Context) {
        let room = context.content_rect();
        let window = Window::new(widgets::heading("Commands")).open(&mut self.is_open).collapsible(false);
        let window = window.default_size(vec2(WIDTH, SHARE_OF_HEIGHT * room.height()));
        window.pivot(Align2::RIGHT_TOP).default_pos(room.right_top() + vec2(-12.0, 44.0)).show(context, |ui| {
            widgets::field(ui, "Filter commands", "Filter", &mut self.filter);
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| show_groups(ui, &self.filter.to_lowercase()));
        });
    }
}

fn show_groups(ui: &mut Ui, filter: &str) {
    ui.spacing_mut().item_spacing.y = 1.0;
    for (heading, specs) in GROUPS {
        let is_wanted = |spec: &&Spec| [spec.usage, spec.help].iter().any(|text| text.to_lowercase().contains(filter));
        let wanted: Vec<&Spec> = specs.iter().filter(is_wanted).collect();
        if !wanted.is_empty() {
            ui.add_space(8.0);
            ui.label(widgets::heading(heading));
        }
        for spec in wanted {
            ui.add_space(4.0);
            ui.add(Label::new(RichText::new(spec.usage).monospace().color(style::colour(ui, Role::Chain))).wrap());
            ui.add(Label::new(format!("{}.", spec.help)).wrap());
        }
    }
}
