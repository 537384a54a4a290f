//! The fields of a line file. Version 1 of the format keeps these names for ever.

/// The line's own fields, by their paths.
pub const SETTINGS: [&str; 12] = [
    "service_target",
    "ordering",
    "review",
    "release",
    "hold_time",
    "customers",
    "breakdowns.time_between",
    "breakdowns.repair_time",
    "seed",
    "closed_dates",
    "negative_min",
    "margin",
];

/// A product's fields, each with the other headings that it may have in a table. A heading is in
/// lower case, without accents, and without words such as "per" and "day".
#[rustfmt::skip]
pub const PRODUCT_FIELDS: [(&str, &str); 20] = [
    ("item", ""),
    ("production_rate", "rate, speed, output, capacity, run rate, leistung, cadence, velocidad"),
    ("setup_time", "set up time, changeover time, changeover, rustzeit, temps de reglage"),
    ("setup_cost", "set up cost, changeover cost, rustkosten, cout de reglage"),
    ("holding", "holding cost, carrying cost, lagerkosten, cout de possession"),
    ("service_target", "target, service level, fill rate target, target fill rate, servicegrad"),
    ("multiple", "pallet, pallet size, pallet quantity, multiple quantity, rounding value, rundungswert"),
    ("smallest_run", "minimum run, min run, minimum lot size, min lot size, moq, mindestlosgrosse"),
    ("storage_room", "storage, room, storage capacity"),
    ("most_days_of_cover", "shelf life, max cover, maximum cover"),
    ("backorder", "backorder cost, back order cost, lateness, cost of lateness"),
    ("lost_sale", "lost sale cost, cost of lost sale"),
    ("demand_change", "change in demand, growth"),
    ("start_at", "min, minimum, todays min, min quantity, min qty, reorder point, meldebestand"),
    ("stop_at", "max, maximum, todays max, max quantity, max qty, hochstbestand"),
    ("locked_start_at", "locked min"),
    ("locked_stop_at", "locked max"),
    ("on_hand", "stock, in stock, stock on hand, quantity on hand, bestand"),
    ("demand_rate", "orders"),
    ("lot_probabilities", "order sizes, lot sizes"),
];

pub fn of_a_product() -> impl Iterator<Item = &'static str> {
    PRODUCT_FIELDS.into_iter().map(|(name, _)| name)
}

pub fn of_defaults() -> impl Iterator<Item = &'static str> {
    of_a_product().filter(|&name| name != "item")
}
