//! Random specifications against their count tables. `cargo xtask uniformity` has the long form.

use bijecta_random_specs::boltzmann::{Record, Trial};
use bijecta_random_specs::{is_thorough, specification};

#[test]
fn random_specifications_agree_with_their_tables() {
    let trial = Trial { span: 130, small: 1500, large: 200, ranks: false, seconds: 0.02 };
    let mut record = Record::new();
    let classes = if is_thorough() { 30 } else { 12 };
    for index in 10..10 + classes {
        assert_eq!(trial.run(&specification(2026, index as u64), &mut record), Ok(()));
    }
    println!("{record:#?}");
    assert!(record["oracle"] >= classes / 2 && record["small size: rejection"] >= classes / 6);
}
