//! The program. All of it is in the library.

fn main() -> std::process::ExitCode {
    #[cfg(feature = "gui")]
    return floworder::cli::main(floworder::app::open_window);
    #[cfg(not(feature = "gui"))]
    return floworder::cli::main(|_| Err("this build has no window; floworder draw makes figures".to_owned()));
}
