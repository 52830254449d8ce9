//! The weight of each atom in a query, and the scaled sampler that draws by them.

use bijecta_core::Error;
use bijecta_core::text::quote;
use bijecta_scaled::{Cost, Sampler};
use bijecta_spec::{Node, some_names};

use crate::query::{Query, refuse};

impl Query {
    /// One weight for each atom of the specification: given, tuned to a frequency, or else 1.
    pub(crate) fn atom_weights(&self) -> Result<Vec<f64>, Error> {
        let mut weights = vec![None; self.spec.atoms().len()];
        for (name, weight) in &self.weights {
            if weights[self.atom_called(name)?].replace(*weight).is_some() {
                return refuse(format!("{} has two weights or frequencies; give one", quote(name)));
            }
        }
        if !self.frequencies.is_empty() {
            let tuning = self.tuning()?;
            for (name, _) in &self.frequencies {
                weights[self.atom_called(name)?] = tuning.weight(name);
            }
        }
        let weights: Vec<f64> = weights.into_iter().map(|weight| weight.unwrap_or(1.0)).collect();
        Sampler::check_weights(&self.spec, &weights)?;
        Ok(weights)
    }

    /// The same query, with each frequency replaced by the weight that gives it.
    pub(crate) fn with_tuned_weights(&self) -> Result<Self, Error> {
        let (weights, mut tuned) = (self.atom_weights()?, self.clone());
        for (name, _) in std::mem::take(&mut tuned.frequencies) {
            let weight = weights[self.atom_called(&name)?];
            tuned.weights.push((name, weight));
        }
        Ok(tuned)
    }

    /// The positions among the atoms of the specification of those that the start class uses.
    pub(crate) fn used_atoms(&self) -> Vec<usize> {
        let mut used = Vec::new();
        for class in self.spec.reachable() {
            if let Node::Atom(atom) = *self.spec.node(class) {
                used.push(atom);
            }
        }
        used.sort_unstable();
        used.dedup();
        used
    }

    pub(crate) fn check_naming(&self) -> Result<(), Error> {
        self.misnaming.clone().map_or(Ok(()), |misnaming| Err(misnaming.into()))
    }

    pub(crate) fn atom_called(&self, name: &str) -> Result<usize, Error> {
        self.check_naming()?;
        let used = self.used_atoms();
        let names = self.spec.atoms();
        if let Some(&atom) = used.iter().find(|&&atom| names[atom] == name) {
            return Ok(atom);
        }
        let (name, known) = (quote(name), some_names(used.iter().map(|&a| quote(&names[a]))));
        refuse(format!("the class has no atom {name}; use one of {known}"))
    }

    pub(crate) fn scaled_cost(&self) -> Result<Cost, Error> {
        if self.tolerance.is_some() || self.sizes().is_none() {
            return refuse(
                "the method scaled needs a size or a window, and no tolerance; use the method \
                 boltzmann",
            );
        }
        Sampler::cost(&self.spec, self.narrowed_sizes()?, &self.atom_weights()?)
    }

    pub(crate) fn has_room_for(&self, bytes: f64) -> bool {
        bytes <= self.memory_limit as f64
    }

    pub(crate) fn scaled_sampler(&self) -> Result<Sampler, Error> {
        let bytes = self.scaled_cost()?.bytes;
        if !self.has_room_for(bytes) {
            let (needed, limit) = ((bytes as u64).div_ceil(1 << 20), self.memory_limit >> 20);
            return refuse(format!(
                "scaled counts of this size would take {needed} MiB, and the limit is {limit} MiB; \
                 use a smaller size"
            ));
        }
        Sampler::with_weights(&self.spec, self.narrowed_sizes()?, &self.atom_weights()?)
    }
}
