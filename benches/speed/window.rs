//! The time that the window's frames take.

use std::time::{Duration, Instant};

use floworder::app::App;

use crate::{Outcome, Times};

/// What the pointer does in a frame. In each round of 60 it hovers, zooms in, pans and clicks.
fn gesture(frame: u16) -> egui::Event {
    use egui::{Event, Modifiers, PointerButton, pos2};

    let phase = frame % 60;
    let pos = pos2(660.0 + f32::from(phase), 400.0);
    let button = PointerButton::Primary;
    let modifiers = Modifiers::NONE;
    match phase {
        20..30 => Event::Zoom(1.1),
        30 | 57 => Event::PointerButton { pos, button, pressed: true, modifiers },
        50 | 58 => Event::PointerButton { pos, button, pressed: false, modifiers },
        _ => Event::PointerMoved(pos),
    }
}

/// Times the window's start, and its frames while a large drawing is explored.
pub fn frames() -> Outcome {
    /// A screen asks for 60 frames a second, and leaves the rest of the time to the workers.
    const FRAME_INTERVAL: Duration = Duration::from_micros(16_667);
    /// Ten seconds of them.
    const FRAME_COUNT: u16 = 600;

    let open_window = |commands| {
        egui_kittest::Harness::builder()
            .with_size([1400.0, 900.0])
            .build_eframe(|creation| App::new(creation, commands))
    };
    let start = Instant::now();
    drop(open_window(Vec::new()));
    println!("the welcome example, to its first frames: {:.0?}", start.elapsed());

    let mut window = open_window(vec![floworder::document::Command::new("drawPoset", ["n-free:100000"])?]);
    // The frames in which the poset is read and first shown count too.
    let mut times = Vec::new();
    let mut frame = 0;
    while frame < FRAME_COUNT {
        if frame > 0 || !window.state().is_busy() {
            window.event(gesture(frame));
            frame += 1;
        }
        let start = Instant::now();
        window.step();
        times.push(start.elapsed());
        std::thread::sleep(FRAME_INTERVAL.saturating_sub(start.elapsed()));
    }
    let times = Times::new(times);
    println!(
        "frames among 100,000 elements: median {:.1?}, 95% under {:.1?}, slowest {:.1?}",
        times.percentile(50),
        times.percentile(95),
        times.slowest()
    );
    Ok(())
}
