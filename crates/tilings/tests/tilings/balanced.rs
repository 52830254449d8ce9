use std::collections::BTreeMap;

use bijecta_core::Law;
use bijecta_core::testing::assert_law;
use bijecta_tilings::*;

use crate::tilings;

#[test]
fn the_tetris_board_has_the_known_weights_and_balanced_samples() {
    let balanced = BalancedTilings::with_box_and_tolerance(6, 70, 1).unwrap();
    let known = [1.216_250, 2.126_387, 1.105_333, 2.474_943, 2.474_943, 1.0, 1.0];
    for (weight, known) in balanced.weights().into_iter().zip(known) {
        assert!((weight - known).abs() < 5e-7, "{weight} is not {known}");
    }
    for tiling in (&balanced).sample_iter(Stream::new(1, 0)).take(10) {
        assert_eq!(balanced.validate(&tiling), Ok(()));
        assert!(Tetromino::ALL.iter().all(|&kind| (14..=16).contains(&tiling.count_of(kind))));
    }
    assert!(balanced.validate(&tilings(6, 70).iter().next().unwrap()).is_err());
}

#[test]
fn balanced_tilings_are_drawn_in_proportion_to_their_weights() {
    let balanced = BalancedTilings::with_box_and_tolerance(4, 7, 1).unwrap();
    assert_ne!(balanced.weights(), [1.0; 7]);
    let all = tilings(4, 7);
    let expected =
        all.iter().filter(|tiling| Tetromino::ALL.iter().all(|&k| tiling.count_of(k) <= 2));
    let numbers: BTreeMap<Tiling, f64> = expected.zip((0..).map(f64::from)).collect();
    assert!(balanced.iter().eq(numbers.keys().cloned()));
    let weight = |t: &Tiling| t.pieces().map(|p| balanced.weights()[p.kind() as usize]).product();
    let law = Law::from_weights(numbers.iter().map(|(tiling, &number)| (number, weight(tiling))));
    assert_law(&law, 100_000, |rng| numbers[&balanced.sample(rng)]);
}

#[test]
fn impossible_and_costly_balances_are_refused() {
    let refusal = |w, h, t| BalancedTilings::with_box_and_tolerance(w, h, t).unwrap_err();
    assert!(refusal(6, 70, 0).to_string().contains("T pieces must be even, not 15"));
    assert!(matches!(refusal(4, 8, 0), Error::Empty(_)));
    assert!(matches!(refusal(2, 18, 1), Error::Empty(_)));
    assert!(refusal(1, 400, 3).to_string().ends_with("use a larger tolerance"));

    let message = refusal(4, 1400, 0).to_string();
    assert!(message.contains("beyond the budget"), "{message}");
    let enough = message.rsplit(' ').next().unwrap().parse::<usize>().unwrap();
    assert!((1..10).contains(&enough), "{message}");
    assert!(BalancedTilings::with_box_and_tolerance(4, 8, usize::MAX).is_ok());
    assert!(BalancedTilings::with_box_and_tolerance(4, 0, 0).is_ok());
}
