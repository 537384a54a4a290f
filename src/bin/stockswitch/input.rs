//! The scenario, from its file and the options that change it.

use std::error::Error;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use stockswitch::{LotTable, MOST_FILE_BYTES, Scenario};

const LOTS: [&str; 2] = ["lot_probabilities", "model.lot_probabilities"];

/// The options about lot sizes.
#[derive(Default)]
pub struct Lots {
    pub file: Option<PathBuf>,
    pub reading: Option<String>,
}

pub fn scenario(
    file: &Path,
    changes: &[(String, String)],
    lots: &Lots,
) -> Result<Scenario, Box<dyn Error>> {
    if file == Path::new("-") && lots.file.as_deref() == Some(file) {
        return Err("the scenario and --lots cannot both be standard input".into());
    }
    let bytes = read(file, MOST_FILE_BYTES)?;
    let lots = lots.text(changes)?;
    let typed = changes.iter().map(|(name, text)| (name.as_str(), text.as_str()));
    let changes = typed.chain(lots.as_deref().map(|text| (LOTS[0], text)));
    let scenario = Scenario::from_json_with(&bytes, changes)?;
    for remark in scenario.remarks() {
        let _ = writeln!(io::stderr(), "note: {remark}");
    }
    Ok(scenario)
}

impl Lots {
    /// The lot field's value, if an option gives one. Says how a table was read.
    fn text(&self, changes: &[(String, String)]) -> Result<Option<String>, Box<dyn Error>> {
        let set = changes.iter().rfind(|(name, _)| LOTS.contains(&name.as_str()));
        let table = match (&self.file, set.filter(|(_, text)| !text.trim().is_empty())) {
            (Some(_), Some(_)) => {
                return Err("give --lots or --set lot_probabilities, not both".into());
            }
            (Some(file), None) => LotTable::from_file(&read(file, MOST_FILE_BYTES)?)?,
            (None, Some((_, text))) => LotTable::read(text)?,
            (None, None) if self.reading.is_some() => {
                return Err("--lots-as goes with --lots or --set lot_probabilities".into());
            }
            (None, None) => return Ok(None),
        };
        let reading = table.reading(self.reading.as_deref()).map_err(|refusal| {
            format!("{refusal}\nChoose by its name, as in --lots-as {}.", table.readings[0].id)
        })?;
        if self.file.is_some() || reading.id != "probabilities" {
            let _ = writeln!(io::stderr(), "Lot sizes, read as {reading}.");
        }
        Ok(Some(reading.text.clone()))
    }
}

/// Reads one byte past the limit and no more, so that an endless input is refused at once.
pub fn read(file: &Path, limit: usize) -> Result<Vec<u8>, String> {
    let named = |error: io::Error| format!("{}: {error}", file.display());
    let (source, size): (Box<dyn Read>, _) = match file.to_str() {
        Some("-") => (Box::new(io::stdin()), 0),
        _ => {
            let file = std::fs::File::open(file).map_err(named)?;
            let size = file.metadata().map_or(0, |it| it.len().min(limit as u64));
            (Box::new(file), size)
        }
    };
    let mut bytes = Vec::with_capacity(size as usize + 1);
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(named)?;
    Ok(bytes)
}
