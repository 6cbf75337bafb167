//! The listings, captions and pictures of a layered drawing's steps.

use super::coordinates::{self, Placement};
use super::layers::{Direction, Graph, Layers, Node};
use super::moves::{Improvement, Move};
use super::slade::Deed;
use super::{LevelPass, Rules, sweeps};
use crate::layout::{Drawing, Extra, Layout, Listing, Note, Recorder, Structure, Tone};
use crate::order::{Cover, Element};
use crate::words::{counted, listed};

/// A caption names no more elements than this.
const MOST_NAMED: usize = 6;
/// From this many elements and dummies on, a preview would hold the search up.
const TOO_MANY_TO_PREVIEW: usize = 20_000;

static LAYERS: Listing = Listing {
    title: "Layered drawing",
    lines: &[
        "give each element a rank",
        "put a dummy wherever an edge passes a rank",
        "while crossings fall:",
        "  sort each rank by its barycentres",
        "  take an element out, and put it back where its edges cross least",
        "shorten long edges, and align",
        "straighten edges",
        "end",
    ],
};
const RANK_LINE: usize = 0;
const DUMMY_LINE: usize = 1;
const SEARCH_LINE: usize = 2;
const SWEEP_LINE: usize = 3;
const REINSERT_LINE: usize = 4;
const ALIGN_LINE: usize = 5;
const STRAIGHTEN_LINE: usize = 6;

static SLADE: Listing = Listing {
    title: "Slade's hierarchy passes",
    lines: &[
        "while a cycle removes crossings:",
        "  for each level pass of the strategy:",
        "    swap any two nodes of the rank while that helps and is allowed",
        "align, centre and pack",
    ],
};
const CYCLE_LINE: usize = 0;
const PASS_LINE: usize = 1;
const SWAP_LINE: usize = 2;

/// Tells a recorder what the phases have done. It has a method for each kind of step.
pub(super) struct Story<'a> {
    pub graph: &'a Graph<'a>,
    pub rules: &'a Rules,
    pub crossings_at_first: u64,
    pub recorder: &'a mut Recorder,
    /// Whether a swap of the level pass that is under way has been shown.
    pub is_in_pass: bool,
}

/// The two steps of a reinsertion: the element as it stood, and as it stands. `note` makes one from its caption.
pub(in crate::layout) fn reinsertion(
    graph: &Graph,
    element: Element,
    [before, after]: [&Layers; 2],
    note: impl Fn(String) -> Note,
) -> [Note; 2] {
    let name = graph.poset.name(element);
    let [then, now] = [before, after].map(|layers| layers.crossings(graph));
    let captions = [
        format!(
            "Random moves, some for the worse, have led to this, with {}. Take {name} out, with its edges.",
            counted(then, "crossing")
        ),
        format!("Put back with its edges along their cheapest routes, {name} leaves {}.", counted(now, "crossing")),
    ];
    captions.map(|caption| note(caption).lighting([element]).lighting_covers(graph.poset.covers_at(element)))
}

/// Ranks and dummies.
impl Story<'_> {
    /// The elements get their ranks, from the bottom up. Edges are still drawn straight.
    pub fn ranked(&mut self, layers: &Layers) {
        let poset = self.graph.poset;
        if !self.recorder.wants(poset) {
            return;
        }
        let mut drawing = self.sketcher()(layers, Placement::Centred);
        drawing.bends.clear();
        for rank in 0..layers.rows.len() as u32 {
            self.recorder.detail(poset, || {
                let own = poset.elements().filter(|&element| layers.rank[element] == rank);
                let names = listed(own.clone().map(|element| poset.name(element)), ", ", MOST_NAMED);
                let mut caption = format!("Rank {} gets {names}.", rank + 1);
                let has_room_below = |&element: &Element| {
                    rank > 0 && poset.lower_covers(element).iter().all(|&lower| layers.rank[lower] + 1 < rank)
                };
                if let Some(raised) = own.clone().find(has_room_below) {
                    caption +=
                        &format!(" There is room for {} further down, but short edges come first.", poset.name(raised));
                } else if rank > 0 {
                    caption += " What stands here covers something on the rank below.";
                }
                let waiting = (0..poset.len()).filter(|&index| layers.rank[index] > rank).collect();
                let note = LAYERS.note(RANK_LINE, caption);
                (note.lighting(own).fading(waiting).sketched(), drawing.clone())
            });
        }
        let caption = format!("The elements stand on {}, and every edge rises.", counted(layers.rows.len(), "rank"));
        self.recorder.step(poset, || (LAYERS.note(RANK_LINE, caption).sketched(), drawing));
    }

    /// Each long edge has its dummies. They are shown going in if they are new.
    pub fn dummies_added(&mut self, layers: &Layers, are_new: bool) {
        let poset = self.graph.poset;
        if are_new && self.recorder.wants_detail(poset) {
            let mut drawing = self.sketcher()(layers, Placement::Centred);
            for (cover, bends) in std::mem::take(&mut drawing.bends) {
                let caption = match bends.len() {
                    1 => format!("{} passes a rank, and gets a dummy there.", self.edge_name(cover)),
                    ranks => format!("{} passes {ranks} ranks, and gets a dummy on each.", self.edge_name(cover)),
                };
                drawing.bends.insert(cover, bends);
                let note = LAYERS.note(DUMMY_LINE, caption).lighting_covers([cover]).sketched();
                self.recorder.detail(poset, || (note.with(dots(&drawing)), drawing.clone()));
            }
        }
        self.show(layers, Placement::Centred, |_| {
            LAYERS.note(
                DUMMY_LINE,
                match layers.size() - poset.len() {
                    0 => "Every edge joins neighbouring ranks, so none needs a dummy.".to_owned(),
                    count => format!(
                        "With {} every piece of an edge joins neighbouring ranks.",
                        counted(count, "dummy node")
                    ),
                },
            )
        });
    }

    fn edge_name(&self, cover: Cover) -> String {
        format!("{} ≺ {}", self.graph.poset.name(cover.lower), self.graph.poset.name(cover.upper))
    }
}

