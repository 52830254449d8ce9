//! The formats that show an object: pictures, and the files of its model in three dimensions.

use std::io::{self, Write};
use std::sync::Arc;

use bijecta_core::{Error, Invalid};
use bijecta_draw::{
    Draw, Layout, MAX_MAP_EDGES, MAX_PACKED_VERTICES, MAX_SHEET, Model, Picture, Style,
};

use crate::error::{Result, require};
use crate::format::{Format, Writer};
use crate::memory;
use crate::object::AnyObject;

/// The names of the formats that are pictures.
pub const PICTURE_FORMATS: [&str; 4] = ["svg", "png", "html", "ascii"];

/// No larger object fits in the 500 rows and columns of a text picture.
const MAX_ASCII: usize = 500 * 500;

/// The image, the copy that is encoded, and the shaded layer below it.
const BYTES_PER_PIXEL: u64 = 12;

/// What a tree in the plane takes for each node. A map takes no less for each unit of its size.
const BYTES_PER_NODE: u64 = 100;

/// The triangulation, its network with the edges that elimination adds, and the text of the SVG.
const BYTES_PER_CIRCLE: u64 = 1000;

type View = dyn Fn(&AnyObject) -> Result<Box<dyn Draw + '_>, Invalid> + Send + Sync;
pub(crate) type WriteModel = dyn Fn(&AnyObject, &Model, &mut dyn Write) -> Result<()> + Send + Sync;
type WriteMesh = fn(&Model, &mut dyn Write) -> io::Result<()>;

/// The name and the writer of each format of meshes.
const MESHES: [(&str, WriteMesh); 4] = [
    ("obj", Model::write_obj),
    ("off", Model::write_off),
    ("ply", Model::write_ply),
    ("ply-binary", Model::write_binary_ply),
];

/// How the objects of one kind are drawn.
#[derive(Clone)]
pub(crate) struct Pictures {
    pub view: Arc<View>,
    /// No object of a larger size has a picture.
    pub max_size: usize,
    /// Those that apply, if they do not follow from the shape of the kind.
    pub layouts: Option<&'static [Layout]>,
}

impl Pictures {
    /// The formats that show an object in a `style`, where these `layouts` apply.
    pub fn formats(&self, layouts: &[Layout], style: &Style) -> Vec<Format> {
        let mut formats = Vec::new();
        if !layouts.is_empty() {
            for (name, write) in MESHES {
                formats
                    .push(self.of_model(name, style, move |_, model, out| Ok(write(model, out)?)));
            }
            let look = style.clone();
            formats.push(
                self.of_model(
                    "html",
                    style,
                    move |_, model, out| Ok(model.write_html(&look, out)?),
                ),
            );
        }
        formats.push(self.sheet("svg", layouts, style, |picture| picture.to_svg().into()));
        formats.push(self.sheet("png", layouts, style, Picture::to_png));
        formats.push(self.ascii());
        formats
    }

    fn sheet(
        &self,
        name: &'static str,
        layouts: &[Layout],
        style: &Style,
        encode: fn(&Picture) -> Vec<u8>,
    ) -> Format {
        let is_map = layouts == Layout::FOR_MAPS;
        let (max_size, stated_limit) = match style.layout() {
            Some(Layout::Planar) if is_map => (MAX_MAP_EDGES, Some((MAX_MAP_EDGES, "edges"))),
            // The size of a triangulation may be its number of edges.
            Some(Layout::Circles) => {
                (3 * MAX_PACKED_VERTICES, Some((MAX_PACKED_VERTICES, "vertices")))
            }
            _ => (self.max_size, None),
        };
        let bytes_per_size = match style.layout() {
            _ if layouts.is_empty() => 0,
            Some(Layout::Spring) => Model::BYTES_PER_EDGE,
            Some(Layout::Circles) => BYTES_PER_CIRCLE,
            _ if is_map => Model::BYTES_PER_EDGE,
            _ => BYTES_PER_NODE,
        };
        let may_have_image = name == "png" || !layouts.is_empty();
        let fixed_bytes =
            u64::from(may_have_image) * BYTES_PER_PIXEL * style.pixels().pow(2) as u64;

        let (view, style) = (Arc::clone(&self.view), style.clone());
        let write = move |objects: &mut dyn Iterator<Item = AnyObject>, out: &mut dyn Write| {
            memory::room_for(fixed_bytes).map_err(|error| error.at("for so many --pixels"))?;
            // One more than fits is enough for the sheet to refuse.
            let objects: Vec<AnyObject> = objects.take(MAX_SHEET + 1).collect();
            require!(!objects.is_empty(), "there is no object to draw; use a text format");
            let views = objects.iter().map(&*view).collect::<Result<Vec<_>, _>>()?;
            let views: Vec<&dyn Draw> = views.iter().map(|view| &**view).collect();
            Ok(out.write_all(&encode(&Picture::sheet(&views, &style)?))?)
        };
        let format = Format::new(name, &[], Writer::All(Arc::new(write)));
        let max_count = Some(MAX_SHEET);
        Format {
            max_size,
            stated_limit,
            max_count,
            bytes_per_size,
            fixed_bytes,
            is_styled: true,
            ..format
        }
    }

    /// A format whose file holds one object, which `write` is given beside its model.
    pub fn of_model(
        &self,
        name: &'static str,
        style: &Style,
        write: impl Fn(&AnyObject, &Model, &mut dyn Write) -> Result<()> + Send + Sync + 'static,
    ) -> Format {
        let (view, style) = (Arc::clone(&self.view), style.clone());
        let write = move |objects: &mut dyn Iterator<Item = AnyObject>, out: &mut dyn Write| {
            let objects: Vec<AnyObject> = objects.take(2).collect();
            require!(
                objects.len() == 1,
                "{name} holds one object; use --count 1, or png for a sheet"
            );
            let model = view(&objects[0])?.model(&style)?;
            write(&objects[0], &model, out)
        };
        Format {
            max_size: self.max_size,
            max_count: Some(1),
            bytes_per_size: Model::BYTES_PER_EDGE,
            is_styled: true,
            is_spatial: true,
            ..Format::new(name, &[], Writer::All(Arc::new(write)))
        }
    }

    fn ascii(&self) -> Format {
        let view = Arc::clone(&self.view);
        let write = move |objects: &mut dyn Iterator<Item = AnyObject>, out: &mut dyn Write| {
            for (i, object) in objects.enumerate() {
                let text = view(&object)?.ascii()?;
                write!(out, "{}{text}", if i > 0 { "\n" } else { "" })?;
            }
            Ok(())
        };
        let format = Format::new("ascii", &[], Writer::All(Arc::new(write)));
        Format { max_size: self.max_size.min(MAX_ASCII), ..format }
    }
}

/// An object that is drawn as it is.
pub(crate) struct Plain<'a, T>(pub &'a T);

impl<T: Draw> Draw for Plain<'_, T> {
    fn picture(&self, style: &Style) -> Result<Picture, Error> {
        self.0.picture(style)
    }

    fn ascii(&self) -> Result<String, Error> {
        self.0.ascii()
    }

    fn model(&self, style: &Style) -> Result<Model, Error> {
        self.0.model(style)
    }

    fn board(&self) -> Option<[usize; 2]> {
        self.0.board()
    }
}
