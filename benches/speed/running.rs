//! Running a program, and measuring what it takes.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Outcome;

/// A program that takes longer than this is stopped.
pub const PATIENCE: Duration = Duration::from_secs(100);
/// How often a running program is asked whether it has ended, and for its memory.
const POLL_INTERVAL: Duration = Duration::from_millis(2);
/// The address space that our own program gets, where the system can limit it.
const CAP_IN_KILOBYTES: u64 = 4 << 20;
/// Linux reports processor time in hundredths of a second.
const TICK: Duration = Duration::from_millis(10);

/// How a program ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Done,
    /// With a message, and the exit status of a failed command.
    Refused,
    Aborted,
    OutOfPatience,
}

/// What one run of a program took.
pub struct Run {
    pub ending: Ending,
    pub elapsed: Duration,
    /// On all cores together, where the system tells it; otherwise the time elapsed.
    pub processor_time: Duration,
    pub peak_kilobytes: Option<u64>,
    /// The last thing that it said.
    pub message: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Outcome<Self> {
        let messages = tempfile::NamedTempFile::new()?;
        let used_before = childrens_processor_time();
        let start = Instant::now();
        let mut child = command.stdout(Stdio::null()).stderr(messages.reopen()?).spawn()?;
        let mut peak = None;
        let ending = loop {
            match child.try_wait()?.map(|status| status.code()) {
                Some(Some(0)) => break Ending::Done,
                Some(Some(1)) => break Ending::Refused,
                Some(_) => break Ending::Aborted,
                None if start.elapsed() > PATIENCE => {
                    child.kill()?;
                    child.wait()?;
                    break Ending::OutOfPatience;
                }
                None => {
                    peak = peak.max(peak_kilobytes(child.id()));
                    std::thread::sleep(POLL_INTERVAL);
                }
            }
        };
        let elapsed = start.elapsed();
        let processor_time = match (used_before, childrens_processor_time()) {
            (Some(before), Some(after)) => after - before,
            _ => elapsed,
        };
        let message = std::fs::read_to_string(messages.path())?.lines().last().unwrap_or_default().to_owned();
        Ok(Self { ending, elapsed, processor_time, peak_kilobytes: peak, message })
    }

    pub fn megabytes(&self) -> String {
        match self.peak_kilobytes {
            Some(kilobytes) => (kilobytes / 1024).to_string(),
            None => "?".to_owned(),
        }
    }
}

/// Our own program, with its memory capped.
pub fn floworder() -> Command {
    const PROGRAM: &str = env!("CARGO_BIN_EXE_floworder");
    if !cfg!(target_os = "linux") {
        return Command::new(PROGRAM);
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("ulimit -v {CAP_IN_KILOBYTES}; exec \"$@\""), "sh", PROGRAM]);
    shell
}

pub fn draw(input: &str, layout: &str, format: &str) -> Outcome<Run> {
    Run::of(floworder().args(["draw", input, "--layout", layout, "--to", format]))
}

/// The most memory that a running process has had, where the system tells it.
fn peak_kilobytes(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    peak.trim().strip_suffix(" kB")?.parse().ok()
}

/// What all the programs that have ended took, in their own code and in the system's.
fn childrens_processor_time() -> Option<Duration> {
    /// Those two figures come after this many others, counted from the program's name.
    const FIELDS_BEFORE: usize = 13;
    let status = std::fs::read_to_string("/proc/self/stat").ok()?;
    let (_, after_name) = status.rsplit_once(')')?;
    let mut ticks = 0;
    for field in after_name.split_whitespace().skip(FIELDS_BEFORE).take(2) {
        ticks += field.parse::<u32>().ok()?;
    }
    Some(TICK * ticks)
}
