use std::array::from_fn;

use bijecta_core::{Rng, Stream};
use proptest::prelude::*;

use super::float::Float;
use super::grid::{Grid, Radix};
use super::notation::Notation;
use super::real::Real;
use super::{BitWriter, Polygons, Positions, model, write};

const SIDE: u32 = 24;
const VERTICES: usize = (SIDE * SIDE) as usize;

fn polygons(faces: impl IntoIterator<Item = Vec<u32>>) -> Polygons {
    let mut polygons = Polygons::default();
    for face in faces {
        polygons.push(face.into_iter().map(Ok)).unwrap();
    }
    polygons
}

fn quadrangles() -> impl Iterator<Item = Vec<u32>> {
    let corners = (0..SIDE * (SIDE - 1)).filter(|v| v % SIDE != SIDE - 1);
    corners.map(|v| vec![v, v + 1, v + SIDE + 1, v + SIDE])
}

fn triangles() -> impl Iterator<Item = Vec<u32>> {
    quadrangles().flat_map(|q| [vec![q[0], q[1], q[2]], vec![q[0], q[2], q[3]]])
}

/// The vertices of [`quadrangles`], placed by their column and row.
fn sheet<T>(mut place: impl FnMut(f64, f64) -> [T; 3]) -> Vec<[T; 3]> {
    (0..SIDE * SIDE).map(|v| place((v % SIDE).into(), (v / SIDE).into())).collect()
}

/// A slanted sheet with coordinates from 1 to 8, each moved by up to 2^−8.
fn rough_sheet() -> Vec<[f64; 3]> {
    let mut rng = Stream::new(1, 0);
    sheet(|u, v| {
        let smooth = [1.1 + 0.17 * u + 0.03 * v, 2.0 - 0.02 * u + 0.21 * v, 1.5 + 0.1 * (u + v)];
        smooth.map(|x| x + rng.next_u64() as f64 / 2f64.powi(72))
    })
}

/// Checks that `points` come back, and gives the bits that each takes.
fn bits_per_vertex<T: Float>(points: &[[T; 3]], faces: &Polygons) -> f64 {
    let order: Vec<u32> = (0..points.len() as u32).collect();
    let code = model::encode(points, &order, faces).unwrap();
    let back = model::decode::<T>(&code, points.len(), faces).unwrap();
    let bits = |points: &[[T; 3]]| points.iter().map(|p| p.map(T::bits)).collect::<Vec<_>>();
    assert_eq!(bits(&back), bits(points));
    8.0 * code.len() as f64 / points.len() as f64
}

fn parsed(text: String) -> f64 {
    text.parse().unwrap()
}

#[test]
fn integer_arithmetic_rounds_as_the_parser_and_the_processor_do() {
    let mut rng = Stream::new(5, 0);
    for power in (-300..=300).cycle().take(30_000) {
        let digits = rng.next_u64() % 10u64.pow(1 + (rng.next_u64() % 15) as u32);
        let (text, x) = (format!("{digits}e{power}"), Real::of_units(digits as i64, 0));
        assert_eq!(f64::nearest(x.times_power_of_ten(power)), parsed(text.clone()), "{text}");
        assert_eq!(
            f32::nearest(x.times_power_of_ten(power)),
            text.parse::<f32>().unwrap(),
            "{text}"
        );

        let double = f64::from_bits(rng.next_u64());
        let tame = if double.abs() < 2f64.powi(300) { double } else { 0.0 };
        assert_eq!(f64::nearest(double.real()).to_bits(), tame.to_bits());
        assert_eq!(f32::nearest(double.real()).to_bits(), (tame as f32).to_bits());
    }
}

#[test]
fn a_grid_counts_its_numbers_in_order() {
    // Two digits down to tenths: 0.0 to 9.9, 10 to 99, and 100 to 990.
    let tenths = (0..100).chain((100..1000).step_by(10)).chain((1000..10_000).step_by(100));
    let notation = Notation::plain(Grid::new(Radix::Ten, 2, -1));
    for (index, tenths) in (0..).zip(tenths) {
        let x = parsed(format!("{tenths}e-1"));
        assert_eq!((notation.index(x.real()).0, notation.value::<f64>(index)), (index, x));
        assert_eq!((notation.index((-x).real()).0, notation.value::<f64>(!index)), (!index, -x));
    }
    for x in [0.0, 5e-324, 1e-310, f64::MIN_POSITIVE, 0.1, 1.0, 1e90] {
        assert_eq!(Notation::finest().index(x.real()).0, x.to_bits() as i64);
    }
}

