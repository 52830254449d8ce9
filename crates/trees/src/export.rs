//! Trees in the formats of other programs.

use std::fmt;

use bijecta_core::text::{self, Printer};

use crate::descent::{depths, descend};

/// Nodes are read this many at a time, so that the loop that prints them need not choose.
const BATCH: usize = 256;

pub fn newick(
    f: &mut fmt::Formatter<'_>,
    degrees: impl ExactSizeIterator<Item = usize>,
) -> fmt::Result {
    text::print(f, |out| {
        let mut nodes = depths(degrees).enumerate();
        // The node after the last leaf so far, and the brackets that are open at that leaf.
        let (mut after_leaf, mut open) = (0, 0);
        let mut leaves = [(0, 0); BATCH];
        while nodes.len() > 0 {
            let mut found = 0;
            for (node, (degree, depth)) in nodes.by_ref().take(BATCH) {
                leaves[found % BATCH] = (node, depth);
                found += usize::from(degree == 0);
            }
            for &(leaf, depth) in &leaves[..found] {
                // The nodes between two leaves are a chain of first children down to the second.
                let chain = leaf - after_leaf;
                if after_leaf > 0 {
                    out.run(b')', open + chain - depth)?;
                    out.bytes(b",")?;
                }
                out.run(b'(', chain)?;
                out.number(leaf)?;
                (after_leaf, open) = (leaf + 1, depth);
            }
        }
        out.run(b')', open)?;
        out.bytes(b";")
    })
}

pub fn dot(
    f: &mut fmt::Formatter<'_>,
    degrees: impl ExactSizeIterator<Item = usize>,
) -> fmt::Result {
    text::print(f, |out| {
        out.bytes(b"digraph tree {\n  ordering=out;\n  0;\n  ")?;
        edges(out, degrees, [" -> ", ";\n  "])?;
        out.take_back(2);
        out.bytes(b"}\n")
    })
}

/// `text` as it stands in a label, where Graphviz reads both backslashes and HTML entities.
pub fn dot_escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Prints the parent and the child of each edge, each followed by its separator.
#[inline(always)]
pub fn edges(
    out: &mut Printer<'_, '_>,
    degrees: impl ExactSizeIterator<Item = usize>,
    separators: [&str; 2],
) -> fmt::Result {
    let mut nodes = descend(degrees, 0, |node, _| node).enumerate();
    nodes.next();
    let mut ends = [[0; 2]; BATCH];
    while nodes.len() > 0 {
        let ends = &mut ends[..nodes.len().min(BATCH)];
        for (pair, (child, (_, parent))) in ends.iter_mut().zip(&mut nodes) {
            *pair = [parent, child];
        }
        out.numbers(ends.as_flattened().iter().copied(), separators)?;
    }
    Ok(())
}
