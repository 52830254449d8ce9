//! A graph as a file gives it, and its embedding.

use std::fmt;

use bijecta_core::text::quote;
use bijecta_maps::PlanarMap;
use bijecta_planarity as planarity;

use crate::Error;
use crate::error::{Result, invalid};

/// What a file calls a vertex.
#[derive(Clone, PartialEq)]
pub enum Name {
    Number(u64),
    Word(String),
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Word(word) => f.write_str(word),
        }
    }
}

/// As a message gives it.
impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Word(word) => f.write_str(&quote(word)),
        }
    }
}

/// The names of the vertices `0..n`.
#[derive(Debug)]
pub enum Names {
    /// Consecutive numbers from this one.
    From(u64),
    Listed(Vec<Name>),
}

impl Names {
    fn of(&self, vertex: usize) -> Name {
        match self {
            Self::From(first) => Name::Number(first + vertex as u64),
            Self::Listed(names) => names[vertex].clone(),
        }
    }
}

/// The way in which the first three edges of the root vertex turn, in the files that we write.
#[derive(Clone, Copy, PartialEq)]
pub enum Turn {
    Clockwise,
    CounterClockwise,
}

pub struct Graph {
    pub vertices: usize,
    pub edges: Vec<[u32; 2]>,
    pub names: Names,
}

/// A map whose file numbers its vertices otherwise than [`PlanarMap::vertices`] does.
#[derive(Debug)]
pub struct Numbered {
    pub map: PlanarMap,
    /// The file's number, from 0, for each vertex.
    pub numbers: Vec<u32>,
    pub names: Names,
}

impl Graph {
    /// An embedding, rooted at the first edge. Of it and its mirror image, the one with this `turn`
    /// is taken, so that a 3-connected map that we wrote comes back as it was.
    pub fn embed(self, turn: Turn) -> Result<Numbered> {
        let edges = self.edges.iter().map(|&[from, to]| (from as usize, to as usize));
        let embedding = planarity::embed(self.vertices, edges).map_err(|e| self.refusal(e))?;
        let numbers = embedding.vertices().iter().map(|&vertex| vertex as u32).collect();
        let map = embedding.into_map();
        let map =
            if turn_at_root(&map).is_some_and(|found| found != turn) { map.mirror() } else { map };
        Ok(Numbered { map, numbers, names: self.names })
    }

    fn refusal(&self, error: planarity::Error) -> Error {
        let planarity::Error::NotPlanar(proof) = error else { return invalid!("{error}") };
        let named = proof.renamed(|&vertex| self.names.of(vertex), |&edge| edge);
        let proof = Box::new(named.renamed(Name::to_string, |&edge| edge));
        Error::NotPlanar { message: planarity::Error::NotPlanar(named).to_string(), proof }
    }
}

/// How the three least darts of the root vertex turn, if it has that many.
fn turn_at_root(map: &PlanarMap) -> Option<Turn> {
    // The root is the least of all. The others come with their places counter-clockwise from it.
    let others = map.around_vertex(map.root()?).zip(0..).skip(1);
    let second = others.clone().min()?;
    let third = others.filter(|&other| other != second).min()?;
    Some(if second.1 < third.1 { Turn::CounterClockwise } else { Turn::Clockwise })
}
