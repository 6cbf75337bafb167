//! Pipes and terminals may stay silent for ever. These wait for one in short turns, so that a budget can end the wait.
//!
//! A thread that blocked in place of the command would do as well until it was stopped, but would then stay behind
//! and take the data that was meant for the next attempt.

use std::io;

use crate::search::{Budget, Stopped};

pub(super) use platform::{open_to_read, open_to_write, standard_input};

fn check(budget: &Budget) -> io::Result<()> {
    if budget.is_cancelled() { Err(io::Error::other(Stopped)) } else { Ok(()) }
}

#[cfg(unix)]
mod platform {
    use std::fs::{File, OpenOptions};
    use std::io::{self, ErrorKind, Read, Write};
    use std::os::fd::AsFd;
    use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};
    use std::path::Path;
    use std::time::Duration;

    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::fs::OFlags;
    use rustix::io::Errno;

    use super::check;
    use crate::search::Budget;

    const TURN: Duration = Duration::from_millis(30);
    const NON_BLOCKING: i32 = OFlags::NONBLOCK.bits() as i32;

    /// An open file whose reads and writes end with an error once the budget is cancelled.
    pub struct Waiting<'a> {
        pub file: File,
        budget: &'a Budget,
    }

    pub fn open_to_read<'a>(path: &Path, budget: &'a Budget) -> io::Result<Waiting<'a>> {
        let file = OpenOptions::new().read(true).custom_flags(NON_BLOCKING).open(path)?;
        Ok(Waiting { file, budget })
    }

    pub fn standard_input(budget: &Budget) -> io::Result<Waiting<'_>> {
        Ok(Waiting { file: io::stdin().as_fd().try_clone_to_owned()?.into(), budget })
    }

    /// For a pipe or a device. What is written goes after what it holds.
    pub fn open_to_write<'a>(path: &Path, budget: &'a Budget) -> io::Result<Waiting<'a>> {
        let is_pipe = path.metadata()?.file_type().is_fifo();
        loop {
            match OpenOptions::new().append(true).custom_flags(NON_BLOCKING).open(path) {
                // Nobody reads the pipe yet.
                Err(error) if is_pipe && Errno::from_io_error(&error) == Some(Errno::NXIO) => std::thread::sleep(TURN),
                opened => return Ok(Waiting { file: opened?, budget }),
            }
            check(budget)?;
        }
    }

    impl Waiting<'_> {
        fn when_ready<T>(&self, events: PollFlags, mut attempt: impl FnMut(&File) -> io::Result<T>) -> io::Result<T> {
            let turn = Timespec { tv_sec: 0, tv_nsec: TURN.subsec_nanos().into() };
            loop {
                check(self.budget)?;
                match poll(&mut [PollFd::new(&self.file, events)], Some(&turn)) {
                    Ok(0) | Err(Errno::INTR) => continue,
                    Ok(_) => {}
                    Err(error) => return Err(error.into()),
                }
                match attempt(&self.file) {
                    Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                    outcome => return outcome,
                }
            }
        }
    }

    impl Read for Waiting<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.when_ready(PollFlags::IN, |mut file| file.read(buffer))
        }
    }

    impl Write for Waiting<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.when_ready(PollFlags::OUT, |mut file| file.write(bytes))
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
}

/// Elsewhere the budget is looked at only between two reads.
#[cfg(not(unix))]
mod platform {
    use std::fs::{File, OpenOptions};
    use std::io::{self, Read};
    use std::path::Path;

    use crate::search::Budget;

    pub struct Waiting<'a> {
        pub file: File,
        budget: &'a Budget,
    }

    pub fn open_to_read<'a>(path: &Path, budget: &'a Budget) -> io::Result<Waiting<'a>> {
        Ok(Waiting { file: File::open(path)?, budget })
    }

    pub fn standard_input(_: &Budget) -> io::Result<io::Stdin> {
        Ok(io::stdin())
    }

    pub fn open_to_write(path: &Path, _: &Budget) -> io::Result<File> {
        OpenOptions::new().append(true).open(path)
    }

    impl Read for Waiting<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            super::check(self.budget)?;
            self.file.read(buffer)
        }
    }
}
