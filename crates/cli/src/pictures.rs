//! The options of pictures.

use anyhow::Result;
use bijecta::catalogue::{Format, Kind, Observer, number};
use bijecta::draw::{Color, Effort, Layout, Style};

use crate::messages::{Terminal, warn_of_idle};

// The layout, the size and the colours of pictures.
#[derive(clap::Args, Debug)]
#[command(next_help_heading = "Pictures")]
pub struct Look {
    /// spring: a map or tree in 3D, also for html, obj, off, ply and graphml; circles: a
    /// triangulation; radial or branches: a tree; planar: either [default: by the size]
    #[arg(long, global = true, value_name = "L")]
    layout: Option<Layout>,

    /// The longer side of the picture [default: 800]
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    #[arg(value_parser = number::parse::<usize>)]
    pixels: Option<usize>,

    /// Colours such as 2a7fbf,d55e00: for the object, for its root, and for further kinds of part
    #[arg(long, global = true, value_name = "COLORS", value_delimiter = ',')]
    palette: Vec<Color>,

    /// white, black, or a colour such as 0d1117 [default: transparent]
    #[arg(long, global = true, value_name = "COLOR")]
    background: Option<Color>,

    /// Colour a map or a tree by the distance from its root, or by the mean distance to all vertices
    #[arg(long, global = true, value_name = "WHAT")]
    color_by: Option<Coloring>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Coloring {
    Distance,
    Closeness,
}

impl Look {
    /// The style, whose layouts use so many `threads`, or else every core.
    pub fn style(&self, threads: Option<usize>) -> Result<Style> {
        let show = |done, total| Terminal.progress("steps of the layout", done, total);
        let effort = Effort::default().on_threads(threads).reporting(show);
        let mut style = Style::default().with_palette(self.palette.clone()).with_effort(effort);
        if let Some(layout) = self.layout {
            style = style.with_layout(layout);
        }
        if let Some(pixels) = self.pixels {
            style = style.with_pixels(pixels)?;
        }
        if let Some(color) = self.background {
            style = style.with_background(color);
        }
        Ok(match self.color_by {
            Some(Coloring::Distance) => style.colored_by_distance(),
            Some(Coloring::Closeness) => style.colored_by_closeness(),
            None => style,
        })
    }

    /// Warns of the options that do nothing to objects of this `kind` in this `format`.
    pub fn warn_of_idle(&self, kind: &Kind, format: &Format) {
        let name = format.name();
        let is_image = matches!(name, "svg" | "png");
        let has_background = is_image || name == "html";
        let has_colors = has_background || (format.is_styled() && name.starts_with("ply"));
        let idle = [
            ("pixels", self.pixels.is_some() && !is_image),
            ("palette", !self.palette.is_empty() && !has_colors),
            ("background", self.background.is_some() && !has_background),
            ("color-by", self.color_by.is_some() && !has_colors),
            ("layout", self.layout.is_some() && !format.is_styled()),
        ];
        warn_of_idle(&idle, &format!("in the format {name}; use svg or png"));
        if has_colors && kind.layouts().is_empty() {
            let condition = format!("on {}; it colours maps and trees", kind.noun());
            warn_of_idle(&[("color-by", self.color_by.is_some())], &condition);
        }
    }
}
