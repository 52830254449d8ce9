//! Codes for rooted planar maps that are as short as can be guaranteed.

mod arithmetic;
mod bounds;
mod code;
mod cubic;
mod degrees;
mod digits;
mod kinds;
mod planted;
mod renumbering;
mod schaeffer;

use std::f64::consts::LN_2;

use bijecta_core::{Bits, Invalid};
use degrees::Degrees;
use kinds::Kind;
pub use renumbering::Renumbering;

use crate::restricted::opening::scheme::MAX_OPENED_EDGES;
use crate::{MAX_EDGES, PlanarMap};

/// A way to write the maps of some kind as strings of bits, in linear time and space.
///
/// The length of a code depends only on the number of edges, which the caller stores. For large
/// maps it is within 0.04% of the logarithm of their number, so no code does much better in the
/// worst case. Each rooted map has exactly one code. Codes, and the numbering of the darts that
/// decoding gives, will never change; the project's manual specifies both.
///
/// The first four codecs take up to [`MAX_EDGES`] edges. The others take half as many, and decode
/// to the [canonical](PlanarMap::canonical) form.
///
/// ```
/// use bijecta_maps::{Codec, Distribution, PlanarMaps, Stream};
///
/// let map = PlanarMaps::with_edges(1000)?.sample(&mut Stream::new(1, 0));
/// let codec = Codec::shortest_for(&map);
/// let (code, renumbering) = codec.encode(&map)?;
/// assert_eq!(code.len(), 3587);
///
/// let decoded = codec.decode(1000, &code)?;
/// assert_eq!(decoded, map);
/// // The vertex that was number 7 is still there, under a new number.
/// let seventh = renumbering.vertices(&map)[7] as usize;
/// assert_eq!(decoded.vertices().degree(seventh), map.vertices().degree(7));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Codec {
    /// Schaeffer's code for any map: the [`opening`](crate::opening()) of its
    /// [edge-map](PlanarMap::edge_map). It takes 3.5862 bits per edge; log₂ 12 is 3.5850.
    General,
    /// The opening of a map whose vertices have degree 4, in 3.5862 bits per vertex.
    Quartic,
    /// The opening of the dual of a map whose faces have degree 4, in 3.5862 bits per face.
    Quadrangulation,
    /// The code of Poulalhon and Schaeffer (2003) for simple triangulations. It takes 3.24512 bits
    /// per vertex; log₂ (256 / 27) is 3.24511.
    Triangulation,
    /// [Polyhedra](crate::Polyhedra), in 2 bits per edge.
    Polyhedron,
    /// [Nonseparable maps](crate::NonseparableMaps), in 2.75489 bits per edge.
    Nonseparable,
    /// [Eulerian maps](crate::EulerianMaps), in 3 bits per edge.
    Eulerian,
    /// Their duals, the [bipartite maps](crate::BipartiteMaps).
    Bipartite,
    /// [Simple maps](crate::SimpleMaps), in 3 bits per edge.
    Simple,
    /// Their duals, which no one or two edges disconnect.
    DualSimple,
    /// The duals of simple triangulations, in 3.24512 bits per face: the cubic polyhedra, and the
    /// triple edge.
    ThreeConnectedCubic,
    /// [Cubic maps](crate::CubicMaps), in 2.18884 bits per vertex.
    Cubic,
    /// Their duals, the triangulations that may have loops and multiple edges.
    GeneralTriangulation,
    /// [Bridgeless cubic maps](crate::BridgelessCubicMaps), in 1.87745 bits per vertex.
    BridgelessCubic,
    /// Their duals, the triangulations that may have multiple edges but no loop.
    LooplessTriangulation,
    /// [Bicubic maps](crate::BicubicMaps), in 1.5 bits per vertex.
    Bicubic,
    /// Their duals, the triangulations whose vertices have even degree. Multiple edges are allowed.
    EulerianTriangulation,
    /// [4-connected triangulations](crate::FourConnectedTriangulations), in 2.75489 bits per vertex.
    FourConnectedTriangulation,
    /// Their duals, the cyclically 4-connected cubic polyhedra.
    DualFourConnectedTriangulation,
    /// [Bipartite quartic maps](crate::BipartiteQuarticMaps), in 2.17055 bits per vertex.
    BipartiteQuartic,
    /// Their duals, the quadrangulations whose vertices have even degree.
    EulerianQuadrangulation,
    /// [Simple quadrangulations](crate::SimpleQuadrangulations), in 2.75489 bits per face.
    SimpleQuadrangulation,
    /// Their duals, the quartic maps that no two edges disconnect.
    DualSimpleQuadrangulation,
    /// The [radial maps](PlanarMap::radial_map) of polyhedra, in 2 bits per face. These are the
    /// simple quadrangulations with six faces or more in which every 4-cycle is a face.
    IrreducibleQuadrangulation,
    /// Their duals, the [edge-maps](PlanarMap::edge_map) of polyhedra.
    DualIrreducibleQuadrangulation,
}

