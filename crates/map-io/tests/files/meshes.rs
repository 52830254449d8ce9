//! Meshes through the `.bjm` file, and as maps.

use std::collections::BTreeSet;

use bijecta_core::testing::seeded;
use bijecta_core::{Stream, random};
use bijecta_map_io::bjm::{Encoder, Summary};
use bijecta_map_io::{Error, Format, Item, Mesh, Positions};
use bijecta_maps::Triangulations;
use proptest::prelude::*;

use crate::{
    TETRAHEDRON, all_maps, assert_refused, draw, grid, mesh, read_map, read_mesh, write, write_map,
};

/// Asserts that `mesh` is decoded as itself, renumbered as the encoder says.
#[track_caller]
pub fn assert_survives(mesh: &Mesh) -> Summary {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file);
    let order = encoder.write_mesh(mesh).unwrap();
    let summary = encoder.finish().unwrap();
    let back = read_mesh(&file);

    let faces: Vec<&[u32]> = mesh.faces().collect();
    for (old, count) in [(&order.vertices, mesh.vertex_count()), (&order.faces, faces.len())] {
        assert_eq!(old.len(), count);
        assert!(old.iter().copied().collect::<BTreeSet<_>>().into_iter().eq(0..count as u32));
    }
    let old = order.vertices.iter().map(|&vertex| vertex as usize);
    let moved = match mesh.positions() {
        Positions::Double(points) => Positions::Double(old.map(|vertex| points[vertex]).collect()),
        other => other.clone(),
    };
    assert_eq!((back.positions(), back.faces().len()), (&moved, faces.len()));
    for (face, &old) in back.faces().zip(&order.faces) {
        let face: Vec<u32> = face.iter().map(|&vertex| order.vertices[vertex as usize]).collect();
        assert_eq!(face.len(), faces[old as usize].len());
        assert!(faces[old as usize].repeat(2).windows(face.len()).any(|turned| turned == face));
    }
    summary
}

pub fn triangles(vertices: usize, seed: u64) -> Vec<Vec<u32>> {
    let closed = Mesh::from_map(&draw(Triangulations::with_vertices(vertices), seed)).unwrap();
    closed.faces().map(<[u32]>::to_vec).collect()
}

#[test]
fn odd_shapes_survive() {
    assert_survives(&mesh(0, [[0; 3]; 0]));
    assert_survives(&mesh(3, [[0; 3]; 0]));
    assert_survives(&mesh(5, [[4, 1, 2]]));
    assert_survives(&mesh(3, [[0, 1, 2], [2, 1, 0]]));
    assert_survives(&mesh(300, [Vec::from_iter(0..300)]));
    // A bow tie, two tetrahedra with a common vertex, and a ring cut open along one edge.
    assert_survives(&mesh(5, [[0, 1, 2], [0, 3, 4]]));
    assert_survives(&mesh(7, [TETRAHEDRON, TETRAHEDRON.map(|face| face.map(|v| v + 3))].concat()));
    assert_survives(&mesh(6, [[0, 1, 2, 0, 3, 5, 4, 3]]));
    // A ring of quadrangles whose two holes have odd length.
    assert_survives(&mesh(6, [[0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]]));
    assert_survives(&mesh(9, grid(2)).without_positions());
}

proptest! {
    #![proptest_config(seeded!(200))]

    /// Leaving faces out makes holes, components, pinched vertices and unused ones.
    #[test]
    fn any_part_of_a_surface_survives(kind in 0..3, percent in 1..=100_u64, seed: u64) {
        let mut faces = match kind {
            0 => triangles(49, seed),
            1 => grid(6).into_iter().map(Vec::from).collect(),
            _ => {
                let dual = draw(Triangulations::with_vertices(26), seed).dual();
                Mesh::from_map(&dual).unwrap().faces().map(<[u32]>::to_vec).collect()
            }
        };
        let rng = &mut Stream::new(seed, 1);
        faces.retain(|_| random::below(rng, 100) < percent);
        faces.sort_by_cached_key(|_| random::below(rng, 1000));
        faces.iter_mut().flatten().for_each(|vertex| *vertex = *vertex * 10 % 49);
        assert_survives(&mesh(49, faces));
    }
}

#[test]
fn holes_do_not_cost_the_shorter_codes() {
    let mut faces = triangles(5000, 1);
    faces.retain(|face| face.iter().all(|vertex| vertex % 1000 != 0));
    let summary = assert_survives(&mesh(5000, faces).without_positions());
    assert!(summary.bytes * 8 < 5000 * 34 / 10, "{summary:?}");
    let summary = assert_survives(&mesh(101 * 101, grid(100)).without_positions());
    assert!(summary.bytes * 8 < summary.edges * 19 / 10, "{summary:?}");
}

