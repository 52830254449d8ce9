//! Planar maps.

use std::io::Write;
use std::sync::Arc;

use bijecta_draw::MAX_MODEL_EDGES;
use bijecta_map_io as map_io;
use bijecta_maps::{MapProfile, PlanarMap};

use crate::field::Array;
use crate::format::{Format, Writer};
use crate::forms::{Forms, Known};
use crate::kind::{Kind, Shape};
use crate::notation::{from_listed, json_numbers};
use crate::object::{AnyObject, Object};
use crate::profile::Profile;

/// The map, and either its canonical numbers and a copy, or its vertices and its faces.
const COPIES_TO_EXAMINE: u64 = 4;

/// Measured: the file formats number the vertices and the faces too.
const COPIES_TO_EXPORT: u64 = 7;

/// The map, its canonical form, its vertices twice over, and 44 bytes for each of them.
const COPIES_FOR_GRAPHML: u64 = 10;

/// The kind of planar maps, which is what a file holds unless something says otherwise.
pub fn map_kind() -> Arc<Kind> {
    PlanarMap::kind()
}

impl Known for PlanarMap {
    fn forms() -> Forms<Self> {
        let forms = Forms::new("a planar map", |map: &Self, out| {
            json_numbers(out, "next", map.canonical().rotation().iter().map(|&dart| dart as usize))
        })
        .shape(Shape::Map)
        .format("dot", &["gv"], |map, out| Ok(write!(out, "{}", map.dot())?))
        .edge_list(|map, out| write!(out, "{}", map.edge_list()))
        .graphml(|map, out| write!(out, "{}", map.graphml(None)))
        .placed_graphml(|map, points, out| write!(out, "{}", map.canonical().graphml(Some(points))))
        .profiles(profiles(|map: &Self| map))
        .pictures(MAX_MODEL_EDGES);
        let mut forms = with_map_fields(forms, |map| map).rebuilt_by(from_listed);

        let kind = &mut forms.kind;
        let is_own = |format: &_| {
            matches!(format, map_io::Format::Text | map_io::Format::Json | map_io::Format::EdgeList)
        };
        let others = map_io::Format::ALL.iter().copied().filter(|format| !is_own(format));
        kind.formats.extend(others.map(file_format));
        set_copies(kind);
        kind.has_map_files = true;
        kind.renumber = Some(|map| Ok(AnyObject::new(map.typed::<Self>()?.canonical())));
        forms
    }
}

/// Adds the arrays of the map that an object is, or that it carries.
pub(super) fn with_map_fields<T: Object>(forms: Forms<T>, map: fn(&T) -> &PlanarMap) -> Forms<T> {
    let next = "The dart after each dart, counter-clockwise round their origin. Dart 0 is the \
                    root, and d ^ 1 is the opposite of d";
    let edges = "The vertices that the darts 2e and 2e + 1 leave, for each edge e";
    forms
        .field("next", next, move |object| Array::indices(map(object).rotation()))
        .field("edges", edges, move |object| {
            let ends = map(object).edges().flat_map(|(from, to)| [from as u32, to as u32]);
            Array::indices(Vec::from_iter(ends)).in_rows_of(2)
        })
        .field("distances", "The distance from the root vertex to each vertex", move |object| {
            Array::wide(map(object).distances().into_iter().map(i64::from))
        })
        .field("vertex-degrees", "The degree of each vertex", move |object| {
            Array::counts(map(object).vertex_degrees())
        })
        .field("face-degrees", "The degree of each face", move |object| {
            Array::counts(map(object).face_degrees())
        })
}

/// Says how much memory it takes to measure a map, and to write it in each format.
pub(super) fn set_copies(kind: &mut Kind) {
    for format in &mut kind.formats {
        format.copies = match format.name {
            "none" => 1,
            "text" | "json" => COPIES_TO_EXAMINE,
            "graphml" => COPIES_FOR_GRAPHML,
            _ => COPIES_TO_EXPORT,
        };
    }
    kind.copies_to_examine = COPIES_TO_EXAMINE;
}

/// The profiles of the map that an object is, or that it carries.
pub(super) fn profiles<T: Object>(map: fn(&T) -> &PlanarMap) -> [Profile; 6] {
    use MapProfile::*;

    let all = [
        (Distances, ["distance-profile", "vertices", "distance from the root vertex"]),
        (
            UniformDistances,
            ["uniform-distance-profile", "vertices", "distance from a uniform vertex"],
        ),
        (DualDistances, ["dual-distance-profile", "faces", "distance from the root face"]),
        (
            DualUniformDistances,
            ["dual-uniform-distance-profile", "faces", "distance from a uniform face"],
        ),
        (VertexDegrees, ["vertex-degree-profile", "vertices", "degree"]),
        (FaceDegrees, ["face-degree-profile", "faces", "degree"]),
    ];
    all.map(|(profile, names)| {
        Profile::new(names, move |object: &T, rng, findings| {
            map(object).profile_sharing(profile, rng, findings)
        })
    })
}

fn file_format(format: map_io::Format) -> Format {
    let writer = if format.is_line_per_map() {
        Writer::Each(Arc::new(move |map: &AnyObject, out: &mut dyn Write| {
            let mut writer = map_io::Writer::new(out, format);
            writer.write_map(map.typed()?)?;
            Ok(writer.finish()?)
        }))
    } else {
        Writer::All(Arc::new(
            move |maps: &mut dyn Iterator<Item = AnyObject>, out: &mut dyn Write| {
                let mut writer = map_io::Writer::new(out, format);
                for map in maps {
                    writer.write_map(map.typed()?)?;
                }
                Ok(writer.finish()?)
            },
        ))
    };
    Format::new(format.name(), format.extensions(), writer)
}