/// The noise is 2^−8 wide. Each case gives the step of its notation, which fixes the entropy.
/// A parallelogram adds the noise of three more vertices, which costs 1.3 bits, and the border and
/// the learning cost about one more on so small a sheet.
#[test]
fn each_notation_costs_little_more_than_the_noise_in_its_steps() {
    const SINGLE_STEP: f64 = 1.0 / (1 << 22) as f64;
    type Typing = fn(f64) -> f64;
    let cases: [(Typing, f64); 11] = [
        (|x| parsed(format!("{x:.6}")), 1e-6),
        (|x| parsed(format!("{x:.4e}")), 1e-4),
        (|x| parsed(format!("{:.6e}", x * 1e-12)), 1e-6),
        (|x| parsed(format!("{x:.14e}")), 1e-14),
        (|x| (x * 4096.0).round() / 4096.0, 1.0 / 4096.0),
        (|x| (x * 1e5).round(), 1e-5),
        (|x| f64::from(x as f32), SINGLE_STEP),
        (|x| parsed(format!("{:.11e}", x as f32)), SINGLE_STEP),
        (|x| parsed(format!("{}", x as f32)), SINGLE_STEP),
        (|x| f64::from(parsed(format!("{x:.4}")) as f32), 1e-4),
        (|x| x, 2.0 * f64::EPSILON),
    ];
    for faces in [polygons(triangles()), polygons(quadrangles())] {
        for (case, (typed, step)) in cases.into_iter().enumerate() {
            let points: Vec<_> = rough_sheet().iter().map(|point| point.map(typed)).collect();
            let excess = bits_per_vertex(&points, &faces) / 3.0 - (1.0 / 256.0 / step).log2();
            assert!((0.0..3.0).contains(&excess), "case {case}: {excess} bits");
        }
    }
}

#[test]
fn decimals_in_singles_and_outliers_among_decimals_stay_cheap() {
    let faces = polygons(triangles());
    let mut points: Vec<_> =
        rough_sheet().iter().map(|point| point.map(|x| parsed(format!("{x:.4}")))).collect();
    let plain = bits_per_vertex(&points, &faces);
    let singles: Vec<_> = points.iter().map(|point| point.map(|x| x as f32)).collect();
    assert!(bits_per_vertex(&singles, &faces) < plain);

    let outliers = [f64::NAN, f64::INFINITY, -1e300, 5e-324, std::f64::consts::PI, 0.1 + 0.2];
    for (i, outlier) in outliers.into_iter().enumerate() {
        points[50 + 83 * i][i % 3] = outlier;
    }
    let each = (bits_per_vertex(&points, &faces) - plain) * VERTICES as f64 / outliers.len() as f64;
    assert!(each < 300.0, "{each} bits");
}

#[test]
fn what_repeats_is_paid_for_once() {
    let (points, faces) = (rough_sheet(), polygons(triangles()));
    let alone = bits_per_vertex(&points, &faces);

    // A mirror image, whose vertices come in the opposite order.
    let mirrored = points.iter().rev().map(|&[x, y, z]| [-x, y, z]);
    let both: Vec<_> = points.iter().copied().chain(mirrored).collect();
    let images = triangles().map(|face| face.iter().map(|v| 2 * SIDE * SIDE - 1 - v).collect());
    let image = 2.0 * bits_per_vertex(&both, &polygons(triangles().chain(images))) - alone;
    assert!(image < 5.0, "{image} bits");

    let soup: Vec<_> = faces.corners.iter().map(|&v| points[v as usize]).collect();
    let apart = polygons((0..soup.len() as u32).step_by(3).map(|v| vec![v, v + 1, v + 2]));
    let copy = bits_per_vertex(&soup, &apart) - alone * VERTICES as f64 / soup.len() as f64;
    assert!(copy < 8.0, "{copy} bits");

    // Eight values, in any order, have 9 bits for each vertex.
    let mut rng = Stream::new(2, 0);
    let few = sheet(|_, _| from_fn(|_| points[rng.next_u64() as usize % 8][0]));
    assert!(bits_per_vertex(&few, &faces) < 14.0);
}

#[test]
fn lattices_cost_next_to_nothing_with_or_without_faces() {
    for faces in [polygons(triangles()), polygons(quadrangles()), Polygons::default()] {
        let whole = bits_per_vertex(&sheet(|u, v| [u - 7.0, v, 0.0]), &faces);
        let sevenths = bits_per_vertex(&sheet(|u, v| [u / 7.0, 1.5, v / 7.0]), &faces);
        assert!(whole < 2.5 && sevenths < 6.0, "{whole} and {sevenths} bits");
    }
}

