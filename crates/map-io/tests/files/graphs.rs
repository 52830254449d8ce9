//! graph6, sparse6 and PD codes as they are written, against their definitions.

use bijecta_core::Family;
use bijecta_map_io::{Format, PlanarMap};
use bijecta_maps::{PlanarMaps, QuarticMaps, Triangulations};

use crate::{all_maps, assert_refused, draw, read_map, write_map};

fn line(map: &PlanarMap, format: Format) -> String {
    String::from_utf8(write_map(map, format).unwrap()).unwrap()
}

/// The number of vertices of a nauty line, and the bits that follow.
fn unpack(line: &str) -> (usize, Vec<usize>) {
    let sextets = line.trim_start_matches(':').trim_end().bytes().map(|b| usize::from(b - 63));
    let bits: Vec<usize> = sextets.flat_map(|x| (0..6).rev().map(move |i| x >> i & 1)).collect();
    let size = if value(&bits[..6]) < 63 { 0..6 } else { 6..24 };
    (value(&bits[size.clone()]), bits[size.end..].to_vec())
}

fn value(bits: &[usize]) -> usize {
    bits.iter().fold(0, |value, bit| 2 * value + bit)
}

fn sparse6_edges(line: &str) -> Vec<[usize; 2]> {
    let (vertices, bits) = unpack(line);
    let width = (0..).find(|width| 1 << width >= vertices).unwrap();
    let (mut edges, mut v) = (Vec::new(), 0);
    for item in bits.chunks_exact(1 + width) {
        v += item[0];
        match value(&item[1..]) {
            x if x > v => v = x,
            x if v < vertices => edges.push([v, x]),
            _ => {}
        }
    }
    edges
}

/// The edges of `map` in the numbering of its files, the greater end first.
fn edges(map: &PlanarMap) -> Vec<[usize; 2]> {
    let file = write_map(map, Format::Text).unwrap();
    let mut reader = bijecta_map_io::Reader::new(&file[..]).unwrap();
    reader.next();
    let order = reader.vertex_order().unwrap();
    let new = |old| order.iter().position(|&vertex| vertex as usize == old).unwrap();
    let ends = map.canonical().edges().map(|(a, b)| (new(a), new(b)));
    let mut edges: Vec<_> = ends.map(|(a, b)| [a.max(b), a.min(b)]).collect();
    edges.sort_unstable();
    edges
}

#[test]
fn sparse6_keeps_loops_and_multiple_edges() {
    let large = [30, 120, 500].map(|edges| draw(PlanarMaps::with_edges(edges), 1));
    for map in all_maps(4).into_iter().chain(large) {
        assert_eq!(sparse6_edges(&line(&map, Format::Sparse6)), edges(&map), "{map}");
    }
}

#[test]
fn graph6_is_the_adjacency_matrix() {
    assert_eq!(line(&read_map("4 bcd,adc,abd,acb"), Format::Graph6), "C~\n");
    for vertices in [5, 62, 63, 200] {
        let map = draw(Triangulations::with_vertices(vertices), 1);
        let (found, bits) = unpack(&line(&map, Format::Graph6));
        let pairs = (0..found).flat_map(|v| (0..v).map(move |w| [v, w]));
        let present = pairs.zip(bits).filter(|&(_, bit)| bit == 1).map(|(pair, _)| pair);
        assert_eq!((found, present.collect::<Vec<_>>()), (vertices, edges(&map)));
    }
    assert_refused(write_map(&read_map("1 aa"), Format::Graph6), "a loop; use sparse6");
    assert_refused(write_map(&read_map("2 bb,aa"), Format::Graph6), "a multiple edge");
}

#[test]
fn a_pd_code_is_an_alternating_diagram_of_its_map() {
    let small =
        (1..=4).flat_map(|n| QuarticMaps::with_vertices(n).unwrap().iter().collect::<Vec<_>>());
    for map in small.chain([draw(QuarticMaps::with_vertices(300), 1)]) {
        let crossings: Vec<[u32; 4]> = serde_json::from_str(&line(&map, Format::Pd)).unwrap();
        // An edge is under at one end and over at the other, which names its two darts.
        let darts = |x: &[u32; 4]| [0, 1, 2, 3].map(|i| 2 * (x[i] - 1) + i as u32 % 2);
        let rotations: Vec<[u32; 4]> = crossings.iter().map(darts).collect();
        assert_eq!(PlanarMap::from_rotations(&rotations).unwrap(), map);
        assert_eq!(crossings[0][2], 1);

        // Along a strand each number is followed by the next, or by the strand's first.
        let mut first = 1;
        for edge in 1..=2 * crossings.len() as u32 {
            let pass = |from, to| {
                let joins =
                    |x: &[u32; 4]| [[x[0], x[2]], [x[1], x[3]], [x[3], x[1]]].contains(&[from, to]);
                crossings.iter().any(joins)
            };
            if !pass(edge, edge + 1) {
                assert!(pass(edge, first), "{crossings:?}");
                first = edge + 1;
            }
        }
    }
}

#[test]
fn pd_codes_have_two_spellings_and_need_degree_four() {
    let trefoil = read_map("3 bbcc,acca,abba");
    assert_eq!(line(&trefoil, Format::Pd), "[[6,4,1,3],[4,2,5,1],[2,6,3,5]]\n");
    assert_eq!(line(&trefoil, Format::PdAtlas), "PD[X[6,4,1,3], X[4,2,5,1], X[2,6,3,5]]\n");
    assert_refused(write_map(&read_map("2 b,a"), Format::Pd), "a vertex has degree 1");
}
