//! The zip archive that an xlsx, xlsb or ods file is, held to the limits before it is read.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;
use zip::read::ZipFile;

use super::error::{MOST_BYTES, MOST_SHEETS, TableError, damaged};
use crate::pace::Pace;

const MOST_PARTS: usize = 50_000;
/// The next three are above what a real workbook of [`MOST_BYTES`] has. Each bounds the time or the
/// memory that a crafted file of tiny elements could take.
const MOST_TAGS: usize = 30_000_000;
pub const MOST_STRINGS: usize = 4_000_000;
/// For each of the parts that are held in memory whole, such as the styles.
const MOST_SETTINGS: usize = 600_000;

pub enum Kind {
    Xlsx,
    Xlsb,
    Ods,
}

pub type Part<'a, 'b> = ZipFile<'a, Cursor<&'b [u8]>>;

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// In lower case, each with a slash before it.
    paths: Vec<String>,
    declared_bytes: u64,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, TableError> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        if zip.len() > MOST_PARTS {
            return Err(TableError::Bloated("parts"));
        }
        let (mut paths, mut declared_bytes) = (Vec::new(), 0_u64);
        for index in 0..zip.len() {
            let part = zip.by_index_raw(index).map_err(damaged)?;
            if part.encrypted() {
                return Err(TableError::Locked);
            }
            declared_bytes = declared_bytes.saturating_add(part.size());
            paths.push(plain_path(&String::from_utf8_lossy(part.name_raw())));
        }
        if declared_bytes > MOST_BYTES as u64 {
            return Err(TableError::TooLarge);
        }
        Ok(Self { zip, paths, declared_bytes })
    }

    pub fn kind(&self) -> Result<Kind, TableError> {
        let kinds = [
            ("workbook.xml", Kind::Xlsx),
            ("workbook.bin", Kind::Xlsb),
            ("content.xml", Kind::Ods),
        ];
        let found = kinds.into_iter().find(|(path, _)| self.has(path));
        found.map(|(_, kind)| kind).ok_or(TableError::NoWorkbook)
    }

    /// Unpacks every part once and only counts, since the sizes that an archive declares may be false.
    pub async fn check(&mut self, pace: &Pace) -> Result<(), TableError> {
        let (mut unpacked, mut all_tags, mut scratch) = (0, 0, vec![0; 64 << 10]);
        for (index, path) in self.paths.iter().enumerate() {
            let ends_in = |endings: &[&str]| endings.iter().any(|ending| path.ends_with(ending));
            let holds_strings = ends_in(&["sharedstrings.xml"]);
            let holds_settings = ends_in(&["styles.xml", "workbook.xml", "theme1.xml", ".rels"]);
            let mut part = self.zip.by_index(index).map_err(damaged)?;
            let (mut tags, mut strings) = (0, 0);
            while let length @ 1.. = part.read(&mut scratch).map_err(damaged)? {
                let chunk = &scratch[..length];
                unpacked += length;
                tags += chunk.iter().filter(|&&byte| byte == b'<').count();
                if holds_strings {
                    let opens_string = |it: &&[u8]| matches!(it, [b'<' | b':', b's', b'i']);
                    strings += chunk.windows(3).filter(opens_string).count();
                }
                if unpacked > MOST_BYTES || all_tags + tags > MOST_TAGS {
                    return Err(TableError::TooLarge);
                } else if strings > MOST_STRINGS {
                    return Err(TableError::Bloated("pieces of text"));
                } else if holds_settings && tags > MOST_SETTINGS {
                    return Err(TableError::Bloated("styles or names"));
                }
                pace.report("Unpacking the workbook", unpacked as f64 / self.declared_bytes as f64);
                pace.spend(4 * length).await;
            }
            all_tags += tags;
        }
        Ok(())
    }

    /// Programs differ in how they write a link to a part, so only its ending is compared.
    fn find(&self, path: &str) -> Option<usize> {
        let ending = plain_path(path);
        let found = self.paths.iter().enumerate().filter(|(_, path)| path.ends_with(&ending));
        found.min_by_key(|(_, path)| path.len()).map(|(index, _)| index)
    }

    pub fn has(&self, path: &str) -> bool {
        self.find(path).is_some()
    }

    /// Sheets that name the same part would multiply the work that the limits allow.
    pub fn check_sheets(&self, paths: &[&String]) -> Result<(), TableError> {
        if paths.len() > MOST_SHEETS {
            return Err(TableError::TooManySheets);
        }
        let mut seen = BTreeSet::new();
        match paths.iter().filter_map(|path| self.find(path)).all(|index| seen.insert(index)) {
            true => Ok(()),
            false => Err(damaged("two sheets name the same part")),
        }
    }

    pub fn part(&mut self, path: &str) -> Result<Part<'_, 'a>, TableError> {
        let index = self.find(path).ok_or_else(|| damaged(format!("{path} is missing")))?;
        self.zip.by_index(index).map_err(damaged)
    }

    /// Visits each opening tag of an XML part.
    pub fn tags(
        &mut self,
        path: &str,
        mut visit: impl FnMut(&BytesStart),
    ) -> Result<(), TableError> {
        let (mut xml, mut buffer) = (xml(self.part(path)?), Vec::new());
        loop {
            buffer.clear();
            match xml.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(tag) => visit(&tag),
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    /// The paths that a workbook links to, by the links' ids.
    pub fn links(&mut self, workbook: &str) -> Result<BTreeMap<String, String>, TableError> {
        let mut links = BTreeMap::new();
        self.tags(&format!("{workbook}.rels"), |tag| {
            links.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
        })?;
        Ok(links)
    }
}

fn plain_path(path: &str) -> String {
    format!("/{}", path.to_lowercase().replace('\\', "/").trim_start_matches(['.', '/']))
}

pub fn xml<R: Read>(part: R) -> Reader<BufReader<R>> {
    let mut xml = Reader::from_reader(BufReader::new(part));
    xml.config_mut().expand_empty_elements = true;
    xml
}

/// By its name without any prefix.
pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut attributes = attributes.with_checks(false).flatten();
    let found = attributes.find(|attribute| attribute.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(|value| value.into_owned())
}
