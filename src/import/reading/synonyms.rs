//! Joins the names under which a file lists the same item, and warns where it cannot tell.

use std::cmp::Reverse;
use std::mem::take;

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::items::ItemRows;
use crate::Warning;
use crate::text::words::quoted_cell;

pub fn join(items: &mut [ItemRows]) {
    name_lone_variants(items);
    join_uncoded(items);
    join_spellings(items);
}

fn merge(items: &mut [ItemRows], from: usize, into: usize) {
    let other = take(&mut items[from]);
    items[into].absorb(other);
}

/// An item that comes in only one variant, such as "Regular", keeps its plain name.
fn name_lone_variants(items: &mut [ItemRows]) {
    let mut variants = vec![0; items.len()];
    items.iter().filter_map(|item| item.variant_of).for_each(|plain| variants[plain] += 1);
    for index in 0..items.len() {
        let is_lone = |&plain: &usize| variants[plain] == 1 && items[plain].rows.is_empty();
        if let Some(plain) = items[index].variant_of.filter(is_lone) {
            merge(items, index, plain);
        }
    }
}

/// Rows with a description but no code join the item that has that description, if only one has.
fn join_uncoded(items: &mut [ItemRows]) {
    if items.iter().all(|item| item.named_by == 0) {
        return;
    }
    let mut owners: HashMap<String, Option<usize>> = HashMap::default();
    for (index, item) in items.iter().enumerate().filter(|(_, item)| item.named_by == 0) {
        for name in &item.other_names {
            let owner = owners.entry(name.clone()).or_insert(Some(index));
            *owner = owner.filter(|&owner| owner == index);
        }
    }
    for index in 0..items.len() {
        if items[index].named_by > 0
            && let Some(&Some(owner)) = owners.get(&items[index].name)
        {
            merge(items, index, owner);
        }
    }
}

/// "hinge" and "Hinge." are "Hinge". But codes such as `85123A` and `85123a` may be two items, and stay apart.
fn join_spellings(items: &mut [ItemRows]) {
    let mut order: Vec<usize> = (0..items.len()).filter(|&it| !items[it].rows.is_empty()).collect();
    order.sort_by_key(|&index| Reverse(items[index].rows.len()));
    let mut commonest: HashMap<String, usize> = HashMap::default();
    for index in order {
        let main = *commonest.entry(plain(&items[index].name)).or_insert(index);
        if main == index {
            continue;
        }
        let is_word =
            |word: &str| word.chars().count() > 2 && word.chars().all(char::is_alphabetic);
        let described =
            |index: usize| items[index].description.as_ref().map(|it| it.to_lowercase());
        let is_same = plain(&items[index].name).split([' ', '-', ',']).any(is_word)
            && described(index) == described(main);
        let [name, other] = [main, index].map(|index| quoted_cell(&items[index].name));
        let outcome =
            if is_same { "one item" } else { "two items. If they are one, mend the file" };
        let message =
            format!("{name} and {other} are spelt almost alike, and were taken for {outcome}.");
        let warning = Warning::new("item-spellings", message);
        if is_same {
            merge(items, index, main);
        } else {
            items[index].warnings.push(warning.clone());
        }
        if items[main].warnings.is_empty() {
            items[main].warnings.push(warning);
        }
    }
}

/// Without capitals, full-width letters or a closing full stop.
fn plain(name: &str) -> String {
    name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect()
}
