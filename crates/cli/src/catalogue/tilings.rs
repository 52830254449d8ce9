//! Tetromino tilings.

use std::io::{self, Write};

use anyhow::{Result, ensure};
use bijecta::tilings::{BalancedTilings, Tiling, Tilings};
use bijecta::{BigUint, Distribution, Family, Invalid, Statistic, Stream};

use super::{Entry, Params};
use crate::object::{AnyObject, Object, typed};
use crate::subject::{Subject, Typed};

/// Balanced tilings are counted and listed by going through all tilings, at most this many.
const MAX_LISTED: u32 = 50_000_000;

const NOTE: &str = "\
Without --balanced, all tilings are equally likely. With it, those with the same seven counts are.
The json format lists the pieces in an order in which vertical drops rebuild the tiling.";

pub fn entries() -> Vec<Entry> {
    vec![
        Entry::custom::<Tiling>(
            "tetromino-tiling",
            "Tilings of a board by the Tetris pieces",
            build,
        )
        .param("width", "W", "The number of columns, from 1 to 9")
        .param("height", "H", "The number of rows")
        .param("balanced", "T", "Each kind of piece is within T of a seventh of the pieces")
        .note(NOTE)
        .examples("--width 4 --height 4", "--width 4 --height 1000"),
    ]
}

fn build(params: &Params) -> Result<Box<dyn Subject>> {
    let (width, height) = (params.required("width")?, params.required("height")?);
    let balanced = |tolerance| BalancedTilings::with_box_and_tolerance(width, height, tolerance);
    let balanced = params.optional("balanced")?.map(balanced).transpose()?;
    let family = Tilings::with_box(width, height)?;
    let all = Typed { family, parse: |_, text| text.parse() };
    Ok(match balanced {
        Some(balanced) => Box::new(Balanced { balanced, all }),
        None => Box::new(all),
    })
}

struct Balanced {
    balanced: BalancedTilings,
    all: Typed<Tilings>,
}

impl Subject for Balanced {
    fn size(&self) -> usize {
        self.all.size()
    }

    fn memory(&self) -> u64 {
        self.all.memory()
    }

    fn shared_memory(&self) -> u64 {
        // The balanced table has the same shape.
        self.all.shared_memory()
    }

    fn count(&self) -> Result<BigUint> {
        Ok(self.iter()?.count().into())
    }

    fn is_uniform(&self) -> bool {
        false
    }

    fn sample(&self, rng: &mut Stream) -> AnyObject {
        Box::new(self.balanced.sample(rng))
    }

    fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>> {
        ensure!(
            self.size() <= 100 && self.all.family.count() <= MAX_LISTED.into(),
            "balanced tilings are counted and listed only on boards with at most {MAX_LISTED} \
             tilings and 100 pieces; use a smaller board, or leave --balanced out"
        );
        Ok(Box::new(self.balanced.iter().map(|tiling| Box::new(tiling) as AnyObject)))
    }

    fn parse(&self, text: &str) -> Result<AnyObject, Invalid> {
        self.all.parse(text)
    }

    fn validate(&self, object: &dyn Object) -> Result<(), Invalid> {
        self.balanced.validate(typed(object))
    }

    fn statistics(&self) -> Vec<Statistic<AnyObject>> {
        self.all.statistics()
    }
}

impl Object for Tiling {
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, r#"{{"width":{},"height":{},"pieces":["#, self.width(), self.height())?;
        for (i, piece) in self.drop_order().iter().enumerate() {
            let cells = piece.cells().map(|(x, y)| format!("[{x},{y}]")).join(",");
            let comma = if i > 0 { "," } else { "" };
            write!(out, r#"{comma}{{"kind":"{}","cells":[{cells}]}}"#, piece.kind())?;
        }
        write!(out, "]}}")
    }
}
