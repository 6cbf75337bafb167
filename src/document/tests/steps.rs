//! What the captions of steps and lessons claim, held against their frames.

use super::*;
use crate::layout::{Extra, Frame, Layout, Options, Point, Recorder, Tone, crossings};

fn frames(script: &str) -> Vec<Frame> {
    let document = after(script);
    let trace = document.current().unwrap().trace().unwrap();
    (0..trace.len()).map(|step| trace.frame(step)).collect()
}

fn numbers_in(text: &str) -> Vec<u64> {
    text.split(|letter: char| !letter.is_ascii_digit()).filter_map(|word| word.parse().ok()).collect()
}

/// The number that stands just before a word.
fn number_before(caption: &str, word: &str) -> Option<u64> {
    let (before, _) = caption.rsplit_once(word)?;
    before.split_whitespace().last()?.replace(',', "").parse().ok()
}

fn slide(lesson: &str, number: usize) -> Sheet {
    after(&format!("lesson {lesson}; slide {number}")).current().unwrap().clone()
}

fn captions(sheet: &Sheet) -> Vec<&str> {
    sheet.trace().unwrap().notes().map(|note| note.caption.as_str()).collect()
}

#[test]
fn crossings_that_a_caption_says_are_left_are_in_its_frame() {
    let mut checked = 0;
    for seed in 0..6 {
        for steps in ["inputOrder; reduce alternating", "layout layered"] {
            let script = format!("setSeed {seed}; drawPoset random:14,3; {steps}");
            let poset = after(&script).current().unwrap().poset().clone();
            for frame in frames(&script).iter().filter(|frame| frame.note.caption.contains("leaves")) {
                let Some(claimed) = number_before(&frame.note.caption, " crossing") else { continue };
                let drawn = crossings::locate(poset.covers(), &frame.drawing, usize::MAX).unwrap().len() as u64;
                assert_eq!(claimed, drawn, "{script}: {}", frame.note.caption);
                checked += 1;
            }
        }
    }
    assert!(checked >= 12, "{checked}");
}

#[test]
fn each_of_slades_swaps_is_shown_and_counted() {
    let all = frames("drawPoset random:16,3; inputOrder; reduce multiple");
    let (mut since_last_pass, mut in_all) = (0, 0);
    for (before, frame) in all.iter().zip(&all[1..]) {
        if frame.note.caption.starts_with("They are swapped") {
            assert!(before.note.caption.contains("swapping") && before.drawing != frame.drawing);
            since_last_pass += 1;
            in_all += 1;
        } else if frame.note.caption.contains("no further one helps") {
            assert_eq!(number_before(&frame.note.caption, " swap"), Some(std::mem::take(&mut since_last_pass)));
        }
    }
    assert!(in_all > 1);
}

#[test]
fn numbers_that_are_said_to_be_bitonic_are_so_and_are_shown() {
    let mut rise_and_fall = 0;
    for script in ["lesson bitonic; slide 2", "lesson bitonic; slide 5", "open young:4; shiftMethod"] {
        for frame in frames(script) {
            let Some((_, list)) = frame.note.caption.split_once("have the numbers") else { continue };
            let numbers = numbers_in(list);
            assert!(numbers.windows(3).all(|three| three[1] > three[0].min(three[2])), "{list}");
            rise_and_fall += numbers.windows(3).filter(|three| three[1] > three[0].max(three[2])).count();
            for number in numbers {
                let shows_it = |extra: &Extra| matches!(extra, Extra::Tag(_, text, _) | Extra::Pill(_, text, _) if *text == number.to_string());
                assert!(frame.note.extras.iter().any(shows_it), "{script}: {number}");
            }
        }
    }
    assert!(rise_and_fall > 0);
}

#[test]
fn every_successor_that_a_caption_counts_has_a_lit_edge_even_an_added_one() {
    let mut added = 0;
    for family in ["crown:4", "fence:7", "complete:1,4", "young:4"] {
        for Frame { note, .. } in frames(&format!("open {family}; shiftMethod")) {
            let dashed = |lit: bool| {
                let is_one = |extra: &&Extra| matches!(extra, Extra::Trail(_, tone) if !lit || *tone == Tone::Focus);
                note.extras.iter().filter(is_one).count()
            };
            if let Some((_, list)) = note.caption.split_once("have the numbers") {
                assert_eq!(numbers_in(list).len(), note.lit_covers.len() + dashed(true), "{family}: {list}");
                added += dashed(true);
            } else if let Some(said) = number_before(&note.caption, " dashed edge") {
                assert_eq!(said, dashed(false) as u64, "{family}");
            }
        }
    }
    assert!(added > 0);
}

