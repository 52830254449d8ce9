//! The summary of one statistic.

use bijecta::catalogue;
use pyo3::prelude::*;

use crate::error::to_python;

#[pyclass(frozen, module = "bijecta._native")]
pub struct Summary(catalogue::Summary);

impl Summary {
    /// The form of `summary` that does not depend on how its run was split.
    pub fn settled(mut summary: catalogue::Summary) -> Self {
        summary.settle();
        Self(summary)
    }
}

#[pymethods]
impl Summary {
    #[new]
    fn new(words: Vec<u64>) -> PyResult<Self> {
        catalogue::Summary::from_words(&words).map(Self).map_err(to_python)
    }

    fn words(&self) -> Vec<u64> {
        self.0.to_words()
    }

    fn merged(&self, other: &Self) -> Self {
        let mut merged = self.0.clone();
        merged.merge(&other.0);
        Self::settled(merged)
    }

    /// The count, the mean, the standard deviation, the least and the greatest value.
    fn moments(&self) -> (u64, f64, Option<f64>, f64, f64) {
        let (least, most) = self.0.range();
        (self.0.count(), self.0.mean(), self.0.standard_deviation(), least, most)
    }

    fn percentile(&self, percentage: u8) -> f64 {
        self.0.percentiles([percentage])[0]
    }

    fn histogram(&self) -> Vec<(f64, f64, u64)> {
        self.0.histogram().iter().map(|bar| (bar.from, bar.to, bar.count)).collect()
    }
}
