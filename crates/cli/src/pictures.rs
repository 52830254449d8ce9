//! The formats `svg`, `png` and `ascii`, and their options.

use std::io::Write;

use anyhow::{Result, ensure};
use bijecta::Error;
use bijecta::draw::{Boundary, BoundedWalk, Color, Draw, MAX_SHEET, Picture, Style};

use crate::catalogue::Entry;
use crate::format::{Format, Writer};
use crate::object::{AnyObject, Object, typed};
use crate::{memory, number};

pub const FORMATS: [&str; 3] = ["svg", "png", "ascii"];

/// No larger object fits in the 500 rows and columns of a text picture.
const MAX_ASCII: usize = 500 * 500;

/// The size and the colours of SVG and PNG pictures.
#[derive(clap::Args, Debug)]
#[command(next_help_heading = "Pictures")]
pub struct Look {
    /// The longer side of the picture
    #[arg(
        long,
        global = true,
        value_name = "N",
        allow_hyphen_values = true,
        default_value = "800"
    )]
    #[arg(value_parser = number::parse::<usize>)]
    pixels: usize,

    /// Colours such as 2a7fbf,d55e00: for the object, for its root, and for further kinds of part
    #[arg(long, global = true, value_name = "COLORS", value_delimiter = ',')]
    palette: Vec<Color>,

    /// white, black, or a colour such as 0d1117 [default: transparent]
    #[arg(long, global = true, value_name = "COLOR")]
    background: Option<Color>,

    /// Colour a map by the distance from its root
    #[arg(long, global = true, value_name = "WHAT")]
    color_by: Option<Coloring>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Coloring {
    Distance,
}

impl Look {
    /// Every format of a family, pictures included.
    pub fn formats_of(&self, entry: &Entry) -> Result<Vec<Format>> {
        let bound =
            |format: Format| Format { max_size: format.max_size.min(entry.max_pictured), ..format };
        Ok((entry.formats)().into_iter().chain(self.formats(entry.boundary)?.map(bound)).collect())
    }

    /// The [`FORMATS`]. A `boundary` is for plane walks only.
    pub fn formats(&self, boundary: Option<Boundary>) -> Result<[Format; 3]> {
        let mut style =
            Style::default().with_pixels(self.pixels)?.with_palette(self.palette.clone());
        if let Some(color) = self.background {
            style = style.with_background(color);
        }
        if let Some(Coloring::Distance) = self.color_by {
            style = style.colored_by_distance();
        }
        let sheet = |encode: fn(&Picture) -> Vec<u8>| {
            let style = style.clone();
            Writer::All(Box::new(move |objects, out| {
                let objects: Vec<AnyObject> = objects.take(MAX_SHEET + 1).collect();
                ensure!(!objects.is_empty(), "there is no object to draw; use a text format");
                let views: Vec<_> =
                    objects.iter().map(|object| View(&**object, boundary)).collect();
                let views: Vec<&dyn Draw> = views.iter().map(|view| view as &dyn Draw).collect();
                Ok(out.write_all(&encode(&Picture::sheet(&views, &style)?))?)
            }))
        };
        let ascii = move |objects: &mut dyn Iterator<Item = AnyObject>, out: &mut dyn Write| {
            for (i, object) in objects.enumerate() {
                let text = View(&*object, boundary).ascii()?;
                write!(out, "{}{text}", if i > 0 { "\n" } else { "" })?;
            }
            Ok(())
        };
        Ok([
            Format::new("svg", &[], sheet(|picture| picture.to_svg().into())),
            Format::new("png", &[], sheet(Picture::to_png)),
            Format {
                max_size: MAX_ASCII,
                ..Format::new("ascii", &[], Writer::All(Box::new(ascii)))
            },
        ])
    }
}

/// Refuses, before anything is drawn, a contact sheet of too many objects of `bytes` each.
pub fn check_sheet(format: &Format, count: u64, bytes: u64) -> Result<()> {
    if matches!(format.name, "svg" | "png") {
        let wanted = usize::try_from(count).unwrap_or(usize::MAX);
        Error::check_limit("--count for a picture", wanted, MAX_SHEET)?;
        memory::room_for(count.saturating_mul(bytes))?;
    }
    Ok(())
}

/// An object as its family is drawn.
struct View<'a>(&'a dyn Object, Option<Boundary>);

impl View<'_> {
    fn with<T>(&self, draw: impl Fn(&dyn Draw) -> T) -> T {
        match self.1 {
            Some(boundary) => draw(&BoundedWalk::new(typed(self.0), boundary)),
            None => draw(self.0),
        }
    }
}

impl Draw for View<'_> {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        self.with(|object| object.picture(style))
    }

    fn ascii(&self) -> Result<String, Error> {
        self.with(|object| object.ascii())
    }
}