#[test]
fn the_shift_method_puts_each_vertex_where_its_diagonals_meet_and_its_caption_says() {
    for family in ["crown:4", "young:4", "grid:3,3"] {
        let all = frames(&format!("open {family}; shiftMethod"));
        let mut placed = 0;
        for (before, frame) in all.iter().zip(&all[1..]) {
            let Some(place) = frame.note.caption.strip_prefix("The diagonals meet at") else { continue };
            let numbers = numbers_in(place);
            let second_line = |side: fn(Point) -> f64| {
                let starts = frame.note.extras.iter().filter_map(|extra| match *extra {
                    Extra::Rule(from, _, Tone::Faint) => Some(side(from)),
                    _ => None,
                });
                starts.filter(|&start| start > 0.0).fold(f64::INFINITY, f64::min)
            };
            let cell = Point::new(second_line(|at| at.x), second_line(|at| at.y));
            let said = Point::new(numbers[0] as f64, numbers[1] as f64).stretched(cell);
            let is_diagonal = |extra: &&Extra| match **extra {
                Extra::Rule(from, to, Tone::Before) if to == said => {
                    ((to.x - from.x).abs() / cell.x - (to.y - from.y) / cell.y).abs() < 1e-9
                }
                _ => false,
            };
            assert_eq!(before.note.extras.iter().filter(is_diagonal).count(), 2, "{family}: {place}");
            assert!(frame.note.lit.iter().all(|&element| frame.drawing.positions[element] == said));
            let is_contour = |extra: &Extra| matches!(extra, Extra::Outline(points, _) if points.contains(&said));
            assert!(frame.note.extras.iter().any(is_contour));
            placed += frame.note.lit.len();
        }
        assert_eq!(placed, all[0].drawing.positions.len());
    }
}

#[test]
fn after_dimdraws_removal_each_line_joins_two_colours_and_no_dot_has_moved() {
    let all = frames("lesson dimdraw; slide 2");
    let dots = |frame: &Frame| -> Vec<(Point, Tone)> {
        let dot = |extra: &Extra| if let Extra::Joint(at, tone) = *extra { Some((at, tone)) } else { None };
        frame.note.extras.iter().filter_map(dot).collect()
    };
    let removal = all.iter().find(|frame| frame.note.caption.contains("joins two colours")).unwrap();
    let (first, coloured) = (dots(&all[0]), dots(removal));
    assert_eq!(number_before(&all[0].note.caption, " incomparable"), Some(first.len() as u64));
    assert!(first.iter().map(|dot| dot.0).eq(coloured.iter().map(|dot| dot.0)));
    let tone_at = |at: Point| coloured.iter().find(|dot| dot.0 == at).unwrap().1;
    for extra in &removal.note.extras {
        if let Extra::Rule(from, to, _) = *extra {
            let ends = [tone_at(from), tone_at(to)];
            assert!(ends.contains(&Tone::Before) && ends.contains(&Tone::After));
        }
    }
}

#[test]
fn each_slide_of_the_bitonic_lesson_goes_through_the_steps_that_it_speaks_of() {
    let document = after("lesson bitonic");
    let opens_with = ["It has a planar", "The successors", "Number 1", "It has a planar", "A new vertex", "Number 1"];
    for (place, words) in opens_with.into_iter().enumerate() {
        let first = *document.lesson().unwrap().steps_of(place).unwrap().start();
        assert!(captions(&slide("bitonic", place + 1))[first].starts_with(words), "slide {}", place + 1);
    }
    let whole_grid = slide("bitonic", 7);
    assert_eq!(whole_grid.step(), Some(captions(&whole_grid).len() - 2));
}

#[test]
fn a_force_step_speaks_of_arrows_only_if_it_has_some_and_keeps_its_boxes_apart() {
    let all = frames("open example:courses; layout force");
    let pushed: Vec<&Frame> = all.iter().filter(|frame| frame.note.caption.contains(" round ")).collect();
    assert!(pushed.iter().any(|frame| frame.note.extras.is_empty()));
    for frame in pushed {
        assert_eq!(frame.note.caption.contains("arrows"), !frame.note.extras.is_empty());
        for (index, one) in frame.drawing.positions.iter().enumerate() {
            let others = &frame.drawing.positions[..index];
            assert!(others.iter().all(|other| other.y != one.y || (other.x - one.x).abs() > 1.5));
        }
    }
}

#[test]
fn a_step_of_the_lr_search_lights_every_chain_that_it_puts_together() {
    let mut joined = 0;
    for seed in 0..4 {
        let all = frames(&format!("setSeed {seed}; drawPoset random:14,3; layout lr"));
        for pair in all.windows(2).filter(|pair| pair[1].note.caption.starts_with("It is kept")) {
            let [before, after] = [0, 1].map(|index| pair[index].drawing.chains().unwrap());
            let was_in = before.chain_of_each();
            for chain in after.chains().filter(|chain| chain.iter().any(|&other| was_in[other] != was_in[chain[0]])) {
                assert!(chain.iter().all(|element| pair[0].note.lit.contains(element)), "{}", pair[0].note.caption);
                joined += 1;
            }
        }
    }
    assert!(joined > 0);
}

