//! Maps with a spanning tree or an orientation.

use std::io::{self, Write};
use std::str::FromStr;

use bijecta_core::Invalid;
use bijecta_draw::{EdgeMark, MAX_MODEL_EDGES, MarkedMap};
use bijecta_maps::{BipolarTriangulation, PlanarMap, SchnyderWood, TreeRootedMap};
use serde::de::DeserializeOwned;

use super::maps::{profiles, set_copies, with_map_fields};
use crate::field::Array;
use crate::forms::{Forms, Known};
use crate::kind::Shape;
use crate::notation::with_commas;
use crate::object::{AnyObject, Object};

/// Graphviz's names for the first colours of the default palette.
const DOT_COLORS: [&str; 3] = ["blue", "orange", "green"];

/// What the forms of a decorated map are made from.
trait Decorated: Object + FromStr<Err = Invalid> + DeserializeOwned {
    /// The name of the decoration, in JSON and as a field.
    const NAME: &'static str;

    fn plain(&self) -> &PlanarMap;

    fn renumbered(&self) -> Self;

    /// The decoration as numbers, from which `build` makes the object again.
    fn numbers(&self) -> Vec<usize>;

    fn build(map: PlanarMap, numbers: Vec<usize>) -> Result<Self, Invalid>;

    /// How each edge looks.
    fn marks(&self) -> Vec<EdgeMark>;
}

macro_rules! decorated {
    ($object:ty, $list:ident, $marks:expr) => {
        impl Decorated for $object {
            const NAME: &'static str = stringify!($list);

            fn plain(&self) -> &PlanarMap {
                self.map()
            }

            fn renumbered(&self) -> Self {
                self.canonical()
            }

            fn numbers(&self) -> Vec<usize> {
                self.$list().collect()
            }

            fn build(map: PlanarMap, numbers: Vec<usize>) -> Result<Self, Invalid> {
                Self::new(map, numbers)
            }

            fn marks(&self) -> Vec<EdgeMark> {
                $marks(self)
            }
        }
    };
}

decorated!(TreeRootedMap, tree, tree_marks);
decorated!(BipolarTriangulation, orientation, bipolar_marks);
decorated!(SchnyderWood, orientation, wood_marks);

fn tree_marks(object: &TreeRootedMap) -> Vec<EdgeMark> {
    let mark = |edge| EdgeMark { color: object.is_in_tree(edge).then_some(0), arrow: None };
    (0..object.map().edge_count()).map(mark).collect()
}

fn bipolar_marks(object: &BipolarTriangulation) -> Vec<EdgeMark> {
    object.orientation().map(|dart| EdgeMark { color: Some(0), arrow: Some(dart) }).collect()
}

fn wood_marks(wood: &SchnyderWood) -> Vec<EdgeMark> {
    let mark = |(edge, color): (usize, Option<u8>)| EdgeMark {
        color: color.map(usize::from),
        arrow: wood.direction(edge),
    };
    wood.colors().into_iter().enumerate().map(mark).collect()
}

impl Known for TreeRootedMap {
    fn forms() -> Forms<Self> {
        forms("a tree-rooted map", "The edges of the spanning tree, in increasing order")
    }
}

impl Known for BipolarTriangulation {
    fn forms() -> Forms<Self> {
        forms("a bipolar triangulation", "The dart of each edge that follows its direction")
    }
}

impl Known for SchnyderWood {
    fn forms() -> Forms<Self> {
        let orientation = "The dart of each inner edge that follows its direction";
        let colors = "The tree that each edge is in, from 0 to 2, or −1 for an outer edge";
        forms("a Schnyder wood", orientation).field("colors", colors, |wood: &Self| {
            Array::small(wood.colors().into_iter().map(|color| color.map_or(-1, |c| c as i8)))
        })
    }
}

fn forms<T: Decorated>(noun: &'static str, decoration: &'static str) -> Forms<T> {
    let code = "The array next, and then the decoration";
    let forms = Forms::new(noun, write_json::<T>)
        .shape(Shape::Map)
        .format("dot", &["gv"], |object, out| Ok(write_dot(object, out)?))
        .edge_list(write_edge_list::<T>)
        .graphml(|object, out| write!(out, "{}", object.plain().graphml(None)))
        .placed_graphml(|object, points, out| {
            write!(out, "{}", object.plain().canonical().graphml(Some(points)))
        })
        .profiles(profiles(T::plain))
        .pictures_of(MAX_MODEL_EDGES, |object| {
            let marks = object.marks();
            Box::new(MarkedMap::new(object.plain(), |edge| marks[edge]))
        })
        .field("code", code, |object| {
            let decoration = object.numbers().into_iter().map(|number| number as u32);
            let next = object.plain().rotation().iter().copied();
            Array::indices(Vec::from_iter(next.chain(decoration)))
        })
        .rebuilt_by(from_code)
        .field(T::NAME, decoration, |object| {
            Array::indices(Vec::from_iter(object.numbers().into_iter().map(|number| number as u32)))
        });
    let mut forms = with_map_fields(forms, T::plain);
    set_copies(&mut forms.kind);
    forms.kind.renumber = Some(|object| Ok(AnyObject::new(object.typed::<T>()?.renumbered())));
    forms
}

/// The rotation has each dart once, and the decoration no greater number, so the greatest number
/// tells where the rotation ends.
fn from_code<T: Decorated>(code: &[i64]) -> Result<T, Invalid> {
    let index = |&number: &i64| {
        u32::try_from(number).map_err(|_| Invalid::new(format!("there is no dart {number}")))
    };
    let mut next: Vec<u32> = code.iter().map(index).collect::<Result<_, _>>()?;
    let darts = next.iter().max().map_or(0, |&last| last as usize + 1).min(next.len());
    let decoration = next.drain(darts..).map(|number| number as usize).collect();
    T::build(PlanarMap::from_next(next)?, decoration)
}

fn write_json<T: Decorated>(object: &T, out: &mut dyn Write) -> io::Result<()> {
    let object = object.renumbered();
    let (next, numbers) = (object.plain().rotation(), object.numbers());
    let next = with_commas(next.iter().map(|&dart| dart as usize));
    write!(out, r#"{{"next":[{next}],"{}":[{}]}}"#, T::NAME, with_commas(numbers.iter().copied()))
}

/// The edges of the canonical form, each from its tail to its head if it has a direction.
fn directed_edges(object: &impl Decorated) -> impl Iterator<Item = (usize, usize, EdgeMark)> {
    let object = object.renumbered();
    object.plain().edges().zip(object.marks()).map(|((from, to), mark)| match mark.arrow {
        Some(dart) if dart % 2 == 1 => (to, from, mark),
        _ => (from, to, mark),
    })
}

fn write_edge_list<T: Decorated>(object: &T, out: &mut dyn Write) -> io::Result<()> {
    directed_edges(object).try_for_each(|(from, to, _)| writeln!(out, "{from} {to}"))
}

fn write_dot(object: &impl Decorated, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"graph map {\n  0;\n")?;
    for (from, to, mark) in directed_edges(object) {
        let color = mark.color.map_or("gray", |color| DOT_COLORS[color]);
        let arrow = if mark.arrow.is_some() { ", dir=forward" } else { "" };
        writeln!(out, "  {from} -- {to} [color={color}{arrow}];")?;
    }
    out.write_all(b"}\n")
}
