//! Bad usage gets one clear line and exit code 2.

use crate::{assert_refusal, run, stdout};

#[test]
fn numbers_may_be_typed_in_many_ways() {
    for size in ["1200", "1_200", "12e2", "1.2E3", "+1200.0", "12000e-1"] {
        assert_eq!(stdout(&format!("sample line-walk --size {size}")).len(), 1201, "{size}");
    }
    assert_eq!(stdout("sample dyck-word --size 0"), "\n");
    assert_eq!(stdout("sample dyck-word --size 1 --count 0"), "");
}

#[test]
fn mistakes_name_their_cause() {
    for (line, expected) in [
        ("sample dyck-word --size -3", "--size: \"-3\" is negative"),
        ("sample dyck-word --size 2.5", "not a whole number"),
        ("sample dyck-word --size 1e30", "too large"),
        ("sample dyck-word --size 1e999999999", "too large"),
        ("sample dyck-word --size ten", "not a number"),
        ("sample dyck-word --size 1e15", "beyond the limit; use at most 100000000000"),
        ("sample dyck-word", "--size is missing"),
        ("sample dyk-word --size 3", "the nearest is dyck-word"),
        ("sample dyck-word --size 3 --colors 2", "unexpected argument '--colors'"),
        ("sample dyck-word --size 3 --method magic", "use one of packed, cycle-lemma"),
        ("sample dyck-word --size 3 --format newick", "no format called \"newick\""),
        ("sample dyck-word --size 3 --count -1", "is negative"),
        ("sample dyck-word --size 3 --threads 0", "--threads must be from 1"),
        ("sample dyck-word --size 3 --start 1.8e19 --count 1e19", "lower --start"),
        ("sample motzkin-word --size 3 --colors 2 --method urns", "one colour"),
        ("sample shuffle --letters ab=2", "not a single character"),
        ("sample plane-tree --size 0", "the nearest size with objects is 1"),
        ("sample plane-tree --degrees 0=2,3=1", "needs 3 nodes of degree 0"),
        ("sample plane-tree --size 4 --arities 0,2", "is 3 or 5"),
        ("sample plane-tree --size 4 --degrees 0=2,2=1", "conflict"),
        ("stats dyck-word --size 3 --count 1e15", "beyond the limit for a summary"),
        ("count dyck-word --size 1e10", "size to count is 10000000000, beyond"),
        ("count tetromino-tiling --width 6 --height 50000", "height to count is 50000, beyond"),
        ("count dyck-word --up-to 1e10", "beyond the limit"),
        ("count shuffle --letters a=1 --up-to 3", "no --size"),
        ("enumerate dyck-word --size 1e10", "beyond the limit"),
    ] {
        assert_refusal(&run(line), expected);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_size_beyond_the_memory_is_refused_before_allocating() {
    // But for the first, there is room for the object, and not for the work on it.
    for line in [
        "sample dyck-word --size 1e10",
        "sample bridgeless-cubic-map --size 1.6e7 --format bjm",
        "stats quartic-map --size 3e7",
        "check pyramid --size 6e7",
        "apply conjugate 300000000",
        "apply odd-to-distinct --inverse 536870912",
    ] {
        let script = format!("ulimit -v 1000000; bijecta {line}");
        assert_refusal(&crate::shell(".".as_ref(), &script), "this needs about");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn count_tables_beyond_the_memory_are_refused_from_their_first_rows() {
    let script =
        "echo 'S = 1 + (Z + Z) * S' | (ulimit -v 1000000; bijecta count spec - --up-to 90000)";
    assert_refusal(&crate::shell(".".as_ref(), script), "tables");
}
