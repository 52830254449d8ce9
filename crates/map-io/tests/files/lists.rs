//! Many small maps in one `.bjm` file: lists, and the choice among codecs.

use std::io::{self, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};

use bijecta_core::{Family, Rng, Stream};
use bijecta_map_io::bjm::{Encoder, Summary};
use bijecta_map_io::{Format, Item, PlanarMap, Reader, Writer, read};
use bijecta_maps::{Codec, PlanarMaps, Quadrangulations, QuarticMaps, Triangulations};

use crate::bjm::{forge, number, seal, tag};
use crate::{TETRAHEDRON, all_maps, assert_refused, draw, items, mesh, write};

/// The file of `maps`, which is checked to give them back.
#[track_caller]
fn encode(maps: &[PlanarMap]) -> (Vec<u8>, Summary) {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file);
    for map in maps {
        encoder.write_map(map).unwrap();
    }
    let summary = encoder.finish().unwrap();
    assert!(read(&file).unwrap() == items(maps.iter().cloned()));
    (file, summary)
}

fn random_maps(edges: usize, count: u64) -> Vec<PlanarMap> {
    (0..count).map(|seed| draw(PlanarMaps::with_edges(edges), seed)).collect()
}

fn repeated(maps: &[PlanarMap], times: usize) -> Vec<PlanarMap> {
    maps.iter().cycle().take(times * maps.len()).cloned().collect()
}

/// The bytes of a file of one block that gives each map the first of the tags 4, 2, 3 and 1.
fn size_by_short_tags(maps: &[PlanarMap]) -> u64 {
    let codecs = [Codec::Triangulation, Codec::Quartic, Codec::Quadrangulation, Codec::General];
    let (mut bits, mut latest) = (4, None);
    for map in maps {
        let (codec, (code, _)) =
            codecs.into_iter().find_map(|codec| Some((codec, codec.encode(map).ok()?))).unwrap();
        let kind = Some((codec, map.edge_count()));
        let header = if kind == latest { 1 } else { 4 + 4 * number(map.edge_count() as u64).len() };
        (bits, latest) = (bits + header + code.len(), kind);
    }
    11 + bits.div_ceil(8) as u64
}

#[test]
fn every_small_map_comes_back_from_a_list() {
    let mut maps = all_maps(5);
    maps.extend(Triangulations::with_vertices(8).unwrap().iter());
    maps.extend(QuarticMaps::with_vertices(4).unwrap().iter());
    maps.push(PlanarMap::default());
    let (_, summary) = encode(&maps);
    assert_eq!(summary.predicted_maps, maps.len() as u64);
    assert!(summary.bytes < size_by_short_tags(&maps));
}

#[test]
fn maps_that_are_alike_go_below_their_bound() {
    let maps = repeated(&[1, 2, 3].map(|seed| draw(Triangulations::with_vertices(20), seed)), 100);
    let (_, summary) = encode(&maps);
    let [family] = summary.families[..] else { panic!("{summary:?}") };
    assert_eq!((family.codec, family.maps), (Codec::Triangulation, 300));
    assert_eq!(summary.least_bits, 300.0 * Codec::Triangulation.least_bits(54));
    assert!(8.0 * (summary.bytes as f64) < summary.least_bits / 10.0, "{summary:?}");
}

/// The random maps have long rings. Together the maps need two records.
#[test]
fn lists_take_maps_up_to_their_limit() {
    let star: Vec<u32> = (0..2048).map(|d| if d % 2 == 0 { (d + 2) % 2048 } else { d }).collect();
    let star = PlanarMap::from_next(star).unwrap();
    let largest = [random_maps(1024, 2), vec![star.dual(), star]].concat();
    assert_eq!(encode(&repeated(&largest, 36)).1.predicted_maps, 144);
    assert_eq!(encode(&repeated(&random_maps(1025, 1), 9)).1.predicted_maps, 0);
}

#[test]
fn a_list_that_is_not_written_teaches_nothing() {
    let (list, large) = (repeated(&all_maps(3), 30), random_maps(1025, 1));
    let maps = [&list[..], &large, &random_maps(100, 2), &large, &list].concat();
    assert_eq!(encode(&maps).1.predicted_maps, 2 * list.len() as u64);
}

