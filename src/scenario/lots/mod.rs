//! Lot sizes, typed as a list or pasted as a table.

mod cells;
mod columns;
mod layouts;
mod list;
mod reading;
mod spelling;

pub use list::LARGEST_LOT;
pub use reading::{LotReading, LotTable};
#[cfg(any(test, target_arch = "wasm32"))]
pub use spelling::for_link;
#[cfg(any(test, target_arch = "wasm32"))]
pub use spelling::for_people;
pub use spelling::{for_file, spelled};

/// The lot field's probabilities, and their canonical spelling. The error is the cause.
pub fn checked_lots(text: &str) -> Result<(Vec<f64>, String), String> {
    if let Some(lots) = list::parse_plain(text) {
        list::check_sum(&lots)?;
        // Writing out a long list again would take several times as long as reading it.
        let is_kept = lots.len() > spelling::LONGEST_PLAIN && !spelling::is_sparse(&lots);
        let text = if is_kept { text.to_owned() } else { spelled(&lots) };
        return Ok((lots, text));
    }
    let lots = match list::parse_probabilities(text) {
        Ok(lots) => lots,
        Err(_) if text.trim_end().contains(['\t', '\n', '\r']) => {
            let table = LotTable::read(text).map_err(|refusal| refusal.cause)?;
            table.reading(None).map_err(|refusal| refusal.cause)?.probabilities.clone()
        }
        Err(cause) => return Err(cause),
    };
    let text = spelled(&lots);
    Ok((lots, text))
}

#[cfg(test)]
mod tests;
