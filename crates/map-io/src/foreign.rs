//! Recognising formats that are not read, so that a refusal can name them.

use crate::Error;
use crate::error::invalid;
use crate::input::{number, quote, words};

const EXPORT: &str = "export the mesh as OBJ, OFF or PLY";
const LIST: &str = "export the graph as an edge list or as sparse6";
const RERUN: &str = "run plantri with no option for the output, or with -E or -a";

/// A format that is not read.
#[derive(Clone, Copy)]
pub struct Foreign {
    name: &'static str,
    signatures: &'static [&'static [u8]],
    extensions: &'static [&'static str],
}

const STL: Foreign =
    Foreign { name: "STL", signatures: &[b"solid", b"SOLID"], extensions: &["stl"] };
const GLTF: Foreign =
    Foreign { name: "glTF", signatures: &[b"glTF"], extensions: &["gltf", "glb"] };

const MESH_FORMATS: [Foreign; 10] = [
    STL,
    GLTF,
    Foreign { name: "FBX", signatures: &[b"Kaydara FBX", b"; FBX"], extensions: &["fbx"] },
    Foreign { name: "VRML", signatures: &[b"#VRML"], extensions: &["wrl", "vrml"] },
    Foreign { name: "VTK", signatures: &[b"# vtk DataFile"], extensions: &["vtk", "vtp", "vtu"] },
    Foreign { name: "Gmsh", signatures: &[b"$MeshFormat"], extensions: &["msh"] },
    Foreign { name: "Draco", signatures: &[b"DRACO"], extensions: &["drc"] },
    Foreign { name: "Blender", signatures: &[b"BLENDER"], extensions: &["blend"] },
    Foreign { name: "COLLADA", signatures: &[], extensions: &["dae"] },
    Foreign { name: "3MF", signatures: &[], extensions: &["3mf"] },
];

pub const DIMACS: Foreign = Foreign { name: "DIMACS", signatures: &[], extensions: &["dimacs"] };
pub const ADJACENCY_LIST: Foreign =
    Foreign { name: "adjacency list", signatures: &[], extensions: &["adjlist"] };

const GRAPH_FORMATS: [Foreign; 9] = [
    DIMACS,
    ADJACENCY_LIST,
    Foreign { name: "SIF", signatures: &[], extensions: &["sif"] },
    Foreign { name: "GML", signatures: &[b"graph [", b"Creator \""], extensions: &["gml"] },
    Foreign {
        name: "DOT",
        signatures: &[b"graph {", b"graph map {", b"graph G {", b"digraph ", b"strict graph"],
        extensions: &["dot", "gv"],
    },
    Foreign { name: "GraphML", signatures: &[b"<graphml"], extensions: &["graphml"] },
    Foreign { name: "GEXF", signatures: &[b"<gexf"], extensions: &["gexf"] },
    Foreign { name: "Pajek", signatures: &[b"*Vertices", b"*vertices"], extensions: &["net"] },
    Foreign { name: "Matrix Market", signatures: &[b"%%MatrixMarket"], extensions: &["mtx"] },
];

impl Foreign {
    pub fn refusal(self) -> Error {
        let is_graph = GRAPH_FORMATS.iter().any(|format| format.name == self.name);
        let fix = if is_graph { LIST } else { EXPORT };
        invalid!("this is a file in the {} format, which is not read; {fix}", self.name)
    }
}

/// The refusal of a file that is in none of our formats, if its `start` or `extension` is known.
/// `is_whole` says that `start` is the whole file.
pub fn refusal(start: &[u8], is_whole: bool, extension: &str) -> Option<Error> {
    if let Some(rest) = start.strip_prefix(b">>")
        && let Some(end) = rest.iter().take(40).position(|&byte| byte == b'<')
    {
        let code = quote(&rest[..end]);
        return Some(invalid!("the header says {code}, a code that is not read; {RERUN}"));
    }
    if start.starts_with(b"version https://git-lfs") {
        return Some(invalid!("this is a Git LFS pointer; fetch the file with git lfs pull"));
    }
    if is_binary_stl(start, is_whole) {
        return Some(STL.refusal());
    }
    let text = start.strip_prefix(b"\xef\xbb\xbf").unwrap_or(start).trim_ascii_start();
    let is_signed = |format: &&Foreign| format.signatures.iter().any(|s| text.starts_with(s));
    let is_named = |format: &&Foreign| format.extensions.contains(&extension);
    let all = || MESH_FORMATS.iter().chain(&GRAPH_FORMATS);
    let format = all().find(is_signed).or_else(|| all().find(is_named));
    format.map(|format| format.refusal())
}

/// Binary STL has no signature: 80 free bytes, the number of triangles, and a record for each, which
/// starts with a normal of length 1 or 0.
fn is_binary_stl(start: &[u8], is_whole: bool) -> bool {
    const HEADER: usize = 80;
    const RECORD: usize = 50;

    let Some((count, records)) = start.get(HEADER..).and_then(<[u8]>::split_first_chunk) else {
        return false;
    };
    let promised = u64::from(u32::from_le_bytes(*count)) * RECORD as u64;
    if is_whole {
        return promised == records.len() as u64;
    }
    let has_normal = |record: &[u8; RECORD]| {
        let mut normal = record.as_chunks().0[..3].iter().map(|&bytes| f32::from_le_bytes(bytes));
        let square: f32 = normal.clone().map(|x| x * x).sum();
        (square - 1.0).abs() < 0.01 || normal.all(|x| x == 0.0)
    };
    promised >= records.len() as u64 && records.as_chunks().0.iter().take(20).all(has_normal)
}

/// The refusal of a JSON object that is glTF, which is known by its one required field.
pub fn gltf(has_field: impl Fn(&str) -> bool) -> Option<Error> {
    has_field("asset").then(|| GLTF.refusal())
}

/// The refusal of a `line` in plantri's double code: the number of vertices, a word of edges for
/// each, starting with edge `A`, and then the same for the dual.
pub fn double_code(line: &[u8]) -> Option<Error> {
    let mut words = words(line);
    number::<u32>(words.next(), "a number of vertices").ok()?;
    let is_double = words.next()?[0].is_ascii_uppercase()
        && words.any(|word| word.iter().all(u8::is_ascii_digit));
    is_double.then(|| invalid!("this is plantri's double code (-T), which is not read; {RERUN}"))
}
