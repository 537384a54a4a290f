//! A cache of what a cell's bytes were found to mean, since most cells repeat.

use foldhash::HashMap;

/// Short cells, which are most, are held in the table itself: that saves a call and a cache miss.
#[derive(Clone)]
pub struct Memo<T> {
    short: HashMap<ShortKey, T>,
    long: HashMap<Box<[u8]>, T>,
}

/// A cell's two ends, which may overlap, and its length.
type ShortKey = (u64, u64, u8);

#[inline]
fn short_key(cell: &[u8]) -> Option<ShortKey> {
    let (head, tail) = match cell.len() {
        0..4 => (cell.iter().fold(0, |key, &byte| key << 8 | u64::from(byte)), 0),
        4..8 => {
            let [head, tail] = [cell.first_chunk()?, cell.last_chunk()?];
            (u32::from_le_bytes(*head).into(), u32::from_le_bytes(*tail).into())
        }
        8..=16 => {
            (u64::from_le_bytes(*cell.first_chunk()?), u64::from_le_bytes(*cell.last_chunk()?))
        }
        _ => return None,
    };
    Some((head, tail, cell.len() as u8))
}

impl<T: Copy> Memo<T> {
    pub fn new() -> Self {
        Self { short: HashMap::default(), long: HashMap::default() }
    }

    pub fn len(&self) -> usize {
        self.short.len() + self.long.len()
    }

    #[inline(always)]
    pub fn get(&self, cell: &[u8]) -> Option<T> {
        match short_key(cell) {
            Some(key) => self.short.get(&key).copied(),
            None => self.long.get(cell).copied(),
        }
    }

    pub fn insert(&mut self, cell: &[u8], value: T) {
        match short_key(cell) {
            Some(key) => self.short.insert(key, value),
            None => self.long.insert(cell.into(), value),
        };
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_byte_of_a_cell_tells_it_apart() {
        let with_one = |length, at| Vec::from_iter((0..length).map(|i| u8::from(i == at)));
        let cells = (0..20).flat_map(|length| (0..=length).map(move |at| with_one(length, at)));
        let mut memo = super::Memo::new();
        cells.clone().zip(0..).for_each(|(cell, index)| memo.insert(&cell, index));
        assert!(cells.zip(0..).all(|(cell, index)| memo.get(&cell) == Some(index)));
    }
}
