//! Counting crossings without visiting them.
//!
//! Of two pieces, call the one that leans more to the right the *overtaker*. On the way up it can only gain on the
//! other. So they cross exactly if it is ahead, on the right, at the top of the heights that they share, and is not yet
//! ahead at the bottom. The crossings are therefore the pairs whose overtaker is ahead at the top, less those whose
//! overtaker is ahead at the bottom.
//!
//! Both of those heights are at an end of one of the two pieces. So each end only has to count the pieces that lean
//! less than its own and pass on its left; the mirror image of the drawing gives the ends of the overtaken pieces their
//! turn. For all the ends at one height, that is counting inversions. Ends at nearly one height are treated together, as
//! a *band*, in which the few pieces that come too close to tell are looked at singly. A band with many such is halved.
//!
//! For p pieces it takes about O(p log p) for each row where the elements stand on or near rows, and at worst about
//! O(p √p log p). Two edges that run along each other, as none do in a finished drawing, count one too few.

use super::Count;
use super::piece::Piece;

/// Halving a band costs about as much, for each piece and end in it, as looking at this many pairs singly.
const SINGLE_LOOKS_A_HALVING: usize = 32;

/// The crossings between these pieces. Closer than `tiny` is touching.
pub(super) fn count(pieces: &[Piece], tiny: f64) -> Count {
    let mut by_lean = pieces.to_vec();
    by_lean.sort_by(|a, b| a.run_per_rise.total_cmp(&b.run_per_rise));
    let mirrored: Vec<Piece> = by_lean.iter().rev().map(Piece::mirrored).collect();
    let (direct, reflected) =
        rayon::join(|| tally(&by_lean, Ties::LeftOut, tiny), || tally(&mirrored, Ties::Counted, tiny));
    direct.at_tops.plus(reflected.at_tops).less(direct.at_bottoms.plus(reflected.at_bottoms))
}

/// Whether an end counts the pieces that end together with it. Such a pair must be counted from one side only.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ties {
    Counted,
    LeftOut,
}

/// The kinds of end, in the order in which they are met at one height.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    TopAtElement,
    TopAtBend,
    Bottom,
}

/// One end of a piece.
#[derive(Clone, Copy)]
struct End {
    /// The index of its piece, which grows with the lean.
    piece: u32,
    kind: Kind,
    y: f64,
    /// The ends of one kind at one height share a stage. Stages are numbered from below.
    stage: u32,
    /// Its piece is ahead of whatever passes left of this.
    mark: f64,
}

/// A piece, with the first and the last stage whose ends count it.
#[derive(Clone, Copy)]
struct Passer {
    piece: u32,
    first_stage: u32,
    last_stage: u32,
}

/// The pairs whose overtaker is ahead.
#[derive(Clone, Copy)]
struct Tally {
    at_tops: Count,
    at_bottoms: Count,
}

impl Tally {
    fn add(&mut self, end: &End, pairs: Count) {
        if end.kind == Kind::Bottom {
            self.at_bottoms = self.at_bottoms.plus(pairs);
        } else {
            self.at_tops = self.at_tops.plus(pairs);
        }
    }
}

/// The pairs for which an end of the overtaker decides. The pieces are sorted by their lean.
fn tally(pieces: &[Piece], ties: Ties, tiny: f64) -> Tally {
    let mut ends = ends_in_stages(pieces, tiny);
    let passers = passers(pieces.len(), &ends, ties);
    ends.sort_unstable_by(|a, b| a.mark.total_cmp(&b.mark));

    let mut tally = Tally { at_tops: Count::NONE, at_bottoms: Count::NONE };
    let mut pending = vec![Band { ends, passers }];
    while let Some(band) = pending.pop() {
        pending.extend(band.settle(pieces, &mut tally).into_iter().flatten());
    }
    tally
}

/// From below.
fn ends_in_stages(pieces: &[Piece], tiny: f64) -> Vec<End> {
    let mut ends = Vec::with_capacity(2 * pieces.len());
    for (index, piece) in (0..).zip(pieces) {
        let top_kind = if piece.ends_in_bend { Kind::TopAtBend } else { Kind::TopAtElement };
        for (kind, y) in [(Kind::Bottom, piece.start.y), (top_kind, piece.top)] {
            // Being level counts as being ahead, so that edges which touch at a bend meet just below it, and edges
            // which share their lower element never do. Only at an upper element is it no meeting.
            let allowance = if kind == Kind::TopAtElement { -tiny } else { tiny };
            // Adding zero turns a negative zero into a plain one, which would be sorted apart from it.
            ends.push(End { piece: index, kind, y: y + 0.0, stage: 0, mark: piece.x_at(y) + allowance });
        }
    }
    ends.sort_unstable_by(|a, b| a.y.total_cmp(&b.y).then(a.kind.cmp(&b.kind)));
    for (stage, together) in (0..).zip(ends.chunk_by_mut(|a, b| a.y == b.y && a.kind == b.kind)) {
        for end in together {
            end.stage = stage;
        }
    }
    ends
}

