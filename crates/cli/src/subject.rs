//! Families of any type, as the commands see them.

use anyhow::Result;
use bijecta::{BigUint, Family, Invalid, Statistic, Stream};

use crate::object::{AnyObject, Object, typed};

/// What a command works on: a [`Family`] with its types erased, so that each command is written,
/// and compiled, once.
pub trait Subject: Sync {
    /// The size of the largest object.
    fn size(&self) -> usize;

    /// An upper estimate of the bytes that drawing one object takes.
    fn memory(&self) -> u64;

    /// An upper estimate of the bytes of the tables that all draws share.
    fn shared_memory(&self) -> u64 {
        0
    }

    /// The number of objects, or a quick refusal if counting them would take too long.
    fn count(&self) -> Result<BigUint>;

    /// Whether all objects are equally likely. It is false where weights are involved.
    fn is_uniform(&self) -> bool {
        true
    }

    fn sample(&self, rng: &mut Stream) -> AnyObject;

    fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>>;

    /// Reads the text form of an object of this type, which need not be a member.
    fn parse(&self, text: &str) -> Result<AnyObject, Invalid>;

    fn validate(&self, object: &dyn Object) -> Result<(), Invalid>;

    fn statistics(&self) -> Vec<Statistic<AnyObject>>;
}

/// A [`Family`] as a [`Subject`].
pub struct Typed<F: Family> {
    pub family: F,
    pub parse: fn(&F, &str) -> Result<F::Object, Invalid>,
}

impl<F: Family<Object: Object> + Sync> Subject for Typed<F> {
    fn size(&self) -> usize {
        self.family.size()
    }

    fn memory(&self) -> u64 {
        self.family.memory()
    }

    fn shared_memory(&self) -> u64 {
        self.family.shared_memory()
    }

    fn count(&self) -> Result<BigUint> {
        self.family.check_count()?;
        Ok(self.family.count())
    }

    fn sample(&self, rng: &mut Stream) -> AnyObject {
        Box::new(self.family.sample(rng))
    }

    fn iter(&self) -> Result<Box<dyn Iterator<Item = AnyObject> + '_>> {
        Ok(Box::new(self.family.iter().map(|object| Box::new(object) as AnyObject)))
    }

    fn parse(&self, text: &str) -> Result<AnyObject, Invalid> {
        Ok(Box::new((self.parse)(&self.family, text)?))
    }

    fn validate(&self, object: &dyn Object) -> Result<(), Invalid> {
        self.family.validate(typed(object))
    }

    fn statistics(&self) -> Vec<Statistic<AnyObject>> {
        let statistics = self.family.statistics().into_iter();
        statistics.map(|statistic| statistic.via(|object: &AnyObject| typed(&**object))).collect()
    }
}
