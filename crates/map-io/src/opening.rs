//! Opening a stream: its format, its header and its encoding.

use std::io::{BufRead, BufReader, Chain, Cursor, Read, Take};

use bijecta_core::text::{self, Encoding};

use crate::error::{Result, require};
use crate::graphs::guess::Sample;
use crate::input::Lines;
use crate::warnings::Warnings;
use crate::{Format, detect, foreign};

/// The bytes that were looked at to tell the format, and then the rest.
pub type Input<R> = BufReader<text::Decoder<Chain<Cursor<Vec<u8>>, Take<R>>>>;

/// The stream after any plantri header, and its `format`. If that is not given, the content or the
/// `extension` tells it.
pub fn open<R: Read>(
    input: R,
    format: Option<Format>,
    extension: &str,
    warnings: &mut Warnings,
) -> Result<(Lines<Input<R>>, Format)> {
    let (mut start, mut rest) = (Vec::new(), input.take(detect::START as u64));
    rest.read_to_end(&mut start)?;
    // A terminal would go on after its end of file.
    rest.set_limit(if start.len() == detect::START { u64::MAX } else { 0 });
    let mut format = if format.is_some() { format } else { detect::binary(&start, extension)? };
    // As UTF-8, binary data passes through the decoder unchanged.
    let mut encoding = Encoding::Utf8;
    match format {
        Some(Format::Bjm) => {}
        Some(asked) if asked.is_plantri_code() => {
            if let Some((stated, len)) = detect::header(&start) {
                let fits = (asked == Format::EdgeCode) == (stated == Format::EdgeCode);
                require!(fits, "the header says {stated}, not {asked}");
                format = Some(if stated == Format::PlanarCode { asked } else { stated });
                start.drain(..len);
            }
        }
        _ if detect::is_utf16(&start) => encoding = Encoding::of(&start),
        _ => {}
    }
    let (is_whole, mut text) = (start.len() < detect::START, Vec::new());
    let refusal = foreign::refusal(&start, is_whole, extension);
    if format.is_none() {
        text::Decoder::with_encoding(&start[..], encoding).read_to_end(&mut text)?;
    }
    let sample = Sample::new(&text, is_whole);
    let decoded = text::Decoder::with_encoding(Cursor::new(start).chain(rest), encoding);
    let mut lines = Lines::new(BufReader::with_capacity(1 << 16, decoded));
    let format = match format {
        Some(format) => format,
        None => {
            require!(lines.advance()?, "the file is empty, or has only comments and blank lines");
            lines.hold();
            let below = lines.input.fill_buf()?.to_vec();
            detect::text(lines.content(), &below, &sample, extension, refusal)?
        }
    };
    if format == Format::Text && sample.could_be_edges() {
        warnings.once("pairs", || {
            "each line is read as a map with one edge; if the lines are the edges of a graph, \
                 ask for the format edge-list"
                .into()
        });
    }
    Ok((lines, format))
}
