//! What the pass over the rows counts, so that the file can be judged as a whole at its end.

use crate::text::number::{Number, Spelling};

/// How many rows were of some kind, and the byte at which the first starts.
#[derive(Clone, Copy, Default)]
pub struct Seen {
    pub count: usize,
    pub first: usize,
}

impl Seen {
    pub fn note(&mut self, start: usize) {
        self.join(Self { count: 1, first: start });
    }

    pub fn join(&mut self, other: Self) {
        if other.count > 0 {
            self.first = if self.count == 0 { other.first } else { self.first.min(other.first) };
            self.count += other.count;
        }
    }
}

/// What the column of quantities shows of its decimal mark. The pairs are for point and comma.
#[derive(Default)]
pub struct MarkEvidence {
    pub needs: [Seen; 2],
    pub either: [Seen; 2],
    /// Whether one is like `1.200`. A program that writes 5.000 as `5` would write that as `1.2`.
    pub either_ends_in_zero: bool,
    pub bare_below_1000: bool,
    pub bare_from_1000: bool,
}

impl MarkEvidence {
    #[inline]
    pub fn note(&mut self, number: Number, start: usize) {
        match number.spelling {
            Spelling::Bare if number.value < 1000.0 => self.bare_below_1000 |= number.value > 0.0,
            Spelling::Bare => self.bare_from_1000 = true,
            Spelling::Needs(mark) => self.needs[mark as usize].note(start),
            Spelling::Either(mark) => {
                self.either[mark as usize].note(start);
                self.either_ends_in_zero |= number.value % 10.0 == 0.0;
            }
            Spelling::Settled => {}
        }
    }
}

/// Rows that could not be read, by the cause.
#[derive(Default)]
pub struct Faults {
    pub date: Seen,
    pub quantity: Seen,
    pub too_wide: Seen,
}
