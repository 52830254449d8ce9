//! The adaptive code for meshes: any polygons come back, regular ones in few bits, and no bytes
//! upset its reader.

use bijecta_core::testing::seeded;
use bijecta_core::{Stream, random};
use bijecta_map_io::{Format, Item, Mesh, Positions, read};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::bjm::{forge, number, seal, tag};
use crate::meshes::{assert_survives, handles, triangles};
use crate::{TETRAHEDRON, assert_refused, grid, mesh, read_mesh, write};

type Faces = Vec<Vec<u32>>;

fn bare(faces: &Faces) -> Mesh {
    let vertices = faces.iter().flatten().max().map_or(0, |&last| last as usize + 1);
    Mesh::new(Positions::Unknown(vertices), faces).unwrap()
}

/// The size of the whole file, once it has been checked.
#[track_caller]
fn bytes(faces: &Faces) -> u64 {
    assert_survives(&bare(faces)).bytes
}

/// A torus of squares, or with a `twist` a Klein bottle.
fn squares(side: u32, twist: bool) -> Faces {
    let vertex = |row: u32, column: u32| {
        let column = if twist && row == side { side - column } else { column };
        row % side * side + column % side
    };
    let square = |i: u32| {
        let corners = [(0, 0), (0, 1), (1, 1), (1, 0)];
        corners.map(|(down, right)| vertex(i / side + down, i % side + right)).to_vec()
    };
    (0..side * side).map(square).collect()
}

fn halved(squares: &Faces) -> Faces {
    squares.iter().flat_map(|s| [vec![s[0], s[1], s[2]], vec![s[0], s[2], s[3]]]).collect()
}

fn reversed(face: &[u32]) -> Vec<u32> {
    face.iter().rev().copied().collect()
}

/// Gives some face a flaw of the `kind` from 0 to 6.
fn spoil(faces: &mut Faces, kind: u64, rng: &mut Stream) {
    let mut any_face = || random::below(rng, faces.len() as u64) as usize;
    let (i, other) = (any_face(), any_face());
    let (face, far) = (faces[i].clone(), faces[other][0]);
    match kind {
        0 => drop(faces.swap_remove(i)),
        1 => faces[i].reverse(),
        2 => faces.push(face),
        3 => faces.push(reversed(&face)),
        4 => faces.push(vec![face[0], face[0], face[1]]),
        5 => faces.push(vec![face[0], face[1], far]),
        _ => faces.iter_mut().flatten().filter(|v| **v == face[0]).for_each(|v| *v = far),
    }
}

proptest! {
    #![proptest_config(seeded!(300))]

    /// With few vertices nearly every edge is crowded, and with many nearly every vertex is pinched.
    #[test]
    fn any_polygons_survive(vertices in 1..30_u32, mut faces in vec(vec(0..1000_u32, 3..7), 0..40)) {
        faces.iter_mut().flatten().for_each(|vertex| *vertex %= vertices);
        assert_survives(&mesh(vertices, faces));
    }

    #[test]
    fn any_flaws_in_a_surface_survive(surface in 0..5, flaws in vec(0..7_u64, 0..20), seed: u64) {
        let mut faces = match surface {
            0 => triangles(40, seed),
            1 => squares(6, true),
            2 => halved(&squares(5, false)),
            3 => handles(2).faces().map(<[u32]>::to_vec).collect(),
            _ => grid(6).into_iter().map(Vec::from).collect(),
        };
        let rng = &mut Stream::new(seed, 1);
        flaws.into_iter().for_each(|kind| spoil(&mut faces, kind, rng));
        faces.sort_by_cached_key(|_| random::below(rng, 1000));
        bytes(&faces);
    }
}

#[test]
fn regular_meshes_of_any_shape_take_a_few_bytes() {
    const N: u32 = 2000;
    let torus = halved(&squares(40, false));
    let cases: [(&str, Faces); 10] = [
        ("torus", squares(50, false)),
        ("Klein bottle", halved(&squares(30, true))),
        ("grid", grid(50).into_iter().map(Vec::from).collect()),
        ("two-sided", torus.iter().flat_map(|face| [face.clone(), reversed(face)]).collect()),
        (
            "tetrahedra",
            (0..N).map(|i| TETRAHEDRON[i as usize % 4].map(|v| v + i / 4 * 4).into()).collect(),
        ),
        ("loose triangles", (0..N).map(|i| vec![3 * i, 3 * i + 1, 3 * i + 2]).collect()),
        ("wheel", (0..N).map(|i| vec![N, i, (i + 1) % N]).collect()),
        ("one face often", vec![vec![0, 1, 2]; N as usize]),
        ("one long face", vec![(0..N).collect()]),
        ("unused vertices", vec![vec![0, 1, N]]),
    ];
    for (name, faces) in cases {
        let bytes = bytes(&faces);
        assert!(bytes < 100, "{name}: {bytes} bytes");
    }
}

