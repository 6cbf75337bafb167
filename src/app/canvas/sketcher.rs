//! A part of a scene as an image from a worker, which is stretched to follow the view until the next one is ready.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use egui::{Color32, ColorImage, Context, Painter, TextureHandle, TextureOptions, pos2};

use super::Transform;
use crate::figure::{Scene, Theme, sketch};
use crate::layout::Rect;

/// What a sketch is to show.
#[derive(Clone, Copy, PartialEq)]
struct Wish {
    part: Rect,
    /// Its width and height.
    pixels: [usize; 2],
    theme: Theme,
}

struct Sketch {
    wish: Wish,
    texture: TextureHandle,
    /// Whether it is of an earlier scene.
    is_outdated: bool,
}

/// Keeps one sketch up to date.
#[derive(Default)]
pub(super) struct Sketcher {
    ready: Option<Sketch>,
    coming: Option<Receiver<(Wish, ColorImage)>>,
}

impl Sketcher {
    /// For when the scene has changed. The old sketch stays on screen until it is replaced.
    pub fn start_over(&mut self) {
        self.coming = None;
        if let Some(sketch) = &mut self.ready {
            sketch.is_outdated = true;
        }
    }

    /// Paints the latest sketch, and asks for a new one if that does not suit the view.
    pub fn paint(&mut self, painter: &Painter, scene: &Arc<Scene>, transform: &Transform, theme: Theme) {
        let context = painter.ctx();
        self.collect(context);
        let clip = painter.clip_rect();
        let most_pixels = context.input(|input| input.max_texture_side);
        let in_pixels = |side: f32| ((side * context.pixels_per_point()) as usize).clamp(1, most_pixels);
        let wish = Wish {
            part: transform.scene_rect(clip),
            pixels: [in_pixels(clip.width()), in_pixels(clip.height())],
            theme,
        };
        let is_met = self.ready.as_ref().is_some_and(|sketch| sketch.wish == wish && !sketch.is_outdated);
        if !is_met && self.coming.is_none() {
            self.order(wish, scene.clone(), context.clone());
        }
        if let Some(sketch) = &self.ready {
            let whole = egui::Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
            painter.image(sketch.texture.id(), transform.screen_rect(sketch.wish.part), whole, Color32::WHITE);
        }
    }

    fn order(&mut self, wish: Wish, scene: Arc<Scene>, context: Context) {
        let (sender, receiver) = channel();
        std::thread::spawn(move || {
            let rgba = sketch(&scene, wish.part, wish.pixels, wish.theme);
            let _ = sender.send((wish, ColorImage::from_rgba_premultiplied(wish.pixels, &rgba)));
            context.request_repaint();
        });
        self.coming = Some(receiver);
    }

    fn collect(&mut self, context: &Context) {
        let Some(coming) = &self.coming else { return };
        match coming.try_recv() {
            Ok((wish, image)) => {
                let texture = context.load_texture("sketch", image, TextureOptions::default());
                self.ready = Some(Sketch { wish, texture, is_outdated: false });
                self.coming = None;
            }
            Err(TryRecvError::Disconnected) => self.coming = None,
            Err(TryRecvError::Empty) => {}
        }
    }
}
