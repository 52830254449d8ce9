//! Codes the mesh in a file, for `cargo xtask peers meshes`.
//!
//! `code_mesh FILE` prints the bytes of the `.bjm` file without and with positions, and then the
//! faces. `code_mesh FILE E D` only encodes the faces E times and decodes them D times, to be timed.

use std::error::Error;
use std::io::{BufWriter, Write, stdout};

use bijecta_map_io::{Item, Mesh, bjm, read};

fn encode(mesh: &Mesh) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut file = Vec::new();
    let mut encoder = bjm::Encoder::new(&mut file);
    encoder.write_mesh(mesh)?;
    encoder.finish()?;
    Ok(file)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (path, counts) = arguments.split_first().ok_or("usage: code_mesh FILE [E D]")?;
    let Some(Item::Mesh(mesh)) = read(&std::fs::read(path)?)?.pop() else {
        return Err(format!("{path} holds no mesh").into());
    };

    if let [encodings, decodings] = counts {
        let (mesh, mut file) = (mesh.without_positions(), Vec::new());
        for _ in 0..encodings.parse::<u32>()? {
            file = encode(&mesh)?;
        }
        for _ in 0..decodings.parse::<u32>()? {
            read(&file)?;
        }
        return Ok(());
    }

    let (whole, mesh) = (encode(&mesh)?, mesh.without_positions());
    let mut out = BufWriter::new(stdout().lock());
    writeln!(out, "{} {}", encode(&mesh)?.len(), whole.len())?;
    for face in mesh.faces() {
        writeln!(out, "{}", face.iter().map(u32::to_string).collect::<Vec<_>>().join(" "))?;
    }
    Ok(out.flush()?)
}
