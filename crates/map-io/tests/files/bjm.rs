//! The `.bjm` file: its size, and what it refuses.

use bijecta_core::{Bits, Rng, Stream};
use bijecta_map_io::{Format, Item, Mesh, PlanarMap, Positions, Reader, read};
use bijecta_maps::{Codec, PlanarMaps, Quadrangulations, QuarticMaps, Triangulations};

use crate::{TETRAHEDRON, all_maps, assert_refused, draw, items, mesh, write, write_map};

/// A file with sound checksums round these fields, each a value and its width.
pub fn forge(fields: &[(u64, usize)]) -> Vec<u8> {
    let mut bits = Bits::new();
    fields.iter().for_each(|&(value, width)| bits.push_block(value, width));
    let bytes = bits.blocks().iter().flat_map(|block| block.to_le_bytes());
    seal(&bytes.take(bits.len().div_ceil(8)).collect::<Vec<u8>>())
}

/// A file of one block with these bytes.
pub fn seal(body: &[u8]) -> Vec<u8> {
    let file = [b"\x89BJM\x01", &(body.len() as u16).to_le_bytes()[..], body].concat();
    [&file[..], &crc32fast::hash(&file).to_le_bytes()].concat()
}

pub const fn tag(tag: u64) -> (u64, usize) {
    (tag << 1, 4)
}

/// The fields of a number.
pub fn number(value: u64) -> Vec<(u64, usize)> {
    let digits = value.max(1).ilog(8);
    (0..=digits).map(|i| (value >> (3 * i) & 7 | u64::from(i < digits) << 3, 4)).collect()
}

#[test]
fn maps_of_every_kind_share_a_file() {
    let mut maps = all_maps(4);
    for size in [5, 63, 64, 65, 40_000] {
        maps.push(draw(PlanarMaps::with_edges(size), 1));
        maps.push(draw(QuarticMaps::with_vertices(size), 1));
        maps.push(draw(Quadrangulations::with_faces(size), 1));
        maps.push(draw(Triangulations::with_vertices(size), 1));
    }
    let maps = items(maps);
    let file = write(&maps, Format::Bjm).unwrap();
    assert!(file.len() > 1 << 16);
    assert_eq!(read(&file).unwrap(), maps);
}

#[test]
fn files_may_be_empty_or_joined() {
    let maps = items(all_maps(2));
    let parts = [&maps[..5], &[], &maps[5..]].map(|part| write(part, Format::Bjm).unwrap());
    assert_eq!(parts[1], forge(&[tag(0)]));
    assert_eq!(read(&parts.concat()).unwrap(), maps);
    assert_refused(read(&[&parts[0][..], b"garbage"].concat()), "more bytes follow the end record");
}

#[test]
fn a_million_edges_are_within_the_promised_size() {
    let bits = |map| 8 * write_map(&map, Format::Bjm).unwrap().len();
    assert!(bits(draw(PlanarMaps::with_edges(1_000_000), 1)) <= 3_590_000);
    assert!(bits(draw(Triangulations::with_vertices(333_336), 1)) <= 333_336 * 325 / 100);
}

#[test]
fn small_maps_cost_at_most_two_bytes_above_their_codes() {
    let overhead = |maps: Vec<PlanarMap>| {
        let code = |map: &PlanarMap| Codec::shortest_for(map).code_len(map.edge_count()).unwrap();
        let (codes, count) = (maps.iter().map(code).sum::<u64>(), maps.len());
        (8.0 * write(&items(maps), Format::Bjm).unwrap().len() as f64 - codes as f64) / count as f64
    };
    let of_sizes = |size: fn(u64) -> u64| {
        (0..1000).map(move |i| draw(PlanarMaps::with_edges(size(i) as usize), i))
    };
    assert!(overhead(of_sizes(|_| 30).collect()) < 1.2);
    assert!(overhead(of_sizes(|i| 1 + i % 200).collect()) < 16.0);
}

#[test]
fn every_truncation_and_every_changed_bit_is_refused() {
    let mut contents = items(all_maps(2));
    contents.push(Item::Mesh(mesh(5, &TETRAHEDRON[1..])));
    let file = write(&contents, Format::Bjm).unwrap();
    let first = |file: &[u8]| Reader::new(file)?.next().transpose();
    for len in 0..file.len() {
        assert!(first(&file[..len]).is_err(), "{len} bytes");
    }
    for bit in 0..8 * file.len() {
        let mut changed = file.clone();
        changed[bit / 8] ^= 1 << (bit % 8);
        assert!(first(&changed).is_err(), "bit {bit}");
    }
}

