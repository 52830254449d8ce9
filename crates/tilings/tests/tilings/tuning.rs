use std::fmt::Write;

use bijecta_boltzmann::Model;
use bijecta_spec::Spec;
use bijecta_tilings::{Automaton, BalancedTilings, Tetromino};

/// The automaton as a rational specification, with one rule for each state.
fn specification(width: usize) -> Spec {
    let (automaton, mut text) = (Automaton::with_width(width).unwrap(), String::new());
    for state in 0..automaton.state_count() {
        let steps = automaton.transitions(state).map(|(kind, to)| format!("\"{kind}\" S{to}"));
        let branches: Vec<String> = steps.chain((state == 0).then(|| "1".into())).collect();
        writeln!(text, "S{state} = {}", branches.join(" + ")).unwrap();
    }
    text.parse().unwrap()
}

fn equal_shares(width: usize) -> [f64; 7] {
    let model = Model::new(&specification(width)).unwrap();
    let add =
        |model: Model, kind: Tetromino| model.with_frequency(&kind.to_string(), 1.0 / 7.0).unwrap();
    let tuning = Tetromino::ALL.into_iter().fold(model, add).tune_asymptotically().unwrap();
    assert!(tuning.atoms().all(|atom| (7.0 * atom.frequency - 1.0).abs() < 1e-8));
    Tetromino::ALL.map(|kind| tuning.weight(&kind.to_string()).unwrap())
}

/// The weights for a board of height h tend to their limit like 1 / h.
fn assert_limit_of_tall_boards(width: usize, height: usize, error: f64) {
    let board = |height| BalancedTilings::with_box_and_tolerance(width, height, height).unwrap();
    let (limit, tall, taller) =
        (equal_shares(width), board(height).weights(), board(2 * height).weights());
    for kind in 0..7 {
        let extrapolated = 2.0 * taller[kind] - tall[kind];
        assert!((limit[kind] / extrapolated - 1.0).abs() < error, "{limit:?}");
    }
}

#[test]
fn the_general_tuner_agrees_with_tall_boards() {
    assert_limit_of_tall_boards(4, 1000, 1e-4);
}

#[test]
#[ignore = "tuning 4247 states takes seconds; run it with --release"]
fn the_general_tuner_agrees_with_tall_boards_of_width_6() {
    assert_limit_of_tall_boards(6, 200, 1e-3);
}
