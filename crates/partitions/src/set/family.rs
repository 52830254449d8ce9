//! The families of set partitions.

use std::iter::successors;

use bijecta_core::{BigUint, Distribution, Error, Family, Invalid, Rng, Statistic};

use super::urns::Urns;
use super::{SetPartition, count};
use crate::MAX_SIZE;

/// The largest size that is counted with any number of blocks.
const MAX_COUNTED: usize = 10_000;

/// The same with a fixed number of blocks. Size times blocks is also at most [`MAX_COUNTED`] squared.
const MAX_COUNTED_WITH_BLOCKS: usize = 1_000_000;

/// The [`SetPartition`]s of n elements: all of them, or those with k blocks.
///
/// They are drawn in linear time on average. With few blocks, so that ⌊n / k⌋ > log₂ k, they are
/// exactly uniform. Otherwise the number of urns or the sizes of the blocks come from a law in
/// floating point, and the total variation distance from uniform is of the order of 10^−14 √n.
#[derive(Clone, Debug)]
pub struct SetPartitions {
    size: usize,
    blocks: Option<usize>,
    urns: Urns,
}

impl SetPartitions {
    /// All the partitions of `0..size`.
    ///
    /// # Errors
    ///
    /// If `size` exceeds [`MAX_SIZE`].
    pub fn with_size(size: usize) -> Result<Self, Error> {
        Error::check_limit("size", size, MAX_SIZE)?;
        Ok(Self { size, blocks: None, urns: Urns::with_any_blocks(size) })
    }

    /// The partitions of `0..size` into exactly so many `blocks`.
    ///
    /// # Errors
    ///
    /// If there is none, or `size` exceeds [`MAX_SIZE`].
    pub fn with_size_and_blocks(size: usize, blocks: usize) -> Result<Self, Error> {
        Error::check_limit("size", size, MAX_SIZE)?;
        if blocks > size || (blocks == 0 && size > 0) {
            let reason = format!("no partition of {size} elements has {blocks} blocks");
            return Err(Error::empty(reason, "number of blocks", [blocks.max(1).min(size)]));
        }
        Ok(Self { size, blocks: Some(blocks), urns: Urns::with_blocks(size, blocks)? })
    }

    /// The least restricted growth word that starts with `labels`, which use so many `blocks`.
    fn completed(&self, mut labels: Vec<u32>, blocks: usize) -> Vec<u32> {
        let missing = blocks as u32..self.blocks.unwrap_or(0) as u32;
        labels.resize(self.size - missing.len(), 0);
        labels.extend(missing);
        labels
    }

    /// The next word in lexicographic order. Raising a label never loses a block.
    fn next(&self, labels: &[u32]) -> Option<Vec<u32>> {
        let most = self.blocks.unwrap_or(self.size);
        let (mut blocks, mut last_raisable) = (0, None);
        for (element, &label) in labels.iter().enumerate() {
            let raised = label as usize + 1;
            if raised <= blocks && raised < most {
                last_raisable = Some((element, blocks.max(raised + 1)));
            }
            blocks = blocks.max(raised);
        }
        let (element, blocks) = last_raisable?;
        let mut start = labels[..=element].to_vec();
        start[element] += 1;
        Some(self.completed(start, blocks))
    }
}

impl Distribution<SetPartition> for SetPartitions {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> SetPartition {
        self.urns.sample(rng)
    }
}

impl Family for SetPartitions {
    type Object = SetPartition;

    fn size(&self) -> usize {
        self.size
    }

    fn count(&self) -> BigUint {
        match self.blocks {
            Some(blocks) => count::stirling(self.size, blocks),
            None => count::bell(self.size),
        }
    }

    fn iter(&self) -> impl Iterator<Item = SetPartition> {
        let first = self.completed(Vec::new(), 0);
        successors(Some(first), |labels| self.next(labels)).map(SetPartition)
    }

    fn validate(&self, partition: &SetPartition) -> Result<(), Invalid> {
        Invalid::check_equal("number of elements", partition.size(), self.size)?;
        let Some(blocks) = self.blocks else { return Ok(()) };
        Invalid::check_equal("number of blocks", partition.block_count(), blocks)
    }

    fn statistics(&self) -> Vec<Statistic<SetPartition>> {
        let of = |name, measure: fn(&SetPartition) -> usize| {
            Statistic::new(name, move |partition| measure(partition) as f64)
        };
        let mut all = Vec::new();
        if self.blocks.is_none() {
            all.push(of("blocks", SetPartition::block_count));
        }
        all.extend([
            of("singletons", |p| p.block_sizes().into_iter().filter(|&size| size == 1).count()),
            of("largest-block", |p| p.block_sizes().into_iter().max().unwrap_or(0) as usize),
            of("first-block", |p| p.labels().iter().filter(|&&label| label == 0).count()),
            of("successions", |p| p.labels().windows(2).filter(|pair| pair[0] == pair[1]).count()),
        ]);
        all
    }

    fn memory(&self) -> u64 {
        // Printing sorts the elements by block.
        8 * self.size as u64 + 12 * self.blocks.unwrap_or(self.size / 4) as u64
    }

    fn check_count(&self) -> Result<(), Error> {
        let Some(blocks) = self.blocks else {
            return Error::check_limit("size to count", self.size, MAX_COUNTED);
        };
        let limit = MAX_COUNTED_WITH_BLOCKS.min(MAX_COUNTED * MAX_COUNTED / blocks.max(1));
        Error::check_limit("size to count with so many blocks", self.size, limit)
    }
}
