//! Every bijection, under its fixed name.

mod maps;
mod partitions;
mod restricted_maps;

use std::sync::LazyLock;

use bijecta_core::{Bits, Invalid};
use bijecta_heaps::{self as heaps, Animal, Heap};
use bijecta_polyominoes::{self as polyominoes, Polyomino};
use bijecta_trees::{BinaryTree, LabelledTree, PhylogeneticTree, PlaneTree, UnaryBinaryTree};
use bijecta_words::walks::{self, PlaneWalk, Step};
use bijecta_words::{
    DyckPrefix, DyckWord, LineWalk, LukasiewiczWord, MotzkinPrefix, MotzkinWalk, catalan,
};

use crate::bijection::Bijection;
use crate::error::Result;
use crate::kinds::tuples::{Pair, Position};
use crate::suggest::{self, Candidate};

/// Every bijection, in the order of `bijecta list --bijections`.
pub fn bijections() -> &'static [Bijection] {
    static ALL: LazyLock<Vec<Bijection>> = LazyLock::new(|| {
        [
            of_words(),
            of_trees(),
            partitions::all(),
            of_walks(),
            of_cells(),
            maps::plain(),
            restricted_maps::closures(),
            maps::decorated(),
        ]
        .into_iter()
        .flatten()
        .collect()
    });
    &ALL
}

/// The bijection called `name`.
///
/// # Errors
///
/// If there is none. The message suggests those that are near in meaning or in spelling.
pub fn bijection(name: &str) -> Result<&'static Bijection> {
    bijections().iter().find(|bijection| bijection.name() == name).ok_or_else(|| {
        let candidate = |bijection: &Bijection| Candidate {
            answer: bijection.name().into(),
            names: vec![bijection.name()],
            keywords: Vec::new(),
            is_last_resort: false,
        };
        let candidates = Vec::from_iter(bijections().iter().map(candidate));
        suggest::unknown("bijection", name, &candidates, "bijecta list --bijections")
    })
}

fn of_words() -> Vec<Bijection> {
    vec![
        Bijection::new(
            "cycle-lemma",
            "Rotates a walk at its first lowest point, and drops the final d",
            [
                "walks of length 2n + 1 that end at −1",
                "Dyck words of size n | cuts from 1 to 2n + 1",
            ],
            |walk: LineWalk| {
                let (word, cut) = DyckWord::from_rotation(walk)?;
                Ok(Pair(word, Position(Some(cut))))
            },
            |Pair(word, cut)| word.try_into_rotation(cut.required()?),
        ),
        Bijection::new(
            "catalan-fold",
            "Changes every unmatched letter of Catalan's factorisation",
            [
                "walks of length 2n that end at 0",
                "Dyck words of size n | the place of a d, or none",
            ],
            |walk: LineWalk| catalan::fold(walk).map(|(word, mark)| Pair(word, Position(mark))),
            |Pair(word, Position(mark))| catalan::unfold(word, mark),
        ),
        Bijection::new(
            "catalan-lift",
            "Changes every unmatched d of Catalan's factorisation to u",
            ["walks of length n that end at 0 or 1", "Dyck prefixes of length n"],
            catalan::try_lift,
            |prefix: DyckPrefix| Ok(catalan::unlift(prefix)),
        ),
        Bijection::new(
            "lukasiewicz-to-dyck",
            "Writes each degree in unary",
            ["Łukasiewicz words of length n + 1", "Dyck words of size n"],
            |word: LukasiewiczWord| Ok(DyckWord::from(word)),
            |word| Ok(word.into()),
        ),
    ]
}

fn of_trees() -> Vec<Bijection> {
    vec![
        Bijection::new(
            "dyck-to-binary-tree",
            "Reads u as an inner node and d as a leaf, in preorder",
            ["Dyck words of size n", "binary trees with n inner nodes"],
            |word| Ok(BinaryTree::from_dyck_code(word)),
            |tree| Ok(tree.dyck_code().clone()),
        ),
        Bijection::new(
            "dyck-to-plane-tree",
            "Reads the word as a walk round the tree",
            ["Dyck words of size n", "plane trees with n + 1 nodes"],
            |word: DyckWord| Ok(PlaneTree::from_dyck_code(&word)),
            |tree| Ok(tree.to_dyck_code()),
        ),
        Bijection::new(
            "motzkin-to-unary-binary-tree",
            "Reads u, x and d as nodes with 2, 1 and 0 children, in preorder",
            ["Motzkin words of length n", "unary-binary trees with n + 1 nodes"],
            UnaryBinaryTree::from_motzkin_code,
            |tree| Ok(tree.motzkin_code().clone()),
        ),
        Bijection::new(
            "tree-code",
            "Lists the numbers of children in preorder",
            ["plane trees with n nodes", "Łukasiewicz words of length n"],
            |tree: PlaneTree| Ok(tree.prefix_code().clone()),
            |word| Ok(PlaneTree::from_prefix_code(word)),
        ),
        Bijection::new(
            "plane-to-binary-tree",
            "Puts the first child of each node on its left, and its next sibling on its right",
            ["plane trees with n + 1 nodes", "binary trees with n inner nodes"],
            |tree: PlaneTree| Ok(tree.to_binary()),
            |tree| Ok(PlaneTree::from_binary(&tree)),
        ),
        Bijection::new(
            "prufer-code",
            "Removes the least leaf and writes down its neighbour, until one edge is left",
            ["labelled trees with n vertices", "words of n − 2 numbers from 0 to n − 1"],
            |tree: LabelledTree| tree.to_prufer_code(),
            |code| Ok(LabelledTree::from_prufer_code(&code)),
        ),
        Bijection::new(
            "outgroup",
            "Joins one more leaf to the root",
            ["rooted phylogenetic trees with n leaves", "unrooted ones with n + 1 leaves"],
            |tree: PhylogeneticTree| tree.add_outgroup(),
            |tree| tree.remove_outgroup(),
        ),
    ]
}

