//! Random gestures and edits, with menus and drags left open across the edits.

use egui::{Key, Modifiers, PointerButton, Pos2, vec2};
use egui_kittest::kittest::Queryable;
use fastrand::Rng;

use super::Window;

const ACTIONS: usize = 70;

/// Each changes which elements, covers, chains, steps or sheets there are. Some will fail, as typed commands do.
const EDITS: &[&str] = &[
    "disjointSum antichain:2",
    "deleteElement a",
    "deleteElement d",
    "suborder b",
    "addElement",
    "rename b z",
    "turnOver",
    "makeNFree naive; seek 2",
    "drawViaNFree; seek 3",
    "shiftMethod transitive; seek end",
    "layout book; seek end",
    "layout layered",
    "layout lr-greedy; seek 2",
    "open example:n",
    "closePoset; open example:n",
    "usePoset 1",
    "panel editor",
];

struct Monkey {
    window: Window,
    rng: Rng,
    /// Where the primary button is held down.
    held_at: Option<Pos2>,
}

impl Monkey {
    /// On an element or a chain, between two of them, or anywhere on the canvas.
    fn some_point(&mut self) -> Pos2 {
        let canvas = self.window.get_by_label("Canvas").rect();
        let mut parts: Vec<Pos2> = Vec::new();
        for kind in ["Element ", "Chain "] {
            let centres = self.window.query_all_by_label_contains(kind).map(|part| part.rect().center());
            parts.extend(centres.filter(|&centre| canvas.contains(centre)));
        }
        if parts.is_empty() || self.rng.u8(..8) == 0 {
            return canvas.min + canvas.size() * vec2(self.rng.f32(), self.rng.f32());
        }
        let one = parts[self.rng.usize(..parts.len())];
        let other = parts[self.rng.usize(..parts.len())];
        if self.rng.u8(..4) == 0 { one.lerp(other, 0.5) } else { one }
    }

    fn let_go(&mut self) {
        if let Some(at) = self.held_at.take() {
            self.window.button(at, false);
        }
    }

    fn act(&mut self) {
        let point = self.some_point();
        match self.rng.u8(..12) {
            0 => {
                self.let_go();
                self.window.click_at(point, PointerButton::Primary);
            }
            1 | 2 => {
                self.let_go();
                self.window.click_at(point, PointerButton::Secondary);
            }
            3 | 4 => {
                self.let_go();
                let to = self.some_point() + vec2(8.0, 8.0);
                self.window.pull(point, to);
                self.held_at = Some(to);
            }
            5 => self.let_go(),
            6 => self.click_a_menu_entry(),
            7 => self.window.key_press_modifiers(Modifiers::COMMAND, Key::Z),
            8 => self.window.key_press_modifiers(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z),
            _ => self.window.give(EDITS[self.rng.usize(..EDITS.len())]),
        }
        self.window.run_steps(2);
        self.window.wait_until("the commands", |window| !window.state().is_busy());
        if let Some(at) = &mut self.held_at {
            *at += vec2(3.0, -3.0);
            self.window.hover_at(*at);
        }
        self.window.step();
    }

    fn click_a_menu_entry(&mut self) {
        let entries = ["Delete", "Subdivide", "Flip with", "Put above", "Pin "];
        let wanted = entries[self.rng.usize(..entries.len())];
        if let Some(entry) = self.window.query_all_by_label_contains(wanted).next() {
            entry.click_accesskit();
        }
    }
}

#[test]
fn no_run_of_gestures_and_edits_makes_the_window_panic() {
    // A longer run is worth making after a change to the canvas.
    let seeds = std::env::var("MONKEY_SEEDS").map_or(3, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let mut window = Window::after("paste \"a < b < c\na < c\nb < d\"; open example:n");
        // Animations end at once, so that the gestures meet a picture that can be hit.
        window.type_in("speed 100");
        let mut monkey = Monkey { window, rng: Rng::with_seed(seed), held_at: None };
        for action in 0..ACTIONS {
            monkey.act();
            assert!(!monkey.window.shows("internal error"), "seed {seed}, action {action}");
        }
    }
}
