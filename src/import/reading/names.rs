//! What a column's name says it holds.
//!
//! A name is split into words, compounds too, and stands for the set of their meanings. So
//! `Order Qty`, `ORDERQUANTITY`, `Bestellmenge` and `Quantité commandée` are one name.

use super::vocabulary::*;
use crate::text::words::fold;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Name(u32);

/// A rank says how well a heading suits a role, from 0 for not at all. From this rank it is certain.
pub const SURE: u8 = 3;

impl Name {
    pub fn of(text: &str) -> Self {
        if text.len() > 80 {
            return Self(UNKNOWN);
        }
        let text = fold(&text.replace('#', " no ").replace(['-', '_'], " "));
        // A purchase order is the customer's document. "(- Refund)" is WooCommerce's net quantity.
        let text = text.replace("purchase order", "po").replace("(  refund)", "net");
        // eBay's name for the SKU, and Magento's for the order number.
        let text = text.replace("custom label", "sku").replace("increment id", "order id");
        // Square's name for a variant, and Odoo's for the lines of a delivery.
        let text = text.replace("price point", "variant").replace("stock move", "line");
        let text = text.replace("u/m", "uom").replace("u.m", "uom");
        // "Qty in" is what a ledger received, where "Qty in kg" is any quantity.
        let text = if text.ends_with(" in") { text + "ward" } else { text };
        let counts = ["number of ", "no of ", "no. of ", "no  of ", "nombre de "];
        let text = counts.into_iter().fold(text, |text, count| text.replace(count, "qty "));
        let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        Self(words.fold(0, |all, word| all | meaning(word)))
    }

    fn has(self, meanings: u32) -> bool {
        self.0 & meanings != 0
    }

    /// Whether it has one of `needed`, and nothing else but `allowed`.
    fn is(self, needed: u32, allowed: u32) -> bool {
        self.has(needed) && !self.has(!(needed | allowed))
    }

    pub fn date_rank(self) -> u8 {
        let when = DATE | TIME | CREATED;
        match () {
            () if self.has(CANCELLED) => 0,
            () if self.has(when) && self.is(ORDER | SALE, when | DOCUMENT | ORDERED) => SURE + 1,
            () if self.is(DATE | CREATED, TIME | DOCUMENT) => SURE,
            () if self.is(DAY | TIME | SALE, ORDER | ORDERED) => 2,
            () => 1,
        }
    }

    pub fn speaks_of_dates(self) -> bool {
        self.has(DATE | DAY | CREATED) || self.is(TIME, ORDER | SALE)
    }

    pub fn quantity_rank(self) -> u8 {
        let allowed = ORDER | SALE | ITEM | LINE | TOTAL | NUMBER | PIECES | DOCUMENT | ORDERED;
        match () {
            () if self.has(MONEY | CANCELLED | DATE | STATUS) => 0,
            () if self.is(QUANTITY, allowed) => {
                SURE + 1 + u8::from(self.has(ORDER | SALE)) * 2 + u8::from(!self.has(TOTAL))
            }
            () if self.is(PIECES, allowed) => SURE,
            () if self.has(QUANTITY | PIECES) => 2,
            () if self.has(NUMBER | CODE | SKU | BARCODE | LINE | TIME | DAY | PLACE | KIND) => 0,
            () if self.is(ORDER | DOCUMENT, 0)
                || self.is(ITEM, 0)
                || self.is(TOTAL, ORDER | ITEM) =>
            {
                0
            }
            () => 1,
        }
    }

    pub fn item_rank(self) -> u8 {
        let (label, words) = (NUMBER | CODE, NAME | DESCRIPTION);
        match () {
            () if self.is(SKU, ITEM | LINE | label) => SURE + 4,
            () if self.has(SKU) && !self.has(MONEY | QUANTITY | words) => SURE + 3,
            () if self.is(ITEM, label) && self.has(label) => SURE + 2,
            () if self.is(ITEM, 0) => SURE + 1,
            () if self.has(CODE) && self.is(ITEM, CODE | LINE | ORDER) => SURE + 1,
            () if self.is(ITEM, ORDER | LINE) && self.has(LINE) && self.has(ORDER) => 2,
            () if self.is(ITEM | SKU, LINE | words) && self.has(words) => SURE,
            () if self.is(BARCODE, ITEM | label) || self.is(CODE, 0) => 2,
            () if self.is(DESCRIPTION, 0) || self.is(ITEM, LINE | SALE) => 1,
            () if self.has(label) && self.is(ITEM, label | UNKNOWN) => 1,
            () => 0,
        }
    }

