//! A closure and its opening, with the checks that make them a bijection.

use bijecta_core::Invalid;

use super::planted::{Planted, Species};
use crate::restricted::closure::Closed;
use crate::{MAX_EDGES, PlanarMap};

/// The most edges of a map to open. Openings build maps with up to six darts for each of its edges.
pub const MAX_OPENED_EDGES: usize = MAX_EDGES / 2;

/// The bijection between one family of maps and its balanced trees.
pub struct Scheme {
    /// What one of the maps is called.
    pub name: &'static str,
    pub species: Species,
    /// A tree with n nodes closes into a map with `edges_per_node` · n + `more_edges` edges.
    pub edges_per_node: usize,
    pub more_edges: usize,
    /// Whether some tree with this many nodes closes into a member.
    pub has_members: fn(usize) -> bool,
    /// The definition of the family, for a map of a size that has members.
    pub definition: fn(&PlanarMap) -> Result<(), Invalid>,
    /// The opening of a member.
    pub open: fn(&PlanarMap) -> Planted,
    /// The closure of a tree with the only rooting that can be balanced, if that is a member.
    pub close: fn(&Planted) -> Option<Closed>,
}

impl Scheme {
    /// The number of nodes in the trees of the members with this many edges, if there are any.
    pub fn nodes(&self, edges: usize) -> Option<usize> {
        let rest = edges.checked_sub(self.more_edges)?;
        let nodes = rest / self.edges_per_node;
        (rest.is_multiple_of(self.edges_per_node) && (self.has_members)(nodes)).then_some(nodes)
    }

    pub fn opening(&self, map: &PlanarMap) -> Result<Planted, Invalid> {
        self.check_size(map.edge_count())?;
        (self.definition)(map)?;
        Ok((self.open)(map))
    }

    pub fn closure(&self, tree: &Planted) -> Result<PlanarMap, Invalid> {
        let edges = tree.nodes().saturating_mul(self.edges_per_node);
        self.check_size(edges.saturating_add(self.more_edges))?;
        match (self.close)(tree) {
            Some(Closed { map, balanced: true }) => Ok(map),
            Some(_) => Err(Invalid::new("the tree is unbalanced")),
            None => Err(Invalid::new(format!("the tree closes into no {}", self.name))),
        }
    }

    fn check_size(&self, edges: usize) -> Result<(), Invalid> {
        if edges > MAX_OPENED_EDGES {
            let reason = format!("{edges} edges are beyond the limit of {MAX_OPENED_EDGES}");
            return Err(Invalid::new(reason));
        }
        if self.nodes(edges).is_none() {
            return Err(Invalid::new(format!("no {} has {edges} edges", self.name)));
        }
        Ok(())
    }
}
