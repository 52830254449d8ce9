//! Bijections of partitions and tableaux.

use bijecta_partitions::{self as partitions, IntegerPartition};
use bijecta_words::Permutation;

use crate::bijection::Bijection;
use crate::kinds::tuples::Pair;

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
        .growing_to(|object| object.typed().map_or(0, conjugate_bytes)),
        Bijection::new(
            "odd-to-distinct",
            "Merges equal parts in pairs, as Glaisher does",
            ["partitions of n into odd parts", "partitions of n into distinct parts"],
            |partition: IntegerPartition| partition.odd_to_distinct(),
            |partition| partition.distinct_to_odd(),
        )
        .growing_to(|object| object.typed().map_or(0, odd_bytes)),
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

fn conjugate_bytes(partition: &IntegerPartition) -> u64 {
    BYTES_PER_PART * partition.largest() as u64
}

/// A part that 2^k divides splits into 2^k odd ones, in a list that grows by doubling.
fn odd_bytes(partition: &IntegerPartition) -> u64 {
    let parts: u64 = partition.parts().iter().map(|part| 1 << part.trailing_zeros()).sum();
    2 * BYTES_PER_PART * parts
}
