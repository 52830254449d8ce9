//! Partitions and tableaux.

use bijecta_core::Invalid;
use bijecta_draw::MAX_ELEMENTS;
use bijecta_partitions::{IntegerPartition, MAX_SIZE, SetPartition, StandardTableau};

use crate::field::Array;
use crate::forms::{Forms, Known};
use crate::notation::{from_listed, json_numbers};

impl Known for IntegerPartition {
    fn forms() -> Forms<Self> {
        Forms::new("a partition", |partition: &Self, out| {
            json_numbers(out, "parts", partition.parts().iter().map(|&part| part as usize))
        })
        .pictures(MAX_SIZE)
        .field("parts", "The parts, from the largest", |partition| {
            Array::indices(partition.parts())
        })
        .rebuilt_by(from_listed)
    }
}

impl Known for SetPartition {
    fn forms() -> Forms<Self> {
        let labels = "The block of each element; blocks go by their least elements, from 0";
        Forms::new("a set partition", |partition: &Self, out| {
            write!(out, r#"{{"blocks":{}}}"#, partition.blocks())
        })
        .pictures(MAX_ELEMENTS)
        .field("labels", labels, |partition| Array::indices(partition.labels()))
        .rebuilt_by(|numbers| Self::from_labels(indices(numbers)?))
        .field("elements", "The elements, block by block", |partition| {
            Array::indices(partition.blocks().into_members())
        })
        .field("block-sizes", "The number of elements of each block", |partition| {
            Array::indices(partition.block_sizes())
        })
    }
}

impl Known for StandardTableau {
    fn forms() -> Forms<Self> {
        Forms::new("a standard tableau", |tableau: &Self, out| {
            write!(out, r#"{{"rows":{tableau}}}"#)
        })
        .pictures(MAX_ELEMENTS)
        .field("lattice-word", "The row of 1, of 2, and so on; the top row is 0", |tableau| {
            Array::indices(tableau.lattice_word())
        })
        .rebuilt_by(|numbers| Self::from_lattice_word(indices(numbers)?))
        .field("entries", "The entries, row by row", |tableau| {
            Array::indices(tableau.rows().into_members())
        })
        .field("shape", "The length of each row", |tableau| {
            Array::indices(tableau.shape().parts().to_vec())
        })
    }
}

fn indices(numbers: &[i64]) -> Result<Vec<u32>, Invalid> {
    let index = |&number: &i64| {
        u32::try_from(number).map_err(|_| Invalid::new(format!("{number} is out of range")))
    };
    numbers.iter().map(index).collect()
}
