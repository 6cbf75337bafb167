//! The window's fonts, spacing and colours. The colours themselves are the figure theme's.

use std::sync::Arc;

use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame, Stroke, TextStyle, Ui, vec2,
};

use crate::figure::font::Face;
use crate::figure::{Colour, Paint, Role, Theme};

/// The font of the canvas, which is that of the exports.
pub(super) fn figure_font(face: Face, size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(figure_font_name(face).into()))
}

fn figure_font_name(face: Face) -> &'static str {
    match face {
        Face::Sans => "figure",
        Face::SansItalic => "figure italic",
        Face::Serif => "figure serif",
        Face::SerifItalic => "figure serif italic",
    }
}

/// The font of headings and of numbers that matter.
pub(super) fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

/// The one that is in use.
pub(super) fn theme(ui: &Ui) -> Theme {
    if ui.visuals().dark_mode { Theme::Dark } else { Theme::Light }
}

/// A role's colour in the theme that is in use.
pub(super) fn colour(ui: &Ui, paint: impl Into<Paint>) -> Color32 {
    in_theme(theme(ui), paint)
}

/// A role's colour in any theme, as for an export's preview.
pub(super) fn in_theme(theme: Theme, paint: impl Into<Paint>) -> Color32 {
    let Colour([red, green, blue, opacity]) = theme.colour(paint);
    Color32::from_rgba_unmultiplied(red, green, blue, opacity)
}

/// The background and margin of a panel.
pub(super) fn panel_frame(ui: &Ui) -> Frame {
    Frame::NONE.fill(colour(ui, Role::Panel)).inner_margin(vec2(10.0, 8.0))
}

/// Sets up the fonts and both themes, and takes this one.
pub(super) fn install(context: &Context, theme: Theme) {
    let mut fonts = FontDefinitions::default();
    let of_figures = Face::ALL.map(|face| (figure_font_name(face), face.data(), figure_font(face, 0.0).family));
    let of_window = [
        ("text", dejavu::sans_condensed::regular(), FontFamily::Proportional),
        ("bold", dejavu::sans_condensed::bold(), bold(0.0).family),
        ("code", dejavu::sans_mono::regular(), FontFamily::Monospace),
    ];
    for (name, data, family) in of_figures.into_iter().chain(of_window) {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(data)));
        // The figure font has the most symbols, so it stands behind each of the others.
        fonts.families.entry(family).or_default().splice(..0, [name.to_owned(), "figure".to_owned()]);
    }
    context.set_fonts(fonts);
    for each in [Theme::Light, Theme::Dark] {
        context.style_mut_of(egui_theme(each), |style| {
            set_sizes(style);
            set_colours(&mut style.visuals, each);
        });
    }
    choose(context, theme);
}

/// Switches to a theme that has been installed.
pub(super) fn choose(context: &Context, theme: Theme) {
    context.set_theme(egui_theme(theme));
}

fn egui_theme(theme: Theme) -> egui::Theme {
    if theme == Theme::Dark { egui::Theme::Dark } else { egui::Theme::Light }
}

fn set_sizes(style: &mut egui::Style) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(11.5)),
        (TextStyle::Body, FontId::proportional(13.5)),
        (TextStyle::Button, FontId::proportional(13.5)),
        (TextStyle::Heading, bold(17.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
    ]
    .into();
    style.spacing.item_spacing = vec2(8.0, 5.0);
    style.spacing.button_padding = vec2(8.0, 3.0);
    style.spacing.interact_size.y = 22.0;
    style.interaction.selectable_labels = false;
}

fn set_colours(visuals: &mut egui::Visuals, theme: Theme) {
    let plain = |role: Role| in_theme(theme, role);
    let tinted = |role: Role, share| in_theme(theme, role.tint(share));
    let line = |colour: Color32| Stroke::new(1.0, colour);
    visuals.panel_fill = plain(Role::Panel);
    visuals.window_fill = plain(Role::Panel);
    visuals.window_stroke = line(plain(Role::Rule));
    visuals.extreme_bg_color = plain(Role::Paper);
    visuals.weak_text_color = Some(plain(Role::Muted));
    visuals.hyperlink_color = plain(Role::Chain);
    visuals.error_fg_color = plain(Role::Alert);
    visuals.selection.bg_fill = tinted(Role::Chain, 0.22);
    visuals.selection.stroke = line(plain(Role::Chain));
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;

    let dress = |widget: &mut egui::style::WidgetVisuals, fill: Color32, outline: Stroke| {
        widget.bg_fill = fill;
        widget.weak_bg_fill = fill;
        widget.bg_stroke = outline;
        widget.fg_stroke.color = plain(Role::Ink);
        widget.corner_radius = CornerRadius::same(5);
        widget.expansion = 0.0;
    };
    let widgets = &mut visuals.widgets;
    dress(&mut widgets.noninteractive, plain(Role::Panel), line(plain(Role::Rule)));
    dress(&mut widgets.inactive, plain(Role::Control), Stroke::NONE);
    dress(&mut widgets.hovered, plain(Role::Rule), line(tinted(Role::Muted, 0.6)));
    dress(&mut widgets.active, tinted(Role::Chain, 0.3), line(plain(Role::Chain)));
    dress(&mut widgets.open, plain(Role::Control), Stroke::NONE);
}
