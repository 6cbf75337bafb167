//! The figures of docs/performance.md. `cargo bench` uses generated posets; `cargo bench -- FOLDER` draws each file of
//! a folder instead. Graphviz's dot runs beside them if it is installed.

use std::error::Error;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use floworder::document::{Document, Session};
use floworder::layout::{Layout, Options, Recorder};
use floworder::order::families::Family;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const PROGRAM: &str = env!("CARGO_BIN_EXE_floworder");
/// A program that takes longer than this is stopped.
const PATIENCE: Duration = Duration::from_secs(100);
/// How often a running program is asked whether it has ended, and for its memory.
const POLL_INTERVAL: Duration = Duration::from_millis(2);
/// A layout runs this long before it is cancelled, so that it is in the middle of its search.
const HEAD_START: Duration = Duration::from_millis(300);

/// Some times, sorted.
struct Times(Vec<Duration>);

impl Times {
    fn new(mut times: Vec<Duration>) -> Self {
        times.sort();
        Self(times)
    }

    fn percentile(&self, percent: usize) -> Duration {
        self.0[self.0.len() * percent / 100]
    }

    fn slowest(&self) -> Duration {
        self.0[self.0.len() - 1]
    }
}

/// The most memory that a running process has had, where the system tells it.
fn peak_kilobytes(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    peak.trim().strip_suffix(" kB")?.parse().ok()
}

/// Prints a program's time, its peak memory, and the last thing that it said.
fn time(title: &str, command: &mut Command) -> Outcome {
    let messages = tempfile::NamedTempFile::new()?;
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).stderr(messages.reopen()?).spawn()?;
    let mut peak = None;
    while child.try_wait()?.is_none() {
        peak = peak.max(peak_kilobytes(child.id()));
        if start.elapsed() > PATIENCE {
            child.kill()?;
            child.wait()?;
            println!("{title:<34} stopped after {PATIENCE:?}");
            return Ok(());
        }
        std::thread::sleep(POLL_INTERVAL);
    }
    let seconds = start.elapsed().as_secs_f64();
    let megabytes = match peak {
        Some(kilobytes) => (kilobytes / 1024).to_string(),
        None => "?".to_owned(),
    };
    let said = std::fs::read_to_string(messages.path())?;
    println!("{title:<34}{seconds:>7.2} s{megabytes:>6} MB  {}", said.lines().last().unwrap_or_default());
    Ok(())
}

fn draw(input: &str, layout: &str, format: &str) -> Outcome {
    let name = Path::new(input).file_name().unwrap_or_default().to_string_lossy();
    time(&format!("{name} {layout}"), Command::new(PROGRAM).args(["draw", input, "--layout", layout, "--to", format]))
}

/// Times our two layouts that compare with dot, and then dot itself.
fn beside_dot(input: &str) -> Outcome {
    draw(input, "lr", "svg")?;
    draw(input, "layered", "svg")?;
    if Command::new("dot").arg("-V").output().is_ok() {
        let graph = tempfile::NamedTempFile::new()?;
        let convert = ["convert", input, "--layout", "lr-greedy", "--to", "dot"];
        std::fs::write(graph.path(), Command::new(PROGRAM).args(convert).output()?.stdout)?;
        time("  dot", Command::new("dot").arg("-Tsvg").arg(graph.path()))?;
    }
    Ok(())
}

/// Times single interchanges all over a large drawing.
fn flip_chain() -> Outcome {
    let mut document = Document::default();
    let session = Session::default();
    document.run_script("drawPoset n-free:10000", &session)?;
    let mut times = Vec::new();
    for chain in (1..2000).step_by(50) {
        let start = Instant::now();
        document.run_script(&format!("flipChain {chain} {}", chain + 1), &session)?;
        times.push(start.elapsed());
    }
    let times = Times::new(times);
    println!("flipChain among 10,000 elements: median {:.1?}, slowest {:.1?}", times.percentile(50), times.slowest());
    Ok(())
}

/// Times how long each layout goes on after it is cancelled.
fn cancelling(family: &str, layouts: &[Layout]) -> Outcome {
    let poset = family.parse::<Family>()?.build(0)?;
    for layout in layouts {
        let mut options = Options::default();
        options.time = Some(PATIENCE);
        let start = Instant::now();
        let ended = std::thread::scope(|scope| {
            scope.spawn(|| {
                std::thread::sleep(HEAD_START);
                options.budget.cancel();
            });
            // A cancelled layout may give its best so far or an error, and either will do.
            let _ = layout.draw(&poset, &options, &mut Recorder::off());
            start.elapsed()
        });
        println!("{family} {layout} ends {:.0?} after it is cancelled", ended.saturating_sub(HEAD_START));
    }
    Ok(())
}

/// What the pointer does in a frame. In each round of 60 it hovers, zooms in, pans and clicks.
#[cfg(feature = "gui")]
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
#[cfg(feature = "gui")]
fn frames() -> Outcome {
    use floworder::app::App;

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
    while window.state().is_busy() {
        window.step();
        std::thread::sleep(FRAME_INTERVAL);
    }
    let mut times = Vec::new();
    for frame in 0..FRAME_COUNT {
        window.event(gesture(frame));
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

fn each_file_of(folder: &str) -> Outcome {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        files.push(entry?.path());
    }
    files.sort();
    for file in files {
        beside_dot(&file.to_string_lossy())?;
    }
    Ok(())
}

fn main() -> Outcome {
    // Cargo passes flags of its own.
    if let Some(folder) = std::env::args().skip(1).find(|argument| !argument.starts_with('-')) {
        return each_file_of(&folder);
    }
    beside_dot("n-free:2000")?;
    beside_dot("random:500,2")?;
    for family in ["n-free:10000", "n-free:100000", "n-free:1000000", "chain:1000000"] {
        draw(family, "lr-greedy", "json")?;
    }
    draw("antichain:100000", "lr", "json")?;
    draw("grid:300,300", "planar", "json")?;
    flip_chain()?;
    #[cfg(feature = "gui")]
    frames()?;
    cancelling("random:500,3", Layout::ALL)?;
    cancelling("random:10000,2", &[Layout::Lr, Layout::Layered, Layout::Book])
}
