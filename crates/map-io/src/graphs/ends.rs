//! The ends of the edges of a list, from their names in the file to numbers from 0.

use std::collections::HashMap;

use bijecta_maps::MAX_EDGES;

use super::plain::{Graph, Name, Names};
use super::rows::number;
use crate::error::{Result, require};
use crate::input::quote;
use crate::rotations::NONE;
use crate::warnings::Warnings;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum End {
    Number(u64),
    /// The place of a word among those of the graph.
    Word(usize),
}

#[derive(Default)]
pub struct Ends {
    edges: Vec<[End; 2]>,
    words: HashMap<Vec<u8>, usize>,
}

impl Ends {
    pub fn push(&mut self, fields: [&[u8]; 2]) -> Result<()> {
        require!(
            self.edges.len() < MAX_EDGES,
            "the graph is beyond the limit of {MAX_EDGES} edges"
        );
        let edge = fields.map(|field| {
            self.find(field).unwrap_or_else(|| {
                self.words.insert(field.to_vec(), self.words.len());
                End::Word(self.words.len() - 1)
            })
        });
        self.edges.push(edge);
        Ok(())
    }

    /// The end that a `field` names, unless it is a new word.
    pub fn find(&self, field: &[u8]) -> Option<End> {
        number(field).map(End::Number).or_else(|| self.words.get(field).copied().map(End::Word))
    }

    pub fn first(&self) -> Option<[End; 2]> {
        self.edges.first().copied()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn word_count(&self) -> usize {
        self.words.len()
    }

    /// Whether no other edge meets the first.
    pub fn is_first_apart(&self) -> bool {
        !self.edges[1..].as_flattened().iter().any(|end| self.edges[0].contains(end))
    }

    /// Drops a first edge that [is apart](Self::is_first_apart).
    pub fn remove_first(&mut self) {
        self.edges.remove(0);
    }

    /// Warns of the signs that the graph from this `line` on is not the one that was meant.
    pub fn warn_of_doubts(&self, line: u64, warnings: &mut Warnings) {
        if self.starts_with_counts() {
            warnings.once("counts", || {
                format!(
                    "line {line} is read as an edge; if it counts the vertices and the edges, \
                     start it with #"
                )
            });
        }
        if self.has_both_directions() {
            let message = "each edge is listed in both directions, and so is read as a double edge";
            warnings.once("directions", || message.into());
        }
        if let Some([a, b]) = self.look_alikes().map(|pair| pair.map(quote)) {
            warnings.once("case", || format!("{a} and {b} are read as two vertices"));
        }
        if let Some(word) = self.stray_word() {
            warnings.once("word", || {
                format!("most vertices are numbers, but {} is read as a name", quote(word))
            });
        }
    }

    /// Two words that differ only in their case, or by a final full stop.
    fn look_alikes(&self) -> Option<[&[u8]; 2]> {
        let plain = |word: &[u8]| word.strip_suffix(b".").unwrap_or(word).to_ascii_lowercase();
        let mut words: Vec<_> = self.words.keys().map(|word| (plain(word), &word[..])).collect();
        words.sort_unstable();
        let pair = words.windows(2).find(|pair| pair[0].0 == pair[1].0)?;
        Some([pair[0].1, pair[1].1])
    }

    /// Whether the first edge could be the numbers of vertices and edges of the rest.
    fn starts_with_counts(&self) -> bool {
        let [[End::Number(vertices), End::Number(edges)], rest @ ..] = &self.edges[..] else {
            return false;
        };
        let fits = |end: &End| *end <= End::Number(*vertices);
        *edges == rest.len() as u64 && *vertices > 1 && rest.as_flattened().iter().all(fits)
    }

    /// Whether it could be the arcs of a simple graph, as in an adjacency matrix.
    fn has_both_directions(&self) -> bool {
        let rising = self.edges.iter().filter(|[from, to]| from < to);
        let falling = self.edges.iter().filter(|[from, to]| from > to);
        if [rising.clone().count(), falling.clone().count()].map(|n| 2 * n) != [self.edges.len(); 2]
        {
            return false;
        }
        let mut rising: Vec<_> = rising.copied().collect();
        let mut falling: Vec<_> = falling.map(|&[from, to]| [to, from]).collect();
        rising.sort_unstable();
        falling.sort_unstable();
        rising == falling && rising.len() > 1 && rising.windows(2).all(|pair| pair[0] != pair[1])
    }

    /// The first word, if most ends are numbers.
    fn stray_word(&self) -> Option<&[u8]> {
        let ends = self.edges.as_flattened();
        let mut words = ends.iter().filter(|end| matches!(end, End::Word(_)));
        let first = *words.next()?;
        if 2 * (1 + words.count()) >= ends.len() {
            return None;
        }
        let (word, _) = self.words.iter().find(|&(_, &place)| End::Word(place) == first)?;
        Some(word)
    }

    /// Numbers the vertices in increasing order if all are numbers, and otherwise as they appear.
    pub fn into_graph(self) -> Graph {
        let ends = self.edges.as_flattened();
        if let Some((first, vertices)) = consecutive(ends) {
            let rank = |end| match end {
                End::Number(number) => (number - first) as u32,
                End::Word(_) => NONE,
            };
            let edges = self.edges.iter().map(|edge| edge.map(rank)).collect();
            return Graph { vertices, edges, names: Names::From(first) };
        }
        let (mut ranks, mut distinct) = (HashMap::new(), Vec::new());
        for &end in ends {
            ranks.entry(end).or_insert_with(|| {
                distinct.push(end);
                NONE
            });
        }
        if distinct.iter().all(|end| matches!(end, End::Number(_))) {
            distinct.sort_unstable();
        }
        ranks.extend(distinct.iter().copied().zip(0..));
        let edges = self.edges.iter().map(|edge| edge.map(|end| ranks[&end])).collect();
        let mut words = vec![Vec::new(); self.words.len()];
        for (word, place) in self.words {
            words[place] = word;
        }
        let name = |end: &End| match *end {
            End::Number(number) => Name::Number(number),
            // CSV doubles a quote within a name.
            End::Word(place) => {
                Name::Word(String::from_utf8_lossy(&words[place]).replace("\"\"", "\""))
            }
        };
        let names = Names::Listed(distinct.iter().map(name).collect());
        Graph { vertices: distinct.len(), edges, names }
    }
}

/// If the `ends` are all the numbers from 0 or 1 up to some other: the first, and how many.
fn consecutive(ends: &[End]) -> Option<(u64, usize)> {
    let (&End::Number(first @ (0 | 1)), &End::Number(last)) =
        (ends.iter().min()?, ends.iter().max()?)
    else {
        return None;
    };
    if last > ends.len() as u64 {
        return None;
    }
    let mut is_used = vec![false; (last - first + 1) as usize];
    for end in ends {
        if let End::Number(number) = end {
            is_used[(number - first) as usize] = true;
        }
    }
    is_used.iter().all(|&is_used| is_used).then_some((first, is_used.len()))
}