fn passers(piece_count: usize, ends: &[End], ties: Ties) -> Vec<Passer> {
    let inset = if ties == Ties::Counted { 0 } else { 1 };
    let mut passers: Vec<Passer> =
        (0..piece_count as u32).map(|piece| Passer { piece, first_stage: 0, last_stage: 0 }).collect();
    for end in ends {
        let passer = &mut passers[end.piece as usize];
        if end.kind == Kind::Bottom {
            passer.first_stage = end.stage + inset;
        } else {
            passer.last_stage = end.stage - inset;
        }
    }
    passers.retain(|passer| passer.first_stage <= passer.last_stage);
    passers
}

/// The ends of some consecutive stages, and the pieces that they have still to count.
struct Band {
    /// Sorted by their marks. There is one at least, unless there is no piece either.
    ends: Vec<End>,
    /// Sorted by their lean.
    passers: Vec<Passer>,
}

/// A piece that passes a whole band, and where it does so among the band's ends.
struct Passage {
    piece: u32,
    /// The ends before this one are on its left all the way through the band.
    first_in_doubt: usize,
    /// This end and the later ones are on its right all the way.
    first_on_right: usize,
}

impl Band {
    /// Counts what is cheap to count here, and returns the two halves of the band if anything is left for them.
    fn settle(mut self, pieces: &[Piece], tally: &mut Tally) -> Option<[Self; 2]> {
        let lowest = *self.ends.iter().min_by_key(|end| end.stage)?;
        let highest = *self.ends.iter().max_by_key(|end| end.stage)?;
        self.passers.retain(|passer| passer.first_stage <= highest.stage && lowest.stage <= passer.last_stage);

        let passes_all = |passer: &Passer| passer.first_stage <= lowest.stage && highest.stage <= passer.last_stage;
        let mut passages = Vec::new();
        for passer in self.passers.iter().filter(|passer| passes_all(passer)) {
            let piece = &pieces[passer.piece as usize];
            let (below, above) = (piece.x_at(lowest.y), piece.x_at(highest.y));
            passages.push(Passage {
                piece: passer.piece,
                first_in_doubt: self.ends.partition_point(|end| end.mark <= below.min(above)),
                first_on_right: self.ends.partition_point(|end| end.mark <= below.max(above)),
            });
        }
        // At a single height nothing is in doubt, so the halving ends there at the latest.
        let in_doubt: usize = passages.iter().map(|passage| passage.first_on_right - passage.first_in_doubt).sum();
        if !passages.is_empty() && in_doubt <= SINGLE_LOOKS_A_HALVING * (passages.len() + self.ends.len()) {
            self.count_doubtful(&passages, pieces, tally);
            self.count_certain(&passages, pieces, tally);
            self.passers.retain(|passer| !passes_all(passer));
        }
        if self.passers.is_empty() {
            return None;
        }

        // Halving the heights, and not the number of ends, keeps together the ends that are near one row.
        let middle = lowest.y.midpoint(highest.y);
        let can_halve_heights = lowest.y <= middle && middle < highest.y;
        let is_lower = |end: &End| if can_halve_heights { end.y <= middle } else { end.stage == lowest.stage };
        let (lower, upper) = self.ends.into_iter().partition(is_lower);
        Some([Self { ends: lower, passers: self.passers.clone() }, Self { ends: upper, passers: self.passers }])
    }

    fn count_doubtful(&self, passages: &[Passage], pieces: &[Piece], tally: &mut Tally) {
        for passage in passages {
            let piece = &pieces[passage.piece as usize];
            for end in &self.ends[passage.first_in_doubt..passage.first_on_right] {
                if passage.piece < end.piece && piece.x_at(end.y) < end.mark {
                    tally.add(end, Count::one(piece.is_slanted() && pieces[end.piece as usize].is_slanted()));
                }
            }
        }
    }

    /// Goes through the ends from the left, and keeps count of the pieces that have been left behind.
    fn count_certain(&self, passages: &[Passage], pieces: &[Piece], tally: &mut Tally) {
        let mut from_left: Vec<usize> = (0..passages.len()).collect();
        from_left.sort_unstable_by_key(|&index| passages[index].first_on_right);
        let mut from_left = from_left.into_iter().peekable();
        let mut behind = RunningCounts::new(passages.len());
        for (place, end) in self.ends.iter().enumerate() {
            while let Some(index) = from_left.next_if(|&index| passages[index].first_on_right <= place) {
                behind.add(index, Count::one(pieces[passages[index].piece as usize].is_slanted()));
            }
            let leaning_less = passages.partition_point(|passage| passage.piece < end.piece);
            let mut pairs = behind.before(leaning_less);
            if !pieces[end.piece as usize].is_slanted() {
                pairs.slanted = 0;
            }
            tally.add(end, pairs);
        }
    }
}

/// A count for each index, as a Fenwick tree: adding to one and summing those before one both take O(log n).
struct RunningCounts {
    tree: Vec<Count>,
}

impl RunningCounts {
    fn new(len: usize) -> Self {
        Self { tree: vec![Count::NONE; len + 1] }
    }

    fn add(&mut self, index: usize, count: Count) {
        let mut at = index + 1;
        while let Some(sum) = self.tree.get_mut(at) {
            *sum = sum.plus(count);
            let lowest_bit = at & at.wrapping_neg();
            at += lowest_bit;
        }
    }

    fn before(&self, index: usize) -> Count {
        let mut sum = Count::NONE;
        let mut at = index;
        while at > 0 {
            sum = sum.plus(self.tree[at]);
            at &= at - 1;
        }
        sum
    }
}
