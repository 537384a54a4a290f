//! The zip archive that an xlsx or ods file is, held to the limit before it is read.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::error::{MOST_BYTES, TableError, damaged};
use crate::pace::Pace;

pub enum Kind {
    Xlsx,
    Ods,
}

pub fn open(bytes: &[u8]) -> Result<ZipArchive<Cursor<&[u8]>>, TableError> {
    ZipArchive::new(Cursor::new(bytes)).map_err(damaged)
}

/// Unpacks every part once and only counts its bytes, since the sizes that an archive declares may be false.
pub async fn check(bytes: &[u8], pace: &Pace) -> Result<Kind, TableError> {
    let mut archive = open(bytes)?;
    let (mut declared, mut kind) = (0_u64, None);
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(damaged)?;
        declared = declared.saturating_add(part.size());
        let name = part.name_raw().to_ascii_lowercase();
        if part.encrypted() {
            return Err(TableError::Locked);
        } else if name.ends_with(b"workbook.xml") {
            kind = Some(Kind::Xlsx);
        } else if name == b"content.xml" {
            kind = kind.or(Some(Kind::Ods));
        }
    }
    if declared > MOST_BYTES as u64 {
        return Err(TableError::TooLarge);
    }
    let kind = kind.ok_or(TableError::NoWorkbook)?;
    let (mut unpacked, mut scratch) = (0, vec![0; 64 << 10]);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        while let count @ 1.. = part.read(&mut scratch).map_err(damaged)? {
            unpacked += count;
            if unpacked > MOST_BYTES {
                return Err(TableError::TooLarge);
            }
            pace.report("Unpacking the workbook", unpacked as f64 / declared as f64);
            pace.spend(4 * count).await;
        }
    }
    Ok(kind)
}
