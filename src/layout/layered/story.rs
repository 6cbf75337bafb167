//! The listings, captions and pictures of a layered drawing's steps.

use super::coordinates::{self, Placement};
use super::layers::{Graph, Layers};
use super::{LevelPass, Rules};
use crate::layout::{Drawing, Extra, Layout, Listing, Note, Recorder, Structure, Tone};
use crate::words::counted;

/// From this many elements and dummies on, a preview would hold the search up.
const TOO_MANY_TO_PREVIEW: usize = 20_000;

static LAYERS: Listing = Listing {
    title: "Layered drawing",
    lines: &[
        "give each element a rank",
        "put a dummy wherever an edge passes a rank",
        "reorder ranks, reroute edges and move elements, while crossings fall",
        "align, centre and pack",
        "straighten long edges",
    ],
};
const RANK_LINE: usize = 0;
const DUMMY_LINE: usize = 1;
const REORDER_LINE: usize = 2;
const ALIGN_LINE: usize = 3;

static SLADE: Listing = Listing {
    title: "Slade's hierarchy passes",
    lines: &[
        "while a cycle removes crossings:",
        "  for each level pass of the strategy:",
        "    swap any two nodes of the rank while that helps and is allowed",
        "align, centre and pack",
    ],
};
const SWAP_LINE: usize = 2;

/// Tells a recorder what the phases have done. It has a method for each kind of step.
pub(super) struct Story<'a> {
    pub graph: &'a Graph<'a>,
    pub rules: &'a Rules,
    pub crossings_at_first: u64,
    pub recorder: &'a mut Recorder,
}

impl<'a> Story<'a> {
    /// The elements have their ranks. Edges are still drawn straight.
    pub fn ranked(&mut self, layers: &Layers) {
        let sketch = self.sketcher();
        self.recorder.step(self.graph.poset, || {
            let caption = format!("The elements stand on {}.", counted(layers.rows.len(), "rank"));
            let mut drawing = sketch(layers, Placement::Centred);
            drawing.bends.clear();
            (LAYERS.note(RANK_LINE, caption).sketched(), drawing)
        });
    }

    /// Each long edge has its dummies.
    pub fn dummies_added(&mut self, layers: &Layers) {
        let elements = self.graph.poset.len();
        self.show(layers, Placement::Centred, || {
            let dummies = counted(layers.size() - elements, "dummy node");
            LAYERS.note(DUMMY_LINE, format!("With {dummies} every piece of an edge joins neighbouring ranks."))
        });
    }

    /// One of Slade's level passes is done.
    pub fn level_passed(&mut self, layers: &Layers, pass: LevelPass, swaps: usize) {
        let poset = self.graph.poset;
        self.show(layers, Placement::Centred, || {
            let against = if pass.against_above { "above" } else { "below" };
            let caption = format!("Rank {} against the one {against}: {}.", pass.rank + 1, counted(swaps, "swap"));
            let reordered = poset.elements().filter(|&element| layers.rank[element] as usize == pass.rank);
            SLADE.note(SWAP_LINE, caption).lighting(reordered)
        });
    }

    /// A round of the search has found a better order.
    pub fn improved(&mut self, layers: &Layers) {
        if layers.size() < TOO_MANY_TO_PREVIEW {
            let sketch = self.sketcher();
            self.recorder.preview(|| sketch(layers, Placement::Centred));
        }
        let graph = self.graph;
        self.show(layers, Placement::Centred, || {
            let crossings = counted(layers.crossings(graph), "crossing");
            LAYERS.note(REORDER_LINE, format!("A round of the search leaves {crossings}."))
        });
    }

    /// The nodes have their final coordinates. Only straightening is left.
    pub fn aligned(&mut self, layers: &Layers) {
        self.show(layers, Placement::Aligned, || {
            LAYERS.note(ALIGN_LINE, "Long edges are set upright, and elements centred on their neighbours.")
        });
    }

    /// Records the layers, with a dot on each dummy.
    fn show(&mut self, layers: &Layers, placement: Placement, describe: impl FnOnce() -> Note) {
        let sketch = self.sketcher();
        self.recorder.step(self.graph.poset, || {
            let drawing = sketch(layers, placement);
            let mut note = describe();
            note.extras.extend(drawing.bends.values().flatten().map(|&bend| Extra::Dot(bend, Tone::Before)));
            (note, drawing)
        });
    }

    /// What draws the picture of a step. It does not borrow the story, so the recorder can be given it.
    fn sketcher(&self) -> impl Fn(&Layers, Placement) -> Drawing + use<'a> {
        let Self { graph, rules, crossings_at_first, .. } = *self;
        move |layers, placement| {
            let mut layers = layers.clone();
            layers.drop_empty_ranks(graph);
            let drawing = coordinates::draw(graph, &layers, rules, Layout::Layered, placement).counted(graph.poset);
            Drawing { structure: Structure::Layered(crossings_at_first), ..drawing }
        }
    }
}
