//! The lower layer of a file: a string of bits, in checked blocks.
//!
//! After the magic and the version, each block is a 16-bit length, that many bytes, and the CRC-32
//! of the file so far. Earlier checksums are left out of it: a CRC of data with its own CRC is a
//! constant, which would let whole blocks be lost or exchanged unseen.

use std::io::{self, BufRead, Write};

use bijecta_core::Bits;
use crc32fast::Hasher;

use crate::error::{Result, invalid, require};
use crate::input::bytes;

pub const MAGIC: [u8; 4] = *b"\x89BJM";
const VERSION: u8 = 1;

const BLOCK_BYTES: usize = u16::MAX as usize;

/// A number is written in base 8, the lowest digit first, each with a bit that says if more follow.
const DIGIT_BITS: u32 = 3;
const MORE: u64 = 1 << DIGIT_BITS;

/// The room that `bytes` of data take, with their share of lengths and checksums.
pub fn framed(bytes: usize) -> u64 {
    (bytes + bytes / BLOCK_BYTES * (size_of::<u16>() + size_of::<u32>())) as u64
}

/// The bits that `number` takes.
pub fn number_bits(number: u64) -> u64 {
    let digits = number.max(1).ilog2() / DIGIT_BITS + 1;
    u64::from(digits * (DIGIT_BITS + 1))
}

/// Bits on their way to or from whole bytes, the first in the lowest place.
#[derive(Debug, Default)]
struct Queue {
    bits: u128,
    len: u32,
}

impl Queue {
    fn push(&mut self, bits: u64, width: u32) {
        self.bits |= u128::from(bits) << self.len;
        self.len += width;
    }

    fn pop(&mut self, width: u32) -> u64 {
        let bits = self.bits & ((1 << width) - 1);
        self.bits >>= width;
        self.len -= width;
        bits as u64
    }

    /// Pushes each byte, and pops one in its place. Fewer than 8 bits must be waiting.
    fn pass(&mut self, bytes: &mut [u8]) {
        let mut waiting = self.bits as u8;
        for byte in bytes {
            let [low, high] = (u16::from(*byte) << self.len).to_le_bytes();
            (*byte, waiting) = (waiting | low, high);
        }
        self.bits = waiting.into();
    }
}

#[derive(Debug)]
pub struct BitWriter<W: ?Sized> {
    queue: Queue,
    block: Vec<u8>,
    checksum: Hasher,
    written: u64,
    /// Whether the stream has refused a block, so that the file has a gap.
    has_failed: bool,
    /// It comes last so that records can be written to `BitWriter<dyn Write>`, and compiled once.
    out: W,
}

impl<W: Write> BitWriter<W> {
    pub fn new(out: W) -> Self {
        Self {
            out,
            queue: Queue::default(),
            block: Vec::new(),
            checksum: Hasher::new(),
            written: 0,
            has_failed: false,
        }
    }

    /// Pads the last byte with zeros, and returns the size of the file.
    pub fn finish(mut self) -> Result<u64> {
        self.put(0, self.queue.len.wrapping_neg() % 8)?;
        self.write_block()?;
        self.out.flush()?;
        Ok(self.written)
    }
}

impl<W: Write + ?Sized> BitWriter<W> {
    /// Fails if an earlier write has.
    pub fn check(&self) -> Result<()> {
        if self.has_failed {
            return Err(io::Error::other("an earlier write failed, so the file is lost").into());
        }
        Ok(())
    }

    /// Appends `bits`, which must fit in `width` bits, at most 64.
    pub fn put(&mut self, bits: u64, width: u32) -> Result<()> {
        self.check()?;
        self.queue.push(bits, width);
        while self.queue.len >= 8 {
            if self.block.len() == BLOCK_BYTES {
                self.write_block()?;
            }
            self.block.push(self.queue.pop(8) as u8);
        }
        Ok(())
    }

    pub fn put_number(&mut self, mut number: u64) -> Result<()> {
        while number >= MORE {
            self.put((number % MORE) | MORE, DIGIT_BITS + 1)?;
            number /= MORE;
        }
        self.put(number, DIGIT_BITS + 1)
    }

    pub fn put_code(&mut self, code: &Bits) -> Result<()> {
        let widths = (0..code.len()).step_by(64).map(|done| (code.len() - done).min(64) as u32);
        code.blocks().iter().zip(widths).try_for_each(|(&bits, width)| self.put(bits, width))
    }