#[test]
fn noise_is_stored_raw_and_the_reported_bytes_are_those_written() {
    let mut rng = Stream::new(3, 0);
    let noise = sheet(|_, _| from_fn(|_| f64::from_bits(rng.next_u64())));
    let order: Vec<u32> = (0..SIDE * SIDE).collect();
    for (points, is_raw) in [(noise, true), (rough_sheet(), false)] {
        let mut bits = BitWriter::new(Vec::new());
        let faces = polygons(triangles());
        let reported = write(&mut bits, &Positions::Double(points), &order, &faces).unwrap();
        assert_eq!(reported == 24 * VERTICES as u64, is_raw);
        // The frame has 11 bytes, and the kind half of one.
        assert!((11..=12).contains(&(bits.finish().unwrap() - reported)));
    }
}

#[test]
fn changed_codes_give_an_error_or_all_the_points() {
    let faces = polygons(triangles().filter(|face| face.iter().all(|&v| v < 3 * SIDE)));
    let points = sheet(|u, v| [(u - 9.0) / 7.0, (v * u % 5.0).sqrt(), (u - 9.0) * (u - 9.0) + v]);
    let order: Vec<u32> = (0..4 * SIDE).collect();
    let code = model::encode(&points, &order, &faces).unwrap();
    let (mut rng, mut refused) = (Stream::new(4, 0), 0);
    for round in 0..4000 {
        // Every other round changes a notation.
        let mut changed = code.clone();
        let within = if round % 2 == 0 { 9 } else { code.len() };
        changed[rng.next_u64() as usize % within] = rng.next_u64() as u8;
        let lengths = [
            model::decode::<f64>(&changed, order.len(), &faces).map(|points| points.len()),
            model::decode::<f32>(&changed, order.len(), &faces).map(|points| points.len()),
        ];
        refused += usize::from(lengths[0].is_err());
        assert!(lengths.into_iter().flatten().all(|len| len == order.len()));
    }
    assert!(refused > 2000, "{refused}");
    assert!(model::decode::<f64>(&code[..code.len() / 2], order.len(), &faces).is_err());
    assert!(model::decode::<f64>(&code, 100_000, &faces).is_err());
}

/// Any bits, the edges of the range, and decimals, some of them a unit in the last place off.
fn awkward<T: Float>() -> impl Strategy<Value = u64> {
    let edges =
        [0.0, 5e-324, 1e-45, 1e-38, 1.0, 1e22, 3.5e38, 2f64.powi(299), 2f64.powi(299) * 1.999];
    let edge = prop::sample::select(edges.to_vec());
    let decimal = (0..100_000, -30..30).prop_map(|(m, e)| parsed(format!("{m}e{e}")));
    let tame = (0..3000).prop_map(|m| f64::from(m) / 100.0);
    let near = (prop_oneof![edge, decimal, tame], -3..4i64, any::<bool>());
    let near = near.prop_map(|(x, off, flip)| {
        T::nearest(x.real()).bits().wrapping_add_signed(off / 2) ^ if flip { T::SIGN } else { 0 }
    });
    prop_oneof![1 => any::<u64>(), 1 => T::INFINITE - 2..T::INFINITE + 2, 12 => near]
}

/// Takes coordinates from `values`, so that they repeat, and makes any polygons at all.
fn check_soup<T: Float>(values: &[u64], picks: &[[usize; 3]], faces: &[Vec<u32>]) {
    let points: Vec<_> =
        picks.iter().map(|pick| pick.map(|i| T::with_bits(values[i % values.len()]))).collect();
    let faces = faces.iter().map(|face| face.iter().map(|v| v % points.len() as u32).collect());
    bits_per_vertex(&points, &polygons(faces));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bits_on_any_polygons_come_back(
        doubles in prop::collection::vec(awkward::<f64>(), 1..40),
        singles in prop::collection::vec(awkward::<f32>(), 1..40),
        picks in prop::collection::vec(any::<[usize; 3]>(), 1..30),
        faces in prop::collection::vec(prop::collection::vec(0..30u32, 3..6), 0..40),
    ) {
        check_soup::<f64>(&doubles, &picks, &faces);
        check_soup::<f32>(&singles, &picks, &faces);
    }
}