#[test]
fn meshes_and_joined_files_keep_their_place_among_lists() {
    let list = items(repeated(&all_maps(2), 20));
    let mesh = read(&write(&[Item::Mesh(mesh(4, TETRAHEDRON))], Format::Bjm).unwrap()).unwrap();
    let contents = [&list[..], &mesh, &list].concat();
    let file = write(&contents, Format::Bjm).unwrap();
    assert_eq!(read(&file.repeat(2)).unwrap(), [&contents[..], &contents].concat());
}

#[test]
fn further_codecs_and_lists_never_lengthen_a_file() {
    let mut rng = Stream::new(1, 0);
    for round in 0..200 {
        let mut maps = Vec::new();
        for _ in 0..round % 12 {
            let (size, seed) = (1 + round / 25, rng.next_u64());
            maps.push(match seed % 32 {
                0 => draw(PlanarMaps::with_edges(1025), seed),
                1..8 => draw(QuarticMaps::with_vertices(3 * size), seed),
                8..12 => draw(Quadrangulations::with_faces(3 * size), seed),
                12..16 => draw(Triangulations::with_vertices(2 + 2 * size), seed),
                16..20 => draw(Triangulations::with_vertices(2 + 2 * size), seed).dual(),
                _ => draw(PlanarMaps::with_edges(6 * size), seed),
            });
        }
        assert!(encode(&maps).1.bytes <= size_by_short_tags(&maps), "round {round}");
    }
    let maps = random_maps(500, 60);
    let (_, summary) = encode(&maps);
    assert_eq!((summary.bytes, summary.predicted_maps), (size_by_short_tags(&maps), 0));
}

#[test]
fn a_shorter_code_is_passed_over_where_its_header_costs_more() {
    let mut maps = random_maps(6, 5);
    maps[2] = draw(QuarticMaps::with_vertices(3), 1);
    assert!(encode(&maps).1.bytes < size_by_short_tags(&maps));
}

/// A stream that refuses its first write only.
struct Hiccup(bool);

impl Write for Hiccup {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if std::mem::take(&mut self.0) { Err(io::Error::other("hiccup")) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_failed_or_dropped_encoder_leaves_no_file_that_passes_for_whole() {
    let (small, large) = (&all_maps(1)[1], &random_maps(150_000, 1)[0]);
    let mut encoder = Encoder::new(Hiccup(true));
    assert_refused(encoder.write_map(large), "hiccup");
    assert_refused(encoder.write_map(small), "an earlier write failed");
    assert_refused(encoder.finish(), "an earlier write failed");

    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file);
    encoder.write_map(large).and_then(|()| encoder.write_map(small)).unwrap();
    drop(encoder);
    assert_refused(read(&file), "truncated");
}

const _: fn() = || {
    fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    has_auto_traits::<(Encoder<Vec<u8>>, Writer<Vec<u8>>, Reader<&[u8]>, Summary)>();
};

/// A file of one list record, with sound checksums.
fn forge_list(maps: u64, edges: u64, code: &[u8]) -> Vec<u8> {
    let mut fields = vec![tag(7)];
    fields.extend([0, maps, edges, code.len() as u64].into_iter().flat_map(number));
    fields.extend(code.iter().map(|&byte| (byte.into(), 8)));
    fields.push(tag(0));
    forge(&fields)
}

#[test]
fn lists_that_lie_are_refused() {
    assert_refused(read(&forge_list(1 << 62, 1 << 62, &[0])), "beyond the limit of 131072");
    assert_refused(read(&forge_list(1, 1 << 17, &[0])), "beyond the limit of 131072");
    assert_refused(read(&forge_list(1, 5, &[0; 20])), "beyond the limit of 1024 edges");
    assert_refused(read(&forge_list(1, 5, &[0xfe; 20])), "impossible size");
    assert_refused(read(&forge_list(0, 5, &[0])), "do not have the 5 edges");
    assert_refused(read(&forge_list(0, 0, &[0, 0])), "does not end where its length says");
    let endless = [vec![tag(7)], number(0), number(1), number(1), number(1 << 60)].concat();
    assert_refused(read(&forge(&endless)), "truncated");
}

#[test]
fn no_change_to_a_list_makes_the_reader_panic() {
    let (file, summary) = encode(&repeated(&random_maps(14, 8), 6));
    assert_eq!(summary.predicted_maps, 48);
    let records = &file[7..file.len() - 4];
    let mut refusals = 0;
    for bit in 0..8 * records.len() {
        let mut changed = records.to_vec();
        changed[bit / 8] ^= 1 << (bit % 8);
        refusals += usize::from(read(&seal(&changed)).is_err());
    }
    assert!(refusals > 7 * records.len());
}
