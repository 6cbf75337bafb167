//! The program as people use it. It is one test binary, since each would link the whole window.

#![allow(clippy::unwrap_used)]

mod collections;
mod command_line;
mod manual;
#[cfg(unix)]
mod permissions;
mod subcommand_files;
#[cfg(feature = "gui")]
mod window;
