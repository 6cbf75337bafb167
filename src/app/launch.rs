//! Opening the native window.

use resvg::{tiny_skia, usvg};

use super::App;
use crate::document::{Command, Document, Session};

/// The console's first line.
pub(super) const GREETING: &str =
    "Click a chain to select it, double-click to arrange it, drag to flip it. Try a lesson, or type help.";

/// What the desktop knows the program by, and the name of its data folder.
const APP_ID: &str = "floworder";
const USUAL_SIZE: [f32; 2] = [1360.0, 840.0];
/// Any smaller, and the panels would leave no canvas.
const LEAST_SIZE: [f32; 2] = [720.0, 480.0];
/// The icon's own size, in pixels.
const ICON_SIDE: u32 = 128;

/// Opens the window, and returns when it is closed.
///
/// # Errors
/// If there is no display, or it cannot give the window what it needs.
pub fn open_window(commands: Vec<Command>) -> Result<(), String> {
    let mut viewport = egui::ViewportBuilder::default()
        .with_title("FlowOrder")
        .with_app_id(APP_ID)
        .with_inner_size(USUAL_SIZE)
        .with_min_inner_size(LEAST_SIZE);
    viewport.icon = icon().map(Into::into);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext| {
        let folder = eframe::storage_dir(APP_ID).unwrap_or_else(|| std::env::temp_dir().join(APP_ID));
        Ok(Box::new(App::new(creation, commands).with_recovery(&folder.join("recovery"))) as Box<dyn eframe::App>)
    };
    eframe::run_native(APP_ID, options, Box::new(create)).map_err(|error| {
        // The event loop's own message holds paths of the machine that built the program.
        let cause = match error {
            eframe::Error::WinitEventLoop(_) => "there is no display".to_owned(),
            other => other.to_string(),
        };
        format!("the window cannot open: {cause}. Figures need no window: try floworder draw boolean:3 -o cube.svg")
    })
}

fn icon() -> Option<egui::IconData> {
    let tree = usvg::Tree::from_str(include_str!("../../assets/icon.svg"), &usvg::Options::default()).ok()?;
    let mut pixmap = tiny_skia::Pixmap::new(ICON_SIDE, ICON_SIDE)?;
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    Some(egui::IconData { rgba: pixmap.take_demultiplied(), width: ICON_SIDE, height: ICON_SIDE })
}

/// The welcome example, with its steps ready to play.
pub(super) fn welcome() -> Document {
    let mut document = Document::default();
    document.run_script("open example:welcome", &Session::default()).expect("the built-in example opens");
    document.forget_history();
    document.mark_saved();
    document
}
