//! A bijection of any type.

use std::fmt;
use std::mem::swap;
use std::sync::Arc;

use bijecta_core::Invalid;

use crate::error::Result;
use crate::forms::Known;
use crate::kind::Kind;
use crate::memory;
use crate::object::AnyObject;
use crate::suggest;

type Apply = dyn Fn(AnyObject) -> Result<AnyObject, Invalid> + Send + Sync;

/// A one-to-one correspondence between two sets of objects.
#[derive(Clone)]
pub struct Bijection {
    name: &'static str,
    about: &'static str,
    source: Side,
    target: Side,
    forward: Arc<Apply>,
    backward: Arc<Apply>,
    /// The bytes that the image of an object takes, forwards and backwards, where they matter.
    image_bytes: [fn(&AnyObject) -> u64; 2],
}

/// One of the two sets of a [`Bijection`].
#[derive(Clone, Debug)]
pub struct Side {
    about: &'static str,
    kind: Arc<Kind>,
}

impl Side {
    /// Which objects these are, as in "Dyck words of size n".
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// Their kind. Not every object of that kind need be one of them.
    pub fn kind(&self) -> &Arc<Kind> {
        &self.kind
    }
}

impl Bijection {
    /// Each direction refuses an object that is not on its side.
    pub(crate) fn new<A: Known, B: Known>(
        name: &'static str,
        about: &'static str,
        [source, target]: [&'static str; 2],
        forward: fn(A) -> Result<B, Invalid>,
        backward: fn(B) -> Result<A, Invalid>,
    ) -> Self {
        Self {
            name,
            about,
            source: Side { about: source, kind: A::kind() },
            target: Side { about: target, kind: B::kind() },
            forward: Arc::new(move |object| forward(object.into_typed()?).map(AnyObject::new)),
            backward: Arc::new(move |object| backward(object.into_typed()?).map(AnyObject::new)),
            image_bytes: [|_| 0; 2],
        }
    }

    /// For a bijection that can turn a short text into a huge object.
    pub(crate) fn growing_to(self, image_bytes: [fn(&AnyObject) -> u64; 2]) -> Self {
        Self { image_bytes, ..self }
    }

    /// In lower case, with hyphens between words.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// One line that says what it does.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// Whether each word of `typed` occurs in its name, its description or its sides.
    pub fn mentions(&self, typed: &str) -> bool {
        suggest::mentions([self.name, self.about, self.source.about, self.target.about], typed)
    }

    /// What it takes.
    pub fn source(&self) -> &Side {
        &self.source
    }

    /// What it gives.
    pub fn target(&self) -> &Side {
        &self.target
    }

    /// The same bijection, from its target to its source.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut inverse = self.clone();
        swap(&mut inverse.source, &mut inverse.target);
        swap(&mut inverse.forward, &mut inverse.backward);
        inverse.image_bytes.reverse();
        inverse
    }

    /// The inverse, where it has a name of its own.
    pub(crate) fn inverse_called(&self, name: &'static str, about: &'static str) -> Self {
        Self { name, about, ..self.inverse() }
    }

    /// The image of `object`.
    ///
    /// # Errors
    ///
    /// If it is not in the source, or its image would not fit in the memory.
    pub fn apply(&self, object: AnyObject) -> Result<AnyObject> {
        memory::room_for(self.image_bytes[0](&object))?;
        Ok((self.forward)(object)?)
    }
}

impl fmt::Debug for Bijection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Bijection").field(&self.name).finish()
    }
}
