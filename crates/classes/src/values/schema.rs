//! The grammar of a type, as the type and those within it describe it.

use std::any::TypeId;
use std::collections::HashMap;

use bijecta_core::shrink::{Branch, Rule};

use super::parts::{Builder, Composite};

/// The classes that a value is made of, from left to right. Pointers, tuples and arrays have no
/// class of their own.
pub type Shape = Vec<usize>;

/// The class of every payload outside keys: a leaf of size 0.
pub(super) const PAYLOAD: usize = 0;

/// Stands for a number of values that is unknown, or beyond any size.
pub(super) const UNCOUNTED: u128 = u128::MAX;

/// The name of a type in messages: `Vec<Expr>` for `alloc::vec::Vec<parser::Expr>`.
pub(super) fn name_of<T>() -> String {
    let paths = std::any::type_name::<T>().split_inclusive(['<', '(', '[', ' ']);
    paths.map(|path| path.rsplit("::").next().unwrap_or(path)).collect()
}

/// What makes a variant more or less likely.
#[derive(Clone, Copy, Debug)]
pub enum Bias {
    /// Nothing.
    None,
    /// A factor for each occurrence.
    Weight(f64),
    /// Its share of the size.
    Frequency(f64),
}

/// A variant of a derived enum, or the whole of a derived struct.
#[derive(Clone, Debug)]
pub struct Variant {
    /// As in `Expr::Add`.
    pub name: &'static str,
    /// The file and the line.
    pub place: &'static str,
    /// What it adds to the size of its fields.
    pub size: usize,
    /// Its weight or its frequency.
    pub bias: Bias,
    /// The shape of each field.
    pub fields: Vec<Shape>,
}

/// What a class is, beyond its rule.
#[derive(Clone, Debug, Default)]
pub(super) struct Role {
    /// Whether it is a derived type, an option or a list, and not a payload or a group.
    pub is_built: bool,
    /// Only a derived type has one.
    pub builder: Option<Builder>,
    /// One for each branch, if the type is derived.
    pub variants: Vec<Variant>,
    /// The greatest length of a list.
    pub max: Option<usize>,
    /// The number of values of a payload.
    pub values: Option<u128>,
}

/// Classes in the making.
#[derive(Debug)]
pub struct Schema {
    pub(super) rules: Vec<Rule>,
    pub(super) roles: Vec<Role>,
    /// The first reason why the type cannot work.
    pub(super) fault: Option<String>,
    /// Whether some type has led back to itself.
    pub(super) is_recursive: bool,
    /// Whether this is the schema of the keys of a map or a set.
    pub(super) is_of_keys: bool,
    /// For each map or set that could be longer than its keys allow: their number and their type.
    pub(super) exhaustible_keys: Vec<(u128, String)>,
    known: HashMap<TypeId, usize>,
}

impl Schema {
    pub(super) fn new() -> Self {
        Self {
            rules: vec![Rule::product(0, Shape::new())],
            roles: vec![Role { values: Some(UNCOUNTED), ..Role::default() }],
            fault: None,
            is_recursive: false,
            is_of_keys: false,
            exhaustible_keys: Vec::new(),
            known: HashMap::new(),
        }
    }

    /// Notes a fault, and gives a shape with which the description can go on.
    pub(super) fn refuse(&mut self, reason: String) -> Shape {
        self.fault.get_or_insert(reason);
        Shape::new()
    }

    fn add(&mut self, rule: Rule, role: Role) -> usize {
        self.rules.push(rule);
        self.roles.push(role);
        self.rules.len() - 1
    }

    /// A class that only holds `parts` together.
    pub(super) fn group(&mut self, parts: Shape) -> usize {
        self.add(Rule::product(0, parts), Role::default())
    }

    /// A field that is drawn apart from the shape.
    pub fn payload(&mut self) -> Shape {
        vec![PAYLOAD]
    }

    /// A payload with so many `values`. Only in a key, where they are counted, does that matter.
    pub(super) fn payload_among(&mut self, values: u128) -> Shape {
        if !self.is_of_keys {
            return self.payload();
        }
        let role = Role { values: Some(values), ..Role::default() };
        vec![self.add(Rule::product(0, Shape::new()), role)]
    }

    /// A derived type. Its `variants` are asked for once, so they may lead back to it.
    pub fn derived<T: Composite>(
        &mut self,
        variants: impl FnOnce(&mut Self) -> Vec<Variant>,
    ) -> Shape {
        if let Some(&class) = self.known.get(&TypeId::of::<T>()) {
            // A type has no variants while they are being described.
            self.is_recursive |= self.roles[class].variants.is_empty();
            return vec![class];
        }
        let role = Role { is_built: true, builder: Some(Builder::of::<T>()), ..Role::default() };
        let class = self.add(Rule::Branches(Vec::new()), role);
        self.known.insert(TypeId::of::<T>(), class);
        let variants = variants(self);
        let branch =
            |variant: &Variant| Branch { size: variant.size, parts: variant.fields.concat() };
        self.rules[class] = Rule::Branches(variants.iter().map(branch).collect());
        self.roles[class].variants = variants;
        vec![class]
    }

    /// A choice between two shapes that has no size of its own.
    pub(super) fn either<T: 'static>(&mut self, shapes: [Shape; 2]) -> Shape {
        if let Some(&class) = self.known.get(&TypeId::of::<T>()) {
            return vec![class];
        }
        let rule = Rule::Branches(shapes.map(|parts| Branch { size: 0, parts }).into());
        let class = self.add(rule, Role { is_built: true, ..Role::default() });
        self.known.insert(TypeId::of::<T>(), class);
        vec![class]
    }

    /// From `min` to `max` elements of one shape.
    pub(super) fn list(&mut self, element: Shape, min: usize, max: Option<usize>) -> Shape {
        let rule = Rule::List { size: 0, member: self.group(element), min };
        vec![self.add(rule, Role { is_built: true, max, ..Role::default() })]
    }
}
