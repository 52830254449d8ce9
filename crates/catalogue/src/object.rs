//! Objects of any type.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::{self, Debug, Display};
use std::hash::{Hash, Hasher};

use bijecta_core::Invalid;

/// What every type of object can do.
pub(crate) trait Object:
    Clone + Ord + Hash + Debug + Display + Send + Sync + 'static
{
}

impl<T: Clone + Ord + Hash + Debug + Display + Send + Sync + 'static> Object for T {}

/// The same abilities, in a form that needs no type.
trait Erased: Any + Debug + Display + Send + Sync {
    fn boxed_clone(&self) -> Box<dyn Erased>;
    fn compare(&self, other: &dyn Any) -> Option<Ordering>;
    fn hash_into(&self, state: &mut dyn Hasher);
}

impl<T: Object> Erased for T {
    fn boxed_clone(&self) -> Box<dyn Erased> {
        Box::new(self.clone())
    }

    fn compare(&self, other: &dyn Any) -> Option<Ordering> {
        other.downcast_ref().map(|other| self.cmp(other))
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.hash(&mut state);
    }
}

/// An object whose type only its [`Kind`](crate::Kind) knows. It prints as its text form.
#[derive(Debug)]
pub struct AnyObject(Box<dyn Erased>);

impl AnyObject {
    /// Erases the type of `object`.
    pub fn new<T>(object: T) -> Self
    where
        T: Clone + Ord + Hash + Debug + Display + Send + Sync + 'static,
    {
        Self(Box::new(object))
    }

    /// The object with its type.
    ///
    /// # Errors
    ///
    /// If it has another type.
    pub fn typed<T: 'static>(&self) -> Result<&T, Invalid> {
        self.as_any().downcast_ref().ok_or_else(wrong_type::<T>)
    }

    /// The object with its type, to be changed, if it has that type.
    pub(crate) fn typed_mut<T: 'static>(&mut self) -> Option<&mut T> {
        let object: &mut dyn Any = &mut *self.0;
        object.downcast_mut()
    }

    /// As [`typed`](Self::typed), by value.
    ///
    /// # Errors
    ///
    /// If it has another type.
    pub fn into_typed<T: 'static>(self) -> Result<T, Invalid> {
        let object: Box<dyn Any> = self.0;
        object.downcast().map(|object| *object).map_err(|_| wrong_type::<T>())
    }

    fn as_any(&self) -> &dyn Any {
        &*self.0
    }
}

/// The name of `T` as it is declared, without its module or its type parameters.
pub(crate) fn type_name<T>() -> &'static str {
    last_segment(std::any::type_name::<T>())
}

#[inline(never)]
fn last_segment(full_name: &str) -> &str {
    let path = full_name.split('<').next().unwrap_or_default();
    path.rsplit("::").next().unwrap_or(path)
}

fn wrong_type<T>() -> Invalid {
    Invalid::new(format!("the object is not of the type {}", type_name::<T>()))
}

impl Clone for AnyObject {
    fn clone(&self) -> Self {
        Self(Erased::boxed_clone(&*self.0))
    }
}

impl PartialEq for AnyObject {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl Eq for AnyObject {}

/// Objects of different types have no order.
impl PartialOrd for AnyObject {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Erased::compare(&*self.0, other.as_any())
    }
}

impl Hash for AnyObject {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Erased::hash_into(&*self.0, state);
    }
}

impl Display for AnyObject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&*self.0, f)
    }
}