fn of_walks() -> Vec<Bijection> {
    vec![
        Bijection::new(
            "walk-to-diagonals",
            "Follows a walk along both diagonals",
            ["plane walks of length n", "two walks of u and d of length n"],
            |walk: PlaneWalk| Ok(pair(walk.diagonals().map(LineWalk::clone))),
            |Pair(sum, difference)| PlaneWalk::from_diagonals([sum, difference]),
        ),
        Bijection::new(
            "walk-to-motzkin",
            "Reads the steps sideways as flat letters of two colours",
            ["plane walks of length n", "words of u, d, x and y of length n"],
            |walk: PlaneWalk| Ok(MotzkinWalk::from(&walk)),
            |word| PlaneWalk::try_from(&word),
        ),
        Bijection::new(
            "excursion-to-dyck",
            "Writes each step as two letters",
            ["half-plane excursions of length n", "Dyck words of size n + 1"],
            |walk: PlaneWalk| walks::excursion_to_dyck(&walk),
            |word| walks::dyck_to_excursion(&word),
        ),
        Bijection::new(
            "excursion-to-slit",
            "Turns an excursion into a walk that avoids a half-line",
            ["half-plane excursions of length 2n", "slit-plane walks of length 2n + 1"],
            |walk: PlaneWalk| walks::excursion_to_slit(&walk),
            |walk| walks::slit_to_excursion(&walk),
        ),
        Bijection::new(
            "diagonal-to-prefixes",
            "Follows a walk in y ≥ |x| along both diagonals",
            ["diagonal walks of length n", "two Dyck prefixes of length n"],
            |walk: PlaneWalk| walks::diagonal_to_prefixes(walk).map(pair),
            |Pair(first, second)| walks::prefixes_to_diagonal([first, second]),
        ),
        Bijection::new(
            "quadrant-loop-to-dyck-pair",
            "Splits a loop into two Dyck words",
            ["quadrant loops of length 2n", "Dyck words of size n | Dyck words of size n + 1"],
            |walk: PlaneWalk| walks::quadrant_to_dyck_pair(&walk).map(pair),
            |Pair(first, second)| walks::dyck_pair_to_quadrant(&[first, second]),
        ),
    ]
}

fn of_cells() -> Vec<Bijection> {
    vec![
        Bijection::new(
            "shuffles-to-parallelogram",
            "Rotates two staircases until they no longer cross",
            ["two walks of r and u", "parallelogram polyominoes | cuts"],
            |stairs| {
                let (polyomino, cut) = polyominoes::shuffles_to_parallelogram(to_bits(stairs)?)?;
                Ok(Pair(polyomino, Position(Some(cut))))
            },
            |Pair(polyomino, cut)| {
                polyominoes::parallelogram_to_shuffles(&polyomino, cut.required()?).map(to_stairs)
            },
        ),
        Bijection::new(
            "shuffles-to-directed-convex",
            "Untangles two staircases with the same end",
            ["two walks of r and u", "directed convex polyominoes"],
            |stairs| polyominoes::shuffles_to_directed(to_bits(stairs)?),
            |polyomino: Polyomino| polyominoes::directed_to_shuffles(&polyomino).map(to_stairs),
        ),
        Bijection::new(
            "word-to-animal",
            "Grows one cell for each letter; Motzkin prefixes give the directed animals",
            ["words of u, d and x of length n", "compact-source animals with n + 1 cells"],
            |word: MotzkinWalk| heaps::word_to_animal(&word),
            |animal| Ok(heaps::animal_to_word(&animal)),
        ),
        Bijection::new(
            "animal-to-heap",
            "Turns an animal by 45°, and reads its cells as bricks",
            ["animals with n cells", "strict heaps with n bricks, side by side on the floor"],
            |animal: Animal| Ok(animal.heap().clone()),
            |heap: Heap| Animal::try_from(&heap),
        ),
        Bijection::new(
            "prefix-to-pyramid",
            "Drops one brick for each letter",
            ["Motzkin prefixes of length n with two colours", "pyramids with n + 1 bricks"],
            |prefix: MotzkinPrefix| heaps::prefix_to_pyramid(&prefix),
            |pyramid| heaps::pyramid_to_prefix(&pyramid),
        ),
        Bijection::new(
            "bilateral-to-pyramid",
            "Makes a brick in column i of each pair of steps between the levels i and i + 1",
            ["walks of length 2n that end at 0", "pyramids with n bricks, on column 0 or −1"],
            |walk: LineWalk| heaps::bilateral_to_pyramid(&walk),
            |pyramid| heaps::pyramid_to_bilateral(&pyramid),
        ),
    ]
}

fn pair<T>([first, second]: [T; 2]) -> Pair<T, T> {
    Pair(first, second)
}

/// Two staircases as the polyominoes take them, with a 1 for each step to the right.
fn to_bits(Pair(first, second): Pair<PlaneWalk, PlaneWalk>) -> Result<[Bits; 2], Invalid> {
    let bit = |step| match step {
        Step::Right => Ok(true),
        Step::Up => Ok(false),
        _ => Err(Invalid::new("a staircase has only the steps r and u")),
    };
    let bits = |walk: PlaneWalk| walk.steps().map(bit).collect::<Result<Bits, Invalid>>();
    Ok([bits(first)?, bits(second)?])
}

fn to_stairs(paths: [Bits; 2]) -> Pair<PlaneWalk, PlaneWalk> {
    let step = |is_right| if is_right { Step::Right } else { Step::Up };
    pair(paths.map(|path| path.iter().map(step).collect()))
}
