//! The tree of a term, with the names and the numbers of its nodes.

use std::fmt::{self, Display, Write};
use std::sync::Arc;

use bijecta_core::text::escape_controls;
use bijecta_trees::{Tree, dot_escaped, newick};

use crate::Spec;

/// A [`Term`](crate::Term) as a rooted [`Tree`], whose nodes are the objects of some of its rules.
/// Each atom belongs to the nearest node that holds it.
///
/// Its Newick form gives the nodes their [names](Self::name). Its edge list and its DOT give them
/// their [numbers](Self::numbers). Everything else counts them in preorder, from 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RuleTree {
    degrees: Vec<u32>,
    /// By node, and then as they come in the term.
    atoms: Vec<OwnAtom>,
    spelling: Spelling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct OwnAtom {
    pub node: u32,
    pub atom: u32,
    /// 0 if there is none.
    pub label: u32,
    pub character: Option<char>,
}

/// What stands for an atom in the name of its node.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Spelling {
    Label,
    /// Its own name, on one line.
    Names(Arc<[String]>),
    /// The character that it spells in a grammar.
    Character,
    /// Every atom is `Z`, which says nothing.
    Nothing,
}

impl Spelling {
    pub fn of(spec: &Spec) -> Self {
        let on_one_line = |name: &String| escape_controls(name).into_owned();
        match spec.atoms() {
            _ if spec.is_labelled() => Self::Label,
            _ if spec.spells_text() => Self::Character,
            [] => Self::Nothing,
            [only] if only.eq_ignore_ascii_case("Z") => Self::Nothing,
            atoms => Self::Names(atoms.iter().map(on_one_line).collect()),
        }
    }
}

impl RuleTree {
    pub(super) fn new(degrees: Vec<u32>, mut atoms: Vec<OwnAtom>, spelling: Spelling) -> Self {
        atoms.sort_by_key(|atom| atom.node);
        Self { degrees, atoms, spelling }
    }

    fn own(&self, node: usize) -> impl Iterator<Item = &OwnAtom> {
        let first = self.atoms.partition_point(|atom| (atom.node as usize) < node);
        self.atoms[first..].iter().take_while(move |atom| atom.node as usize == node)
    }

    /// The labels of the atoms of `node`, if the class is labelled.
    pub fn labels(&self, node: usize) -> impl Iterator<Item = usize> {
        self.own(node).map(|own| own.label as usize).filter(|&label| label > 0)
    }

    /// The labels of `node`, or else the names of its atoms, with spaces between them; in a
    /// [`Grammar`](crate::Grammar), its characters. It is empty if the node has no atom, or if the
    /// only atom of an unlabelled class is `Z`.
    pub fn name(&self, node: usize) -> String {
        match &self.spelling {
            Spelling::Label => Vec::from_iter(self.labels(node).map(|l| l.to_string())).join(" "),
            Spelling::Names(names) => {
                Vec::from_iter(self.own(node).map(|own| &*names[own.atom as usize])).join(" ")
            }
            Spelling::Character => {
                let text: String = self.own(node).filter_map(|own| own.character).collect();
                escape_controls(&text).into_owned()
            }
            Spelling::Nothing => String::new(),
        }
    }

    /// A different number for each node. With the labels 1 to n it is the least label of the node,
    /// and those that have none get n + 1, n + 2, … Without labels, they go from 0.
    pub fn numbers(&self) -> Vec<usize> {
        let mut unused =
            if self.spelling == Spelling::Label { self.atoms.len() + 1.. } else { 0.. };
        let number = |node| self.labels(node).min().or_else(|| unused.next());
        (0..self.degrees.len()).filter_map(number).collect()
    }

    fn write_newick_name(&self, f: &mut String, node: usize) -> fmt::Result {
        if self.spelling == Spelling::Nothing && self.degrees[node] == 0 {
            return write!(f, "{node}");
        }
        // Even an underscore needs quotes, as it would be read as a space.
        let name = self.name(node);
        if name.chars().all(|c| c.is_alphanumeric() || ".+-*/".contains(c)) {
            f.write_str(&name)
        } else {
            write!(f, "'{}'", name.replace('\'', "''"))
        }
    }
}

impl Tree for RuleTree {
    fn degrees(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.degrees.iter().map(|&degree| degree as usize)
    }

    /// Inner nodes have their names too: `(1,(2)4)3;`. Where the only atom is an unlabelled `Z`,
    /// the leaves have their numbers, as in any other tree.
    fn newick(&self) -> impl Display {
        fmt::from_fn(|f| {
            let nodes = (0..).zip(self.degrees.iter().copied());
            newick::write(f, nodes, |text, node| self.write_newick_name(text, node))
        })
    }

    fn dot(&self) -> impl Display {
        fmt::from_fn(|f| {
            f.write_str("digraph tree {\n  ordering=out;\n")?;
            let numbers = self.numbers();
            for (node, number) in numbers.iter().enumerate() {
                if self.spelling != Spelling::Nothing {
                    writeln!(f, "  {number} [label=\"{}\"];", dot_escaped(&self.name(node)))?;
                } else if node == 0 {
                    writeln!(f, "  {number};")?;
                }
            }
            for (parent, child) in self.edges() {
                writeln!(f, "  {} -> {};", numbers[parent], numbers[child])?;
            }
            f.write_str("}\n")
        })
    }

    fn edge_list(&self) -> impl Display {
        fmt::from_fn(|f| {
            let numbers = self.numbers();
            self.edges().try_for_each(|(from, to)| writeln!(f, "{} {}", numbers[from], numbers[to]))
        })
    }
}