    pub fn order_rank(self) -> u8 {
        let label = NUMBER | CODE | NAME;
        let labelled = u8::from(self.has(label));
        match () {
            () if self.is(ORDER, label | SALE | DOCUMENT) => SURE + 2 + labelled,
            () if self.is(SALE, label | DOCUMENT) && self.has(label | DOCUMENT) => SURE + 2,
            () if self.is(DOCUMENT, label) => SURE + labelled,
            () if self.has(NUMBER) && self.is(ORDER, label | SALE | UNKNOWN) => 1,
            () => 0,
        }
    }

    pub fn is_just_name(self) -> bool {
        self.0 == NAME
    }

    pub fn is_time(self) -> bool {
        self.is(TIME, ORDER | SALE | CREATED | DOCUMENT | DAY)
    }

    pub fn is_money(self) -> bool {
        self.has(MONEY)
    }

    pub fn is_status(self) -> bool {
        self.has(STATUS)
    }

    pub fn is_kind(self) -> bool {
        self.is(KIND, ORDER | SALE | DOCUMENT | LINE | CREATED | CODE)
    }

    /// Whether it is about orders, as "Order type" is, where "Type" may be about any document.
    pub fn is_of_orders(self) -> bool {
        self.has(ORDER | SALE)
    }

    pub fn is_place(self) -> bool {
        self.has(PLACE)
    }

    pub fn is_variant(self) -> bool {
        self.is(VARIANT, AMOUNT | ITEM | LINE | NAME | CODE | DESCRIPTION)
    }

    pub fn is_sku(self) -> bool {
        self.has(SKU | BARCODE)
    }

    pub fn is_description(self) -> bool {
        self.item_rank() > 0 && !self.has(NUMBER | CODE | SKU | BARCODE)
    }

    /// Such as "Reference" or "No.", which do not say of what.
    pub fn is_just_label(self) -> bool {
        self.is(NUMBER | CODE, 0)
    }

    /// Such as "Demand" or "Ordered".
    pub fn is_just_ordered(self) -> bool {
        self.0 == SALE | ORDERED
    }

    pub fn has_unknown_word(self) -> bool {
        self.has(UNKNOWN) || self.0 == 0
    }

    pub fn is_unknown(self) -> bool {
        self.0 == UNKNOWN
    }

    pub fn is_cancellation(self) -> bool {
        self.has(CANCELLED) && !self.has(QUANTITY | PIECES | AMOUNT | MONEY)
    }

    pub fn is_measure(self) -> bool {
        self.is(MEASURE, ORDER | SALE | QUANTITY | CODE | ITEM | LINE | NAME)
    }

    /// Whether it speaks of one line of an order, and not of the whole.
    pub fn is_of_a_line(self) -> bool {
        self.has(ITEM | LINE)
    }
}

/// Whether a heading speaks of who ordered, or where, or of a remark.
pub fn is_never_an_item(heading: &str) -> bool {
    const STEMS: &str = "custom client kund buyer country land pays pais city ort ville ciudad cidade \
        region channel currency wahrung not comment bemerk remar observ unit einheit uom weekday day";
    has_stem(heading, STEMS)
}

/// Whether a heading is of something that does not decide if a row is an order.
pub fn is_incidental(heading: &str) -> bool {
    const STEMS: &str = "name ship bill pay zahl deliver carrier tax vat zone categor kategor group \
        gruppe brand vendor rep person user employee month year quarter week email phone address \
        street zip post provinc device memo descr priorit segment gender cur org method";
    is_never_an_item(heading) || has_stem(heading, STEMS) || fold(heading).contains("currency")
}

fn has_stem(heading: &str, stems: &str) -> bool {
    let mut spaced = String::new();
    for (letter, next) in heading.chars().zip(heading.chars().skip(1).chain([' '])) {
        spaced.push(letter);
        spaced.extend((letter.is_lowercase() && next.is_uppercase()).then_some(' '));
    }
    let heading = fold(&spaced);
    let mut words = heading.split(|c: char| !c.is_alphabetic());
    words.any(|word| stems.split_ascii_whitespace().any(|stem| word.starts_with(stem)))
}
