//! Contact sheets: several pictures side by side.

use crate::canvas::MARGIN;
use crate::picture::Part;
use crate::{Draw, Error, Picture, Style};

/// The most objects on one contact sheet.
pub const MAX_SHEET: usize = 1024;

/// The fewest pixels along the longer side of each picture.
const SMALLEST_PICTURE: usize = 100;

/// With fewer pixels than this for a cell of a board, its pieces cannot be told apart.
const SMALLEST_CELL: usize = 3;

/// Whether a board of this `height` can be shown in one piece in so many `pixels`.
pub fn stays_whole(height: usize, pixels: usize) -> bool {
    height.saturating_mul(SMALLEST_CELL) <= pixels
}

/// The number of columns of a sheet, and the pixels of each picture on it.
fn grid(objects: &[&dyn Draw], pixels: usize) -> (usize, usize) {
    let columns = objects.len().saturating_sub(1).isqrt() + 1;
    let of_squares = (columns, (pixels / columns).max(SMALLEST_PICTURE));
    let (mut width, mut height) = (0, 0);
    for object in objects {
        let Some(board) = object.board() else { return of_squares };
        (width, height) = (width.max(board[0]), height.max(board[1]));
    }
    if height <= width {
        return of_squares;
    }
    // Tall boards go in fewer and longer rows: the fewest that let them be nearly their largest.
    let slimness = (1.0 - 2.0 * MARGIN) * width as f64 / height as f64 + 2.0 * MARGIN;
    let in_rows = |rows: usize| {
        let columns = objects.len().div_ceil(rows);
        let each = pixels as f64 / (rows as f64).max(columns as f64 * slimness);
        (columns, (each as usize).max(SMALLEST_PICTURE))
    };
    let mut choices = (1..=columns).map(in_rows);
    let largest = choices.clone().map(|(_, each)| each).max().unwrap_or(0);
    let suits = |each: usize| 10 * each >= 9 * largest && stays_whole(height, each);
    choices.find(|&(_, each)| suits(each)).unwrap_or(of_squares)
}

impl Picture {
    /// The objects side by side, in rows, each with at least 100 pixels along its longer side.
    ///
    /// # Errors
    ///
    /// If there are more than [`MAX_SHEET`], or one cannot be drawn.
    pub fn sheet(objects: &[&dyn Draw], style: &Style) -> Result<Self, Error> {
        if objects.len() > MAX_SHEET {
            let reason = format!("a picture holds at most {MAX_SHEET} objects; draw fewer");
            return Err(Error::Parameters(reason));
        }
        if let [only] = objects {
            return only.picture(style);
        }
        let (columns, pixels) = grid(objects, style.pixels());
        let cell_style = style.clone().with_pixels(pixels)?;
        let pictures = objects.iter().map(|object| object.picture(&cell_style));
        let pictures = pictures.collect::<Result<Vec<Self>, Error>>()?;
        let cell = [0, 1].map(|axis| pictures.iter().map(|p| p.size[axis]).max().unwrap_or(1));
        let mut parts = Vec::new();
        for (i, picture) in pictures.into_iter().enumerate() {
            let place = [i % columns, i / columns];
            let shift = |axis: usize| {
                place[axis] as u32 * cell[axis] + (cell[axis] - picture.size[axis]) / 2
            };
            let shift = [shift(0) as f32, shift(1) as f32];
            parts.extend(picture.parts.into_iter().map(|part| Part {
                corner: [part.corner[0] + shift[0], part.corner[1] + shift[1]],
                ..part
            }));
        }
        let rows = objects.len().div_ceil(columns).max(1);
        let size = [columns as u32 * cell[0], rows as u32 * cell[1]];
        Ok(Self { size, background: style.background, parts })
    }
}
