//! Trees whose children have no order. All of them are read from edges in any order and direction.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::str::FromStr;

use bijecta_core::{Invalid, histogram};
use bijecta_draw::{self as draw, Draw, MAX_TREE_NODES};
use bijecta_trees::{
    FreeTree, LabelledTree, PhylogeneticTree, PruferCode, RootedTree, Taxa, Tree, TreeGraph,
};
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use super::tree_files::NEWICK;
use super::trees;
use crate::field::Array;
use crate::format::Layout;
use crate::forms::{Forms, Known};
use crate::kind::Shape;
use crate::notation::{from_json, from_listed, json_numbers, json_pairs};
use crate::object::Object;
use crate::profile::Profile;

const DOT: Layout = Layout::Block {
    first: |line| line.starts_with("digraph ") || line.starts_with("graph "),
    last: |line| line.ends_with('}'),
};

const EDGE_LIST: Layout = Layout::Block { first: is_an_edge, last: str::is_empty };

/// Where the text form is the degrees, `1 0` is a whole tree.
const EDGE_LIST_BESIDE_DEGREES: Layout = Layout::Block {
    first: |line| is_an_edge(line) && !line.split_whitespace().eq(["1", "0"]),
    last: str::is_empty,
};

/// Every format but the list of edges walks the tree, which takes a few more arrays of its size.
const COPIES_TO_WALK: u64 = 12;

/// networkx ends each line with the attributes of the edge, here none.
fn is_an_edge(line: &str) -> bool {
    let words = line.strip_suffix("{}").unwrap_or(line).split_whitespace();
    words.map(|word| word.parse::<usize>().is_ok()).eq([true, true])
}

/// The text form of the edges of an edge list.
fn listed_edges(text: &str) -> Result<String, Invalid> {
    let mut edges = Vec::new();
    for (line, number) in text.lines().zip(1_usize..) {
        let line = line.trim();
        if is_an_edge(line) {
            edges.push(Vec::from_iter(line.split_whitespace().take(2)).join("-"));
        } else if !line.is_empty() && !line.starts_with('#') {
            return Err(Invalid::new(format!("line {number} of its edge list is not two numbers")));
        }
    }
    Ok(edges.join(" "))
}

/// The text form of the edges of a DOT graph that has one statement to a line.
fn dot_edges(text: &str) -> String {
    let edge = |line: &str| {
        // What follows a bracket may be a name, in which anything can occur.
        let statement = line.split(['[', ';']).next()?;
        let (from, to) = statement.split_once("->").or_else(|| statement.split_once("--"))?;
        Some(format!("{}-{}", from.trim(), to.trim()))
    };
    let edges = Vec::from_iter(text.lines().filter_map(edge));
    if edges.is_empty() { "0".into() } else { edges.join(" ") }
}

fn json_edges(out: &mut dyn Write, edges: impl Iterator<Item = (usize, usize)>) -> io::Result<()> {
    json_pairs(out, "edges", edges.map(|(from, to)| (from as i64, to as i64)))
}