/// Whether a codec takes the maps of its [`Kind`], or their duals.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Primal,
    Dual,
}

impl Codec {
    /// Every codec, from the fewest bits per edge on large maps to the most.
    pub const ALL: &[Self] = &[
        Self::FourConnectedTriangulation,
        Self::DualFourConnectedTriangulation,
        Self::EulerianTriangulation,
        Self::Bicubic,
        Self::IrreducibleQuadrangulation,
        Self::DualIrreducibleQuadrangulation,
        Self::Triangulation,
        Self::ThreeConnectedCubic,
        Self::BipartiteQuartic,
        Self::EulerianQuadrangulation,
        Self::LooplessTriangulation,
        Self::BridgelessCubic,
        Self::SimpleQuadrangulation,
        Self::DualSimpleQuadrangulation,
        Self::GeneralTriangulation,
        Self::Cubic,
        Self::Quartic,
        Self::Quadrangulation,
        Self::Polyhedron,
        Self::Nonseparable,
        Self::Eulerian,
        Self::Bipartite,
        Self::Simple,
        Self::DualSimple,
        Self::General,
    ];

    /// The codec that gives `map` its shortest code; of several, the first in [`ALL`](Self::ALL).
    /// The map without edges gets [`General`](Self::General). Linear time.
    ///
    /// ```
    /// use bijecta_maps::{Codec, Distribution, Polyhedra, Stream};
    ///
    /// let map = Polyhedra::with_edges(1000)?.sample(&mut Stream::new(1, 0));
    /// assert_eq!(Codec::shortest_for(&map), Codec::Polyhedron);
    /// assert_eq!(Codec::Polyhedron.code_len(1000)?, 1993);
    /// assert!(Codec::Nonseparable.accepts(&map) && !Codec::Cubic.accepts(&map));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn shortest_for(map: &PlanarMap) -> Self {
        if map.edge_count() == 0 {
            return Self::General;
        }
        let [vertices, faces] = Degrees::of_vertices_and_faces(map);
        let mut shortest = (Self::General, u64::MAX);
        // The first codec that accepts a large map leaves the later ones no chance, and no test.
        for &codec in Self::ALL {
            let (kind, side, _) = codec.row();
            let found = if side == Side::Dual { [faces, vertices] } else { [vertices, faces] };
            if kind.degrees[0].includes(found[0])
                && kind.degrees[1].includes(found[1])
                && let Some(size) = codec.tree_size(map.edge_count())
                && kind.code.len(size) < shortest.1
                && codec.accepts(map)
            {
                shortest = (codec, kind.code.len(size));
            }
        }
        shortest.0
    }

    /// Whether `map` is of this kind, so that [`encode`](Self::encode) takes it. Linear time.
    pub fn accepts(self, map: &PlanarMap) -> bool {
        let (kind, side, _) = self.row();
        self.tree_size(map.edge_count()).is_some()
            && match side {
                Side::Primal => kind.code.check(map).is_ok(),
                Side::Dual => kind.code.check(&map.dual()).is_ok(),
            }
    }

    /// What the maps of this kind are called, such as "polyhedra". The wording may change.
    pub fn family_name(self) -> &'static str {
        self.row().2
    }

    /// The number of bits in the code of each map with `edges` edges. Constant time.
    ///
    /// # Errors
    ///
    /// If no map of this kind has that many edges, or they exceed the limit of the codec.
    pub fn code_len(self, edges: usize) -> Result<u64, Invalid> {
        Ok(self.row().0.code.len(self.checked_tree_size(edges)?))
    }

    /// The binary logarithm of the number of rooted maps of this kind with `edges` edges, or 0 if
    /// there is none. No code for them all can be shorter. Constant time.
    pub fn least_bits(self, edges: usize) -> f64 {
        let Some(size) = self.tree_size(edges) else { return 0.0 };
        ((self.row().0.log_count)(size) / LN_2).max(0.0)
    }

    /// The code of `map`, and the numbers that its darts will have when it is decoded.
    ///
    /// # Errors
    ///
    /// If `map` is not of this kind, or exceeds the limit of the codec. [`General`](Self::General)
    /// takes every map.
    pub fn encode(self, map: &PlanarMap) -> Result<(Bits, Renumbering), Invalid> {
        let (kind, side, _) = self.row();
        if self.is_canonical() {
            self.checked_tree_size(map.edge_count())?;
        }
        let in_the_dual = |reason| Invalid::new(format!("in the dual, {reason}"));
        let (code, darts) = match side {
            Side::Primal => kind.code.encode(map)?,
            Side::Dual => kind.code.encode(&map.dual()).map_err(in_the_dual)?,
        };
        let darts = match darts {
            Some(darts) if !self.is_canonical() => darts,
            _ => map.canonical_numbers(),
        };
        Ok((code, Renumbering { darts }))
    }

    /// The map with `edges` edges and this code.
    ///
    /// # Errors
    ///
    /// If `code` is not the code of such a map. Its length is checked before anything is allocated.
    pub fn decode(self, edges: usize, code: &Bits) -> Result<PlanarMap, Invalid> {
        let (kind, side, _) = self.row();
        let size = self.checked_tree_size(edges)?;
        Invalid::check_equal("number of bits in the code", code.len() as u64, kind.code.len(size))?;
        let mut map = kind.code.decode(size, code)?;
        if side == Side::Dual {
            map = map.dual();
        }
        Ok(if self.is_canonical() { map.canonical() } else { map })
    }

    /// Whether a decoded map has the canonical numbers, and not those that its closure gives.
    fn is_canonical(self) -> bool {
        !matches!(self, Self::General | Self::Quartic | Self::Quadrangulation | Self::Triangulation)
    }

    fn max_edges(self) -> usize {
        if self.is_canonical() { MAX_OPENED_EDGES } else { MAX_EDGES }
    }

    /// The size of the trees of the maps with this many edges, if the codec takes any.
    fn tree_size(self, edges: usize) -> Option<usize> {
        self.row().0.code.size(edges).filter(|_| edges <= self.max_edges())
    }

    /// The same, with the reason for a refusal.
    fn checked_tree_size(self, edges: usize) -> Result<usize, Invalid> {
        let ((kind, side, _), limit) = (self.row(), self.max_edges());
        self.tree_size(edges).ok_or_else(|| {
            Invalid::new(match side {
                _ if edges > limit => format!("{edges} edges are beyond the limit of {limit}"),
                Side::Primal => format!("no {} has {edges} edges", kind.name),
                Side::Dual => format!("no {} has {edges} edges, and so no dual of one", kind.name),
            })
        })
    }

    /// The kind of map that is written, whether that is the dual, and what the maps are called.
    #[inline]
    fn row(self) -> (&'static Kind, Side, &'static str) {
        use Side::{Dual, Primal};
        use kinds::*;
        match self {
            Self::General => (&GENERAL, Primal, "planar maps"),
            Self::Quartic => (&QUARTIC, Primal, "quartic maps"),
            Self::Quadrangulation => (&QUADRANGULATION, Primal, "quadrangulations"),
            Self::Triangulation => (&TRIANGULATION, Primal, "simple triangulations"),
            Self::Polyhedron => (&POLYHEDRON, Primal, "polyhedra"),
            Self::Nonseparable => (&NONSEPARABLE, Primal, "nonseparable maps"),
            Self::Eulerian => (&EULERIAN, Primal, "Eulerian maps"),
            Self::Bipartite => (&EULERIAN, Dual, "bipartite maps"),
            Self::Simple => (&SIMPLE, Primal, "simple maps"),
            Self::DualSimple => (&SIMPLE, Dual, "duals of simple maps"),
            Self::ThreeConnectedCubic => (&TRIANGULATION, Dual, "3-connected cubic maps"),
            Self::Cubic => (&CUBIC, Primal, "cubic maps"),
            Self::GeneralTriangulation => (&CUBIC, Dual, "triangulations with loops allowed"),
            Self::BridgelessCubic => (&BRIDGELESS_CUBIC, Primal, "bridgeless cubic maps"),
            Self::LooplessTriangulation => (&BRIDGELESS_CUBIC, Dual, "loopless triangulations"),
            Self::Bicubic => (&BICUBIC, Primal, "bicubic maps"),
            Self::EulerianTriangulation => (&BICUBIC, Dual, "Eulerian triangulations"),
            Self::FourConnectedTriangulation => {
                (&FOUR_CONNECTED, Primal, "4-connected triangulations")
            }
            Self::DualFourConnectedTriangulation => {
                (&FOUR_CONNECTED, Dual, "duals of 4-connected triangulations")
            }
            Self::BipartiteQuartic => (&BIPARTITE_QUARTIC, Primal, "bipartite quartic maps"),
            Self::EulerianQuadrangulation => {
                (&BIPARTITE_QUARTIC, Dual, "Eulerian quadrangulations")
            }
            Self::SimpleQuadrangulation => {
                (&SIMPLE_QUADRANGULATION, Primal, "simple quadrangulations")
            }
            Self::DualSimpleQuadrangulation => {
                (&SIMPLE_QUADRANGULATION, Dual, "duals of simple quadrangulations")
            }
            Self::IrreducibleQuadrangulation => {
                (&IRREDUCIBLE_QUADRANGULATION, Primal, "irreducible quadrangulations")
            }
            Self::DualIrreducibleQuadrangulation => {
                (&IRREDUCIBLE_QUADRANGULATION, Dual, "duals of irreducible quadrangulations")
            }
        }
    }
}