#[test]
fn damage_in_a_later_block_lets_only_sound_maps_through() {
    const BLOCK: usize = 2 + 65_535 + 4;
    // Nothing predicts random positions, so they fill several blocks.
    let mut rng = Stream::new(1, 0);
    let positions = |vertices| {
        let points = (0..vertices).map(|_| [(); 3].map(|()| f64::from_bits(rng.next_u64() >> 2)));
        Item::Mesh(Mesh::new(Positions::Double(points.collect()), TETRAHEDRON).unwrap())
    };
    let contents: Vec<Item> = (500..520).map(positions).collect();
    let file = write(&contents, Format::Bjm).unwrap();
    let sound = read(&file).unwrap();
    let (start, blocks) = (&file[..5], file[5..].chunks(BLOCK).collect::<Vec<_>>());
    let mut changed = file.clone();
    changed[5 + BLOCK + 100] ^= 1;
    let cases = [
        (changed, "the checksum of block 2 is wrong"),
        ([start, blocks[0], blocks[2], blocks[3]].concat(), "the checksum of block 2 is wrong"),
        ([start, blocks[0], blocks[1], blocks[1]].concat(), "the checksum of block 3 is wrong"),
        ([start, blocks[0]].concat(), "truncated"),
    ];
    for (file, expected) in cases {
        let mut outcomes: Vec<_> = Reader::new(&file[..]).unwrap().collect();
        assert_refused(outcomes.pop().unwrap(), expected);
        let given: Vec<Item> = outcomes.into_iter().map(Result::unwrap).collect();
        assert!(!given.is_empty() && sound.starts_with(&given));
    }
}

#[test]
fn lies_with_sound_checksums_are_refused() {
    let map = |codec, edges| [vec![tag(codec)], number(edges)].concat();
    let mesh = |rest: &[u64]| {
        let rest = rest.iter().flat_map(|&value| number(value));
        [tag(5), (1, 4)].into_iter().chain(map(1, 0)).chain(rest).collect::<Vec<_>>()
    };
    let cases = [
        (map(1, 1 << 60), "record 1: 1152921504606846976 edges are beyond the limit"),
        (map(1, 100_000_000), "truncated"),
        (vec![tag(1), (u64::MAX, 64), (u64::MAX, 64)], "more than 63 bits"),
        (map(4, 7), "7"),
        (
            [vec![tag(7)], number(500)].concat(),
            "the codec tag 7.500 is unknown; the file needs a newer Bijecta",
        ),
        (vec![(1, 1)], "the first map has no size"),
        (vec![tag(0), (1, 4)], "data follows the end record"),
        ([vec![tag(5)], number(1 << 60), vec![tag(5)]].concat(), "is not a map"),
        (mesh(&[1 << 60, 0, 0]), "a face or vertex that does not exist"),
        (mesh(&[0, 1, 0, 1]), "vertex 0 is named before it exists"),
        (mesh(&[0, 0, 3, 1 << 60]), "truncated"),
        (mesh(&[0, 0, 4, 0]), "an adaptive code does not end where its length says"),
        (mesh(&[0, 0, 5]), "positions of kind 5"),
    ];
    for (fields, expected) in cases {
        assert_refused(read(&forge(&fields)), expected);
    }
    assert_refused(read(b"\x89BJM\x02"), "version is 2, not 1");
}

#[test]
fn only_the_codes_of_maps_are_accepted() {
    let len = Codec::General.code_len(3).unwrap() as usize;
    let outcomes = (0..1 << len).map(|code| read(&forge(&[tag(1), (3, 4), (code, len), tag(0)])));
    let (maps, refusals): (Vec<_>, Vec<_>) = outcomes.partition(Result::is_ok);
    assert_eq!(maps.len(), 54);
    assert!(refusals.into_iter().any(|error| error.unwrap_err().to_string().contains("balanced")));
}

#[test]
fn a_record_of_polygons_that_form_no_surface_is_coded_again() {
    let items = bijecta_map_io::read(&seal(&[0x1a, 0xb8, 0x80, 0x10, 0x12, 0x00])).unwrap();
    let [Item::Mesh(mesh)] = &items[..] else { panic!("not one mesh") };
    assert_refused(mesh.to_maps(), "degenerate");
    crate::meshes::assert_survives(mesh);
}
