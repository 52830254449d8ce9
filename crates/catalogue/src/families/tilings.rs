//! Tetromino tilings.

use bijecta_core::text::quote;
use bijecta_core::{BigUint, Distribution, Family, Invalid, Statistic, Stream};
use bijecta_tilings::{BalancedTilings, Fraction, Tetromino, Tiling, Tilings, WeightedTilings};

use crate::entry::{Entry, Tuner};
use crate::error::{Result, refusal, require};
use crate::forms::Known;
use crate::object::AnyObject;
use crate::param::{Param, Role, Value};
use crate::params::Params;
use crate::subject::{Sampler, Subject, Typed, check_listed_size, erased};
use crate::tuned::Tuned;

/// Balanced tilings are counted and listed by going through all tilings, at most this many, …
const MAX_LISTED: u32 = 50_000_000;

/// … of at most this many pieces.
const MAX_LISTED_PIECES: usize = 100;

const NOTE: &str = "\
All tilings are equally likely. With --balanced or --weight, those with the same seven counts are.
The json format lists the pieces in an order in which vertical drops rebuild the tiling. The number of
such orders is the format drop-orders, and on a small board also --statistic drop-orders.";

const DROP_ORDERS: &str = "drop-orders";

pub fn entries() -> Vec<Entry> {
    let board = vec![
        Param::integer("width", "W", "The number of columns, from 1 to 9"),
        Param::integer("height", "H", "The number of rows"),
    ];
    let about = "The weights that give the seven Tetris pieces equal shares of a board";
    let tuner = Tuner { about, params: board.clone(), tune };
    let names = ["tetromino-tiling", "Tilings", "Tilings of a board by the Tetris pieces"];
    let entry = Entry::custom(names, Tiling::kind, Box::new(build));
    let balanced = "Each kind of piece is within T of a seventh of the pieces";
    let weight = "The weight of each named piece, such as 2, 0.25, 1/3 or 0 [default: 1]";
    vec![
        Entry { params: board, further_statistics: Some(drop_orders), tuner: Some(tuner), ..entry }
            .param(Param::integer("balanced", "T", balanced))
            .param(Param::new("weight", Value::Pairs, "I=W,…", weight).role(Role::Drawing))
            .note(NOTE)
            .keywords("tetris board")
            .examples("--width 4 --height 4", "--width 4 --height 1000"),
    ]
}

fn build(params: &Params) -> Result<Box<dyn Subject>> {
    let (width, height) = (params.required("width")?, params.required("height")?);
    params.exclude("balanced", &["weight"])?;
    if let Some(weights) = weights(params)? {
        return Ok(Box::new(Weighted(WeightedTilings::with_box_and_weights(
            width, height, weights,
        )?)));
    }
    let balanced = |tolerance| BalancedTilings::with_box_and_tolerance(width, height, tolerance);
    let balanced = params.optional("balanced")?.map(balanced).transpose()?;
    let all = Tilings::with_box(width, height)?;
    Ok(match balanced {
        Some(balanced) => Box::new(Balanced { balanced, all }),
        None => Box::new(Typed { family: all, ranking: None }),
    })
}

fn weights(params: &Params) -> Result<Option<[Fraction; 7]>> {
    let piece = |name: &str| {
        let found =
            Tetromino::ALL.into_iter().find(|kind| name.eq_ignore_ascii_case(&kind.to_string()));
        found.ok_or_else(|| {
            refusal!("no piece is called {}; use I, O, T, S, Z, J or L", quote(name))
        })
    };
    let Some(given) = params.pairs("weight", piece, |text| Ok(text.parse()?))? else {
        return Ok(None);
    };
    let mut weights = [const { None }; 7];
    for (kind, weight) in given {
        require!(
            weights[kind as usize].replace(weight).is_none(),
            "{kind} has two weights; give one"
        );
    }
    Ok(Some(weights.map(|weight| weight.unwrap_or(Fraction::from(1)))))
}

