//! The window's fonts, spacing and colours. The colours themselves are the figure theme's.

use std::sync::Arc;

use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame, Stroke, TextStyle, Ui, vec2,
};

use crate::figure::{Colour, Paint, Role, Theme, font};

pub fn figure_font(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("figure".into()))
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

pub fn theme(ui: &Ui) -> Theme {
    if ui.visuals().dark_mode { Theme::Dark } else { Theme::Light }
}

pub fn colour(ui: &Ui, paint: impl Into<Paint>) -> Color32 {
    in_theme(theme(ui), paint)
}

pub fn in_theme(theme: Theme, paint: impl Into<Paint>) -> Color32 {
    let Colour([red, green, blue, opacity]) = theme.colour(paint);
    Color32::from_rgba_unmultiplied(red, green, blue, opacity)
}

pub fn panel_frame(ui: &Ui) -> Frame {
    Frame::NONE.fill(colour(ui, Role::Panel)).inner_margin(egui::vec2(10.0, 8.0))
}

pub fn install(context: &Context, theme: Theme) {
    let mut fonts = FontDefinitions::default();
    for (name, data, family) in [
        ("figure", font::data(), figure_font(0.0).family),
        ("text", dejavu::sans_condensed::regular(), FontFamily::Proportional),
        ("bold", dejavu::sans_condensed::bold(), bold(0.0).family),
        ("code", dejavu::sans_mono::regular(), FontFamily::Monospace),
    ] {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(data)));
        // The figure font has the most symbols, so it stands behind each of the others.
        fonts.families.entry(family).or_default().splice(..0, [name.to_owned(), "figure".to_owned()]);
    }
    context.set_fonts(fonts);
    for each in [Theme::Light, Theme::Dark] {
        context.style_mut_of(egui_theme(each), |style| dress(style, each));
    }
    choose(context, theme);
}

pub fn choose(context: &Context, theme: Theme) {
    context.set_theme(egui_theme(theme));
}

fn egui_theme(theme: Theme) -> egui::Theme {
    if theme == Theme::Dark { egui::Theme::Dark } else { egui::Theme::Light }
}

fn dress(style: &mut egui::Style, theme: Theme) {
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

    let of = |paint: Paint| in_theme(theme, paint);
    let [paper, ink, panel, control, rule, accent] =
        [Role::Paper, Role::Ink, Role::Panel, Role::Control, Role::Rule, Role::Chain].map(|role| of(role.into()));
    let visuals = &mut style.visuals;
    (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) = (panel, panel, paper);
    visuals.window_stroke = Stroke::new(1.0, rule);
    visuals.weak_text_color = Some(of(Role::Muted.into()));
    (visuals.hyperlink_color, visuals.error_fg_color) = (accent, of(Role::Alert.into()));
    (visuals.selection.bg_fill, visuals.selection.stroke) = (of(Role::Chain.tint(0.22)), Stroke::new(1.0, accent));
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    for (widget, fill, outline) in [
        (&mut widgets.noninteractive, panel, Stroke::new(1.0, rule)),
        (&mut widgets.inactive, control, Stroke::NONE),
        (&mut widgets.hovered, rule, Stroke::new(1.0, of(Role::Muted.tint(0.6)))),
        (&mut widgets.active, of(Role::Chain.tint(0.3)), Stroke::new(1.0, accent)),
        (&mut widgets.open, control, Stroke::NONE),
    ] {
        (widget.bg_fill, widget.weak_bg_fill, widget.bg_stroke) = (fill, fill, outline);
        (widget.fg_stroke.color, widget.corner_radius, widget.expansion) = (ink, CornerRadius::same(5), 0.0);
    }
}
