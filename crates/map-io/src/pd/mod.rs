//! PD codes: a quartic map as a link diagram. Each crossing lists its four edges counter-clockwise,
//! from the incoming under-strand.

mod read;
mod shadow;
mod write;

pub use read::{format_of, is_code, read};
pub use write::write;
