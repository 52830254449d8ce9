//! The header of a PLY file, which declares its elements and their properties.

use std::io::BufRead;

use crate::error::{Result, invalid, require};
use crate::input::{Lines, number, quote, words};
use crate::mesh::Ignored;

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Ascii,
    LittleEndian,
    BigEndian,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F16,
    F32,
    F64,
}

/// What a property means to a mesh.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Coordinate(usize),
    Corners,
    Other,
}

pub struct Property {
    /// The type of the length, if it is a list.
    pub length: Option<Type>,
    pub value: Type,
    pub role: Role,
}

pub struct Element {
    pub name: Vec<u8>,
    pub count: u64,
    pub properties: Vec<Property>,
}

pub struct Header {
    pub encoding: Encoding,
    pub elements: Vec<Element>,
}

impl Header {
    /// Reads from the line `ply` to the line `end_header`.
    pub fn read(lines: &mut Lines<dyn BufRead + '_>, ignored: &mut Ignored) -> Result<Self> {
        let (mut encoding, mut elements) = (None, Vec::<Element>::new());
        let is_ply = lines.advance()? && lines.content().eq_ignore_ascii_case(b"ply");
        require!(is_ply, "a PLY file starts with the line \"ply\"");
        loop {
            require!(lines.advance()?, "the file ends before end_header");
            let line = lines.content().to_ascii_lowercase();
            match words(&line).collect::<Vec<_>>()[..] {
                [b"end_header"] => break,
                [b"comment" | b"obj_info", ..] => {}
                [b"format", b"ascii", ..] => encoding = Some(Encoding::Ascii),
                [b"format", b"binary_little_endian", ..] => encoding = Some(Encoding::LittleEndian),
                [b"format", b"binary_big_endian", ..] => encoding = Some(Encoding::BigEndian),
                [b"element", name, count] => {
                    let count = number(Some(count), "a count")?;
                    elements.push(Element { name: name.into(), count, properties: Vec::new() });
                }
                [b"property", ref declaration @ ..] => elements
                    .last_mut()
                    .ok_or_else(|| invalid!("a property comes before any element"))?
                    .declare(declaration, ignored)?,
                [b"format" | b"element", ..] | [[b'0'..=b'9' | b'-', ..], ..] | [] => {
                    let line = quote(lines.content());
                    return Err(invalid!("{line} has no place in a PLY header"));
                }
                // Some exporters sign their files without the word `comment`.
                _ if elements.is_empty() => {}
                _ => ignored.note_unknown(&format!("the header line {}", quote(lines.content()))),
            }
        }
        elements.retain(|element| element.count > 0);
        elements.iter().try_for_each(Element::check)?;
        let encoding = encoding.ok_or_else(|| invalid!("the header has no format line"))?;
        Ok(Self { encoding, elements })
    }

    /// Whether every coordinate is a 32-bit float.
    pub fn is_single_precision(&self) -> bool {
        let properties = self.elements.iter().flat_map(|element| &element.properties);
        let mut coordinates = properties.filter(|p| matches!(p.role, Role::Coordinate(_)));
        coordinates.all(|property| property.value == Type::F32)
    }
}

impl Element {
    /// Adds the property whose type and name are the words of `declaration`.
    fn declare(&mut self, declaration: &[&[u8]], ignored: &mut Ignored) -> Result<()> {
        let (length, value, name) = match declaration {
            [b"list", length, value, name @ ..] if !name.is_empty() => {
                (Some(Type::named(length)?), Type::named(value)?, name)
            }
            [value, name @ ..] if !name.is_empty() => (None, Type::named(value)?, name),
            _ => return Err(invalid!("a property needs a type and a name")),
        };
        let name = &name.join(&b' ')[..];
        let role = match (&self.name[..], name, length) {
            (b"vertex", &[axis @ b'x'..=b'z'], None) => Role::Coordinate((axis - b'x').into()),
            (b"face", b"vertex_indices" | b"vertex_index", Some(_)) => Role::Corners,
            _ => Role::Other,
        };
        if role == Role::Other && self.count > 0 {
            ignored.note_unknown(&self.describe(name));
        }
        self.properties.push(Property { length, value, role });
        Ok(())
    }

    /// What a warning calls a property that is not kept.
    fn describe(&self, property: &[u8]) -> String {
        if self.name != b"vertex" && self.name != b"face" {
            return format!("{} elements", quote(&self.name));
        }
        match property.strip_prefix(b"diffuse_").unwrap_or(property) {
            b"nx" | b"ny" | b"nz" => Ignored::NORMALS.into(),
            b"red" | b"green" | b"blue" | b"alpha" => Ignored::COLOURS.into(),
            b"s" | b"t" | b"u" | b"v" | b"texture_u" | b"texture_v" | b"texcoord" => {
                Ignored::TEXTURE.into()
            }
            _ => format!("property {}", quote(property)),
        }
    }

    fn check(&self) -> Result<()> {
        let has = |role| self.properties.iter().filter(|p| p.role == role).count() == 1;
        let has_coordinates = (0..3).all(|axis| has(Role::Coordinate(axis)));
        match &self.name[..] {
            b"vertex" => require!(has_coordinates, "vertices need the properties x, y and z"),
            b"face" => require!(has(Role::Corners), "faces need the list vertex_indices"),
            b"tristrips" => return Err(invalid!("triangle strips are not supported; save faces")),
            // Such elements take no room, so the end of the file would never stop their reader.
            name => {
                require!(!self.properties.is_empty(), "element {} has no property", quote(name))
            }
        }
        Ok(())
    }
}

impl Type {
    fn named(name: &[u8]) -> Result<Self> {
        Ok(match name {
            b"char" | b"int8" => Self::I8,
            b"uchar" | b"uint8" | b"bool" => Self::U8,
            b"short" | b"int16" => Self::I16,
            b"ushort" | b"uint16" => Self::U16,
            b"int" | b"int32" => Self::I32,
            b"uint" | b"uint32" => Self::U32,
            b"int64" => Self::I64,
            b"uint64" => Self::U64,
            b"half" | b"float16" => Self::F16,
            b"float" | b"float32" => Self::F32,
            b"double" | b"float64" => Self::F64,
            _ => return Err(invalid!("{} is not a PLY type", quote(name))),
        })
    }
}
