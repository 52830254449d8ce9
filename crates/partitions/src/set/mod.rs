//! Partitions of a set.

mod count;
pub(crate) mod family;
mod urns;

use std::fmt;
use std::str::FromStr;

use bijecta_core::{Invalid, serde_as_text};

use crate::groups::{self, Groups};

/// The numbers 0 to n − 1, split into *blocks* that are not empty and have no order.
///
/// It prints as `{{0,2},{1}}`. It also parses from `[[3, 1], [2]]`, which counts from 1, and from
/// `0 2 | 1`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SetPartition(Vec<u32>);

impl SetPartition {
    /// The partition that puts elements together if their `labels` are equal.
    ///
    /// # Errors
    ///
    /// If a label exceeds the number of elements.
    pub fn from_labels(labels: Vec<u32>) -> Result<Self, Invalid> {
        let size = labels.len();
        groups::check_size(size)?;
        if let Some(label) = labels.iter().find(|&&label| label as usize > size) {
            let reason = format!("the label {label} is too large for {size} elements");
            return Err(Invalid::new(reason));
        }
        Ok(Self::of_urns(labels, size + 1))
    }

    /// Renumbers labels that are all below `urns`, in the order in which they first occur.
    fn of_urns(mut labels: Vec<u32>, urns: usize) -> Self {
        const UNSEEN: u32 = u32::MAX;

        let (mut block_of_urn, mut blocks) = (vec![UNSEEN; urns], 0);
        for label in &mut labels {
            // Without a branch, the cache misses of successive elements overlap.
            let block = &mut block_of_urn[*label as usize];
            *label = blocks.min(*block);
            blocks += u32::from(*block == UNSEEN);
            *block = *label;
        }
        Self(labels)
    }

    /// The block of each element, with the blocks numbered from 0 by their least elements: the
    /// *restricted growth word*.
    pub fn labels(&self) -> &[u32] {
        &self.0
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.0.iter().max().map_or(0, |&last| last as usize + 1)
    }

    /// The number of elements of each block.
    pub fn block_sizes(&self) -> Vec<u32> {
        groups::sizes(&self.0)
    }

    /// The elements of each block.
    pub fn blocks(&self) -> Groups {
        Groups::new(&self.0, 0)
    }
}

impl fmt::Display for SetPartition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.blocks().write(f, ["{", "}"])
    }
}

impl FromStr for SetPartition {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let blocks = groups::parse(text, "{{0,2},{1}}")?;
        Ok(Self::of_urns(groups::labels(&blocks, "block")?, blocks.len()))
    }
}

serde_as_text!(SetPartition, "blocks");
