//! Map and mesh files: each comes back the same, or is refused for its true cause.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use bijecta::map_io::{self, Format, Item, Mesh, Positions, Reader, Writer, bjm};

/// The files that must be refused, with words of the cause.
const REFUSED: [(&str, &str); 2] = [
    ("bouquets5.pc", "loops at vertex 1 are ambiguous"),
    ("tri5_loops.pc", "are ambiguous in this format; use edge_code"),
];

/// Files that describe a folder, and hold no map.
const NOTES: [&str; 2] = ["COMMANDS.txt", "SOURCES.txt"];

pub fn run(folder: &Path) -> Result<()> {
    let mut failures = 0;
    for (name, check) in [("plantri", check_maps as fn(&Path) -> _), ("meshes", check_mesh)] {
        for path in files(&folder.join(name))? {
            let file = path.file_name().unwrap_or_default().to_string_lossy();
            let cause =
                REFUSED.iter().find(|(refused, _)| *refused == file).map(|(_, cause)| cause);
            let (passed, verdict) = match (check(&path), cause) {
                (Ok(report), None) => (true, report),
                (Ok(_), Some(cause)) => {
                    (false, format!("accepted, although {cause:?} is expected"))
                }
                (Err(error), cause) => {
                    let reason = format!("refused: {error:#}");
                    (cause.is_some_and(|cause| reason.contains(cause)), reason)
                }
            };
            println!("{:4} {name}/{file}: {verdict}", if passed { "ok" } else { "FAIL" });
            failures += usize::from(!passed);
        }
    }
    ensure!(failures == 0, "{failures} map and mesh files failed");
    Ok(())
}

fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| !NOTES.iter().any(|note| path.ends_with(note)));
    paths.sort();
    ensure!(!paths.is_empty(), "{} has no files", folder.display());
    Ok(paths)
}

fn written(items: &[Item], format: Format) -> Result<Vec<u8>, map_io::Error> {
    let mut file = Vec::new();
    let mut writer = Writer::new(&mut file, format);
    items.iter().try_for_each(|item| writer.write(item))?;
    writer.finish()?;
    Ok(file)
}

/// The line of the folder's notes that describes the file at `path`.
fn note(path: &Path, notes: &str) -> Result<String> {
    let name = path.file_name().unwrap_or_default();
    let notes = fs::read_to_string(path.with_file_name(notes))?;
    let line = notes.lines().find(|line| line.split_whitespace().any(|word| name == word));
    Ok(line.context("the notes do not describe it")?.into())
}

fn check_maps(path: &Path) -> Result<String> {
    let file = fs::read(path)?;
    let reader = Reader::new(&file[..])?;
    let format = reader.format();
    let maps = reader.collect::<Result<Vec<_>, _>>()?;

    let note = note(path, NOTES[0])?;
    let comment = note.split_once('#').unwrap_or_default().1;
    let stated = comment.split([' ', ',']).find_map(|word| word.parse::<usize>().ok());
    ensure!(stated == Some(maps.len()), "{} maps were read, but plantri says{comment}", maps.len());

    // edge_code is never ambiguous, so it shows that parallel edges were paired as plantri meant.
    let unambiguous = path.with_extension("ec");
    if unambiguous != path && unambiguous.exists() {
        ensure!(map_io::read(&fs::read(unambiguous)?)? == maps, "it differs from its edge_code");
    }
    for through in [Format::Bjm, Format::EdgeCode, Format::Text, Format::Json, format] {
        ensure!(map_io::read(&written(&maps, through)?)? == maps, "it changes through {through}");
    }
    let same = if written(&maps, format)? == file { ", and the same bytes" } else { "" };
    let coded = written(&maps, Format::Bjm)?.len();
    Ok(format!("{} maps come back{same}; {} bytes become {coded}", maps.len(), file.len()))
}

fn check_mesh(path: &Path) -> Result<String> {
    let items = map_io::read(&fs::read(path)?)?;
    let [Item::Mesh(mesh)] = &items[..] else { bail!("it is not one mesh") };
    let mut file = Vec::new();
    let mut encoder = bjm::Encoder::new(&mut file);
    let order = encoder.write_mesh(mesh)?;
    let summary = encoder.finish()?;

    let note = note(path, NOTES[1])?;
    let stated: BTreeMap<_, _> = note.split(' ').filter_map(|word| word.split_once('=')).collect();
    let stated = |key| stated.get(key).and_then(|value| value.parse::<usize>().ok());
    let used = mesh.vertex_count() - stated("unusedV").unwrap_or(0);
    let (edges, faces) = (summary.edges as usize, mesh.faces().len());
    let mut counts = vec![("V", used), ("E", edges), ("F", faces)];
    // Only a surface has maps.
    if stated("nonmanifoldE") == Some(0) {
        counts.push(("components", mesh.to_maps()?.len()));
    }
    for (key, found) in counts {
        ensure!(stated(key) == Some(found), "{key} is {found}, but the notes say otherwise");
    }

    let decoded = map_io::read(&file)?;
    for format in [Format::Bjm, Format::Obj, Format::Off, Format::Ply, Format::PlyBinary] {
        let file = if format == Format::Bjm { file.clone() } else { written(&decoded, format)? };
        let [Item::Mesh(back)] = &map_io::read(&file)?[..] else { bail!("{format} gives no mesh") };
        check_same(mesh, back, &order).with_context(|| format!("through {format}"))?;
    }
    let bits = 8.0 * (summary.bytes - summary.position_bytes) as f64 / edges as f64;
    Ok(format!("{faces} faces come back; {bits:.2} bits per edge"))
}

/// Checks that `back` is `mesh` renumbered by `order`, with the same bits in its positions.
fn check_same(mesh: &Mesh, back: &Mesh, order: &bjm::MeshOrder) -> Result<()> {
    let faces: Vec<&[u32]> = mesh.faces().collect();
    for (old, count) in [(&order.vertices, mesh.vertex_count()), (&order.faces, faces.len())] {
        let mut sorted = old.clone();
        sorted.sort_unstable();
        ensure!(sorted.into_iter().eq(0..count as u32), "the renumbering is not a permutation");
    }
    let points = position_bits(mesh)?;
    let moved = order.vertices.iter().map(|&old| points[old as usize]);
    ensure!(moved.eq(position_bits(back)?), "the positions change");
    ensure!(back.faces().len() == faces.len(), "the number of faces changes");
    for (face, &old) in back.faces().zip(&order.faces) {
        let face: Vec<u32> = face.iter().map(|&vertex| order.vertices[vertex as usize]).collect();
        let twice = faces[old as usize].repeat(2);
        let is_turned =
            twice.len() == 2 * face.len() && twice.windows(face.len()).any(|w| w == face);
        ensure!(is_turned, "face {old} changes");
    }
    Ok(())
}

fn position_bits(mesh: &Mesh) -> Result<Vec<[u64; 3]>> {
    Ok(match mesh.positions() {
        Positions::Single(points) => {
            points.iter().map(|p| p.map(|x| f64::from(x).to_bits())).collect()
        }
        Positions::Double(points) => points.iter().map(|p| p.map(f64::to_bits)).collect(),
        _ => bail!("the positions are lost"),
    })
}