/// The forms of an unlabelled tree, whose vertices are numbered in preorder.
fn unlabelled<T>(noun: &'static str) -> Forms<T>
where
    T: Tree + Object + Draw + FromStr<Err = Invalid> + DeserializeOwned,
{
    let mut forms = Forms::new(noun, |tree: &T, out| json_edges(out, tree.edges()))
        .shape(Shape::Tree)
        .format("newick", &["nwk"], |tree, out| Ok(writeln!(out, "{}", tree.newick())?))
        .read_by(NEWICK, str::parse)
        .format("dot", &["gv"], |tree, out| Ok(write!(out, "{}", tree.dot())?))
        .read_by(DOT, |text| dot_edges(text).parse())
        .edge_list(|tree, out| write!(out, "{}", tree.edge_list()))
        .read_by(EDGE_LIST_BESIDE_DEGREES, |text| listed_edges(text)?.parse())
        .tree_graphml()
        .profiles(trees::profiles::<T>())
        .pictures(MAX_TREE_NODES)
        .rebuilt_by(from_listed);
    for (name, about, array) in trees::fields() {
        forms = forms.field(name, about, move |tree| -> Array<'_> { array(tree) });
    }
    forms
}

impl Known for RootedTree {
    fn forms() -> Forms<Self> {
        unlabelled("a rooted tree")
    }
}

impl Known for FreeTree {
    fn forms() -> Forms<Self> {
        unlabelled("a free tree")
    }
}

/// Adds the forms of a tree whose vertices have numbers of their own. `read` takes both Newick and
/// edges. A family of size n has trees with up to `vertices_per_size` times n vertices.
fn with_labels<T: Object + Draw + FromStr<Err = Invalid>>(
    forms: Forms<T>,
    graph: fn(&T) -> TreeGraph<'_>,
    read: impl Fn(&str) -> Result<T, Invalid> + Clone + Send + Sync + 'static,
    vertices_per_size: usize,
) -> Forms<T> {
    let (read_dot, read_list) = (read.clone(), read.clone());
    let mut forms = forms
        .format("newick", &["nwk"], move |tree, out| Ok(writeln!(out, "{}", graph(tree).newick())?))
        .read_by(NEWICK, read)
        .format("dot", &["gv"], move |tree, out| Ok(write!(out, "{}", graph(tree).dot())?))
        .read_by(DOT, move |text| read_dot(&dot_edges(text)))
        .edge_list(move |tree, out| write!(out, "{}", graph(tree).edge_list()))
        .read_by(EDGE_LIST, move |text| read_list(&listed_edges(text)?))
        .graphml(move |tree, out| write!(out, "{}", graph(tree).graphml(None)))
        .placed_graphml(move |tree, points, out| {
            write!(out, "{}", graph(tree).graphml(Some(points)))
        })
        .profiles([
            Profile::new(["width-profile", "vertices", "depth"], move |tree: &T, _, _| {
                graph(tree).outline().level_widths()
            }),
            Profile::new(
                ["degree-profile", "vertices", "number of children"],
                move |tree: &T, _, _| histogram(graph(tree).outline().degrees()),
            ),
        ])
        .pictures(MAX_TREE_NODES / vertices_per_size)
        .laid_out(draw::Layout::FOR_TREES)
        .field("edges", "The parent and the child of each edge", move |tree| {
            Array::counts(graph(tree).edges().flat_map(<[usize; 2]>::from)).in_rows_of(2)
        })
        .rows_rebuilt_by(from_listed)
        .field("parents", "The parent of each vertex, and −1 for the root", move |tree| {
            let parents = (0..).zip(graph(tree).parents());
            Array::wide(parents.map(|(vertex, &up)| if up == vertex { -1 } else { up.into() }))
        })
        .field("distances", "The depth of each vertex", move |tree| {
            Array::counts(graph(tree).distances().into_iter().map(|depth| depth as usize))
        });
    forms.kind.copies_to_examine = COPIES_TO_WALK;
    for format in forms.kind.formats.iter_mut().filter(|format| format.name != "none") {
        format.copies = COPIES_TO_WALK;
    }
    forms
}

impl Known for LabelledTree {
    fn forms() -> Forms<Self> {
        let forms =
            Forms::new("a labelled tree", |tree: &Self, out| json_edges(out, tree.graph().edges()));
        with_labels(forms, Self::graph, str::parse, 1)
    }
}

impl Known for PruferCode {
    fn forms() -> Forms<Self> {
        Forms::new("a Prüfer code", |code: &Self, out| {
            json_numbers(out, "letters", code.letters().iter().map(|&letter| letter as usize))
        })
        .field("letters", "The letters", |code| Array::indices(code.letters()))
        .rebuilt_by(from_listed)
    }
}

impl Known for PhylogeneticTree {
    fn forms() -> Forms<Self> {
        phylogenetic(None)
    }
}

/// The forms of a phylogenetic tree, whose leaves are read as these `taxa`.
pub(crate) fn phylogenetic(taxa: Option<Taxa>) -> Forms<PhylogeneticTree> {
    let for_json = taxa.clone();
    let read = move |text: &str| read_phylogeny(text, taxa.as_ref());
    let read_json = move |text: &str| read_phylogeny_json(text, for_json.as_ref());
    let forms =
        Forms::with_readers("a phylogenetic tree", read.clone(), write_phylogeny_json, read_json);
    with_labels(forms, PhylogeneticTree::graph, read, 2)
}

fn read_phylogeny(text: &str, taxa: Option<&Taxa>) -> Result<PhylogeneticTree, Invalid> {
    match taxa {
        Some(taxa) => PhylogeneticTree::parse_with(text, taxa),
        None => text.parse(),
    }
}

fn write_phylogeny_json(tree: &PhylogeneticTree, out: &mut dyn Write) -> io::Result<()> {
    let Some(taxa) = tree.taxa() else { return json_edges(out, tree.graph().edges()) };
    let edges = Vec::from_iter(tree.graph().edges());
    out.write_all(br#"{"edges":"#)?;
    serde_json::to_writer(&mut *out, &edges)?;
    out.write_all(br#","names":"#)?;
    serde_json::to_writer(&mut *out, taxa.names())?;
    out.write_all(b"}")
}

fn read_phylogeny_json(text: &str, taxa: Option<&Taxa>) -> Result<PhylogeneticTree, Invalid> {
    let fields: BTreeMap<String, Box<RawValue>> = from_json(text)?;
    let edges = fields.get("edges").ok_or_else(|| Invalid::new("missing field `edges`"))?.get();
    let Some(names) = fields.get("names") else { return read_phylogeny(edges, taxa) };
    let own = Taxa::new(from_json::<Vec<String>>(names.get())?)?;
    let tree = PhylogeneticTree::parse_with(edges, &own)?;
    match taxa {
        // The same names in another order number the leaves otherwise.
        Some(taxa) if *taxa != own => PhylogeneticTree::parse_with(&tree.to_string(), taxa),
        _ => Ok(tree),
    }
}
