//! One plane tree for each isomorphism class, by the method of Aho, Hopcroft and Ullman.

use std::cmp::Reverse;

use bijecta_core::pages;
use bijecta_words::LukasiewiczWord;

use crate::PlaneTree;
use crate::unordered::edges::reroot;
use crate::unordered::search::Search;

/// The tree with these `parents` and the root 0, with greater branches first at every vertex.
pub fn rooted(parents: Vec<u32>) -> PlaneTree {
    plane_tree(&sorted_degrees(parents, 0))
}

/// The same, from a centre.
pub fn free(mut parents: Vec<u32>) -> PlaneTree {
    // A deepest vertex ends a longest path, whose middle lies on its way to the root.
    let search = Search::new(&parents, 0);
    let (diameter, mut centre) = (search.diameter(), search.vertices[parents.len() - 1] as usize);
    drop(search);
    for _ in 0..diameter / 2 {
        centre = parents[centre] as usize;
    }
    let other_centre = parents[centre] as usize;
    reroot(&mut parents, centre);
    if diameter.is_multiple_of(2) {
        return plane_tree(&sorted_degrees(parents, centre));
    }

    // Sort the two halves below a new root, and make the lesser the first branch of the greater.
    let root = parents.len();
    parents.reserve_exact(1);
    parents.push(root as u32);
    (parents[centre], parents[other_centre]) = (root as u32, root as u32);
    let mut degrees = sorted_degrees(parents, root);
    let halves = &mut degrees[1..];
    // The greater half comes first, and ends when no child is missing.
    let (mut greater, mut missing) = (0, 1);
    while missing > 0 {
        missing = missing + halves[greater] - 1;
        greater += 1;
    }
    halves[0] += 1;
    halves[1..].rotate_left(greater - 1);
    plane_tree(halves)
}

fn plane_tree(degrees: &[u32]) -> PlaneTree {
    let code = LukasiewiczWord::from_degrees(degrees.iter().map(|&degree| degree as usize));
    PlaneTree::from_prefix_code(code.expect("the degrees are those of a tree"))
}

/// A subtree in a [`Search`].
#[derive(Clone, Copy)]
struct Branch {
    /// Among the subtrees of one level, those of equal shape have equal ranks. A leaf has rank 0.
    rank: u32,
    place: u32,
}

/// The degrees in preorder, once the children of each vertex are in descending order of rank.
///
/// From the deepest level up, the vertices are ranked by the lists of their children's ranks.
fn sorted_degrees(parents: Vec<u32>, root: usize) -> Vec<u32> {
    let search = Search::new(&parents, root);
    drop(parents);
    let mut branches = pages::collect(search.places().map(|p| Branch { rank: 0, place: p as u32 }));
    let mut inner = Vec::new();
    for level in Vec::from_iter(search.levels()).into_iter().rev() {
        inner.clear();
        inner.extend(level.clone().filter(|&place| !search.children(place).is_empty()));
        for &place in &inner {
            branches[search.children(place)].sort_unstable_by_key(|branch| Reverse(branch.rank));
        }
        let (upper, lower) = branches.split_at_mut(level.end);
        let ranks_below = |place: usize| {
            let children = search.children(place);
            lower[children.start - level.end..children.end - level.end].iter().map(|b| b.rank)
        };
        inner.sort_unstable_by(|&a, &b| ranks_below(a).cmp(ranks_below(b)));
        let shapes = inner.chunk_by(|&a, &b| ranks_below(a).eq(ranks_below(b)));
        for (places, rank) in shapes.zip(1..) {
            for &place in places {
                upper[place].rank = rank;
            }
        }
    }
    let numbers = search.preorder(|slot| branches[slot].place as usize);
    drop(branches);
    search.sorted_by(&numbers, |place| search.children(place).len() as u32)
}
