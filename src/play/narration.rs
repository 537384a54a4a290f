//! A game in words, for a player who steps through it or cannot see it.

use super::game::Game;
use crate::model::{Model, Switch};
use crate::sim::{Event, Phase};
use crate::text::figures::{amount, counted, signed};

impl Game {
    /// What happened after `from`, and how things stand at `to`.
    pub fn narrate(&self, from: f64, to: f64) -> String {
        let (moment, opening) = (self.moment(to), self.present(from).last_stock);
        let (mut orders, mut ordered, mut lost_items) = (0, 0, 0);
        let mut mishaps = Vec::new();
        for segment in &self.path[self.index_at(from)..self.index_at(to)] {
            match segment.event {
                Event::Order { size, lost, .. } => {
                    (orders, ordered, lost_items) = (orders + 1, ordered + size, lost_items + lost);
                }
                Event::Failure => mishaps.push("A breakdown."),
                Event::Ready if segment.phase == Phase::Down => mishaps.push("The repair is done."),
                Event::Ready => mishaps.push("The set-up is done."),
                Event::Completion | Event::Switch { .. } | Event::Pause => {}
            }
        }
        let items = |count: i64| counted(count.unsigned_abs(), "item");
        let mut sentences = vec![format!("Time {}.", amount(to, 3))];
        sentences.extend(match orders {
            0 => None,
            1 => Some(format!("An order for {}.", items(ordered))),
            _ => Some(format!("{} for {}.", counted(orders, "order"), items(ordered))),
        });
        sentences.extend((lost_items > 0).then(|| format!("{} lost.", items(lost_items))));
        let made = moment.stock - opening + ordered - lost_items;
        sentences.extend((made > 0).then(|| format!("{} made.", items(made))));
        sentences.extend(mishaps.last().map(|&mishap| mishap.to_owned()));
        sentences.push(match moment.stock {
            owed @ ..0 => format!("Stock {}: {} owed.", signed(owed), items(owed)),
            stock => format!("Stock {}.", signed(stock)),
        });
        let progress = match (100.0 * moment.share) as u32 {
            _ if !self.model().machine.interruptible || self.is_busy() => String::new(),
            0 => String::new(),
            99.. => ", with an item all but done".to_owned(),
            percent => format!(", with an item {percent}% done"),
        };
        let then = match moment.phase {
            _ if moment.is_switched_on => "",
            Phase::Idle => "",
            Phase::Working => " after this item",
            Phase::SettingUp | Phase::Down => ", and will stop",
        };
        sentences.push(format!("Machine: {}{progress}{then}.", moment.status.to_lowercase()));
        sentences.join(" ")
    }
}

/// What the player pays for.
pub fn prices_in_words(model: &Model) -> String {
    let cost_at = |stock| model.stock_cost_at(stock).ok().filter(|_| model.holds(stock));
    let fee = |switch| model.setup_cost_at(switch, 0, 0.0).ok();
    let is_plain = model.stock_cost.is_linear();
    let (held, owed) = match is_plain {
        true => ("each item on the shelf", "each item owed"),
        false => ("a stock of 1", "a stock of −1"),
    };
    let rates = [
        (held, cost_at(1)),
        (owed, cost_at(-1)),
        ("the machine being on", Some(model.running_cost)),
    ];
    let fees = [
        ("a start", fee(Switch::Start)),
        ("a stop", fee(Switch::Stop)),
        ("a lost item", Some(model.stock_cost.lost_sale)),
    ];
    let sentence = |opening: &str, prices: [(&str, Option<f64>); 3]| {
        let priced = prices.into_iter().filter_map(|(what, price)| {
            Some(format!("{} for {what}", amount(price.filter(|&price| price != 0.0)?, 3)))
        });
        let list = priced.collect::<Vec<_>>().join(", ");
        (!list.is_empty()).then(|| format!("{opening} {list}."))
    };
    let varies = !is_plain || model.setup_cost.has_formula() || model.setup_cost.growth != 0.0;
    let sentences = [
        sentence("You pay", fees),
        sentence("Per unit of time you pay", rates),
        varies.then(|| "These vary with the stock or with the item in hand.".to_owned()),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
