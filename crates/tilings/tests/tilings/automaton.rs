use bijecta_tilings::{Automaton, Error, Labels};

/// The states and the transitions.
fn sizes(automaton: &Automaton) -> [usize; 2] {
    let transitions = (0..automaton.state_count()).map(|state| automaton.transitions(state).len());
    [automaton.state_count(), transitions.sum()]
}

#[test]
fn automata_have_their_known_sizes() {
    for (width, states, transitions, by_kind, by_orientation) in [
        (1, 1, 1, 1, 1),
        (2, 4, 9, 4, 4),
        (3, 55, 142, 55, 55),
        (4, 80, 230, 78, 78),
        (5, 1686, 4977, 1646, 1653),
        (6, 4247, 12897, 4130, 4150),
        (7, 41389, 128_079, 40099, 40295),
        (8, 49206, 154_366, 47564, 47794),
    ] {
        let automaton = Automaton::with_width(width).unwrap();
        assert_eq!(sizes(&automaton), [states, transitions]);
        assert_eq!(automaton.minimized(Labels::Kinds).state_count(), by_kind);
        assert_eq!(automaton.minimized(Labels::Orientations).state_count(), by_orientation);
    }
}

#[test]
#[ignore = "a million states take seconds; run it with --release"]
fn the_widest_automaton_has_its_known_size() {
    let automaton = Automaton::with_width(9).unwrap();
    assert_eq!(sizes(&automaton), [919_524, 2_914_772]);
    assert_eq!(automaton.minimized(Labels::Orientations).state_count(), 891_701);
}

#[test]
fn minimising_keeps_the_paths() {
    let automaton = Automaton::with_width(6).unwrap().minimized(Labels::Kinds);
    let mut paths = vec![0_u64; automaton.state_count()];
    paths[0] = 1;
    for _ in 0..15 {
        let sum = |state| automaton.transitions(state).map(|(_, target)| paths[target]).sum();
        paths = (0..automaton.state_count()).map(sum).collect();
    }
    assert_eq!(paths[0], 2_569_437_089);
}

#[test]
fn widths_are_checked() {
    assert!(matches!(Automaton::with_width(0), Err(Error::Parameters(_))));
    assert!(matches!(Automaton::with_width(10), Err(Error::TooLarge { .. })));
}