/// Slade's passes.
impl Story<'_> {
    pub fn slade_did(&mut self, layers: &Layers, deed: Deed) {
        let poset = self.graph.poset;
        match deed {
            Deed::Swapped { pass, slots, removed } if self.recorder.wants_detail(poset) => {
                self.swapped(layers, pass, slots, removed)
            }
            Deed::Swapped { .. } => {}
            Deed::Passed { pass, swaps } => {
                let is_first = !std::mem::take(&mut self.is_in_pass);
                self.show(layers, Placement::Centred, |_| {
                    let caption =
                        format!("{}: after {}, no further one helps.", pass_name(pass), counted(swaps, "swap"));
                    let reordered = poset.elements().filter(|&element| layers.rank[element] as usize == pass.rank);
                    SLADE.note(PASS_LINE, caption).lighting(reordered).opening(is_first)
                });
            }
            Deed::FoundNothing => self.show(layers, Placement::Centred, |_| {
                SLADE.note(CYCLE_LINE, "No swap in a whole cycle removes a crossing, so the passes end.").opening(true)
            }),
            Deed::TakenBack => self.show(layers, Placement::Centred, |_| {
                SLADE
                    .note(
                        CYCLE_LINE,
                        "That cycle did not lower the total, so the order from before it is kept, and the passes end.",
                    )
                    .opening(true)
            }),
        }
    }

    fn swapped(&mut self, after: &Layers, pass: LevelPass, [left, right]: [usize; 2], removed: u64) {
        let graph = self.graph;
        let mut before = after.clone();
        before.rows[pass.rank].swap(left, right);
        let nodes = [left, right].map(|slot| before.rows[pass.rank][slot]);
        let [one, other] = nodes.map(|node| match graph.element(node) {
            Some(element) => graph.poset.name(element).to_owned(),
            None => format!("the dummy of {}", self.edge_name(graph.cover(node))),
        });
        let towards = if pass.against_above { Direction::Up } else { Direction::Down };
        let edges = nodes.iter().flat_map(|&node| match graph.element(node) {
            Some(element) => graph.edges[element].toward(towards).clone(),
            None => vec![node],
        });
        let elements = nodes.into_iter().filter_map(|node| graph.element(node));
        let note = SLADE.note(SWAP_LINE, "").lighting(elements).lighting_covers(edges.map(|edge| graph.cover(edge)));

        let is_first = !std::mem::replace(&mut self.is_in_pass, true);
        let caption =
            format!("{}: swapping {one} and {other} removes {} there.", pass_name(pass), counted(removed, "crossing"));
        self.show(&before, Placement::Centred, |_| Note { caption, ..note.clone() }.opening(is_first));
        let now = after.crossings(graph);
        let other_side = match (now + removed) as i64 - before.crossings(graph) as i64 {
            0 => String::new(),
            more @ 1.. => format!(" On the rank's other side it adds {more}."),
            fewer => format!(" On the rank's other side it removes {}.", -fewer),
        };
        let caption = format!("They are swapped.{other_side} In all, that leaves {}.", counted(now, "crossing"));
        self.show(after, Placement::Centred, |_| Note { caption, ..note });
    }
}

fn pass_name(pass: LevelPass) -> String {
    format!("Rank {} against the one {}", pass.rank + 1, if pass.against_above { "above" } else { "below" })
}

fn dots(drawing: &Drawing) -> Vec<Extra> {
    drawing.bends.values().flatten().map(|&bend| Extra::Dot(bend, Tone::Before)).collect()
}

