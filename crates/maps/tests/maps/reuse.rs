//! Drawing into an object, for the words and the trees as well as the maps.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use bijecta_maps::{Error, Family, PlanarMaps, Quadrangulations, QuarticMaps, Stream};
use bijecta_trees::{BinaryTrees, LabelledTrees, PhylogeneticTrees, PlaneTrees, UnaryBinaryTrees};
use bijecta_words::walks;
use bijecta_words::{
    Derangements, DyckPrefixes, DyckWords, LineWalks, MotzkinPrefixes, MotzkinWords, Permutations,
    Shuffles,
};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller keeps the contract of this very method.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

/// One object goes through several sizes. At each, it may grow during the first draws.
#[track_caller]
fn check<F: Family>(first_draws: u64, family: impl Fn(usize) -> Result<F, Error>) {
    let mut object = family(7).unwrap().sample(&mut Stream::new(0, 0));
    for size in [1, 10, 31, 32, 64, 1000, 20_000, 3] {
        let family = family(size).unwrap();
        for index in 0..first_draws + 10 {
            let (rng, twin) = (&mut Stream::new(1, index), &mut Stream::new(1, index));
            let before = ALLOCATIONS.get();
            family.sample_into(rng, &mut object);
            assert!(index < first_draws || ALLOCATIONS.get() == before, "size {size}");
            assert!(object == family.sample(twin) && rng == twin, "size {size}");
        }
    }
}

#[test]
fn words_are_drawn_over_others_with_no_allocation() {
    check(1, DyckWords::with_semilength);
    check(1, DyckPrefixes::with_length);
    check(1, |n| DyckPrefixes::with_length_and_height(2 * n, 2));
    check(1, LineWalks::with_length);
    check(1, Permutations::with_length);
    check(1, |n| Derangements::with_length(n + 1));
    check(1, |n| Shuffles::with_letters([('a', n), ('b', 2), ('c', n), ('d', 1), ('e', n)]));
    // The numbers of slopes vary, and with them the working space.
    check(5, MotzkinWords::with_length);
    check(1, |n| MotzkinPrefixes::with_length_and_colors(n, 3));
}

#[test]
fn walks_are_drawn_over_others_with_no_allocation() {
    check(1, walks::PlaneWalks::with_length);
    check(1, walks::NonReversingWalks::with_length);
    check(1, walks::HalfPlaneWalks::with_length);
    check(1, walks::HalfPlaneExcursions::with_length);
    check(1, |n| walks::HalfPlaneLoops::with_length(2 * n));
    check(1, walks::DiagonalWalks::with_length);
    check(1, |n| walks::DiagonalWalks::with_length_and_end(2 * n, (1, 1)));
    check(1, |n| walks::DiagonalLoops::with_length(2 * n));
    check(1, |n| walks::QuadrantLoops::with_length(2 * n));
    check(1, |n| walks::SlitPlaneWalks::with_length(2 * n + 1));
}

#[test]
fn trees_are_drawn_over_others_with_no_allocation() {
    check(1, BinaryTrees::with_inner_nodes);
    check(1, PlaneTrees::with_nodes);
    check(1, |n| PlaneTrees::with_degrees([(0, 2 * n + 1), (1, n), (3, n)]));
    check(1, LabelledTrees::with_vertices);
    check(1, PhylogeneticTrees::with_leaves);
    check(5, UnaryBinaryTrees::with_nodes);
    check(5, |n| PlaneTrees::with_nodes_and_arities(n + 2, [0, 2, 3]));
}

#[test]
fn maps_are_drawn_over_others_with_no_allocation() {
    check(1, PlanarMaps::with_edges);
    check(1, QuarticMaps::with_vertices);
    check(1, Quadrangulations::with_faces);
}