/// It can take seconds, so it is there only when it is asked for.
fn drop_orders(params: &Params, names: &[&str]) -> Result<Vec<Statistic<AnyObject>>> {
    let (width, height) = (params.required("width")?, params.required("height")?);
    let most = Tiling::pieces_always_counted(width);
    let is_small = width * height <= 4 * most;
    require!(
        is_small || !names.contains(&DROP_ORDERS),
        "at this width the statistic {DROP_ORDERS} takes at most {most} pieces; use `sample --format {DROP_ORDERS}`"
    );
    let count = |tiling: &Tiling| {
        Fraction::from(tiling.count_drop_orders().expect("the board is small enough")).to_f64()
    };
    let is_offered = is_small && !names.is_empty();
    Ok(erased(Vec::from_iter(is_offered.then(|| Statistic::new(DROP_ORDERS, count)))))
}

fn tune(params: &Params) -> Result<Tuned> {
    let (width, height) = (params.required("width")?, params.required("height")?);
    let weights = BalancedTilings::with_box_and_tolerance(width, height, usize::MAX)?.weights();
    require!(
        weights != [1.0; 7],
        "equal shares cannot be reached on a {width} by {height} board; use a larger one"
    );
    let shares = Tilings::with_box(width, height)?.shares();
    let row = |kind: Tetromino| (kind.to_string(), [weights[kind as usize], shares[kind as usize]]);
    Ok(Tuned {
        numbers: Vec::new(),
        headings: ["piece", "weight", "uniform_share"],
        rows: Tetromino::ALL.map(row).into(),
    })
}

struct Balanced {
    balanced: BalancedTilings,
    all: Tilings,
}

impl Subject for Balanced {
    fn count(&self) -> Result<BigUint> {
        Ok(self.iter()?.count().into())
    }

    fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>> {
        require!(
            self.all.size() <= MAX_LISTED_PIECES && self.all.count() <= MAX_LISTED.into(),
            "balanced tilings are counted and listed only on boards with at most {MAX_LISTED} \
             tilings and {MAX_LISTED_PIECES} pieces; use a smaller board, or leave --balanced out"
        );
        Ok(Box::new(self.balanced.iter().map(AnyObject::new)))
    }

    fn validate(&self, object: &AnyObject) -> Result<(), Invalid> {
        self.balanced.validate(object.typed()?)
    }

    fn sampler(&self) -> Result<&dyn Sampler> {
        Ok(self)
    }
}

impl Sampler for Balanced {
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

    fn is_uniform(&self) -> bool {
        false
    }

    fn sample(&self, rng: &mut Stream) -> AnyObject {
        AnyObject::new(self.balanced.sample(rng))
    }

    fn statistics(&self) -> Vec<Statistic<AnyObject>> {
        erased(self.all.statistics())
    }
}

/// Every tiling is a member, and the weights say how it is drawn.
struct Weighted(WeightedTilings);

impl Subject for Weighted {
    fn count(&self) -> Result<BigUint> {
        self.0.unweighted().check_count()?;
        Ok(self.0.unweighted().count())
    }

    fn total_weight(&self) -> Result<Fraction> {
        Ok(self.0.total_weight()?)
    }

    fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>> {
        check_listed_size(self.size())?;
        Ok(Box::new(self.0.unweighted().iter().map(AnyObject::new)))
    }

    fn validate(&self, object: &AnyObject) -> Result<(), Invalid> {
        self.0.unweighted().validate(object.typed()?)
    }

    fn sampler(&self) -> Result<&dyn Sampler> {
        Ok(self)
    }
}

impl Sampler for Weighted {
    fn size(&self) -> usize {
        self.0.unweighted().size()
    }

    fn memory(&self) -> u64 {
        self.0.unweighted().memory()
    }

    fn shared_memory(&self) -> u64 {
        // The weighted table has the same shape.
        self.0.unweighted().shared_memory()
    }

    fn is_uniform(&self) -> bool {
        false
    }

    fn sample(&self, rng: &mut Stream) -> AnyObject {
        AnyObject::new(self.0.sample(rng))
    }

    fn statistics(&self) -> Vec<Statistic<AnyObject>> {
        erased(self.0.unweighted().statistics())
    }
}
