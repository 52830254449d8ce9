//! Summaries of statistics.

use bijecta_catalogue::Summary;

fn summary(values: impl Iterator<Item = f64>) -> Summary {
    let mut summary = Summary::default();
    values.for_each(|value| summary.add(value));
    summary
}

#[test]
fn a_summary_of_many_distinct_values_rounds_only_its_quantiles() {
    let summary = summary((0..=1_000_000).map(|value| f64::from(value) + 1e9));
    assert_eq!(summary.range(), (1e9, 1.001e9));
    assert!((summary.mean() - 1.0005e9).abs() < 1e-3);
    let [quantile] = summary.percentiles([33]);
    assert!((quantile - 1.00033e9).abs() <= 8.0, "{quantile}");
    assert_eq!(summary.histogram().iter().map(|bar| bar.count).sum::<u64>(), 1_000_001);
}

#[test]
fn merged_parts_give_the_summary_of_the_whole() {
    // The second has so many distinct values that they are rounded.
    for (count, modulus) in [(1000_u64, 97), (300_000, 1_000_003)] {
        let value = |i: u64| (i * i % modulus) as f64 / 7.0;
        let mut whole = summary((0..count).map(value));
        let mut merged = Summary::default();
        for part in [count / 10..count, 0..0, 0..count / 10] {
            merged.merge(&Summary::from_words(&summary(part.map(value)).to_words()).unwrap());
        }
        assert_eq!((merged.count(), merged.range()), (count, whole.range()));
        assert_eq!(merged.histogram(), whole.histogram());
        assert!((merged.mean() / whole.mean() - 1.0).abs() < 1e-12);
        assert!(
            (merged.standard_deviation().unwrap() / whole.standard_deviation().unwrap() - 1.0)
                .abs()
                < 1e-12
        );
        whole.settle();
        merged.settle();
        assert!(merged == whole || count > 1 << 17);
    }
}