#[test]
fn a_flaw_costs_a_few_bytes() {
    const FLAWS: u64 = 20;
    let sound = halved(&squares(30, false));
    let before = bytes(&sound);
    for (kind, most) in [3, 3, 3, 3, 7, 9, 4].into_iter().enumerate() {
        let (mut faces, rng) = (sound.clone(), &mut Stream::new(1, kind as u64));
        (0..FLAWS).for_each(|_| spoil(&mut faces, kind as u64, rng));
        let more = bytes(&faces) - before;
        assert!(more <= most * FLAWS, "flaws of kind {kind} take {more} bytes");
    }
}

#[test]
fn a_random_triangulation_keeps_the_guarantee() {
    // The triangulation's own code takes 3.2452 bits for each vertex, and degrees take 10% more.
    assert!(8 * bytes(&triangles(4000, 1)) < 4000 * 33 / 10);
}

#[test]
fn a_closed_mesh_keeps_its_rooted_map() {
    let wheel = (0..300).flat_map(|i| [vec![i, (i + 1) % 300, 300], vec![(i + 1) % 300, i, 301]]);
    let mut faces: Faces = wheel.collect();
    // Three faces in place of one leave the map no symmetry to hide another root behind.
    faces.splice(10..11, [vec![5, 6, 302], vec![6, 300, 302], vec![300, 5, 302]]);
    let file = write(&[Item::Mesh(bare(&faces))], Format::Bjm).unwrap();
    assert!(file.len() < 60, "the adaptive code is the shorter one");
    assert_eq!(read_mesh(file).to_map().unwrap(), bare(&faces).to_map().unwrap());
}

/// A file with an adaptive mesh of these nine numbers and this code, without positions.
fn record(numbers: [u64; 9], code: &[u8]) -> Vec<u8> {
    let mut fields = vec![tag(6)];
    fields.extend(numbers.into_iter().chain([code.len() as u64]).flat_map(number));
    fields.extend(code.iter().map(|&byte| (byte.into(), 8)));
    forge(&[fields, number(0), vec![tag(0)]].concat())
}

#[test]
fn false_promises_are_refused() {
    let cases = [
        ([1 << 40, 3, 0, 6, 0, 0, 0, 0, 0], "beyond the limit"),
        ([3, 3, 0, 2, 0, 0, 0, 1_000_000_000, 0], "1000000003 vertices are beyond the limit"),
        ([3, 7, 0, 2, 0, 0, 0, 0, 0], "contradict"),
        ([3, 3, 0, 2, 0, 0, 4, 0, 0], "contradict"),
        ([3, 3, 0, 0, 0, 0, 0, 0, 0], "contradict"),
        ([3, 3, 0, 7, 0, 0, 0, 0, 0], "exceeds its stated size"),
        ([0, 0, 0, 1, 0, 0, 0, 0, 0], "does not end where its length says"),
    ];
    for (numbers, expected) in cases {
        assert_refused(read(&record(numbers, &[0xf0, 0, 0])), expected);
    }
    // The largest promise needs more than 200 GB.
    if bijecta_core::memory::available().is_some_and(|bytes| bytes < 100 << 30) {
        let most = 1_000_000_000;
        assert_refused(read(&record([most, most, 0, 6, 0, 0, 0, 0, 0], &[0])), "MB of memory");
    }
}

#[test]
fn every_changed_bit_is_survived() {
    let (mut faces, rng) = (squares(4, true), &mut Stream::new(2, 0));
    (0..7).for_each(|kind| spoil(&mut faces, kind, rng));
    let file = write(&[Item::Mesh(bare(&faces))], Format::Bjm).unwrap();
    let body = &file[7..file.len() - 4];
    let mut refused = 0;
    for bit in 0..8 * body.len() {
        let mut changed = body.to_vec();
        changed[bit / 8] ^= 1 << (bit % 8);
        refused += usize::from(read(&seal(&changed)).is_err());
    }
    assert!(refused > 4 * body.len(), "{refused} of {} bits", 8 * body.len());
}

proptest! {
    #![proptest_config(seeded!(2000))]

    #[test]
    fn any_code_is_survived(
        edges in 0..40_u64,
        vertices in 0..30_u64,
        rest in prop::array::uniform7(0..5_u64),
        code in vec(any::<u8>(), 0..30),
    ) {
        let mut numbers = [edges, vertices, 0, 0, 0, 0, 0, 0, 0];
        numbers[2..].copy_from_slice(&rest);
        if let Ok([Item::Mesh(mesh)]) = read(&record(numbers, &code)).as_deref() {
            assert_survives(mesh);
        }
    }
}