/// A surface of this genus: the boundary of a slab of 2g + 1 by 3 cubes with g of them missing.
pub fn handles(genus: i32) -> Mesh {
    let is_solid = |[x, y, z]: [i32; 3]| {
        (0..=2 * genus).contains(&x) && (0..3).contains(&y) && z == 0 && (x % 2, y) != (1, 1)
    };
    let mut faces = Vec::new();
    for cube in
        (0..=2 * genus).flat_map(|x| (0..3).map(move |y| [x, y, 0])).filter(|&c| is_solid(c))
    {
        for (axis, side) in (0..3).flat_map(|axis| [(axis, 0), (axis, 1)]) {
            let mut beyond = cube;
            beyond[axis] += 2 * side - 1;
            let corner = |(a, b)| {
                let (mut point, (a, b)) = (cube, if side == 1 { (a, b) } else { (b, a) });
                point[axis] += side;
                point[(axis + 1) % 3] += a;
                point[(axis + 2) % 3] += b;
                (8 * point[0] + 2 * point[1] + point[2]) as u32
            };
            faces.extend((!is_solid(beyond)).then(|| [(0, 0), (1, 0), (1, 1), (0, 1)].map(corner)));
        }
    }
    mesh(16 * (genus as u32 + 1), faces)
}

#[test]
fn what_is_not_planar_is_coded_but_has_no_maps() {
    assert_survives(&handles(0));
    let cases = [
        (handles(3), "the component of face 0 has genus 3"),
        (mesh(32, handles(1).faces().skip(1)), "has genus 1"),
        (mesh(41, [[12, 40, 0], [40, 12, 1], [12, 40, 2]]), "edge 12–40 lies on three faces"),
        (
            mesh(4, [[0, 1, 2], [1, 2, 3]]),
            "orientation: faces 0 and 1 run the same way along edge 1–2",
        ),
        (mesh(3, [[0, 1, 2], [0, 1, 1]]), "lies on three faces"),
        (mesh(3, [[0, 1, 1, 2]]), "face 0 is degenerate: it has vertex 1 twice in a row"),
        (
            read_mesh("v 0 0 0\nv 0 0 1\nv 0 1 0\nf 1 2 3\nf 1 2 3"),
            "faces 1 and 2 run the same way along edge 1–2",
        ),
    ];
    for (mesh, expected) in cases {
        assert_survives(&mesh);
        assert_refused(mesh.to_maps(), expected);
    }
}

#[test]
fn only_a_closed_mesh_in_one_piece_is_a_map() {
    let twice = |shift| [TETRAHEDRON, TETRAHEDRON.map(|face| face.map(|v| v + shift))].concat();
    let cases = [
        (mesh(4, &TETRAHEDRON[1..]), "a hole", 1),
        (mesh(5, TETRAHEDRON), "an unused vertex", 1),
        (mesh(8, twice(4)), "several components", 2),
        (mesh(1, [[0; 3]; 0]), "no face", 0),
    ];
    for (mesh, expected, components) in cases {
        assert_eq!(mesh.to_maps().unwrap(), vec![read_map("4 bcd,adc,abd,acb"); components]);
        assert_refused(write(&[Item::Mesh(mesh)], Format::EdgeCode), expected);
    }
}

#[test]
fn faces_are_counter_clockwise_and_on_the_left_of_the_root() {
    let pyramid = mesh(5, [&[0, 1, 2, 3][..], &[1, 0, 4], &[2, 1, 4], &[3, 2, 4], &[0, 3, 4]]);
    let map = pyramid.to_map().unwrap();
    let root = map.root().unwrap();
    assert_eq!((map.around_face(root ^ 1).count(), map.around_face(root).count()), (4, 3));
}

#[test]
fn every_simple_map_comes_back_from_a_mesh_file() {
    let large = draw(Triangulations::with_vertices(500), 1);
    for map in all_maps(5).into_iter().chain([large.clone().dual(), large]) {
        let ends: BTreeSet<_> =
            map.edges().filter(|(a, b)| a != b).map(|(a, b)| (a.min(b), a.max(b))).collect();
        if ends.len() < map.edge_count().max(2) {
            assert!(matches!(write_map(&map, Format::Obj), Err(Error::Unfit(_))), "{map}");
            continue;
        }
        for format in [Format::Obj, Format::Off, Format::Ply, Format::PlyBinary] {
            let mesh = read_mesh(write_map(&map, format).unwrap());
            assert_eq!(mesh.to_map().unwrap(), map);
            let Positions::Double(points) = mesh.positions() else { panic!("no positions") };
            let distinct: BTreeSet<_> =
                points.iter().map(|p| p.map(|x| (x * 1e6) as i64)).collect();
            assert_eq!(distinct.len(), map.vertex_count());
            assert!(points.iter().all(|[x, y, z]| (x * x + y * y + z * z - 1.0).abs() < 1e-12));
        }
    }
}
