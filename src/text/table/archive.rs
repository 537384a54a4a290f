//! The zip archive that an xlsx or ods file is, held to the limit before it is read.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::MOST_BYTES;
use super::bad_file;
use super::{damaged, locked, too_large};
use crate::Refusal;
use crate::pace::Pace;

pub enum Kind {
    Xlsx,
    Ods,
}

pub fn open(bytes: &[u8]) -> Result<ZipArchive<Cursor<&[u8]>>, Refusal> {
    ZipArchive::new(Cursor::new(bytes)).map_err(damaged)
}

/// Unpacks every part once, into nothing, since the sizes that an archive declares may be false.
pub async fn check(bytes: &[u8], pace: &Pace) -> Result<Kind, Refusal> {
    let mut archive = open(bytes)?;
    let (mut declared, mut kind) = (0_u64, None);
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(damaged)?;
        declared = declared.saturating_add(part.size());
        let name = part.name_raw().to_ascii_lowercase();
        if part.encrypted() {
            return Err(locked());
        } else if name.ends_with(b"workbook.xml") {
            kind = Some(Kind::Xlsx);
        } else if name == b"content.xml" {
            kind = kind.or(Some(Kind::Ods));
        }
    }
    if declared > MOST_BYTES as u64 {
        return Err(too_large());
    }
    let kind = kind.ok_or_else(|| {
        bad_file(
            "this is a zip archive, but no xlsx or ods workbook. Unpack it, or save the orders as \
             CSV, xlsx, xls or ods",
        )
    })?;
    let (mut unpacked, mut scratch) = (0, vec![0; 64 << 10]);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        while let count @ 1.. = part.read(&mut scratch).map_err(damaged)? {
            unpacked += count;
            if unpacked > MOST_BYTES {
                return Err(too_large());
            }
            pace.report("Unpacking the workbook", unpacked as f64 / declared as f64);
            pace.spend(4 * count).await;
        }
    }
    Ok(kind)
}
