//! The formats and their names.

use std::fmt;
use std::hint::black_box;
use std::str::FromStr;

use bijecta_core::Invalid;
use bijecta_core::text::quote;

/// A file format for maps or meshes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The text form of a map, one to a line.
    Text,
    /// One JSON object to a line, whose field `next` lists the successor of each dart.
    Json,
    /// The compact format of the [`bjm`](crate::bjm) module.
    Bjm,
    /// plantri's `planar_code`. Entries have 8 bits up to 255 vertices, and beyond that 16 bits,
    /// little-endian.
    PlanarCode,
    /// `planar_code` with little-endian 16-bit entries at every size.
    PlanarCodeLe,
    /// `planar_code` with big-endian 16-bit entries at every size.
    PlanarCodeBe,
    /// [`PlanarCode`](Self::PlanarCode) without its header.
    PlanarCodeHeaderless,
    /// plantri's `edge_code`, which holds any map.
    EdgeCode,
    /// plantri's ascii code.
    PlantriAscii,
    /// Wavefront OBJ.
    Obj,
    /// Geomview OFF.
    Off,
    /// Stanford PLY, as text.
    Ply,
    /// Stanford PLY, binary. It is read in either byte order and written little-endian.
    PlyBinary,
    /// nauty's graph6, which keeps the simple graph alone.
    Graph6,
    /// nauty's sparse6, which keeps the multigraph alone.
    Sparse6,
    /// The PD code of the alternating link diagram on a quartic map, as the list of lists that
    /// Spherogram takes. Any link diagram is read, in any spelling.
    Pd,
    /// The same code as the Knot Atlas spells it, `PD[X[…], …]`.
    PdAtlas,
    /// The two ends of an edge on each line, and a blank line after each graph. It keeps the
    /// multigraph alone. The lists of networkx and CSV files are read too.
    EdgeList,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Json,
        Self::Bjm,
        Self::PlanarCode,
        Self::PlanarCodeLe,
        Self::PlanarCodeBe,
        Self::PlanarCodeHeaderless,
        Self::EdgeCode,
        Self::PlantriAscii,
        Self::Obj,
        Self::Off,
        Self::Ply,
        Self::PlyBinary,
        Self::Graph6,
        Self::Sparse6,
        Self::Pd,
        Self::PdAtlas,
        Self::EdgeList,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    /// The file extensions that stand for this format, in lower case.
    pub fn extensions(self) -> &'static [&'static str] {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Text => ("text", &["txt"]),
            Self::Json => ("json", &["json", "jsonl", "ndjson"]),
            Self::Bjm => ("bjm", &["bjm"]),
            Self::PlanarCode => ("planar-code", &["pc", "plc", "planar_code"]),
            Self::PlanarCodeLe => ("planar-code-le", &[]),
            Self::PlanarCodeBe => ("planar-code-be", &[]),
            Self::PlanarCodeHeaderless => ("planar-code-headerless", &[]),
            Self::EdgeCode => ("edge-code", &["ec", "edge_code"]),
            Self::PlantriAscii => ("plantri-ascii", &[]),
            Self::Obj => ("obj", &["obj"]),
            Self::Off => ("off", &["off"]),
            Self::Ply => ("ply", &["ply"]),
            Self::PlyBinary => ("ply-binary", &[]),
            Self::Graph6 => ("graph6", &["g6"]),
            Self::Sparse6 => ("sparse6", &["s6"]),
            Self::Pd => ("pd", &["pd"]),
            Self::PdAtlas => ("pd-atlas", &[]),
            Self::EdgeList => ("edge-list", &["edges", "edgelist"]),
        }
    }

    /// Whether it holds any [`Mesh`](crate::Mesh) that can be coded, positions included.
    pub fn holds_meshes(self) -> bool {
        matches!(self, Self::Bjm | Self::Obj | Self::Off | Self::Ply | Self::PlyBinary)
    }

    /// Whether it says how a graph is drawn. If not, reading computes an embedding, which is the
    /// only one, up to reflection, if the graph is 3-connected.
    pub fn keeps_embedding(self) -> bool {
        !matches!(self, Self::Graph6 | Self::Sparse6 | Self::EdgeList)
    }

    /// Whether it is `edge_code` or a variant of `planar_code`.
    pub(crate) fn is_plantri_code(self) -> bool {
        !self.holds_meshes() && !self.is_line_per_map() && self != Self::EdgeList
    }

    /// Whether a file is nothing but one line for each map.
    pub fn is_line_per_map(self) -> bool {
        use Format::{Graph6, Json, Pd, PdAtlas, PlantriAscii, Sparse6, Text};
        matches!(self, Text | Json | PlantriAscii | Graph6 | Sparse6 | Pd | PdAtlas)
    }
}

/// Reads a [name](Format::name) or an [extension](Format::extensions), in any case.
impl FromStr for Format {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let name = text.to_ascii_lowercase();
        let fits = |format: &Self| format.name() == name || format.extensions().contains(&&*name);
        Self::ALL.iter().copied().find(fits).ok_or_else(|| {
            // Unrolling `join` over so many known names doubles the time to compile this crate.
            let names = black_box(Vec::from_iter(Self::ALL.iter().map(|format| format.name())));
            let (text, names) = (quote(text), names.join(", "));
            Invalid::new(format!("there is no format {text}; use one of {names}"))
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