    /// Appends the number of `bytes`, and then them.
    pub fn put_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.put_number(bytes.len() as u64)?;
        bytes.iter().try_for_each(|&byte| self.put(byte.into(), u8::BITS))
    }

    fn write_block(&mut self) -> Result<()> {
        let mut head =
            if self.written == 0 { [&MAGIC[..], &[VERSION]].concat() } else { Vec::new() };
        head.extend((self.block.len() as u16).to_le_bytes());
        self.checksum.update(&head);
        self.checksum.update(&self.block);
        for part in [&head, &self.block, &self.checksum.clone().finalize().to_le_bytes()[..]] {
            self.out.write_all(part).inspect_err(|_| self.has_failed = true)?;
            self.written += part.len() as u64;
        }
        self.block.clear();
        Ok(())
    }
}

/// Gives only bits whose block has passed its check.
#[derive(Debug, Default)]
pub struct BitReader {
    queue: Queue,
    block: Vec<u8>,
    used: usize,
    blocks: u64,
    checksum: Hasher,
}

impl BitReader {
    /// Reads the magic and the version.
    pub fn open(input: &mut dyn BufRead) -> Result<Self> {
        let start @ [magic @ .., version] = bytes::<5>(input)?;
        require!(magic == MAGIC, "these bytes are not the start of a .bjm file");
        require!(
            version == VERSION,
            "the .bjm format version is {version}, not {VERSION}; the file is damaged, or needs a newer Bijecta"
        );
        let mut reader = Self::default();
        reader.checksum.update(&start);
        Ok(reader)
    }

    /// The next `width` bits, at most 64.
    pub fn get(&mut self, input: &mut dyn BufRead, width: u32) -> Result<u64> {
        while self.queue.len < width {
            while self.used == self.block.len() {
                self.read_block(input)?;
            }
            self.queue.push(self.block[self.used].into(), 8);
            self.used += 1;
        }
        Ok(self.queue.pop(width))
    }

    pub fn get_number(&mut self, input: &mut dyn BufRead) -> Result<u64> {
        let mut number = 0;
        for place in (0..63).step_by(DIGIT_BITS as usize) {
            let digit = self.get(input, DIGIT_BITS + 1)?;
            number |= (digit % MORE) << place;
            if digit < MORE {
                return Ok(number);
            }
        }
        Err(invalid!("a number has more than 63 bits"))
    }

    /// The code grows with the bits that are there, whatever `len` promises.
    pub fn get_code(&mut self, input: &mut dyn BufRead, len: u64) -> Result<Bits> {
        let mut code = Bits::new();
        for done in (0..len).step_by(64) {
            let width = (len - done).min(64) as u32;
            code.push_block(self.get(input, width)?, width as usize);
        }
        Ok(code)
    }

    /// A number and that many bytes. They too grow with the bits that are there.
    pub fn get_bytes(&mut self, input: &mut dyn BufRead) -> Result<Vec<u8>> {
        let (mut left, mut bytes) = (self.get_number(input)?, Vec::new());
        while left > 0 {
            while self.used == self.block.len() {
                self.read_block(input)?;
            }
            let count = left.min((self.block.len() - self.used) as u64) as usize;
            bytes.extend_from_slice(&self.block[self.used..][..count]);
            (self.used, left) = (self.used + count, left - count as u64);
        }
        self.queue.pass(&mut bytes);
        Ok(bytes)
    }

    /// Checks that nothing but padding is left of the last block.
    pub fn close(&self) -> Result<()> {
        require!(
            self.queue.bits == 0 && self.used == self.block.len(),
            "data follows the end record"
        );
        Ok(())
    }

    fn read_block(&mut self, input: &mut dyn BufRead) -> Result<()> {
        let len = bytes(input)?;
        self.block.resize(u16::from_le_bytes(len).into(), 0);
        input.read_exact(&mut self.block)?;
        self.checksum.update(&len);
        self.checksum.update(&self.block);
        (self.used, self.blocks) = (0, self.blocks + 1);
        let sound = u32::from_le_bytes(bytes(input)?) == self.checksum.clone().finalize();
        require!(sound, "the checksum of block {} is wrong; the file is damaged", self.blocks);
        Ok(())
    }
}
