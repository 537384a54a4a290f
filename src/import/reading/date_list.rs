//! The file's dates as they are written, each once.

use foldhash::HashMap;

use super::evidence::Seen;
use super::memo::Memo;
use crate::text::dates::{Stamp, WrittenDate, any_stamp, quick_stamp};

/// Dates with times are too many to remember.
const MOST_REMEMBERED: usize = 4096;

pub struct DateList {
    pub list: Vec<(WrittenDate, Seen)>,
    from_1904: bool,
    indices: HashMap<u64, u32>,
    /// Neighbouring rows mostly share their date.
    latest: Option<(u64, u32)>,
    spelled: Memo<Option<Stamp>>,
}

impl DateList {
    pub fn new(from_1904: bool) -> Self {
        Self {
            list: Vec::new(),
            from_1904,
            indices: HashMap::default(),
            latest: None,
            spelled: Memo::new(),
        }
    }

    /// The index of the cell's date, and its second. `start` is the byte that its row is read from.
    #[inline]
    pub fn note(&mut self, cell: &[u8], start: usize) -> Option<(u32, u32)> {
        let (date, second) = quick_stamp(cell).or_else(|| self.slow_stamp(cell))?;
        let index = match self.latest {
            Some((key, index)) if key == date.key() => index,
            _ => *self.indices.entry(date.key()).or_insert_with(|| {
                self.list.push((date, Seen { count: 0, first: start }));
                self.list.len() as u32 - 1
            }),
        };
        self.latest = Some((date.key(), index));
        self.list[index as usize].1.count += 1;
        Some((index, second))
    }

    #[inline(never)]
    fn slow_stamp(&mut self, cell: &[u8]) -> Option<Stamp> {
        self.spelled.get(cell).unwrap_or_else(|| {
            if self.spelled.len() == MOST_REMEMBERED {
                self.spelled = Memo::new();
            }
            let stamp = any_stamp(cell, self.from_1904);
            self.spelled.insert(cell, stamp);
            stamp
        })
    }
}
