//! `bijecta draw`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use bijecta::catalogue::{self, ErrorKind, Format, Kind, PICTURE_FORMATS, number};
use bijecta::draw::{Layout, MAX_SHEET};

use crate::map_files::MapFile;
use crate::pictures::Look;
use crate::saved::{self, OfFamily, Saved};
use crate::streams;

const EXAMPLES: &str = "\
Examples:
  bijecta draw maps.pc -o sheet.svg
  bijecta draw mesh.obj --color-by distance --pixels 2000 -o mesh.png
  bijecta draw map.bjm -o map.html
  bijecta draw trees.nwk --family binary-tree -o trees.svg
  bijecta sample planar-map --size 5 | bijecta draw - --format ascii";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Draw {
    /// A file in any format that `convert` reads, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,

    #[command(flatten)]
    family: OfFamily,

    /// Leave out this many objects at the start of the file
    #[arg(long, value_name = "I", default_value = "0", value_parser = number::parse::<usize>)]
    start: usize,

    /// Draw at most this many objects [default: all]
    #[arg(long, value_name = "K", value_parser = number::parse::<usize>)]
    count: Option<usize>,

    /// svg (default), png, html or ascii; or obj, off, ply or graphml for the spring layout
    #[arg(long, value_name = "F")]
    format: Option<String>,

    /// Replace this file, once the picture is complete; its extension gives the format
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    look: Look,
}

impl Draw {
    pub fn run(self) -> Result<()> {
        let Some(choice) = &self.family.0 else {
            let format = self.format(&catalogue::map_kind())?;
            let file = MapFile::open(&self.input, None, Some(saved::NAME_THE_FAMILY))?;
            return self.draw(&format, &mut file.maps());
        };
        let request = saved::request(choice, &self.input)?;
        let format = self.format(&*request.kind()?)?;
        request.warn_unless_drawn("objects that are read");
        saved::read(&request, &self.input, |objects| self.draw(&format, objects))
    }

    fn format(&self, kind: &Kind) -> Result<Format> {
        let file = self.output.as_deref();
        let is_unsaid = self.format.is_none() && file.and_then(Path::extension).is_none();
        let name = if is_unsaid { Some("svg") } else { self.format.as_deref() };
        let style = self.look.style(None)?;
        let shows =
            |format: &Format| format.is_styled() || PICTURE_FORMATS.contains(&format.name());
        let format = match kind.choose_format(name, file, &style) {
            Ok(format) if shows(&format) => Some(format),
            // A mesh shows a map only with a layout.
            Ok(_) => kind.choose_format(name, file, &style.with_layout(Layout::Spring)).ok(),
            Err(error) if error.kind() == ErrorKind::UnknownName => None,
            Err(error) => return Err(error.into()),
        };
        let Some(format) = format.filter(shows) else {
            bail!("that is no format of pictures; use --format with svg, png, html or ascii");
        };
        self.look.warn_of_idle(kind, &format);
        Ok(format)
    }

    fn draw(&self, format: &Format, objects: Saved) -> Result<()> {
        for skipped in (&mut *objects).take(self.start) {
            skipped?;
        }
        let objects = objects.take(self.count.unwrap_or(usize::MAX).min(MAX_SHEET + 1));
        let objects = objects.collect::<Result<Vec<_>, _>>()?;
        let fix = "choose some with --start and --count";
        ensure!(objects.len() <= MAX_SHEET, "a picture holds at most {MAX_SHEET} objects; {fix}");
        ensure!(
            !objects.is_empty(),
            "there is nothing to draw; check the file, --start and --count"
        );
        let output = self.output.as_deref();
        streams::write_to(output, |out| Ok(format.write(&mut objects.into_iter(), out)?))
    }
}
