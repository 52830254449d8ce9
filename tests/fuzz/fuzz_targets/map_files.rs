//! Map, graph and mesh files: a map that is read comes back from every format that agrees to hold
//! it, or at least its graph does.
#![no_main]

use bijecta::map_io::{Format, Item, PlanarMap, Reader, Writer, read};

/// Few random bytes are told to be in these formats, so each is also asked for by name.
const ASKED_FOR: [Format; 3] = [Format::Sparse6, Format::EdgeList, Format::Pd];

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for item in read(file).unwrap_or_default().iter().take(2) {
        copy_to_every_format(item);
    }
    for format in ASKED_FOR {
        let Ok(mut reader) = Reader::with_format(file, format) else { continue };
        if let Some(Ok(Item::Map(map))) = reader.next() {
            let mut order = reader.vertex_order().expect("a map has an order");
            order.sort_unstable();
            assert!(order.into_iter().eq(0..map.vertex_count() as u32), "{format:?}");
            copy_to_every_format(&Item::Map(map));
        }
    }
});

fn copy_to_every_format(item: &Item) {
    for &format in Format::ALL {
        let mut copy = Vec::new();
        let mut writer = Writer::new(&mut copy, format);
        let written = writer.write(item).and_then(|()| writer.finish());
        let (Ok(()), Ok(reader)) = (written, Reader::with_format(&copy[..], format)) else {
            continue;
        };
        let maps: Result<Vec<_>, _> = reader.maps().collect();
        let Item::Map(map) = item else { continue };
        let maps = maps.unwrap_or_else(|error| panic!("{format:?}: {error}"));
        if format.keeps_embedding() {
            assert_eq!(maps, std::slice::from_ref(map), "{format:?}");
        } else {
            assert_eq!(Vec::from_iter(maps.iter().map(degrees)), [degrees(map)], "{format:?}");
        }
    }
}

fn degrees(map: &PlanarMap) -> Vec<usize> {
    let mut degrees = Vec::from_iter(map.vertex_degrees());
    degrees.sort_unstable();
    degrees
}
