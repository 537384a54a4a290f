//! Matching a line's products with the items of an order history. Neither is dropped in silence.

use foldhash::HashMap;

use super::product_field;
use crate::import::{History, Item};
use crate::model::Line;
use crate::plan::line::demand::Demand;
use crate::plan::line::record::Record;
use crate::plan::line::warnings::named;
use crate::refusal::LineFault;
use crate::scenario::Draft;
use crate::text::dates::Day;
use crate::text::figures::percent;
use crate::{Refusal, Warning};

/// The name of the one product of a history that has no item column.
const UNNAMED: &str = "Product";

pub fn every_item(history: &History) -> Vec<Draft> {
    let name =
        |item: &Item| if item.name.is_empty() { UNNAMED.to_owned() } else { item.name.clone() };
    history.items.iter().map(|item| Draft::from([("item".to_owned(), name(item))])).collect()
}

pub fn recorded(
    line: &Line,
    history: &History,
    closed_dates: &[Day],
    warnings: &mut Vec<Warning>,
) -> Result<Demand, Refusal> {
    let places = match_items(line, history)?;
    let items: Vec<Option<&Item>> =
        places.iter().map(|place| Some(&history.items[(*place)?])).collect();
    let (orders, of_reading) = history.shared_arrivals(&items)?;
    let record = Record::new(&history.calendar, closed_dates, orders);
    if record.days() == 0 {
        return Err(Refusal::new("closed_dates", LineFault::AlwaysClosed));
    }
    let demand = Demand::recorded(record);

    let rates = demand.rates(line);
    let idle = line.products.iter().zip(&rates).filter(|(_, rate)| rate.orders_a_day == 0.0);
    warnings.extend(named(idle.map(|(product, _)| product.item.as_str())).map(|names| {
        let message = format!(
            "There are no orders for {names} in the last twelve months of the file, so no stock is \
             planned beyond the least that a rule allows. Check the spelling."
        );
        Warning::new("no-orders", message)
    }));
    warnings.extend(unlisted_items(history, &places));
    warnings.extend(of_reading);
    Ok(demand)
}

/// Each product's place among the history's items. It may go by the item's code, by another of its
/// names, or by either in other capitals, in that order of preference.
fn match_items(line: &Line, history: &History) -> Result<Vec<Option<usize>>, Refusal> {
    if history.columns.item.is_none() {
        return match line.products.len() {
            1 => Ok(vec![Some(0)]),
            _ => Err(history
                .find(Some(&line.products[0].item))
                .err()
                .map_or_else(|| Refusal::new("products", LineFault::NoDemand), Refusal::from)),
        };
    }
    let mut by_name: [HashMap<String, Vec<usize>>; 3] = Default::default();
    for (place, item) in history.items.iter().enumerate() {
        let mut note = |way: usize, name: String| {
            let places = by_name[way].entry(name).or_default();
            places.extend((places.last() != Some(&place)).then_some(place));
        };
        note(0, item.name.clone());
        note(2, item.name.to_lowercase());
        for name in &item.other_names {
            note(1, name.clone());
            note(2, name.to_lowercase());
        }
    }
    let mut taken_by: Vec<Option<&str>> = vec![None; history.items.len()];
    let mut places = Vec::new();
    for (index, product) in line.products.iter().enumerate() {
        let name = &product.item;
        let spellings = [name, name, &name.to_lowercase()];
        let found = by_name.iter().zip(spellings).find_map(|(items, name)| items.get(name));
        let refusal = |fault| Refusal::new(&product_field(index, name, "item"), fault);
        places.push(match found.map(Vec::as_slice) {
            Some(&[place]) => match taken_by[place].replace(name) {
                Some(other) => {
                    return Err(refusal(LineFault::SameItem { other: other.to_owned() }));
                }
                None => Some(place),
            },
            Some(&[first, second, ..]) => {
                let items = [first, second].map(|place| history.items[place].name.clone());
                return Err(refusal(LineFault::SeveralItems { items }));
            }
            _ => None,
        });
    }
    Ok(places)
}

fn unlisted_items(history: &History, places: &[Option<usize>]) -> Option<Warning> {
    let mut is_listed = vec![false; history.items.len()];
    places.iter().flatten().for_each(|&place| is_listed[place] = true);
    let unlisted =
        || history.items.iter().zip(&is_listed).filter(|(_, it)| !**it).map(|(item, _)| item);
    let names = named(unlisted().map(|item| item.name.as_str()))?;
    let all: f64 = history.items.iter().map(|item| item.units).sum();
    let share = percent(unlisted().map(|item| item.units).sum::<f64>() / all);
    let message = format!(
        "These items are ordered but are not products of the line, and were left out: {names}. They \
         are {share} of the quantity in the file."
    );
    Some(Warning::new("items-left-out", message))
}
