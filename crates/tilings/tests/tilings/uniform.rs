use std::collections::BTreeSet;

use bijecta_core::testing::{assert_mean, assert_members, assert_uniform};
use bijecta_tilings::*;

use crate::tilings;

type Cell = (i64, i64);

/// Each distinct rotation of each tetromino: its name, and its cells relative to the first.
fn rotations() -> Vec<(String, Vec<Cell>)> {
    let pictures =
        ["I ####", "O ## ##", "T .#. ###", "S .## ##.", "Z ##. .##", "J #.. ###", "L ..# ###"];
    let mut found: Vec<(String, Vec<Cell>)> = Vec::new();
    for picture in pictures {
        let rows = picture[2..].rsplit(' ').zip(0..);
        let cells =
            rows.flat_map(|(row, y)| row.match_indices('#').map(move |(x, _)| (x as i64, y)));
        let mut cells: Vec<Cell> = cells.collect();
        for turns in 0..4 {
            cells.sort_by_key(|&(x, y)| (y, x));
            let moved: Vec<Cell> =
                cells.iter().map(|c| (c.0 - cells[0].0, c.1 - cells[0].1)).collect();
            if found.iter().all(|(_, known)| *known != moved) {
                found.push((format!("{}{turns}", &picture[..1]), moved));
            }
            cells = cells.iter().map(|&(x, y)| (y, -x)).collect();
        }
    }
    found
}

/// The lists of pieces that cover exactly the `free` cells, which are given as `(y, x)`.
fn backtrack(free: &BTreeSet<Cell>, rotations: &[(String, Vec<Cell>)]) -> Vec<String> {
    let Some(&(y, x)) = free.first() else { return vec![String::new()] };
    let mut lists = Vec::new();
    for (name, cells) in rotations {
        let cells: BTreeSet<Cell> = cells.iter().map(|(right, up)| (y + up, x + right)).collect();
        if cells.is_subset(free) {
            let rests = backtrack(&(free - &cells), rotations);
            lists.extend(rests.iter().map(|rest| format!(" {name}{rest}")));
        }
    }
    lists
}

#[test]
fn families_match_backtracking() {
    for (width, height) in
        [(1, 8), (2, 6), (3, 0), (3, 8), (4, 1), (4, 5), (5, 4), (6, 2), (6, 4), (8, 2)]
    {
        let board = (0..height).flat_map(|y| (0..width).map(move |x| (y, x))).collect();
        let lists = backtrack(&board, &rotations());
        let texts = lists.iter().map(|list| format!("{width}x{height}{list}"));
        assert_members(&tilings(width as usize, height as usize), texts);
    }
}

#[test]
fn large_boards_have_their_known_counts() {
    assert_eq!(tilings(5, 8).count().to_string(), "800290");
    assert_eq!(tilings(8, 8).count().to_string(), "19077209438");
    assert_eq!(
        tilings(6, 70).count().to_string(),
        "336397650518572335440738353688656902745059634630110167876935128082282911"
    );
}

#[test]
fn samples_are_uniform() {
    for (width, height) in [(1, 4), (2, 8), (3, 8), (4, 4), (5, 4), (6, 2)] {
        assert_uniform(&tilings(width, height));
    }
}

#[test]
fn samples_have_the_known_shares() {
    let family = tilings(6, 70);
    let known = [16.9983, 10.5645, 15.8086, 7.8991, 7.8991, 20.4152, 20.4152];
    for ((kind, share), known) in Tetromino::ALL.into_iter().zip(family.shares()).zip(known) {
        assert!((100.0 * share - known).abs() < 5e-5, "{kind} has the share {share}");
        assert_mean(1.05 * known, 2000, |rng| {
            let tiling = family.sample(rng);
            assert_eq!(family.validate(&tiling), Ok(()));
            tiling.count_of(kind) as f64
        });
    }
}

/// Whether each piece, dropped straight down in this order, comes to rest in its own place.
fn drops_rebuild(width: usize, pieces: impl IntoIterator<Item = Piece>) -> bool {
    let mut heights = vec![0; width];
    pieces.into_iter().flat_map(|piece| piece.cells()).all(|(x, y)| {
        heights[x] += 1;
        heights[x] == y + 1
    })
}

#[test]
fn the_drop_order_rebuilds_the_tiling() {
    let (small, tall) = (tilings(4, 4), tilings(6, 200));
    assert_eq!(small.iter().filter(|tiling| !drops_rebuild(4, tiling.pieces())).count(), 44);
    for tiling in small.iter().chain(tall.sample_iter(Stream::new(1, 0)).take(100)) {
        let order = tiling.drop_order();
        assert_eq!(BTreeSet::from_iter(order.clone()), tiling.pieces().collect());
        assert!(drops_rebuild(tiling.width(), order), "{tiling}");
    }
}

#[test]
fn bad_boards_and_texts_are_refused() {
    let refusal = |w, h| Tilings::with_box(w, h).unwrap_err().to_string();
    assert!(refusal(5, 6).ends_with("the nearest height with objects is 4 or 8"));
    assert!(refusal(6, 1_000_000).starts_with("height is 1000000, beyond the limit"));
    assert!(refusal(4, usize::MAX).contains("beyond the limit"));
    for (text, reason) in [
        ("", "is not a board"),
        ("40x1 I0", "is not a board"),
        ("4x1 I2", "piece 1, \"I2\", is not an oriented tetromino"),
        ("4x2 O0 I0", "piece 2, \"I0\", does not fit"),
        ("4x2 O0", "leave a row unfinished"),
        ("4x2 I0", "the height is 1, not 2"),
    ] {
        assert!(text.parse::<Tiling>().unwrap_err().to_string().contains(reason), "{text}");
    }
    assert_eq!(" 4X2 j0  J2\r".parse::<Tiling>().unwrap().to_string(), "4x2 J0 J2");
    assert!(!tilings(4, 2).contains(&"2x4 O0 O0".parse().unwrap()));
}
