//! Bijections of partitions and tableaux.

use bijecta_partitions::{self as partitions, IntegerPartition};
use bijecta_words::Permutation;

use crate::bijection::Bijection;
use crate::kinds::tuples::Pair;
use crate::object::AnyObject;

const BYTES_PER_PART: u64 = 4;

pub fn all() -> Vec<Bijection> {
    vec![
        Bijection::new(
            "conjugate",
            "Exchanges the rows and the columns of the diagram",
            ["partitions of n with k parts", "partitions of n whose largest part is k"],
            |partition: IntegerPartition| Ok(partition.conjugate()),
            |partition| Ok(partition.conjugate()),
        )
        .growing_to([conjugate_bytes; 2]),
        Bijection::new(
            "odd-to-distinct",
            "Merges equal parts in pairs, as Glaisher does",
            ["partitions of n into odd parts", "partitions of n into distinct parts"],
            |partition: IntegerPartition| partition.odd_to_distinct(),
            |partition| partition.distinct_to_odd(),
        )
        .growing_to([|_| 0, odd_bytes]),
        Bijection::new(
            "robinson-schensted",
            "Inserts each value into a tableau, and records where that grows",
            ["permutations of size n", "two standard tableaux of one shape with n cells"],
            |permutation: Permutation| {
                let [inserted, recorded] = partitions::robinson_schensted(&permutation);
                Ok(Pair(inserted, recorded))
            },
            |Pair(inserted, recorded)| partitions::undo_robinson_schensted(&[inserted, recorded]),
        ),
    ]
}

fn conjugate_bytes(partition: &AnyObject) -> u64 {
    BYTES_PER_PART * partition.typed().map_or(0, IntegerPartition::largest) as u64
}

/// A part that 2^k divides splits into 2^k odd ones, in a list that grows by doubling.
fn odd_bytes(partition: &AnyObject) -> u64 {
    let parts = partition.typed().map_or(&[][..], IntegerPartition::parts);
    2 * BYTES_PER_PART * parts.iter().map(|part| 1 << part.trailing_zeros()).sum::<u64>()
}
