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
const PATIENCE: Duration = Duration::from_secs(100);

/// Prints a program's time, its peak memory where the system tells it, and the last thing that it said.
fn time(title: &str, command: &mut Command) -> Outcome {
    let (start, mut peak, said) = (Instant::now(), None, tempfile::NamedTempFile::new()?);
    let mut child = command.stdout(Stdio::null()).stderr(said.reopen()?).spawn()?;
    while child.try_wait()?.is_none() {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<u64>().ok());
        peak = peak.max(kilobytes);
        if start.elapsed() > PATIENCE {
            child.kill()?;
            child.wait()?;
            println!("{title:<34} stopped after {PATIENCE:?}");
            return Ok(());
        }
        std::thread::sleep(Duration::from_millis(2));
    }
    let (seconds, said) = (start.elapsed().as_secs_f64(), std::fs::read_to_string(said.path())?);
    let memory = peak.map_or("?".to_owned(), |kilobytes| (kilobytes / 1024).to_string());
    println!("{title:<34}{seconds:>7.2} s{memory:>6} MB  {}", said.lines().last().unwrap_or_default());
    Ok(())
}

fn draw(input: &str, layout: &str, format: &str) -> Outcome {
    let name = Path::new(input).file_name().unwrap_or_default().to_string_lossy();
    time(&format!("{name} {layout}"), Command::new(PROGRAM).args(["draw", input, "--layout", layout, "--to", format]))
}

fn beside_dot(input: &str) -> Outcome {
    ["lr", "layered"].iter().try_for_each(|layout| draw(input, layout, "svg"))?;
    if Command::new("dot").arg("-V").output().is_ok() {
        let graph = tempfile::NamedTempFile::new()?;
        let convert = ["convert", input, "--layout", "lr-greedy", "--to", "dot"];
        std::fs::write(graph.path(), Command::new(PROGRAM).args(convert).output()?.stdout)?;
        time("  dot", Command::new("dot").arg("-Tsvg").arg(graph.path()))?;
    }
    Ok(())
}

fn flip_chain() -> Outcome {
    let (mut document, session) = (Document::default(), Session::default());
    document.run_script("drawPoset n-free:10000", &session)?;
    let mut times = Vec::new();
    for chain in (1..2000).step_by(50) {
        let start = Instant::now();
        document.run_script(&format!("flipChain {chain} {}", chain + 1), &session)?;
        times.push(start.elapsed());
    }
    times.sort();
    println!(
        "flipChain among 10,000 elements: median {:.1?}, slowest {:.1?}",
        times[times.len() / 2],
        times[times.len() - 1]
    );
    Ok(())
}

fn cancelling() -> Outcome {
    for (family, layouts) in
        [("random:500,3", Layout::ALL), ("random:10000,2", &[Layout::Lr, Layout::Layered, Layout::Book])]
    {
        let poset = family.parse::<Family>()?.build(0)?;
        for layout in layouts {
            let mut options = Options::default();
            options.time = Some(PATIENCE);
            let (wait, start) = (Duration::from_millis(300), Instant::now());
            let ended = std::thread::scope(|scope| {
                scope.spawn(|| (std::thread::sleep(wait), options.budget.cancel()));
                let _ = layout.draw(&poset, &options, &mut Recorder::off());
                start.elapsed()
            });
            println!("{family} {layout} ends {:.0?} after it is cancelled", ended.saturating_sub(wait));
        }
    }
    Ok(())
}

#[cfg(feature = "gui")]
fn frames() -> Outcome {
    use egui::{Event, Modifiers, PointerButton, pos2};
    use floworder::app::App;

    let window = |commands| {
        egui_kittest::Harness::builder()
            .with_size([1400.0, 900.0])
            .build_eframe(|creation| App::new(creation, commands))
    };
    let start = Instant::now();
    drop(window(Vec::new()));
    println!("the welcome example, to its first frames: {:.0?}", start.elapsed());

    let mut window = window(vec![floworder::document::Command::new("drawPoset", ["n-free:100000"])?]);
    while window.state().is_busy() {
        window.step();
        std::thread::sleep(Duration::from_millis(20));
    }
    let mut times = Vec::new();
    // Each round hovers, zooms in, pans and clicks.
    for frame in 0..600u16 {
        let (phase, pos) = (frame % 60, pos2(660.0 + f32::from(frame % 60), 400.0));
        let button =
            |pressed| Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE };
        let event = match phase {
            20..30 => Event::Zoom(1.1),
            30 | 57 => button(true),
            50 | 58 => button(false),
            _ => Event::PointerMoved(pos),
        };
        window.event(event);
        let start = Instant::now();
        window.step();
        times.push(start.elapsed());
        // A screen asks for 60 frames a second, and leaves the rest of the time to the workers.
        std::thread::sleep(Duration::from_micros(16_667).saturating_sub(start.elapsed()));
    }
    times.sort();
    println!(
        "frames among 100,000 elements: median {:.1?}, 95% under {:.1?}, slowest {:.1?}",
        times[300], times[570], times[599]
    );
    Ok(())
}

fn main() -> Outcome {
    if let Some(folder) = std::env::args().skip(1).find(|argument| !argument.starts_with('-')) {
        let mut files: Vec<_> = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Outcome<_>>()?;
        files.sort();
        return files.iter().try_for_each(|file| beside_dot(&file.to_string_lossy()));
    }
    ["n-free:2000", "random:500,2"].into_iter().try_for_each(beside_dot)?;
    ["n-free:10000", "n-free:100000", "n-free:1000000", "chain:1000000"]
        .iter()
        .try_for_each(|family| draw(family, "lr-greedy", "json"))?;
    draw("antichain:100000", "lr", "json")?;
    draw("grid:300,300", "planar", "json")?;
    flip_chain()?;
    #[cfg(feature = "gui")]
    frames()?;
    cancelling()
}