/// The search, and what follows it.
impl<'a> Story<'a> {
    /// A round of the search has found a better order.
    pub fn improved(&mut self, Improvement { layers, moves }: Improvement) {
        let graph = self.graph;
        if layers.size() < TOO_MANY_TO_PREVIEW {
            let sketch = self.sketcher();
            self.recorder.preview(|| sketch(layers, Placement::Centred));
        }
        // Each sweep up or down is a phase, and so are the reinsertions together.
        let mut sweep = None;
        let mut is_reinserting = false;
        for made in moves {
            match made {
                _ if !self.recorder.wants_detail(graph.poset) => break,
                Move::Walked(walked) => self.show(&walked, Placement::Centred, |_| {
                    let crossings = counted(walked.crossings(graph), "crossing");
                    LAYERS
                        .note(SEARCH_LINE, format!("The best run starts from a depth-first order, with {crossings}."))
                        .opening(true)
                }),
                Move::Sorting { before, row, towards } => {
                    if self.sorted(&before, row, towards, sweep != Some(towards)) {
                        sweep = Some(towards);
                    }
                }
                Move::Reinserted { element, before, after } => {
                    let notes =
                        reinsertion(graph, element, [&before, &after], |caption| LAYERS.note(REINSERT_LINE, caption));
                    for (layers, note) in [before, after].iter().zip(notes) {
                        let is_first = !std::mem::replace(&mut is_reinserting, true);
                        self.show(layers, Placement::Centred, |_| note.opening(is_first));
                    }
                }
            }
        }
        self.show(layers, Placement::Centred, |_| {
            let crossings = counted(layers.crossings(graph), "crossing");
            LAYERS.note(SEARCH_LINE, format!("This round of the search ends here, with {crossings}.")).opening(true)
        });
    }

    /// Says whether there were steps. A row that is in order already has none.
    fn sorted(&mut self, before: &Layers, row: usize, towards: Direction, mut opens_phase: bool) -> bool {
        let graph = self.graph;
        let mut place = vec![0; graph.node_count()];
        let mut after = before.clone();
        sweeps::sort_row(graph, &mut after, row, towards, &mut place);
        if after == *before {
            return false;
        }
        let side = if towards == Direction::Up { "above" } else { "below" };
        let are_all_joined =
            sweeps::barycentres(graph, before, row, towards, &mut place).len() == before.rows[row].len();
        let others = if are_all_joined { "" } else { " One that is joined to none stays where it is." };
        let captions = [
            format!(
                "Each node of rank {} gets its barycentre, in orange: the mean of the places {side} that it is joined \
                 to.{others}",
                row + 1
            ),
            format!("The rank is sorted by them, which leaves {}.", counted(after.crossings(graph), "crossing")),
        ];
        for (layers, caption) in [before, &after].into_iter().zip(captions) {
            let fixed = towards.after(row);
            let means = sweeps::barycentres(graph, layers, row, towards, &mut place);
            self.show(layers, Placement::Centred, |drawing| {
                let number = |row: usize, node: Node, value: f64, tone: Tone| {
                    let text = ((10.0 * (value + 1.0)).round() / 10.0).to_string();
                    let Some(element) = graph.element(node) else {
                        let cover = graph.cover(node);
                        let bend = drawing.bends_of(cover).get(row - 1 - layers.rank[cover.lower] as usize)?;
                        return Some(Extra::Pill(*bend, text, tone));
                    };
                    Some(Extra::Tag(element, text, tone))
                };
                let places = (0..)
                    .zip(&layers.rows[fixed])
                    .filter_map(|(slot, &node)| number(fixed, node, f64::from(slot), Tone::Before));
                let values =
                    means.iter().filter_map(|&(slot, mean)| number(row, layers.rows[row][slot], mean, Tone::Focus));
                LAYERS.note(SWEEP_LINE, caption).with(places).with(values).opening(std::mem::take(&mut opens_phase))
            });
        }
        true
    }

    /// The rows have their last order.
    pub fn tidied(&mut self, layers: &Layers) {
        let graph = self.graph;
        self.show(layers, Placement::Centred, |_| {
            let crossings = counted(layers.crossings(graph), "crossing");
            LAYERS.note(
                ALIGN_LINE,
                format!("A last search weighs the edges' lengths too, and may rearrange all. It leaves {crossings}."),
            )
        });
    }

    /// The nodes get their coordinates, and the edges lose the bends that the `result` does without.
    pub fn finished(&mut self, layers: &Layers, result: &Drawing) {
        let poset = self.graph.poset;
        self.show(layers, Placement::Aligned, |_| {
            LAYERS
                .note(ALIGN_LINE, "Dummies are lined up where there is room, and elements move near their neighbours.")
        });
        if !self.recorder.wants_detail(poset) {
            return;
        }
        let mut drawing = self.sketcher()(layers, Placement::Aligned);
        for (cover, bends) in drawing.bends.clone() {
            let left = result.bends_of(cover);
            if left.len() < bends.len() {
                drawing.set_bends(cover, left.to_vec());
                let caption = match left.len() {
                    0 => format!("{} has room to run straight.", self.edge_name(cover)),
                    count => format!("{} needs only {}.", self.edge_name(cover), counted(count, "bend")),
                };
                let note = LAYERS.note(STRAIGHTEN_LINE, caption).lighting_covers([cover]);
                self.recorder.detail(poset, || (note.with(dots(&drawing)), drawing.clone().counted(poset)));
            }
        }
    }

    /// Records the layers, with a dot on each dummy.
    fn show(&mut self, layers: &Layers, placement: Placement, describe: impl FnOnce(&Drawing) -> Note) {
        let sketch = self.sketcher();
        self.recorder.step(self.graph.poset, || {
            let drawing = sketch(layers, placement);
            (describe(&drawing).with(dots(&drawing)), drawing)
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
