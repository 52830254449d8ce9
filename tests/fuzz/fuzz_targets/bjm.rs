//! The records of a `.bjm` file. They are wrapped in blocks with the right checksums, which would
//! otherwise stop nearly every mutation.
//!
//! Random bits seldom get far into an adaptive code, or as far as the positions of a mesh. So an
//! input whose first byte is odd is instead a list of changes to the records of a fixture. The
//! fixtures have every tag and every kind of positions.
#![no_main]

use std::fs;
use std::sync::LazyLock;

use bijecta::map_io::{Format, Item, Reader, Writer, read};

const START: &[u8] = b"\x89BJM\x01";
const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../crates/map-io/tests/fixtures");

/// A few bytes can hold very many maps, so reading stops after about this many edges.
const MOST_EDGES: usize = 20_000;

/// The records of each fixture, in the order of their names.
static SOUND_RECORDS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let mut paths: Vec<_> = fs::read_dir(FIXTURES).unwrap().map(|e| e.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "bjm"));
    paths.sort();
    paths.iter().flat_map(|path| records_of(&fs::read(path).unwrap())).collect()
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&first, rest)) = input.split_first() else { return };
    let records = if first % 2 == 0 { rest.to_vec() } else { changed_fixture(first / 2, rest) };
    let file = file_of(&records);
    let Ok(reader) = Reader::new(&file[..]) else { return };

    let (mut maps, mut edges) = (Vec::new(), 0);
    for item in reader.map_while(Result::ok) {
        match &item {
            Item::Map(map) => {
                edges += 1 + map.edge_count();
                maps.push(item);
            }
            Item::Mesh(mesh) => {
                edges += 1 + mesh.vertex_count() + mesh.faces().len();
                if edges <= MOST_EDGES {
                    let [Item::Mesh(back)] = &coded_again(std::slice::from_ref(&item))[..] else {
                        panic!("a mesh comes back as something else")
                    };
                    assert_eq!(back.vertex_count(), mesh.vertex_count());
                    assert_eq!(back.faces().len(), mesh.faces().len());
                }
            }
            _ => panic!("a new kind of item needs a case here"),
        }
        if edges > MOST_EDGES {
            break;
        }
    }
    assert_eq!(coded_again(&maps), maps);
});

fn coded_again(items: &[Item]) -> Vec<Item> {
    let mut file = Vec::new();
    let mut writer = Writer::new(&mut file, Format::Bjm);
    for item in items {
        writer.write(item).unwrap();
    }
    writer.finish().unwrap();
    read(&file).unwrap()
}

/// Each change has three bytes: a place, and the bits to flip there.
fn changed_fixture(fixture: u8, changes: &[u8]) -> Vec<u8> {
    let mut records = SOUND_RECORDS[usize::from(fixture) % SOUND_RECORDS.len()].clone();
    for &[low, high, flips] in changes.as_chunks().0 {
        let place = usize::from(u16::from_le_bytes([low, high])) % records.len();
        records[place] ^= flips;
    }
    records
}

/// The data of the blocks of each of the sound files that are joined in `files`.
fn records_of(mut files: &[u8]) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    while let Some(blocks) = files.strip_prefix(START) {
        let mut records = Vec::new();
        files = blocks;
        while let [low, high, block @ ..] = files
            && !files.starts_with(START)
        {
            let length = usize::from(u16::from_le_bytes([*low, *high]));
            records.extend(&block[..length]);
            files = &block[length + size_of::<u32>()..];
        }
        all.push(records);
    }
    all
}

fn file_of(records: &[u8]) -> Vec<u8> {
    let (mut file, mut checksum) = (START.to_vec(), crc32fast::Hasher::new());
    checksum.update(START);
    for data in records.chunks(u16::MAX.into()) {
        let block = [&(data.len() as u16).to_le_bytes()[..], data].concat();
        checksum.update(&block);
        file.extend(block);
        file.extend(checksum.clone().finalize().to_le_bytes());
    }
    file
}
