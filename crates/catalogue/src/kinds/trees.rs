//! Trees.

use std::io::{self, Write};
use std::str::FromStr;

use bijecta_core::{Invalid, histogram};
use bijecta_draw::{Draw, Layout, MAX_TREE_NODES};
use bijecta_maps::{BlossomingTree, StemmedTree};
use bijecta_trees::{BinaryTree, PlaneTree, Tree, UnaryBinaryTree, newick};
use serde::de::DeserializeOwned;

use super::tree_files::{DOT, EDGE_LIST, NEWICK, degrees_of_edges, dot_arrows, listed_edges};
use crate::field::Array;
use crate::forms::{Forms, Known};
use crate::kind::Shape;
use crate::notation::{from_listed, json_numbers, json_word, with_commas};
use crate::object::Object;
use crate::profile::Profile;

/// The forms of a rooted ordered tree, which `build` makes from its degrees in preorder.
fn tree<T>(noun: &'static str, build: fn(Vec<usize>) -> Result<T, Invalid>) -> Forms<T>
where
    T: Tree + Object + Draw + FromStr<Err = Invalid> + DeserializeOwned,
{
    let mut forms = Forms::new(noun, |tree: &T, out| json_numbers(out, "degrees", tree.degrees()))
        .shape(Shape::Tree)
        .format("newick", &["nwk"], |tree, out| Ok(writeln!(out, "{}", tree.newick())?))
        .read_by(NEWICK, move |text| build(newick::degrees(text)?))
        .format("dot", &["gv"], |tree, out| Ok(write!(out, "{}", tree.dot())?))
        .read_by(DOT, move |text| build(degrees_of_edges(dot_arrows(text)?)?))
        .edge_list(|tree, out| write!(out, "{}", tree.edge_list()))
        .read_by(EDGE_LIST, move |text| build(degrees_of_edges(listed_edges(text))?))
        .tree_graphml()
        .profiles(profiles::<T>())
        .pictures(MAX_TREE_NODES)
        .rebuilt_by(from_listed);
    for (name, about, array) in fields() {
        forms = forms.field(name, about, move |tree| -> Array<'_> { array(tree) });
    }
    forms
}

impl<T: Tree + Object> Forms<T> {
    /// Adds the format `graphml`.
    pub(super) fn tree_graphml(self) -> Self {
        /// Closeness takes 16 bytes for a node, which may be drawn in one bit.
        const COPIES: u64 = 128;

        let mut forms = self.graphml(|tree, out| write!(out, "{}", tree.graphml(None)));
        forms.kind.formats.last_mut().expect("it has just been added").copies = COPIES;
        forms.placed_graphml(|tree, points, out| write!(out, "{}", tree.graphml(Some(points))))
    }
}

/// The histograms of a tree.
pub(super) fn profiles<T: Tree + Object>() -> [Profile; 2] {
    profiles_through(|tree: &T, read| read(tree))
}

/// The histograms of the tree that an object stands for. `of_tree` applies one to that tree.
pub(super) fn profiles_through<O: Object, T: Tree + 'static>(
    of_tree: impl Fn(&O, fn(&T) -> Vec<u64>) -> Vec<u64> + Clone + Send + Sync + 'static,
) -> [Profile; 2] {
    let profile = |names, read: fn(&T) -> Vec<u64>| {
        let of_tree = of_tree.clone();
        Profile::new(names, move |object: &O, _, _| of_tree(object, read))
    };
    [
        profile(["width-profile", "nodes", "depth"], T::level_widths),
        profile(["degree-profile", "nodes", "number of children"], |tree| {
            histogram(tree.degrees())
        }),
    ]
}

/// The name of an array, its line of help, and how it is read.
type TreeField<T> = (&'static str, &'static str, fn(&T) -> Array<'static>);

/// The arrays of a tree, whose nodes are numbered in preorder.
pub(super) fn fields<T: Tree>() -> [TreeField<T>; 4] {
    [
        ("degrees", "The number of children of each node, in preorder", |tree| {
            Array::counts(tree.degrees())
        }),
        ("parents", "The parent of each node, and −1 for the root", |tree| {
            Array::wide(tree.nodes().map(|node| node.parent.map_or(-1, |parent| parent as i64)))
        }),
        ("edges", "The parent and the child of each edge", |tree| {
            Array::counts(tree.edges().flat_map(<[usize; 2]>::from)).in_rows_of(2)
        }),
        ("distances", "The depth of each node", |tree| {
            Array::counts(tree.nodes().map(|node| node.depth))
        }),
    ]
}

impl Known for BinaryTree {
    fn forms() -> Forms<Self> {
        tree("a binary tree", Self::from_degrees)
    }
}

impl Known for UnaryBinaryTree {
    fn forms() -> Forms<Self> {
        tree("a unary-binary tree", Self::from_degrees)
    }
}

impl Known for PlaneTree {
    fn forms() -> Forms<Self> {
        tree("a plane tree", Self::from_degrees)
    }
}

impl Known for BlossomingTree {
    fn forms() -> Forms<Self> {
        let letters = "The Dyck code, with 1 for u and 0 for d, and then the place of each bud";
        Forms::new("a blossoming tree", write_blossoming)
            .format("dot", &["gv"], |tree, out| Ok(write!(out, "{}", tree.dot())?))
            .read_by(DOT, blossoming_from_dot)
            .pictures(MAX_TREE_NODES)
            .laid_out(Layout::FOR_TREES)
            .field("letters", letters, |tree| {
                let code = tree.shape().dyck_code().bits().iter().map(i8::from);
                Array::small(code.chain(tree.buds().iter().map(|&bud| bud as i8)))
            })
            .rebuilt_by(|numbers| {
                // Each inner node has two letters in the code, and one bud.
                let (code, buds) = numbers.split_at(numbers.len() / 3 * 2);
                let buds = buds.iter().map(|&bud| u8::try_from(bud).unwrap_or(u8::MAX));
                Self::new(BinaryTree::from_dyck_code(from_listed(code)?), buds.collect())
            })
            .field("degrees", "The degrees of the binary tree, in preorder", |tree| {
                Array::counts(tree.shape().degrees())
            })
            .field("buds", "The place of the bud on each inner node: 0, 1 or 2", |tree| {
                Array::small(tree.buds().iter().map(|&bud| bud as i8))
            })
    }
}

fn write_blossoming(tree: &BlossomingTree, out: &mut dyn Write) -> io::Result<()> {
    let degrees = with_commas(tree.shape().degrees());
    let buds = with_commas(tree.buds().iter().map(|&bud| bud.into()));
    write!(out, r#"{{"degrees":[{degrees}],"buds":[{buds}],"word":"{tree}"}}"#)
}

/// The arrows come in the order of a walk round the tree, which meets the nodes in preorder.
fn blossoming_from_dot(text: &str) -> Result<BlossomingTree, Invalid> {
    let (mut degrees, mut buds, mut branches_met) = (Vec::new(), Vec::new(), Vec::<u8>::new());
    for (from, to) in dot_arrows(text)? {
        let node = from.parse::<usize>().ok().filter(|&node| node < buds.len());
        if let Some(node) = node {
            if to.starts_with("bud") {
                buds[node] = branches_met[node];
            }
            branches_met[node] = branches_met[node].saturating_add(1);
        } else if from != "root" {
            return Err(Invalid::new("the arrows are not in the order of a walk round the tree"));
        }
        if to.starts_with("leaf") {
            degrees.push(0);
        } else if !to.starts_with("bud") {
            degrees.push(2);
            buds.push(u8::MAX);
            branches_met.push(0);
        }
    }
    BlossomingTree::new(BinaryTree::from_degrees(degrees)?, buds)
}

impl Known for StemmedTree {
    fn forms() -> Forms<Self> {
        Forms::new("a tree with two stems on each node", json_word)
    }
}