#[test]
fn slades_passes_say_that_no_swap_helps_only_after_a_cycle_without_one() {
    for seed in 0..12 {
        let all = frames(&format!("setSeed {seed}; drawPoset hierarchy:3,4,0.4; inputOrder; reduce alternating"));
        let Some(end) = all.iter().position(|frame| frame.note.caption.starts_with("No swap in a whole")) else {
            continue;
        };
        let has_swapped = all[..end].iter().any(|frame| frame.note.caption.starts_with("They are swapped"));
        assert!(!has_swapped || all[end].drawing.crossings < all[0].drawing.crossings, "{seed}");
    }
}

#[test]
fn a_planarization_that_gains_nothing_says_so() {
    let all = frames("drawPoset complete:3,3; layout planar");
    assert!(all.iter().any(|frame| frame.note.caption.contains("fewer crossings")));
}

#[test]
fn a_gif_knows_how_long_it_plays() {
    let desk = Desk::after("drawPoset chain:2; layout lr-greedy; export short.gif");
    let letters: usize = captions(desk.sheet()).iter().map(|caption| caption.len()).sum();
    let time = crate::figure::gif::playing_time(&std::fs::read(desk.path("short.gif")).unwrap()).unwrap();
    assert!(time.as_secs_f64() >= letters as f64 / 20.0 && time.as_secs() < 60, "{time:?}");
}

#[test]
fn recording_the_steps_does_not_change_the_drawing() {
    for family in ["random:18,3", "boolean:3"] {
        let poset = after(&format!("drawPoset {family}")).current().unwrap().poset().clone();
        for layout in [Layout::Layered, Layout::Planar, Layout::Lr] {
            let draw = |recorder: &mut Recorder| layout.draw(&poset, &Options::default(), recorder).unwrap();
            assert_eq!(draw(&mut Recorder::off()), draw(&mut Recorder::on()), "{family}, {layout:?}");
        }
    }
}

#[test]
fn phases_group_the_steps() {
    let mut desk = Desk::after("drawPoset boolean:3; dimDraw sat; seek 1");
    let trace = desk.sheet().trace().unwrap().clone();
    let starts = trace.phase_starts();
    assert!(starts.len() >= 4 && 2 * starts.len() < trace.len(), "{starts:?}");
    desk.run("phase 2; step; phase -1");
    assert!(starts.contains(&desk.sheet().step().unwrap()));
}

#[test]
fn lessons_use_examples_where_their_points_matter() {
    let swaps = slide("layers", 2);
    assert!(captions(&swaps).iter().filter(|caption| caption.starts_with("They are swapped")).count() >= 3);
    assert!(captions(&slide("layers", 3)).iter().any(|caption| caption.contains("gets its barycentre")));
    for number in 5..=7 {
        assert_ne!(slide("layers", number).drawing().positions, slide("layers", number - 1).drawing().positions);
    }
    assert_eq!(slide("layers", 6).drawing().crossings, Some(0));
    assert_ne!(slide("layers", 7).drawing().crossings, Some(0));
    let stuck = slide("layers", 8);
    assert!(captions(&stuck)[stuck.step().unwrap()].ends_with("out, with its edges."));

    let two_passes = slide("n-free", 6);
    assert!(captions(&two_passes).iter().any(|caption| caption.starts_with("Pass 2 finds 2 covers")));
    assert_eq!([1, 5, 6, 8].map(|number| slide("n-free", number).poset().len()), [7, 7 + 8, 7 + 4, 7]);
    assert_eq!([1, 3, 6, 7, 8].map(|number| slide("n-free", number).drawing().crossings), [3, 3, 3, 1, 1].map(Some));

    let chains = |lesson, number| slide(lesson, number).drawing().chains().unwrap().chain_count();
    assert_eq!([1, 2, 8].map(|number| chains("n-free", number)), [4, 5, 4]);
    assert_eq!([chains("jumps", 3), chains("jumps", 4)], [3, 2]);
    assert_eq!(chains("jumps", 5), chains("jumps", 6));
    assert!(slide("chains", 3).drawing().crossings < slide("chains", 2).drawing().crossings);
}

#[test]
fn a_lesson_is_exported_with_a_page_for_each_step() {
    let mut desk = Desk::after("closePoset all; lesson books; export books.pdf lesson");
    let lesson = desk.document.lesson().unwrap();
    let steps: usize = (0..lesson.slide_count()).map(|place| lesson.steps_of(place).map_or(1, Iterator::count)).sum();
    let pdf = String::from_utf8_lossy(&std::fs::read(desk.path("books.pdf")).unwrap()).into_owned();
    assert!(steps > lesson.slide_count() && pdf.contains(&format!("/Count {steps}")));
    assert!(desk.failure("export books.gif lesson").contains("PDF"));
    assert!(desk.failure("endLesson; drawPoset chain:2; export other.pdf lesson").contains("no lesson"));
}

#[test]
fn a_join_is_named_or_shown_to_be_missing() {
    let desk = Desk::after("drawPoset divisors:36; join 4 6; meet 4 6; paste \"a, b < c, d\"; join a b; meet a b");
    for answer in
        ["join of 4, 6 is 12", "meet of 4, 6 is 2", "minimal upper bounds of a, b are c, d", "nothing is below"]
    {
        assert!(desk.has_said(answer), "{answer}");
    }
}
